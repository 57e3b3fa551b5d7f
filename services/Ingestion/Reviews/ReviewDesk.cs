using System.Collections.Immutable;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Forms;
using ForestCarbon.FieldData.Ledger;
using ForestCarbon.Ingestion.Ledgers;
using ForestCarbon.Ingestion.Uploads;
using ForestCarbon.Ingestion.Visits;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Http;

namespace ForestCarbon.Ingestion.Reviews;

/// <summary>Lays a visit out for review.</summary>
internal sealed class ReviewDesk(
    LedgerLog ledgers, UploadList uploads, VisitHistories histories, EstimateFindings estimates, ContentStore content, BlobStore blobs)
{
    /// <summary>The parts that stand or, for a withdrawn visit, those that stood.</summary>
    public static ImmutableList<SentPart> PartsOf(PlotParts standing, string? campaign) =>
        standing.WithdrawalOf(campaign)?.Parts ?? standing.PartsOf(campaign);

    public static VisitText SheetOf(VisitName visit, IEnumerable<SentPart> parts) =>
        VisitSheet.Of(visit, [.. parts.Select(sent => sent.Part)]);

    public async Task<ReviewView> ShowAsync(string project, VisitName name, CancellationToken cancel)
    {
        var ledger = await ledgers.LoadPlotAsync(project, name, cancel);
        var visit = FindVisit(ledger, name, await estimates.LatestAsync(project, cancel))
            ?? throw ApiException.NotFound("This project has no such visit. Give 'plot' and 'campaign' as GET /api/v1/visits lists them.");
        name = new VisitName(visit.Plot, visit.Campaign);
        var plot = ledger.PlotOf(name);
        var book = await uploads.ReadAsync(project, cancel);
        var records = book.Uploads;
        List<RowView> RowsOf(IEnumerable<SentPart> parts) => RowView.Of(SheetOf(name, parts), visit.Problems);
        var sides = plot.Standing.ConflictIn(name.Campaign)
            .Select(id => new ConflictSide(id, records[id].Who, records[id].When, RowsOf(plot.Standing.SideOf(name.Campaign, id))))
            .ToList();
        var parts = PartsOf(plot.Standing, name.Campaign);
        var sources = plot.UploadsFor(name.Campaign).ToList();
        var photos = sources.SelectMany(id => records[id].Photos.Select(photo => new PhotoView(id, photo.Name, photo.Hash, photo.Bytes)));
        var rows = sides.FirstOrDefault()?.Rows ?? RowsOf(parts);
        var origins = new RowOrigins(project, book, content, blobs, cancel);
        await origins.SettleUnitsAsync(rows);
        for (var index = 0; index < sides.Count; index++)
        {
            sides[index] = sides[index] with { Rows = await origins.DescribeAsync(sides[index].Rows) };
        }

        return new ReviewView(visit.Plot, visit.Campaign, visit.Status, visit.Hash, visit.Problems)
        {
            Version = plot.Version,
            Units = TextColumns.Measurements.Prepend(TableKind.Plots)
                .ToDictionary(TextColumns.NameOf, table => origins.UnitsOf(table).Choices),
            Rows = await origins.DescribeAsync(rows),
            RowsOmitted = parts.Sum(sent => sent.Part.BadRowsOmitted),
            Conflict = sides,
            Photos = [.. photos.DistinctBy(photo => photo.Hash)],
            History = await WithChangesAsync(await histories.OfAsync(project, name, sources, cancel), origins),
        };
    }

    private static async Task<List<HistoryItem>> WithChangesAsync(List<HistoryItem> history, RowOrigins origins)
    {
        List<HistoryItem> told = [];
        foreach (var item in history)
        {
            told.Add(item.Action == HistoryAction.Corrected ? item with { Changes = await origins.ChangesAsync(item.Upload!) } : item);
        }

        return told;
    }

    private static VisitView? FindVisit(InventoryLedger ledger, VisitName name, RunFindings run)
    {
        if (!ledger.Plots.ContainsKey(name.PlotKey))
        {
            return null;
        }

        var plot = ledger.Assemble(name.PlotKey);
        var whole = plot.Visits.Select(visit => new VisitVersion(visit.Campaign, UploadDocuments.Visits.HashOf(visit)));
        return VisitView.Of(whole, plot, run).FirstOrDefault(visit => name.Is(visit.Plot, visit.Campaign));
    }
}
