using ForestCarbon.Contracts.Equations;
using ForestCarbon.Contracts.Journals;
using ForestCarbon.Contracts.Reports;
using ForestCarbon.Contracts.Runs;
using ForestCarbon.Platform.Journals;

namespace ForestCarbon.Reporting.Reports;

internal enum ReportStatus
{
    Draft,
    Published,
    Superseded,
}

/// <summary>What has become of a report. The report itself never changes.</summary>
internal sealed record ReportView(
    string Id,
    string Result,
    int Uploads,
    long Run,
    JournalPositions Covers,
    DateTimeOffset When,
    ReportStatus Status,
    PublicationView? Publication)
{
    /// <summary>It is the one that <c>latest</c> names. None is, once a withdrawal has left nothing that can be estimated.</summary>
    public bool Latest { get; init; }
}

internal sealed record PublicationView(
    string Report,
    string? Label,
    string? Reason,
    Actor Who,
    DateTimeOffset When,
    string? Supersedes,
    string? SupersededBy,
    string? SupersededReason,
    string KeyFingerprint,
    string BundleHash,
    long BundleBytes,
    IReadOnlyList<ReportFlag> Flags)
{
    public string? Publisher { get; init; }

    /// <summary>Null if no caveat was acknowledged.</summary>
    public IReadOnlyList<AcknowledgedCaveat>? Acknowledged { get; init; }
}

/// <summary>A version that served in a published report has since been withdrawn.</summary>
internal sealed record ReportFlag(string Code, string Id, int Version, string? Reason, Actor Who, DateTimeOffset When)
{
    public static IReadOnlyList<ReportFlag> Of(IReadOnlyList<string> servedHashes, EquationRegistry registry) =>
    [
        .. from version in registry.All
           where version.Status == EquationStatus.Withdrawn && servedHashes.Contains(version.Hash)
           let withdrawal = version.History[^1]
           select new ReportFlag("equation_withdrawn", version.Id, version.Version, withdrawal.Reason, withdrawal.Who, withdrawal.When),
    ];
}

/// <summary>Flags follow from the two journals as they stand, so none can be late or lost.</summary>
internal sealed class ReportViews(ReportLog reports, EquationLog equations)
{
    public async Task<ReportView> OneAsync(string project, string id, CancellationToken cancel)
    {
        var catalog = await reports.ReadAsync(project, cancel);
        return ViewOf(catalog.Get(id), catalog, await equations.ReadAsync(project, cancel));
    }

    public async Task<IReadOnlyList<ReportView>> NewestFirstAsync(string project, CancellationToken cancel)
    {
        var catalog = await reports.ReadAsync(project, cancel);
        var registry = await equations.ReadAsync(project, cancel);
        return [.. catalog.NewestFirst.Select(report => ViewOf(report, catalog, registry))];
    }

    private static ReportView ViewOf(Report report, ReportCatalog catalog, EquationRegistry registry)
    {
        var publication = catalog.Publications.GetValueOrDefault(report.Id);
        var status = publication is null
            ? ReportStatus.Draft
            : publication.SupersededBy is null ? ReportStatus.Published : ReportStatus.Superseded;
        var view = publication is null ? null : ViewOf(publication, registry);
        return new ReportView(report.Id, report.Result, report.Uploads, report.Run, report.Covers, report.When, status, view)
        {
            Latest = !catalog.IsTakenBack && catalog.Latest?.Id == report.Id,
        };
    }

    private static PublicationView ViewOf(Publication publication, EquationRegistry registry)
    {
        var published = publication.Published;
        return new PublicationView(
            published.Id,
            published.Label,
            published.Reason,
            publication.Who,
            publication.When,
            published.Supersedes,
            publication.SupersededBy?.Id,
            publication.SupersededBy?.Reason,
            published.Key,
            published.Bundle,
            published.BundleBytes,
            ReportFlag.Of(published.Equations, registry))
        {
            Publisher = published.Publisher,
            Acknowledged = published.Acknowledged,
        };
    }
}
