using ForestCarbon.Contracts.Equations;
using ForestCarbon.Equations.Registry;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Platform.Access;
using ForestCarbon.Platform.Features;
using ForestCarbon.Platform.Http;

namespace ForestCarbon.Equations.Previews;

internal sealed record DraftReach(string Id, int Version, string Response, IReadOnlyList<string> Species, Reach Reach);

/// <summary>Says what approving a version would change, tree by tree.</summary>
internal sealed class PreviewsFeature : IFeature
{
    public void Add(IServiceCollection services, HostPlan plan) => services.AddSingleton<LatestRuns>().AddSingleton<ProjectTrials>();

    public void Map(IEndpointRouteBuilder routes)
    {
        var equations = routes.MapGroup(RegistryFeature.Route).WithTags("Equations").Needs(Right.Read);
        equations.MapGet("/drafts/reach", DraftsAsync).WithSummary("List the drafts, each with the trees that it would serve");
        equations.MapGet("/{id}/versions/{version:int}/reach", VersionAsync)
            .WithSummary("Show what a version would serve, and every equation and factor that would give way");
    }

    private static async Task<Page<DraftReach>> DraftsAsync(
        ProjectScope scope, [AsParameters] Paging paging, VersionFinder finder, ProjectTrials trials, CancellationToken cancel)
    {
        var page = paging.Of((await finder.OwnAsync(scope.Project, cancel)).Where(view => view.Status == EquationStatus.Draft));
        return page.With(page.Items.Zip(
            await trials.ReachAsync(scope.Project, page.Items, cancel),
            (draft, reach) => new DraftReach(draft.Id, draft.Version, draft.Definition.Response, draft.Definition.Species, reach)));
    }

    private static async Task<Reach> VersionAsync(
        string id, int version, ProjectScope scope, VersionFinder finder, ProjectTrials trials, CancellationToken cancel)
    {
        var view = await finder.VersionAsync(scope.Project, id, version, cancel);
        return view.Origin == Origin.Project
            ? (await trials.ReachAsync(scope.Project, [view], cancel))[0]
            : throw ApiException.NotFound($"'{id}' is the library's. Only a project's own versions are approved.");
    }
}
