using System.Collections.Immutable;
using ForestCarbon.Contracts.Inventories;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Ledger;
using ForestCarbon.Platform.Documents;

namespace ForestCarbon.Ingestion.Ledgers;

/// <param name="Events">None if the step changed nothing.</param>
/// <param name="Plots">The plots that were assembled again.</param>
internal sealed record WrittenChange(IReadOnlyList<VisitsAccepted> Events, IReadOnlyList<PlotAssembly> Plots);

/// <summary>Stores the new versions that a step of the ledger makes, ready for the entry that commits them.</summary>
internal sealed class ChangeWriter(ContentStore content)
{
    public async Task<WrittenChange> WriteAsync(string project, InventoryLedger before, LedgerStep step, CancellationToken cancel)
    {
        var after = step.Ledger;
        var waitingChanged = after.Outline.Gate != before.Outline.Gate && WaitingHashOf(after) != WaitingHashOf(before);
        var warningsChanged = waitingChanged || after.Outline.Warnings != before.Outline.Warnings;
        if (step.Plots.Count == 0 && after.Areas == before.Areas && !warningsChanged)
        {
            return new WrittenChange([], []);
        }

        var plots = new PlotAssembly[step.Plots.Count];
        Parallel.For(0, plots.Length, index => plots[index] = after.Assemble(step.Plots[index]));
        var change = new InventoryChange(await WritePlotsAsync(project, step.Plots, plots, cancel))
        {
            Strata = after.Areas.Strata == before.Areas.Strata
                ? null
                : await content.PutAsync(UploadDocuments.Strata, project, [.. after.Areas.Strata.Values], cancel),
            Stands = after.Areas.Stands == before.Areas.Stands
                ? null
                : await content.PutAsync(UploadDocuments.Stands, project, [.. after.Areas.Stands.Values], cancel),
            Points = after.Areas.Points == before.Areas.Points
                ? null
                : await content.PutAsync(UploadDocuments.Points, project, [.. after.Areas.Points.Values], cancel),
            Warnings = warningsChanged ? await content.PutAsync(UploadDocuments.Warnings, project, after.Warnings, cancel) : null,
            Waiting = waitingChanged
                ? await content.PutAsync(UploadDocuments.Waiting, project, [.. after.Outline.Gate.Waiting], cancel)
                : null,
        };
        return new WrittenChange([new VisitsAccepted(await content.PutAsync(UploadDocuments.Changes, project, change, cancel))], plots);
    }

    private static string WaitingHashOf(InventoryLedger ledger) => UploadDocuments.Waiting.HashOf([.. ledger.Outline.Gate.Waiting]);

    private async Task<List<PlotVersion>> WritePlotsAsync(
        string project, ImmutableSortedSet<string> keys, PlotAssembly[] plots, CancellationToken cancel)
    {
        var findings = Array.ConvertAll(plots, UploadDocuments.FindingsOf);
        var findingHashes = new Queue<string>(
            await content.PutManyAsync(UploadDocuments.Findings, project, [.. findings.OfType<PlotAssembly>()], cancel));
        var visitHashes = new Queue<string>(
            await content.PutManyAsync(UploadDocuments.Visits, project, [.. plots.SelectMany(plot => plot.Visits)], cancel));
        return
        [
            .. plots.Select((plot, index) => new PlotVersion(
                keys[index],
                plot.Plot,
                [.. plot.Visits.Select(visit => new VisitVersion(visit.Campaign, visitHashes.Dequeue()))],
                findings[index] is null ? null : findingHashes.Dequeue())),
        ];
    }
}
