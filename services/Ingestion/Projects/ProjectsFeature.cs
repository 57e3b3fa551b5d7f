using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Versions;
using ForestCarbon.Platform.Access;
using ForestCarbon.Platform.Erasures;
using ForestCarbon.Platform.Features;
using ForestCarbon.Platform.Http;
using ForestCarbon.Platform.Projects;

namespace ForestCarbon.Ingestion.Projects;

internal sealed class ProjectsFeature : IFeature
{
    private const string Route = "/api/v1/projects";
    private const string ProblemCode = "bad_project";
    private const int LongestName = 200;

    public void Map(IEndpointRouteBuilder routes)
    {
        var projects = routes.MapGroup(Route).WithTags("Projects");
        projects.MapPost("", CreateAsync).NeedsInstallationAdmin().TakesJson<NewProject>().WithSummary("Create a project");
        projects.MapGet("", ListAsync).NeedsCaller(Right.Read).WithSummary("List the projects that the key reaches");
        projects.MapGet("/{project}", GetAsync).Needs(Right.Read).WithSummary("Show a project");
    }

    private static async Task<Results<Created<Project>, Ok<Project>>> CreateAsync(
        HttpRequest request, Caller caller, ProjectDirectory projects, ErasedProjects erased, TimeProvider clock, CancellationToken cancel)
    {
        var wanted = UserJson.Read<NewProject>(await request.ReadBytesAsync(), "request", ProblemCode);
        if (!Project.IsValidId(wanted.Id) || wanted.Name?.Length > LongestName)
        {
            throw new InputRefusedException(
                Problem.Error(ProblemCode, $"Give an 'id' of {Project.IdRule}, and a 'name' of at most {LongestName} characters."));
        }

        // Keys, sign-in claims and bundles that name the old project must never pass for a new one's.
        if ((await erased.ListAsync(cancel)).Exists(entry => ErasedProjects.EventOf(entry).Project == wanted.Id))
        {
            throw ApiException.Conflict($"The project '{wanted.Id}' was erased, and its id is never used again. Choose another id.");
        }

        var project = new Project(wanted.Id, wanted.Name ?? wanted.Id, caller.Actor, clock.GetUtcNow());
        if (await projects.CreateAsync(project, cancel))
        {
            return TypedResults.Created($"{Route}/{project.Id}", project);
        }

        // The same request again is a retry, and changes nothing.
        var existing = (await projects.FindAsync(project.Id, cancel))!;
        return wanted.Name is null || wanted.Name == existing.Name
            ? TypedResults.Ok(existing)
            : throw ApiException.Conflict($"The project '{project.Id}' exists under another name. Choose another id.");
    }

    private static async Task<Page<Project>> ListAsync(
        Caller caller, [AsParameters] Paging paging, ProjectDirectory projects, CancellationToken cancel) =>
        paging.Of(await projects.ListAsync(cancel).Where(project => caller.Reaches(project.Id)).ToListAsync(cancel));

    private static async Task<Project> GetAsync(ProjectScope scope, ProjectDirectory projects, CancellationToken cancel) =>
        (await projects.FindAsync(scope.Project, cancel))!;

    internal sealed record NewProject(string Id, string? Name = null);
}
