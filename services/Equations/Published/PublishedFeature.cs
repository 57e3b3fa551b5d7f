using ForestCarbon.Equations.Previews;
using ForestCarbon.Equations.Registry;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Versions;
using ForestCarbon.Platform.Access;
using ForestCarbon.Platform.Features;
using ForestCarbon.Platform.Http;
using ForestCarbon.Platform.Journals;

namespace ForestCarbon.Equations.Published;

/// <param name="Results">By what the equation predicts.</param>
internal sealed record UnitChoices(
    IReadOnlyList<PaperUnit> Diameters,
    IReadOnlyList<PaperUnit> Heights,
    IReadOnlyList<PaperUnit> Densities,
    IReadOnlyDictionary<string, IReadOnlyList<PaperUnit>> Results);

/// <summary>Takes an equation as its paper prints it.</summary>
internal sealed class PublishedFeature : IFeature
{
    public void Map(IEndpointRouteBuilder routes)
    {
        var published = routes.MapGroup($"{RegistryFeature.Route}/published").WithTags("Equations").Needs(Right.Analyse);
        published.MapGet("/units", Units).WithSummary("List the units that a published equation may be in");
        published.MapPost("/dry-run", TryAsync).TakesJson<PublishedEquation>()
            .WithSummary("Check a published equation and set its predictions beside those that serve now, storing nothing");
        published.MapPost("/drafts", AddAsync).TakesJson<PublishedEquation>()
            .WithSummary("Convert a published equation from its own units, and register it as a draft");
    }

    private static UnitChoices Units() => new(PaperUnits.Diameters, PaperUnits.Heights, PaperUnits.Densities, PaperUnits.Results);

    private static async Task<PaperPreview> TryAsync(
        ProjectScope scope, HttpRequest request, EquationLog log, ProjectTrials trials, CancellationToken cancel)
    {
        var paper = await ReadAsync(request);
        if (PaperChecks.Faults(paper) is { Count: > 0 } faults)
        {
            return new PaperPreview(faults);
        }

        var trial = new PaperTrial(paper);
        var entry = new RegistryEntry(await log.ReadAsync(scope.Project, cancel));
        var version = entry.Add(new Submission([trial.Equation], Approve: false))[0].Version;
        return await trials.RunAsync(scope.Project, project => trial.On(project, version), cancel);
    }

    private static async Task<Created<EquationView>> AddAsync(
        ProjectScope scope, HttpRequest request, Registrar registrar, VersionFinder finder, CancellationToken cancel)
    {
        var paper = await ReadAsync(request);
        Refuse(PaperChecks.Faults(paper));
        var trial = new PaperTrial(paper);
        Refuse(trial.Faults());
        var submission = new Submission([trial.Equation], Approve: false) { Reason = "Entered from its source." };
        var view = (await finder.ViewAsync(scope.Project, await registrar.RegisterAsync(scope, submission, cancel), cancel))[0];
        var address = $"{RegistryFeature.Route}/{Uri.EscapeDataString(view.Id)}/versions/{view.Version}?project={scope.Project}";
        return TypedResults.Created(address, view);
    }

    private static async Task<PublishedEquation> ReadAsync(HttpRequest request) =>
        UserJson.Read<PublishedEquation>(await request.ReadBytesAsync(), "request", "bad_equation");

    private static void Refuse(List<Problem> faults)
    {
        if (faults.Count > 0)
        {
            throw new InputRefusedException(faults);
        }
    }
}
