using System.Text.Json;
using ForestCarbon.Contracts.Documents;
using ForestCarbon.Contracts.Journals;
using ForestCarbon.Contracts.Runs;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Versions;
using ForestCarbon.Ingestion.Ledgers;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Erasures;

namespace ForestCarbon.Ingestion.Erasures;

/// <summary>An accepted upload, with what it did to the ledger.</summary>
/// <param name="Hash">Of the record.</param>
internal sealed record Entered(Sending Sending, string Hash, LedgerRecord Record);

/// <summary>Lists all that was made from some uploads, and stores a blank stand-in for what a journal cannot do without.</summary>
internal sealed class DerivedData(ContentStore content, BlobStore blobs, StateStore state, Shredder shredder)
{
    /// <summary>The documents that an inventory rests on.</summary>
    public static IEnumerable<Doomed> DocumentsOf(InventoryIndex inventory) => DocumentsOf(
        new InventoryChange([.. inventory.Plots.Values])
        {
            Strata = inventory.Strata,
            Stands = inventory.Stands,
            Points = inventory.Points,
            Warnings = inventory.Warnings,
        });

    /// <summary>A receipt's problems quote cells, and its tables quote headers.</summary>
    public Task<Doomed> ReceiptAsync(string project, Sending sending, CancellationToken cancel)
    {
        var blank = sending.Receipt with { Problems = [], ProblemCounts = new Dictionary<string, int>(), Tables = null };
        return ReplacedAsync(UploadDocuments.Receipts, project, sending.Hash, blank, cancel);
    }

    public async Task<List<Doomed>> OfAsync(
        ProjectPast past, IReadOnlyList<Entered> uploads, IReadOnlyList<JournalSpan> spans, CancellationToken cancel)
    {
        List<Doomed> doomed = [.. await VersionsAsync(past, uploads, spans, cancel), .. await ResultsAsync(past, spans, cancel)];
        foreach (var upload in uploads)
        {
            doomed.AddRange(await RowsAsync(past.Project, upload, cancel));
        }

        doomed.AddRange((await shredder.OldShardBlobsAsync(past.Project, cancel)).Select(blob => new Doomed(blob)));
        return doomed;
    }

    private static IEnumerable<Doomed> DocumentsOf(InventoryChange change)
    {
        (string? Hash, string Collection)[] named =
        [
            .. change.Plots.SelectMany(plot => plot.Visits, (_, visit) => (visit.Hash, UploadDocuments.Visits.Collection)),
            .. change.Plots.Select(plot => (plot.Findings, UploadDocuments.Findings.Collection)),
            (change.Strata, UploadDocuments.Strata.Collection),
            (change.Stands, UploadDocuments.Stands.Collection),
            (change.Points, UploadDocuments.Points.Collection),
            (change.Warnings, UploadDocuments.Warnings.Collection),
            (change.Waiting, UploadDocuments.Waiting.Collection),
        ];
        return named.Where(each => each.Hash is not null).Select(each => new Doomed(each.Hash!, each.Collection));
    }

    private async Task<List<Doomed>> RowsAsync(string project, Entered upload, CancellationToken cancel)
    {
        var (sending, hash, record) = upload;
        var blank = record with
        {
            Plots = [.. record.Plots.Select(plot => plot with { Rows = null })],
            Upload = record.Upload is { } entered ? entered with { Areas = null, Warnings = [] } : null,
        };
        List<Doomed> doomed =
        [
            await ReceiptAsync(project, sending, cancel),
            await ReplacedAsync(LedgerRecord.Kind, project, hash, blank, cancel),
            .. record.Plots.Select(plot => plot.Rows).OfType<string>().Distinct().Select(rows => new Doomed(rows)),
        ];
        foreach (var harvest in sending.Entry.EventsOf<HarvestAccepted>())
        {
            doomed.Add(await ReplacedAsync(UploadDocuments.Harvests, project, harvest.Trees, [], cancel));
        }

        foreach (var felling in sending.Entry.EventsOf<FellingAccepted>())
        {
            doomed.Add(await ReplacedAsync(FellingAccepted.Documents, project, felling.Records, new() { Trees = [] }, cancel));
        }

        return doomed;
    }

    // The versions of their plots, and of the tables that they added to, that stood only while the uploads counted.
    private async Task<IEnumerable<Doomed>> VersionsAsync(
        ProjectPast past, IReadOnlyList<Entered> uploads, IReadOnlyList<JournalSpan> spans, CancellationToken cancel)
    {
        var plots = uploads.SelectMany(upload => upload.Record.Plots, (_, plot) => plot.Key).ToHashSet();
        var hadAreas = uploads.Any(upload => upload.Record.Upload?.Areas is not null);
        var inventory = InventoryIndex.Empty;
        var before = inventory;
        var waiting = new InventoryChange([]);
        Dictionary<Doomed, string?> during = [];
        HashSet<Doomed> outside = [];
        foreach (var entry in past.Ingestion)
        {
            var counts = spans.Any(span => span.Holds(entry.Sequence));
            foreach (var accepted in entry.EventsOf<VisitsAccepted>())
            {
                var change = await content.GetAsync(UploadDocuments.Changes, past.Project, accepted.Change, cancel);
                inventory = inventory.After(change);
                waiting = waiting with { Waiting = change.Waiting ?? waiting.Waiting };
                var theirs = (hadAreas ? change : new InventoryChange([]) { Warnings = change.Warnings }) with
                {
                    Plots = [.. change.Plots.Where(plot => plots.Contains(plot.Key))],
                };
                outside.UnionWith(counts ? [] : DocumentsOf(change));
                foreach (var version in counts ? DocumentsOf(theirs) : [])
                {
                    during[version] = await EarlierTableAsync(past.Project, version.Collection!, before, cancel);
                }
            }

            var endsSpan = !counts && spans.Any(span => span.Until == entry.Sequence);
            outside.UnionWith(endsSpan ? [.. DocumentsOf(inventory), .. DocumentsOf(waiting)] : []);
            before = counts ? before : inventory;
        }

        return during.Where(version => !outside.Contains(version.Key)).Select(version => version.Key with { StandIn = version.Value });
    }

    // The history of areas compares each version of a table with the next, so the one from before the uploads stands in.
    private async Task<string?> EarlierTableAsync(string project, string collection, InventoryIndex before, CancellationToken cancel)
    {
        if (collection == UploadDocuments.Visits.Collection || collection == UploadDocuments.Findings.Collection)
        {
            return null;
        }

        var earlier = DocumentsOf(before with { Plots = before.Plots.Clear() }).FirstOrDefault(table => table.Collection == collection);
        return earlier?.Hash ?? await PutEmptyAsync(project, collection, cancel);
    }

    // Straight to the store: the cache in memory holds each table under its own type.
    private async Task<string> PutEmptyAsync(string project, string collection, CancellationToken cancel)
    {
        var kind = new DocumentKind<object[]>(collection);
        await state.InsertAsync(kind, project, kind.HashOf([]), [], cancel);
        return kind.HashOf([]);
    }

    private async Task<IEnumerable<Doomed>> ResultsAsync(ProjectPast past, IReadOnlyList<JournalSpan> spans, CancellationToken cancel)
    {
        // The list of runs shows why each refused run was refused, so something must answer for those.
        var note = new EstimateResult { Refused = true, Problems = [Problem.Error("erased", "This run's data have since been erased.")] };
        var standIn = await blobs.PutAsync(past.Project, JsonSerializer.SerializeToUtf8Bytes(note, ForestJson.Options), cancel);
        var results = past.EventsOf<EstimateCompleted>().Select(run => (run.Covers, Blob: new Doomed(run.Result)))
            .Concat(past.EventsOf<EstimateRefused>().Select(run => (run.Covers, Blob: new Doomed(run.Result, StandIn: standIn.Hash))))
            .ToLookup(run => spans.Any(span => span.Holds(run.Covers.Ingestion)), run => run.Blob);
        return results[true].Except(results[false]);
    }

    private async Task<Doomed> ReplacedAsync<T>(DocumentKind<T> kind, string project, string hash, T blank, CancellationToken cancel) =>
        new(hash, kind.Collection, await content.PutAsync(kind, project, blank, cancel));
}
