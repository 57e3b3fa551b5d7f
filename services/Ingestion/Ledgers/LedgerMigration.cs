using ForestCarbon.Contracts.Documents;
using ForestCarbon.Contracts.Journals;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Replay;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.Ingestion.Files;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Erasures;

namespace ForestCarbon.Ingestion.Ledgers;

/// <summary>
/// Entries of the first release name no ledger record, and a journal is never rewritten. So each one's record is made once from its
/// raw files, in the upload's own edition, and found from then on by the entry's hash.
/// </summary>
internal sealed class LedgerMigration(
    LedgerSteps steps, StateStore state, ContentStore content, BlobStore blobs, ErasureLog erasures, ReaderEdition newest)
{
    private static readonly DocumentKind<LedgerUpdated> Kind = new("ledger_migrations");

    /// <param name="index">As it was before the entry.</param>
    public async Task<LedgerUpdated> RecordOfAsync(JournalEntry entry, LedgerIndex index, CancellationToken cancel)
    {
        if (await state.FindAsync(Kind, entry.Project, entry.Hash!, cancel) is { } known)
        {
            return known;
        }

        var accepted = entry.EventsOf<UploadAccepted>().SingleOrDefault();
        var upload = accepted is null
            ? null
            : await steps.PrepareAsync(entry.Project, await ReadAgainAsync(entry.Project, accepted, cancel), cancel);
        var taken = await steps.TakeAsync(entry.Project, index, entry.Who, [.. entry.ReadEvents()], upload, cancel);
        var made = new LedgerUpdated(taken.Record);
        await state.InsertAsync(Kind, entry.Project, entry.Hash!, made, cancel);
        return made;
    }

    /// <summary>Reads an upload from its stored files, as it was accepted.</summary>
    public async Task<ReadUpload> ReadAgainAsync(string project, UploadAccepted accepted, CancellationToken cancel)
    {
        var receipt = await content.GetAsync(UploadDocuments.Receipts, project, accepted.Receipt, cancel);
        var book = await erasures.ReadAsync(project, cancel);
        if (book.OfUpload(receipt.Id) is not null)
        {
            throw new InvalidDataException($"The upload {receipt.Id} was erased, so only a backup has what it left.");
        }

        var erased = book.FilesOf(receipt);
        var remaining = receipt with { Files = [.. receipt.Files.Except(erased)] };
        using var upload = await IncomingUpload.ReopenAsync(project, remaining, blobs, cancel);
        return UnreadFiles.Read(receipt, upload.OpenerOf, newest, erased);
    }
}
