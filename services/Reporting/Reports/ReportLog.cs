using System.Collections.Immutable;
using ForestCarbon.Contracts.Journals;
using ForestCarbon.Contracts.Reports;
using ForestCarbon.Contracts.Runs;
using ForestCarbon.Platform.Access;
using ForestCarbon.Platform.Http;
using ForestCarbon.Platform.Journals;

namespace ForestCarbon.Reporting.Reports;

/// <param name="Id">The hash of its manifest.</param>
/// <param name="Result">The blob that its run kept: the headline figures, or in the first release the whole result.</param>
/// <param name="Run">The run that last gave it.</param>
/// <param name="Entry">The entry of Reporting's journal that last issued it.</param>
internal sealed record Report(string Id, string Result, int Uploads, long Run, JournalPositions Covers, DateTimeOffset When, long Entry)
{
    /// <summary>The blob of the whole result that publishing kept.</summary>
    public string? PublishedResult { get; init; }

    /// <summary>Set on the copy that a request works with, so that whatever is read of the report is screened.</summary>
    public ViewerScreen? Screen { get; init; }
}

/// <param name="Entry">The entry of Reporting's journal that made it.</param>
internal sealed record Publication(ReportPublished Published, Actor Who, DateTimeOffset When, long Entry)
{
    public ReportPublished? SupersededBy { get; init; }
}

/// <param name="Position">The last entry of Reporting's journal.</param>
internal sealed record ReportCatalog(
    ImmutableDictionary<string, Report> ById, Report? Latest, ImmutableDictionary<string, Publication> Publications, long Position)
{
    public const string LatestName = "latest";

    public static ReportCatalog Empty { get; } = new([], Latest: null, [], Position: 0);

    /// <summary>The newest run, if it was refused after the last report. No report then stands for the project's data.</summary>
    public long? RefusedRun { get; init; }

    /// <summary>That run followed a withdrawal. After any other refusal, the last report stays the latest, marked as out of date.</summary>
    public bool IsTakenBack { get; init; }

    public IEnumerable<Report> NewestFirst => ById.Values.OrderByDescending(report => report.Run);

    /// <summary>The most recently published report that nothing has superseded.</summary>
    public string? Standing => Publications.Values.Where(each => each.SupersededBy is null).MaxBy(each => each.Entry)?.Published.Id;

    /// <param name="id">An id, or <c>latest</c>.</param>
    /// <exception cref="ApiException">404.</exception>
    public Report Get(string id) => id == LatestName
        ? Current()
        : ById.GetValueOrDefault(id) ?? throw ApiException.NotFound("This project has no report with that id.");

    public bool IsOutdatedDraft(Report report) => RefusedRun is not null && !Publications.ContainsKey(report.Id);

    public ReportCatalog After(JournalEntry entry) => entry.ReadEvents().Aggregate(
        this with { Position = entry.Sequence },
        (catalog, happened) => happened switch
        {
            ReportIssued issued => catalog.Issue(issued, entry),
            ReportPublished published => catalog.Publish(published, entry),
            _ => catalog,
        });

    private Report Current() => Latest switch
    {
        null => throw ApiException.NotFound("There is no report yet. Upload an inventory, or see /api/v1/runs for why it was refused."),
        _ when IsTakenBack => throw ApiException.NotFound(
            $"What is left since a withdrawal cannot be estimated, so no report is the latest. /api/v1/runs/{RefusedRun} says why. "
                + $"The report from before, {Latest.Id}, still opens by its id."),
        _ => Latest,
    };

    private ReportCatalog Issue(ReportIssued issued, JournalEntry entry)
    {
        var report = new Report(issued.Id, issued.Result, issued.Uploads, issued.Run, issued.Covers, entry.When, entry.Sequence)
        {
            PublishedResult = Publications.GetValueOrDefault(issued.Id)?.Published.Result,
        };
        return this with { ById = ById.SetItem(report.Id, report), Latest = report };
    }

    private ReportCatalog Publish(ReportPublished published, JournalEntry entry)
    {
        var publications = Publications.Add(published.Id, new Publication(published, entry.Who, entry.When, entry.Sequence));
        var report = ById[published.Id] with { PublishedResult = published.Result };
        return this with
        {
            ById = ById.SetItem(report.Id, report),
            Latest = Latest?.Id == report.Id ? report : Latest,
            Publications = published.Supersedes is { } earlier
                ? publications.SetItem(earlier, publications[earlier] with { SupersededBy = published })
                : publications,
        };
    }
}

internal sealed class ReportLog(JournalStore journals, RefusedRuns refusals, Withdrawals withdrawals)
    : Projection<ReportCatalog>(journals, ServiceNames.Reporting, ReportCatalog.Empty)
{
    /// <summary>The catalog, with what Estimation's journal says of its last report. So no refusal can be late or lost.</summary>
    public new async Task<ReportCatalog> ReadAsync(string project, CancellationToken cancel)
    {
        var refused = await refusals.ReadAsync(project, cancel);
        var catalog = await base.ReadAsync(project, cancel);
        return catalog.Latest is { } latest && refused > latest.Run
            ? catalog with { RefusedRun = refused, IsTakenBack = await withdrawals.ReadAsync(project, cancel) > latest.Covers.Ingestion }
            : catalog;
    }

    protected override ValueTask<ReportCatalog> ApplyAsync(ReportCatalog state, JournalEntry entry, CancellationToken cancel) =>
        ValueTask.FromResult(state.After(entry));
}
