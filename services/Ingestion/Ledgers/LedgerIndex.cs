using System.Collections.Immutable;
using ForestCarbon.Contracts.Journals;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Ledger;
using ForestCarbon.FieldData.Replay;

namespace ForestCarbon.Ingestion.Ledgers;

/// <summary>One thing that happened to a plot.</summary>
internal abstract record PlotStep;

/// <param name="Rows">The blob with the upload's rows for the plot. Null where a correction only took rows away from it.</param>
internal sealed record RowsSent(EnteredUpload Upload, string? Rows) : PlotStep;

internal sealed record VisitDecided(int Turn, VisitDecision Decision) : PlotStep;

internal sealed record RowsWithdrawn(string Upload) : PlotStep;

/// <param name="Steps">Oldest first. Taken again with their rows, they give the plot's history.</param>
internal sealed record IndexedPlot(ImmutableList<PlotStep> Steps, int Version, IReadOnlyList<string> Species)
{
    public static IndexedPlot None { get; } = new([], 0, []);
}

/// <summary>What Ingestion keeps in memory of a project's ledger: its outline, and where each plot's rows are stored.</summary>
internal sealed record LedgerIndex(LedgerOutline Outline, ImmutableDictionary<string, IndexedPlot> Plots)
{
    public static LedgerIndex Empty { get; } = new(LedgerOutline.Empty, []);

    public bool Counts(string upload) => Outline.Counts(upload);

    public int VersionOf(VisitName visit) => Plots.GetValueOrDefault(visit.PlotKey, IndexedPlot.None).Version;

    /// <summary>The keys of the plots that withdrawing an upload would change.</summary>
    public IEnumerable<string> PlotsRestingOn(string upload) => Plots
        .Where(plot => plot.Value.Steps.Exists(step => step is RowsSent sent && sent.Upload.Origin.RestsOn(upload)))
        .Select(plot => plot.Key);

    /// <summary>Takes the steps of <see cref="InventoryReplay.Step"/>, in its order, with no rows.</summary>
    public LedgerIndex After(JournalEntry entry, LedgerRecord record)
    {
        var outline = Outline;
        var plots = Plots.ToBuilder();
        foreach (var plot in record.Plots)
        {
            plots[plot.Key] = plots.GetValueOrDefault(plot.Key, IndexedPlot.None) with { Version = plot.Version, Species = plot.Species };
        }

        void Note(string key, PlotStep step) => plots[key] = plots[key] with { Steps = plots[key].Steps.Add(step) };

        foreach (var withdrawn in entry.EventsOf<UploadWithdrawn>().Where(withdrawn => outline.Counts(withdrawn.Upload)))
        {
            outline = outline.Without(withdrawn.Upload);
            foreach (var plot in record.Plots)
            {
                Note(plot.Key, new RowsWithdrawn(withdrawn.Upload));
            }
        }

        if (record.Upload is { } upload)
        {
            outline = outline.With(upload, notices: []);
            foreach (var plot in record.Plots.Where(plot => plot.Rows is not null || plot.Key == upload.Corrects?.PlotKey))
            {
                Note(plot.Key, new RowsSent(upload, plot.Rows));
            }
        }

        foreach (var decision in entry.EventsOf<VisitReviewed>().Select(review => InventoryReplay.DecisionOf(review, entry.Who)))
        {
            Note(decision.Visit.PlotKey, new VisitDecided(outline.NextTurn, decision));
            outline = outline.WithDecision();
        }

        outline = entry.EventsOf<AreasReviewed>().Aggregate(outline, (sofar, review) => sofar.With(review));
        return new LedgerIndex(outline, plots.ToImmutable());
    }
}
