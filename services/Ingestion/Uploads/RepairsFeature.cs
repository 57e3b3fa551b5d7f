using ForestCarbon.Platform.Access;
using ForestCarbon.Platform.Features;

namespace ForestCarbon.Ingestion.Uploads;

internal sealed class RepairsFeature : IFeature
{
    public void Add(IServiceCollection services, HostPlan plan) => services.AddSingleton<UploadRepair>();

    public void Map(IEndpointRouteBuilder routes) => routes.MapPost("/api/v1/projects/{project}/repairs", RemakeAsync)
        .Needs(Right.Administer).WithTags("Uploads")
        .WithSummary("Work damaged or missing visits, rows and findings out again from the raw files");

    private static Task<RepairOutcome> RemakeAsync(ProjectScope scope, UploadRepair repair, CancellationToken cancel) =>
        repair.RemakeAsync(scope.Project, cancel);
}
