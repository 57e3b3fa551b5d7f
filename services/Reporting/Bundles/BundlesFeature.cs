using System.Net.Mime;
using ForestCarbon.Platform.Access;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Features;
using ForestCarbon.Reporting.Bundles.Format;
using ForestCarbon.Reporting.Bundles.Writing;
using ForestCarbon.Reporting.Reports;
using ForestCarbon.Reporting.Temporary;

namespace ForestCarbon.Reporting.Bundles;

internal sealed class BundlesFeature : IFeature
{
    public void Add(IServiceCollection services, HostPlan plan)
    {
        services.AddSingleton<StoredBundles>();
        services.AddSingleton<BuildQueue>();
        services.AddSingleton<DraftBundles>();
    }

    public void Map(IEndpointRouteBuilder routes) => routes.MapGet($"/api/v1/reports/{{id}}/{BundlePaths.Bundle}", GetAsync)
        .WithTags("Audit")
        .Needs(Right.Read)
        .Produces(StatusCodes.Status200OK, contentType: MediaTypeNames.Application.Zip)
        .Produces(StatusCodes.Status202Accepted)
        .WithSummary("Give a report with all that it was made from, for 'forestcarbon verify'")
        .WithDescription("A published report's bundle is signed, and is the same bytes for ever. A draft's is not signed, and is built "
            + "when it is first asked for. With 'Prefer: respond-async' the answer is 202 until then: ask again at its Location.");

    private static async Task<IResult> GetAsync(
        string id, ProjectScope scope, ReportLog reports, DraftBundles drafts, BlobStore blobs, HttpContext http)
    {
        var cancel = http.RequestAborted;
        var catalog = await reports.ReadAsync(scope.Project, cancel);
        var report = catalog.Get(id);

        // Whole before the first byte is sent, so that a fault in the store is an error and never half a zip.
        var file = ScratchFiles.OpenSelfDeleting();
        http.Response.RegisterForDispose(file);
        if (catalog.Publications.GetValueOrDefault(report.Id) is { } publication)
        {
            await blobs.CopyToAsync(scope.Project, publication.Published.Bundle, file, cancel);
        }
        else if (!await drafts.TryCopyAsync(scope.Project, report, file, http.Request))
        {
            return BuildQueue.AskAgain(http, $"/api/v1/reports/{report.Id}/{BundlePaths.Bundle}?project={scope.Project}");
        }

        file.Position = 0;
        return TypedResults.Stream(file, MediaTypeNames.Application.Zip, $"{scope.Project}-{report.Id[..8]}-{BundlePaths.Bundle}");
    }
}
