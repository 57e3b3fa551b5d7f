using ForestCarbon.Contracts.Documents;
using ForestCarbon.Contracts.Inventories;
using ForestCarbon.Contracts.Journals;
using ForestCarbon.Contracts.Runs;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Ledger;
using ForestCarbon.FieldData.Visits;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.FieldData.Replay;

/// <summary>Works a project's inventory out from its raw files and Ingestion's journal, by the service's own steps.</summary>
public sealed record InventoryReplay(InventoryLedger Ledger)
{
    public static InventoryReplay Empty { get; } = new(InventoryLedger.Empty);

    /// <summary>What the events of one entry do to a ledger.</summary>
    /// <param name="upload">The upload that the entry accepts, if it accepts one.</param>
    /// <exception cref="InvalidDataException">The upload's files could not be read.</exception>
    public static LedgerStep Step(InventoryLedger ledger, Actor who, IReadOnlyList<IEvent> events, ReadUpload? upload)
    {
        var step = LedgerStep.Nothing(ledger);
        foreach (var withdrawn in events.OfType<UploadWithdrawn>())
        {
            step = step.Then(step.Ledger.Withdraw(withdrawn.Upload));
        }

        if (upload is { Reading.IsRefused: true })
        {
            throw new InvalidDataException($"The upload {upload.Receipt.Id} was accepted, but this release cannot read its files.");
        }

        if (upload is { Receipt: var receipt })
        {
            var correction = events.OfType<CorrectionMade>().FirstOrDefault();
            step = step.Then(step.Ledger.Add(new LedgerUpload(receipt.Id, who.Id, upload.Reading)
            {
                Kind = receipt.Kind ?? UploadKind.Tables,
                Corrects = correction?.Plot is { } plot ? new VisitName(plot, correction.Campaign) : null,
                Rereads = events.OfType<UploadReread>().FirstOrDefault()?.Earlier,
                MaySetAreas = events.OfType<UploadScreened>().FirstOrDefault()?.MaySetAreas,
            }));
        }

        foreach (var review in events.OfType<VisitReviewed>())
        {
            step = step.Then(step.Ledger.Decide(DecisionOf(review, who)));
        }

        return events.OfType<AreasReviewed>().Aggregate(step, (sofar, review) => sofar.Then(sofar.Ledger.Decide(review)));
    }

    public static VisitDecision DecisionOf(VisitReviewed review, Actor who) =>
        new(new VisitName(review.Plot, review.Campaign), review.Verdict, who.Name, review.Reason, review.Keep);

    /// <param name="read">Reads the raw files of an upload, with <see cref="UploadReader.Read"/>.</param>
    /// <exception cref="InvalidDataException">Files that the journal accepted cannot be read.</exception>
    public InventoryReplay After(JournalEntry entry, Func<UploadAccepted, ReadUpload> read)
    {
        var upload = entry.EventsOf<UploadAccepted>().Select(read).SingleOrDefault();
        return new InventoryReplay(Step(Ledger, entry.Who, [.. entry.ReadEvents()], upload).Ledger);
    }

    /// <summary>The inventory that Estimation loads at this point of the journal.</summary>
    public Inventory ToInventory()
    {
        var plots = AssembleAll();
        var areas = Ledger.Areas;
        return InventoryComposer.FromDocuments(
            plots.SelectMany(plot => plot.Visits),
            FindingsOf(plots),
            [.. areas.Strata.Values],
            [.. areas.Stands.Values],
            [.. areas.Points.Values],
            Ledger.Warnings);
    }

    /// <summary>The manifest with all that Ingestion gives it worked out afresh. It has the same hash if the report is sound.</summary>
    public RunManifest Restate(RunManifest manifest)
    {
        var plots = AssembleAll();
        return manifest with
        {
            Visits = Sorted(plots.SelectMany(plot => plot.Visits).AsParallel().Select(UploadDocuments.Visits.HashOf)),
            Findings = Sorted(FindingsOf(plots).Select(UploadDocuments.Findings.HashOf)),
            Strata = HashOf(UploadDocuments.Strata, [.. Ledger.Areas.Strata.Values], manifest.Strata),
            Stands = HashOf(UploadDocuments.Stands, [.. Ledger.Areas.Stands.Values], manifest.Stands),
            Points = HashOf(UploadDocuments.Points, [.. Ledger.Areas.Points.Values], manifest.Points),
            Warnings = HashOf(UploadDocuments.Warnings, Ledger.Warnings, manifest.Warnings),
            Uploads = Sorted(Ledger.Outline.Uploads.Keys),
        };
    }

    private static IEnumerable<PlotAssembly> FindingsOf(List<PlotAssembly> plots) =>
        plots.Select(UploadDocuments.FindingsOf).OfType<PlotAssembly>();

    private static List<string> Sorted(IEnumerable<string> hashes) => [.. hashes.Order(StringComparer.Ordinal)];

    // A table that never had rows has no document; one whose rows were all withdrawn has an empty one.
    private static string? HashOf<T>(DocumentKind<IReadOnlyList<T>> kind, IReadOnlyList<T> rows, string? stated) =>
        rows.Count == 0 && stated is null ? null : kind.HashOf(rows);

    private List<PlotAssembly> AssembleAll() => [.. Ledger.Plots.Keys.AsParallel().AsOrdered().Select(Ledger.Assemble)];
}
