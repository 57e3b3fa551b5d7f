using ForestCarbon.Contracts.Inventories;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Ledger;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.Ingestion.Visits;

internal enum VisitStatus
{
    Accepted,
    Held,
    Withdrawn,

    /// <summary>Nobody reached the plot, so it is counted and gives no value.</summary>
    Unreached,
}

/// <param name="Hash">Names the version that goes to the estimate. A visit that reading holds has none.</param>
internal sealed record VisitView(string Plot, string? Campaign, VisitStatus Status, string? Hash, IReadOnlyList<Problem> Problems)
{
    public bool Conflict => Problems.Any(problem => problem.Code == LedgerProblems.ConflictCode);

    public static IEnumerable<VisitView> Of(IEnumerable<VisitVersion> whole, PlotAssembly findings, RunFindings run)
    {
        var isWithdrawal = findings.Problems.ToLookup(problem => problem.Code == LedgerProblems.WithdrawnCode);
        VisitView View(string? campaign, VisitStatus status, string? hash) => new(
            findings.Plot,
            campaign,
            status,
            hash,
            [.. isWithdrawal[false].Where(problem => problem.Campaign is null || problem.Campaign == campaign)]);

        return whole.Select(visit => run.AddTo(View(visit.Campaign, VisitStatus.Accepted, visit.Hash)))
            .Concat(findings.Held.Select(held => View(held.Campaign, VisitStatus.Held, hash: null)))
            .Concat((findings.Unreached ?? []).Select(missed => View(missed.Campaign, VisitStatus.Unreached, hash: null)))
            .Concat(isWithdrawal[true].Select(note => new VisitView(findings.Plot, note.Campaign, VisitStatus.Withdrawn, null, [note])))
            .OrderBy(visit => visit.Campaign, StringComparer.Ordinal);
    }
}
