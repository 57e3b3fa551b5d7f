using ForestCarbon.Platform.Access;
using ForestCarbon.Platform.Erasures;
using ForestCarbon.Reporting.Reports;

namespace ForestCarbon.Reporting.Audit;

/// <summary>Answers 410 on every route of a draft that rested on an erased upload, whatever a cache still holds of it.</summary>
internal sealed class ErasedDrafts(ErasureLog erasures, ReportLog reports) : IProjectGuard
{
    private const string Route = "/api/v1/reports/{id}";

    public async Task CheckAsync(HttpContext context, ProjectScope scope)
    {
        var pattern = ((RouteEndpoint)context.GetEndpoint()!).RoutePattern.RawText!;
        if (!pattern.StartsWith(Route, StringComparison.Ordinal) || pattern == $"{Route}/status"
            || await erasures.ReadAsync(scope.Project, context.RequestAborted) is not { All.IsEmpty: false } book)
        {
            return;
        }

        var catalog = await reports.ReadAsync(scope.Project, context.RequestAborted);
        foreach (var id in context.Request.Query["from"].Append((string?)context.Request.RouteValues["id"]))
        {
            if ((id == ReportCatalog.LatestName ? catalog.Latest : catalog.ById.GetValueOrDefault(id ?? "")) is { } report)
            {
                book.RefuseIfCountedAt(report.Covers.Ingestion);
            }
        }
    }
}
