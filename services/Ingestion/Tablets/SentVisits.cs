using ForestCarbon.Contracts.Inventories;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Ledger;
using ForestCarbon.FieldData.Parts;
using ForestCarbon.Ingestion.Ledgers;
using ForestCarbon.Ingestion.Visits;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Journals;

namespace ForestCarbon.Ingestion.Tablets;

/// <summary>Finds the visits that some uploads have rows in, as those visits stand now.</summary>
internal sealed class SentVisits(LedgerLog ledgers, StoredRows rows, UploadLog uploads, EstimateFindings estimates, ContentStore content)
{
    /// <param name="isWanted">Chooses among the uploads that count.</param>
    public async Task<List<(Origin Origin, VisitView Visit)>> FindAsync(
        string project, Func<Origin, bool> isWanted, bool heldOnly, CancellationToken cancel)
    {
        var ledger = await ledgers.ReadAsync(project, cancel);
        var sent = (from plot in ledger.Plots
                    from step in plot.Value.Steps.OfType<RowsSent>()
                    where step.Rows is not null && ledger.Counts(step.Upload.Origin.Upload) && isWanted(step.Upload.Origin)
                    orderby plot.Key
                    select (Plot: plot.Key, step.Upload.Origin, Blob: step.Rows!)).ToList();
        var visits = await VisitsAsync(project, [.. sent.Select(each => each.Plot).Distinct()], cancel);
        bool IsShown(VisitView visit) => !heldOnly || visit.Status == VisitStatus.Held;
        sent.RemoveAll(each => !visits[each.Plot].Any(IsShown));

        // The index knows only an upload's plots, so where a plot has several visits the rows must say which.
        var unclear = sent.FindAll(each => visits[each.Plot].Count() > 1);
        var parts = await rows.GetAsync(project, unclear.Select(each => each.Blob), unclear.Select(each => each.Plot).ToHashSet(), cancel);
        return
        [
            .. from each in sent
               from visit in Among([.. visits[each.Plot]], parts[(each.Blob, each.Plot)])
               where IsShown(visit)
               select (each.Origin, visit),
        ];
    }

    // Rows that name none of the campaigns, as with only a date, could be in any visit.
    private static List<VisitView> Among(List<VisitView> visits, IEnumerable<VisitPart> parts)
    {
        var campaigns = parts.Select(part => part.Campaign).ToHashSet(StringComparer.OrdinalIgnoreCase);
        return visits.FindAll(visit => campaigns.Contains(visit.Campaign)) is { Count: > 0 } named ? named : visits;
    }

    private async Task<ILookup<string, VisitView>> VisitsAsync(string project, List<string> plotKeys, CancellationToken cancel)
    {
        var run = plotKeys.Count > 0 ? await estimates.LatestAsync(project, cancel) : RunFindings.None;
        var known = (await uploads.ReadAsync(project, cancel)).Inventory.Plots;
        List<PlotVersion> plots = [.. plotKeys.Where(known.ContainsKey).Select(key => known[key])];
        List<string> hashes = [.. plots.Select(plot => plot.Findings).OfType<string>().Distinct()];
        var findings = hashes.Zip(await content.GetManyAsync(UploadDocuments.Findings, project, hashes, cancel)).ToDictionary();
        PlotAssembly FindingsOf(PlotVersion plot) => plot.Findings is { } hash ? findings[hash] : new PlotAssembly { Plot = plot.Plot };
        return plots
            .SelectMany(plot => VisitView.Of(plot.Visits, FindingsOf(plot), run), (plot, visit) => (plot.Key, Visit: visit))
            .ToLookup(each => each.Key, each => each.Visit);
    }
}
