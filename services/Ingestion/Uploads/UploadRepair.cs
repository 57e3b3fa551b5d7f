using ForestCarbon.Contracts.Journals;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Replay;
using ForestCarbon.Ingestion.Files;
using ForestCarbon.Ingestion.Ledgers;
using ForestCarbon.Platform.Access;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Integrity;
using ForestCarbon.Platform.Journals;
using ForestCarbon.Platform.Storage;

namespace ForestCarbon.Ingestion.Uploads;

/// <param name="Repaired">What was damaged, and is whole again.</param>
/// <param name="Remaining">What the raw files could not mend.</param>
internal sealed record RepairOutcome(IReadOnlyList<Damage> Repaired, IReadOnlyList<Damage> Remaining);

/// <summary>
/// Mends Ingestion's part of a store by taking an entry's step again. Everything is named by its hash, so a repair can only put back
/// the very bytes that the journal names, and adds no entry.
/// </summary>
internal sealed class UploadRepair(
    IDocumentStore store,
    JournalStore journals,
    BlobStore blobs,
    ContentStore content,
    StoredRows rows,
    LedgerMigration migration,
    IServiceProvider services)
{
    // A damaged list hides the damage among what it lists, until it is mended.
    private const int Rounds = 2;

    /// <summary>For an upload that has come before.</summary>
    /// <returns>True if anything was mended.</returns>
    public async Task<bool> MendAsync(string project, UploadRecord known, IncomingUpload sent, CancellationToken cancel)
    {
        var entry = await journals.ReadAsync(ServiceNames.Ingestion, project, known.Sequence - 1, cancel).FirstAsync(cancel);
        var damage = await StoreCheck.OfEntryAsync(store, entry, cancel);
        if (damage.Count == 0)
        {
            return false;
        }

        var files = sent.Files.Where(file => damage.Any(each => each.Hash == file.Hash)).ToList();
        foreach (var file in files)
        {
            await sent.StoreAsync(project, file, blobs, cancel);
        }

        return (await RemakeAsync(project, cancel)).Repaired.Count + files.Count > 0;
    }

    public async Task<RepairOutcome> RemakeAsync(string project, CancellationToken cancel)
    {
        List<Damage> found = [], remaining = [];
        LedgerIndex? index = LedgerIndex.Empty;
        await foreach (var entry in journals.ReadAsync(ServiceNames.Ingestion, project, after: 0, cancel))
        {
            var damage = await StoreCheck.OfEntryAsync(store, entry, cancel);
            for (var round = 0; round < Rounds && index is not null && damage.Any(each => each.Mending == Mending.Remake); round++)
            {
                found.AddRange(damage);
                await TryRemakeAsync(entry, index, damage, cancel);
                damage = await StoreCheck.OfEntryAsync(store, entry, cancel);
            }

            remaining.AddRange(damage);
            index = index is null || !LedgerLog.BearsOnLedger(entry) ? index : await TryFoldAsync(entry, index, cancel);
        }

        return new RepairOutcome(
            [.. found.DistinctBy(each => each.Hash).ExceptBy(remaining.Select(each => each.Hash), each => each.Hash)],
            [.. remaining.DistinctBy(each => each.Hash)]);
    }

    /// <returns>Null if the entry's record is lost, since no later step can then be taken.</returns>
    private async Task<LedgerIndex?> TryFoldAsync(JournalEntry entry, LedgerIndex index, CancellationToken cancel)
    {
        try
        {
            var updated = entry.EventsOf<LedgerUpdated>().SingleOrDefault() ?? await migration.RecordOfAsync(entry, index, cancel);
            return index.After(entry, await content.GetAsync(LedgerRecord.Kind, entry.Project, updated.Record, cancel));
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }

    private async Task TryRemakeAsync(JournalEntry entry, LedgerIndex index, IEnumerable<Damage> damage, CancellationToken cancel)
    {
        try
        {
            var read = entry.EventsOf<UploadAccepted>().SingleOrDefault() is { } accepted
                ? await migration.ReadAgainAsync(entry.Project, accepted, cancel)
                : null;
            foreach (var each in damage.Where(each => each.Mending == Mending.Remake))
            {
                await store.DeleteAsync(each.Collection!, [each.Key!], cancel);
            }

            await StoreStepAsync(entry, index, read, cancel);
        }
        catch (InvalidDataException)
        {
            // A file that it rests on is damaged too. The check that follows lists both.
        }
    }

    private async Task StoreStepAsync(JournalEntry entry, LedgerIndex index, ReadUpload? read, CancellationToken cancel)
    {
        // The shared one would take what it has cached to be in the store.
        using var uncached = ActivatorUtilities.CreateInstance<ContentStore>(services);
        var steps = new LedgerSteps(rows, uncached);
        var upload = read is null ? null : await steps.PrepareAsync(entry.Project, read, cancel);
        var taken = await steps.TakeAsync(entry.Project, index, entry.Who, [.. entry.ReadEvents()], upload, cancel);
        await new ChangeWriter(uncached).WriteAsync(entry.Project, taken.Before, taken.Step, cancel);
        if (read is not null)
        {
            var hadSettings = entry.Has<MethodUploaded>() || entry.Has<EquationsUploaded>();
            var sender = new ProjectScope(entry.Project, new Caller(entry.Who, hadSettings ? Role.Analyst : Role.Device, [entry.Project]));
            await new UploadExtras(uncached, blobs).StoreAsync(sender, read.Receipt.Id, read.Reading, cancel);
        }
    }
}
