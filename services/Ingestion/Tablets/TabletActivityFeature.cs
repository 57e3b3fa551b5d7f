using ForestCarbon.Platform.Access;
using ForestCarbon.Platform.Features;
using ForestCarbon.Platform.Http;

namespace ForestCarbon.Ingestion.Tablets;

/// <summary>A tablet's name is often its crew's, and these routes say where it was and when. So no viewer may read them.</summary>
internal sealed class TabletActivityFeature : IFeature
{
    public void Add(IServiceCollection services, HostPlan plan) => services.AddSingleton<SentVisits>().AddSingleton<TabletActivity>();

    public void Map(IEndpointRouteBuilder routes)
    {
        var tablets = routes.MapGroup("/api/v1/projects/{project}/tablets").WithTags("Tablets").Needs(Right.Analyse);
        tablets.MapGet("/activity", ListAsync).WithSummary("List the tablets, with what each has sent and its visits that are held");
        tablets.MapGet("/{id}/uploads", UploadsAsync).WithSummary("List what one tablet has sent, with the visits that each upload is in");
    }

    private static async Task<Page<TabletSummary>> ListAsync(
        ProjectScope scope, [AsParameters] Paging paging, TabletActivity activity, CancellationToken cancel) =>
        paging.Of(await activity.ListAsync(scope.Project, cancel));

    private static Task<Page<TabletUpload>> UploadsAsync(
        string id, ProjectScope scope, [AsParameters] Paging paging, TabletActivity activity, CancellationToken cancel) =>
        activity.UploadsAsync(scope.Project, id, paging, cancel);
}
