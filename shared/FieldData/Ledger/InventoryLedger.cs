using System.Collections.Immutable;
using ForestCarbon.Contracts.Inventories;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Parts;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.FieldData.Ledger;

/// <summary>The ledger after an entry, and what the entry changed.</summary>
/// <param name="Plots">The keys of the plots to assemble again.</param>
/// <param name="Notices">Warnings for the sender about what was replaced or passed over.</param>
public sealed record LedgerStep(InventoryLedger Ledger, ImmutableSortedSet<string> Plots, IReadOnlyList<Problem> Notices)
{
    /// <summary>How the entry's upload was taken, if it had one.</summary>
    public EnteredUpload? Entered { get; init; }

    public static LedgerStep Nothing(InventoryLedger ledger) => new(ledger, ImmutableSortedSet.Create<string>(StringComparer.Ordinal), []);

    public LedgerStep Then(LedgerStep next) =>
        new(next.Ledger, Plots.Union(next.Plots), [.. Notices, .. next.Notices]) { Entered = next.Entered ?? Entered };
}

/// <summary>
/// What a project's uploads and decisions add up to. It is a pure fold over them in journal order, so the raw files and the journal
/// are enough to repeat it, and an upload costs what it touches however large the project is.
/// </summary>
/// <param name="Plots">By <see cref="VisitPart.PlotKey"/>. A step needs only the plots that it touches.</param>
public sealed record InventoryLedger(LedgerOutline Outline, ImmutableSortedDictionary<string, PlotHistory> Plots)
{
    public static InventoryLedger Empty { get; } =
        new(LedgerOutline.Empty, ImmutableSortedDictionary.Create<string, PlotHistory>(StringComparer.Ordinal));

    public AreaTables Areas => Outline.Areas;

    /// <summary>What reading found that belongs to no visit, and that changes of areas wait for review.</summary>
    public IReadOnlyList<Problem> Warnings => Outline.Gate.Waiting.FirstOrDefault() is { } first
        ? [.. Outline.Warnings, LedgerProblems.Waiting(Outline.Gate.WaitingCount, first)]
        : Outline.Warnings;

    public PlotHistory PlotOf(VisitName visit) => Plots.GetValueOrDefault(visit.PlotKey, PlotHistory.None);

    public PlotAssembly Assemble(string plotKey) => ReviewedAssembly.Of(plotKey, Plots[plotKey].Standing);

    public LedgerStep Add(LedgerUpload upload)
    {
        if (Outline.Counts(upload.Id))
        {
            return LedgerStep.Nothing(this);
        }

        List<Problem> notices = [];
        var entered = Enter(upload);
        var outline = Outline.With(entered, notices);
        var step = StepTo(outline, PlotsAfter(entered, upload.Reading.Parts, notices), notices);
        if (step.Plots.IsEmpty && outline.Gate == Outline.Gate)
        {
            return step with { Entered = entered };
        }

        // The trees may follow in another upload, so whether any are lacking is judged on the whole inventory.
        var found = upload.Reading.Problems.Where(problem => problem.Code != "no_trees");
        var warned = entered with { Warnings = [.. found, .. upload.Reading.UnreadColumns.Select(UnreadColumnNotes.Of)] };
        return step with { Ledger = step.Ledger with { Outline = outline.WithWarnings(warned) }, Entered = warned };
    }

    public LedgerStep Decide(VisitDecision decision) =>
        StepTo(Outline.WithDecision(), [new(decision.Visit.PlotKey, PlotOf(decision.Visit).With(Outline.NextTurn, decision))], []);

    public LedgerStep Decide(AreasReviewed review) => StepTo(Outline.With(review), [], []);

    /// <summary>Takes out all that an upload brought. What it had replaced stands again.</summary>
    public LedgerStep Withdraw(string upload) => Outline.Counts(upload)
        ? StepTo(Outline.Without(upload), [.. Plots.Select(plot => KeyValuePair.Create(plot.Key, plot.Value.Without(upload)))], [])
        : LedgerStep.Nothing(this);

    private static SentAreas? AreasOf(LedgerUpload upload, int turn)
    {
        var reading = upload.Reading;
        var areListed = reading.Tables.Any(table => table.Kind == TableKind.Strata);
        return reading is { Strata: [], Stands: [], Points: [] }
            ? null
            : new SentAreas(turn, upload.Id, reading.Strata, reading.Stands, areListed, upload.Kind == UploadKind.Correction)
            {
                Points = reading.Points.Count > 0 ? reading.Points : null,
                MaySetAreas = upload.MaySetAreas,
                Carried = upload.MaySetAreas is null ? null : reading.CarriedStrata,
            };
    }

    private EnteredUpload Enter(LedgerUpload upload)
    {
        var earlier = upload.Rereads is null ? null : Outline.Uploads.GetValueOrDefault(upload.Rereads);
        var turn = earlier?.Turn ?? Outline.NextTurn;
        var origin = new Origin(upload.Id, earlier?.Sender ?? upload.Sender, upload.Kind)
        {
            BasedOn = upload.Corrects is { } visit ? SourcesOf(visit) : [],
            IsScreened = upload.MaySetAreas is null ? null : true,
        };
        return new EnteredUpload(origin, turn, upload.Reading.Edition) { Corrects = upload.Corrects, Areas = AreasOf(upload, turn) };
    }

    private LedgerStep StepTo(LedgerOutline outline, List<KeyValuePair<string, PlotHistory>> plots, List<Problem> notices)
    {
        var changed = plots.Where(plot => plot.Value.Version != Plots.GetValueOrDefault(plot.Key, PlotHistory.None).Version);
        return new LedgerStep(
            new InventoryLedger(outline, Plots.SetItems(plots)),
            changed.Select(plot => plot.Key).ToImmutableSortedSet(StringComparer.Ordinal),
            notices);
    }

    private List<KeyValuePair<string, PlotHistory>> PlotsAfter(EnteredUpload upload, IReadOnlyList<VisitPart> parts, List<Problem> notices)
    {
        var sent = parts.ToLookup(part => part.PlotKey);
        PlotHistory After(string key) => Plots.GetValueOrDefault(key, PlotHistory.None).With(upload, key, [.. sent[key]], notices);

        return [.. sent.Select(plot => plot.Key).Union(upload.Corrects is { } corrected ? [corrected.PlotKey] : [])
            .Select(key => KeyValuePair.Create(key, After(key)))];
    }

    private List<string> SourcesOf(VisitName visit)
    {
        var standing = PlotOf(visit).Standing;
        var parts = standing.WithdrawalOf(visit.Campaign)?.Parts ?? standing.PartsOf(visit.Campaign);
        var sources = parts.SelectMany(known => known.Origin.BasedOn.Append(known.Origin.Upload));
        return [.. sources.Distinct().Where(Outline.Counts).Order(StringComparer.Ordinal)];
    }
}
