using ForestCarbon.Contracts.Journals;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Ledger;
using ForestCarbon.FieldData.Parts;
using ForestCarbon.FieldData.Replay;
using ForestCarbon.Platform.Documents;

namespace ForestCarbon.Ingestion.Ledgers;

/// <summary>An upload that has been read, and whose rows are stored.</summary>
/// <param name="Rows">As <see cref="StoredRows.PutAsync"/> gave it.</param>
internal sealed record PreparedUpload(ReadUpload Read, IReadOnlyDictionary<string, string> Rows);

/// <param name="Before">With the plots that the step touches, and no others.</param>
/// <param name="Record">The hash of its stored <see cref="LedgerRecord"/>.</param>
internal sealed record TakenStep(InventoryLedger Before, LedgerStep Step, string Record);

/// <summary>Loads the plots that an entry touches, takes its step on them, and stores what the step did.</summary>
internal sealed class LedgerSteps(StoredRows rows, ContentStore content)
{
    public async Task<PreparedUpload> PrepareAsync(string project, ReadUpload read, CancellationToken cancel) =>
        new(read, await rows.PutAsync(project, read.Reading, cancel));

    /// <summary>The ledger with the wanted plots alone.</summary>
    public async Task<InventoryLedger> LoadAsync(string project, LedgerIndex index, IEnumerable<string> plotKeys, CancellationToken cancel)
    {
        var keys = plotKeys.Where(index.Plots.ContainsKey).ToHashSet();
        var blobs = keys.SelectMany(key => index.Plots[key].Steps).OfType<RowsSent>().Select(sent => sent.Rows).OfType<string>();
        var parts = await rows.GetAsync(project, blobs, keys, cancel);
        var plots = keys.Select(key => KeyValuePair.Create(key, HistoryOf(key, index.Plots[key], parts)));
        return new InventoryLedger(index.Outline, InventoryLedger.Empty.Plots.AddRange(plots));
    }

    public async Task<TakenStep> TakeAsync(
        string project, LedgerIndex index, Actor who, IReadOnlyList<IEvent> events, PreparedUpload? upload, CancellationToken cancel)
    {
        var keys = events.SelectMany(happened => PlotsTouchedBy(happened, index)).Union(upload?.Rows.Keys ?? []).ToList();
        var before = await LoadAsync(project, events.Any(LedgerIndex.StepsBack) ? index : index.WithoutRepeatsIn(keys), keys, cancel);
        var step = InventoryReplay.Step(before, who, events, upload?.Read);
        var plots = step.Ledger.Plots.Select(plot =>
            new PlotRecord(plot.Key, plot.Value.Version, SpeciesOf(plot.Value), upload?.Rows.GetValueOrDefault(plot.Key)));
        var record = await content.PutAsync(LedgerRecord.Kind, project, new LedgerRecord([.. plots], step.Entered), cancel);
        return new TakenStep(before, step, record);
    }

    /// <summary>The step that an upload would take. Nothing is stored.</summary>
    public async Task<LedgerStep> TryAsync(
        string project, LedgerIndex index, Actor who, IReadOnlyList<IEvent> events, ReadUpload upload, CancellationToken cancel)
    {
        var keys = events.SelectMany(happened => PlotsTouchedBy(happened, index)).Union(upload.Reading.Parts.Select(part => part.PlotKey));
        return InventoryReplay.Step(await LoadAsync(project, index, keys, cancel), who, events, upload);
    }

    private static IEnumerable<string> PlotsTouchedBy(IEvent happened, LedgerIndex index) => happened switch
    {
        UploadWithdrawn withdrawn => index.PlotsRestingOn(withdrawn.Upload),
        CorrectionMade { Plot: { } plot } correction => [new VisitName(plot, correction.Campaign).PlotKey],
        VisitReviewed review => [new VisitName(review.Plot, review.Campaign).PlotKey],
        _ => [],
    };

    private static PlotHistory HistoryOf(string key, IndexedPlot plot, ILookup<(string Blob, string PlotKey), VisitPart> parts) =>
        plot.Steps.Aggregate(PlotHistory.None, (history, step) => step switch
        {
            RowsSent sent => history.With(sent.Upload, key, sent.Rows is null ? [] : [.. parts[(sent.Rows, key)]], notices: []),
            VisitDecided decided => history.With(decided.Turn, decided.Decision),
            RowsWithdrawn withdrawn => history.Without(withdrawn.Upload),
            _ => throw new ArgumentException($"{step.GetType().Name} is no step of a plot.", nameof(plot)),
        }).AtVersion(plot.Version);

    private static List<string> SpeciesOf(PlotHistory plot) =>
        [.. plot.Standing.Parts.SelectMany(sent => sent.Part.Trees).Select(tree => tree.Species).Distinct()];
}
