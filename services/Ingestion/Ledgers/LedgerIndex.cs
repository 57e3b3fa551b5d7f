using System.Collections.Immutable;
using ForestCarbon.Contracts.Journals;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Ledger;
using ForestCarbon.FieldData.Replay;

namespace ForestCarbon.Ingestion.Ledgers;

/// <summary>One thing that happened to a plot.</summary>
internal abstract record PlotStep;

/// <param name="Rows">The blob with the upload's rows for the plot. Null where a correction only took rows away from it.</param>
internal sealed record RowsSent(EnteredUpload Upload, string? Rows) : PlotStep
{
    /// <summary>The plot had these rows already, and nothing has been withdrawn from it or read again since.</summary>
    public bool ChangedNothing { get; init; }
}

internal sealed record VisitDecided(int Turn, VisitDecision Decision) : PlotStep;

internal sealed record RowsWithdrawn(string Upload) : PlotStep;

/// <param name="Steps">Oldest first. Taken again with their rows, they give the plot's history.</param>
internal sealed record IndexedPlot(ImmutableList<PlotStep> Steps, int Version, IReadOnlyList<string> Species)
{
    public static IndexedPlot None { get; } = new([], 0, []);

    /// <summary>Enough to give what stands and its version, however often the same rows were sent, but not to take a step back.</summary>
    public IndexedPlot WithoutRepeats() => this with { Steps = Steps.RemoveAll(step => step is RowsSent { ChangedNothing: true }) };

    /// <summary>Once an earlier step is undone or redone, rows that only repeated it may be what stands.</summary>
    public IndexedPlot WithRepeatsInPlay() =>
        this with { Steps = Steps.ConvertAll(step => step is RowsSent sent ? sent with { ChangedNothing = false } : step) };
}

/// <summary>What Ingestion keeps in memory of a project's ledger: its outline, and where each plot's rows are stored.</summary>
internal sealed record LedgerIndex(LedgerOutline Outline, ImmutableDictionary<string, IndexedPlot> Plots)
{
    public static LedgerIndex Empty { get; } = new(LedgerOutline.Empty, []);

    /// <summary>True for an event after which a plot's whole history is taken again.</summary>
    public static bool StepsBack(IEvent happened) => happened is UploadWithdrawn or UploadReread;

    public bool Counts(string upload) => Outline.Counts(upload);

    public int VersionOf(VisitName visit) => Plots.GetValueOrDefault(visit.PlotKey, IndexedPlot.None).Version;

    /// <summary>For loading plots that a step only adds to.</summary>
    public LedgerIndex WithoutRepeatsIn(IEnumerable<string> plotKeys) => this with
    {
        Plots = Plots.SetItems(plotKeys.Where(Plots.ContainsKey).Select(key => KeyValuePair.Create(key, Plots[key].WithoutRepeats()))),
    };

    /// <summary>The keys of the plots that withdrawing an upload would change.</summary>
    public IEnumerable<string> PlotsRestingOn(string upload) => Plots
        .Where(plot => plot.Value.Steps.Exists(step => step is RowsSent sent && sent.Upload.Origin.RestsOn(upload)))
        .Select(plot => plot.Key);

    /// <summary>Takes the steps of <see cref="InventoryReplay.Step"/>, in its order, with no rows.</summary>
    public LedgerIndex After(JournalEntry entry, LedgerRecord record)
    {
        var outline = Outline;
        var plots = Plots.ToBuilder();
        var stepsBack = entry.ReadEvents().Any(StepsBack);
        foreach (var plot in record.Plots)
        {
            var known = plots.GetValueOrDefault(plot.Key, IndexedPlot.None);
            plots[plot.Key] = (stepsBack ? known.WithRepeatsInPlay() : known) with { Version = plot.Version, Species = plot.Species };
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
                var isRepeat = !stepsBack && plot.Version == Plots.GetValueOrDefault(plot.Key)?.Version;
                Note(plot.Key, new RowsSent(upload, plot.Rows) { ChangedNothing = isRepeat });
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
