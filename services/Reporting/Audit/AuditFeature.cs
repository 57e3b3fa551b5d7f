using ForestCarbon.Contracts.Journals;
using ForestCarbon.Platform.Access;
using ForestCarbon.Platform.Erasures;
using ForestCarbon.Platform.Features;
using ForestCarbon.Platform.Http;
using ForestCarbon.Platform.Journals;
using ForestCarbon.Reporting.Reports;
using Microsoft.AspNetCore.Mvc;

namespace ForestCarbon.Reporting.Audit;

internal sealed class AuditFeature : IFeature
{
    public void Add(IServiceCollection services, HostPlan plan)
    {
        services.AddSingleton<JournalAudit>();
        services.AddSingleton<ServedVersions>();
        services.AddSingleton<UploadHistory>();
    }

    public void Map(IEndpointRouteBuilder routes)
    {
        var audit = routes.MapGroup("/api/v1/audit").WithTags("Audit").Needs(Right.Read);
        audit.MapGet("", CheckAsync).WithSummary("The same as /journals");
        audit.MapGet("/journals", CheckAsync).WithSummary("Check the hash chains of the project's four journals");
        audit.MapGet("/journals/{service}", EntriesAsync).WithSummary("List a service's journal, newest first");
        audit.MapGet("/equations/{id}/reports", OfEquationAsync)
            .WithSummary("List the reports that an equation, or one version of it, served in");
        audit.MapGet("/uploads/{id}/reports", OfUploadAsync).WithSummary("List the reports that cover an upload");
    }

    private static Task<JournalCheck> CheckAsync(ProjectScope scope, JournalAudit audit, CancellationToken cancel) =>
        audit.CheckAsync(scope.Project, bundles: [], cancel);

    private static async Task<Page<JournalEntry>> EntriesAsync(
        string service, ProjectScope scope, [AsParameters] Paging paging, JournalStore journals, CancellationToken cancel) =>
        ServiceNames.All.Contains(service)
            ? paging.Of(await journals.ReadAsync(service, scope.Project, after: 0, cancel).Reverse().ToListAsync(cancel))
            : throw ApiException.NotFound($"There is no such journal. Ask for one of: {string.Join(", ", ServiceNames.All)}.");

    private static Task<Page<ReportView>> OfEquationAsync(
        string id, int? version, [AsParameters] ReportSearch search, ServedVersions served) =>
        search.WhereAsync(async report => (await served.InAsync(search.Scope.Project, report, search.Cancel))
            .Any(each => each.Id == id && each.Version == (version ?? each.Version)));

    private static async Task<Page<ReportView>> OfUploadAsync(
        string id, [AsParameters] ReportSearch search, UploadHistory uploads)
    {
        var project = search.Scope.Project;
        var upload = (await uploads.ReadAsync(project, search.Cancel)).GetValueOrDefault(id)
            ?? throw ApiException.NotFound("This project has accepted no upload with that id.");
        return await search.WhereAsync(report => Task.FromResult(report.Covers.Ingestion >= upload.Entry));
    }
}

/// <summary>A request for some of a project's reports. Take it with <c>[AsParameters]</c>.</summary>
internal sealed record ReportSearch(
    ProjectScope Scope,
    ReportLog Reports,
    ReportViews Views,
    ErasureLog Erasures,
    CancellationToken Cancel,
    [FromQuery(Name = "offset")] int Offset = 0,
    [FromQuery(Name = "limit")] int Limit = 100)
{
    public async Task<Page<ReportView>> WhereAsync(Func<Report, Task<bool>> isWanted)
    {
        HashSet<string> wanted = [];
        var erased = await Erasures.ReadAsync(Scope.Project, Cancel);
        foreach (var report in (await Reports.ReadAsync(Scope.Project, Cancel)).NewestFirst)
        {
            wanted.UnionWith(erased.CountedAt(report.Covers.Ingestion) is null && await isWanted(report) ? [report.Id] : []);
        }

        return new Paging(Offset, Limit).Of((await Views.NewestFirstAsync(Scope.Project, Cancel)).Where(view => wanted.Contains(view.Id)));
    }
}
