using ForestCarbon.Contracts.Documents;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Replay;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.Ingestion.Files;
using ForestCarbon.Ingestion.Ledgers;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Erasures;
using ForestCarbon.Platform.Journals;

namespace ForestCarbon.Ingestion.Erasures;

/// <summary>Decides whether a file may be erased, and stores the list of all that goes with it. It deletes nothing.</summary>
internal sealed class ErasurePlanner(
    JournalStore journals,
    ContentStore content,
    BlobStore blobs,
    ErasureLog erasures,
    UploadLog inventory,
    LedgerMigration migration,
    DerivedData derived,
    ReaderEdition newest)
{
    /// <summary>Stored before anything is deleted, because it could not be worked out again from what is left halfway.</summary>
    public static DocumentKind<IReadOnlyList<Doomed>> Plans { get; } = new("erasure_plans");

    public async Task<FilesErased> PlanAsync(string project, string file, string reason, LedgerIndex ledger, CancellationToken cancel)
    {
        var past = await ProjectPast.ReadAsync(project, journals, content, cancel);
        var book = await erasures.ReadAsync(project, cancel);
        ErasureRules.RefuseIfOwnRecord(past, file);

        var standing = past.Sendings.Where(sending => book.OfUpload(sending.Upload) is null).ToList();
        var holders = standing.FindAll(sending => sending.Receipt.Files.Any(each => each.Hash == file));
        HashSet<string> readers = [];
        foreach (var holder in holders.Where(holder => holder.WasAccepted))
        {
            // A first line that a warning quotes is in the upload's reports, just as rows are.
            var wasRead = UnreadFiles.IsQuoted(holder.Receipt, file) || !await IsUnreadAsync(project, holder.Receipt, file, book, cancel);
            ErasureRules.RefuseIfPublished(past, file, holder, wasRead);
            readers.UnionWith(wasRead ? [holder.Upload] : []);
        }

        var gone = await WithCorrectionsAsync(project, readers, standing, ledger, cancel);
        var uploads = gone.Select(each => each.Sending.Upload).ToHashSet();
        ErasureRules.RefuseIfCounting(ledger, uploads);
        var spans = past.SpansOf(uploads);
        ErasureRules.RefuseIfEstimating(past, spans, (await inventory.ReadAsync(project, cancel)).Position);

        var copies = gone.Where(each => !readers.Contains(each.Sending.Upload)).SelectMany(each => each.Sending.Receipt.Files);
        List<string> files = [.. copies.Select(copy => copy.Hash).Prepend(file).Distinct()];
        List<Doomed> doomed = [.. files.Select(hash => new Doomed(hash))];
        doomed.AddRange(gone.Count == 0 ? [] : await derived.OfAsync(past, gone, spans, cancel));
        foreach (var refused in holders.Where(holder => !holder.WasAccepted))
        {
            doomed.Add(await derived.ReceiptAsync(project, refused, cancel));
        }

        var plan = await content.PutAsync(Plans, project, [.. doomed.Where(each => each.StandIn != each.Hash).Distinct()], cancel);
        return new FilesErased(files, reason, [.. uploads.Order(StringComparer.Ordinal)], spans, plan);
    }

    private async Task<bool> IsUnreadAsync(string project, UploadReceipt receipt, string file, ErasureBook book, CancellationToken cancel)
    {
        var erased = book.FilesOf(receipt);
        var remaining = receipt with { Files = [.. receipt.Files.Except(erased)] };
        using var upload = await IncomingUpload.ReopenAsync(project, remaining, blobs, cancel);
        return UnreadFiles.In(receipt, upload.OpenerOf, newest, erased).Any(each => each.Hash == file);
    }

    // A correction's file holds a copy of every row of its visit.
    private async Task<List<Entered>> WithCorrectionsAsync(
        string project, HashSet<string> readers, List<Sending> sendings, LedgerIndex ledger, CancellationToken cancel)
    {
        List<Entered> gone = [];
        HashSet<string> ids = [.. readers];
        bool MayGo(Sending sending) =>
            readers.Contains(sending.Upload) || (gone.Count > 0 && sending.Receipt.Kind == UploadKind.Correction);

        foreach (var sending in sendings.Where(sending => sending.WasAccepted && MayGo(sending)))
        {
            var updated = sending.Entry.EventsOf<LedgerUpdated>().SingleOrDefault()
                ?? await migration.RecordOfAsync(sending.Entry, ledger, cancel);
            var record = await content.GetAsync(LedgerRecord.Kind, project, updated.Record, cancel);
            if (ids.Contains(sending.Upload) || ids.Overlaps(record.Upload?.Origin.BasedOn ?? []))
            {
                ids.Add(sending.Upload);
                gone.Add(new Entered(sending, updated.Record, record));
            }
        }

        return gone;
    }
}
