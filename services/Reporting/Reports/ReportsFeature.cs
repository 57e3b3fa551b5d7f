using ForestCarbon.Platform.Access;
using ForestCarbon.Platform.Consumers;
using ForestCarbon.Platform.Features;
using ForestCarbon.Platform.Http;

namespace ForestCarbon.Reporting.Reports;

internal sealed class ReportsFeature : IFeature
{
    public void Add(IServiceCollection services, HostPlan plan)
    {
        services.AddSingleton<RefusedRuns>();
        services.AddSingleton<Withdrawals>();
        services.AddSingleton<ReportLog>();
        services.AddSingleton<ReportViews>();
        services.AddConsumer<ReportIssuer>();
    }

    public void Map(IEndpointRouteBuilder routes)
    {
        var reports = routes.MapGroup("/api/v1/reports").WithTags("Reports").Needs(Right.Read);
        reports.MapGet("", ListAsync).WithSummary("List the reports, newest first");
        reports.MapGet("/{id}/status", StatusAsync)
            .WithSummary("Say whether a report is a draft, published or superseded, and if it is flagged");
    }

    private static async Task<Page<ReportView>> ListAsync(
        ProjectScope scope, string? status, [AsParameters] Paging paging, ReportViews views, CancellationToken cancel)
    {
        var wanted = QueryWord.Parse<ReportStatus>(nameof(status), status);
        return paging.Of((await views.NewestFirstAsync(scope.Project, cancel)).Where(report => report.Status == (wanted ?? report.Status)));
    }

    private static Task<ReportView> StatusAsync(string id, ProjectScope scope, ReportViews views, CancellationToken cancel) =>
        views.OneAsync(scope.Project, id, cancel);
}
