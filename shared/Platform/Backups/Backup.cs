using System.Runtime.CompilerServices;
using ForestCarbon.Contracts.Journals;
using ForestCarbon.Platform.Consumers;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Integrity;
using ForestCarbon.Platform.Journals;
using ForestCarbon.Platform.Sessions;
using ForestCarbon.Platform.Storage;

namespace ForestCarbon.Platform.Backups;

/// <summary>What a backup holds.</summary>
public sealed record BackupSummary(long Projects, long JournalEntries, long Documents, long Bytes)
{
    internal static BackupSummary Empty { get; } = new(0, 0, 0, 0);

    internal BackupSummary With(string collection, StoredDocument document) => new(
        Projects + (collection == "projects" ? 1 : 0),
        JournalEntries + (Backup.Journals.Contains(collection) ? 1 : 0),
        Documents + 1,
        Bytes + document.Body.Length);
}

/// <summary>
/// Copies a store while the services run, with no lock or snapshot. Caches are passed over, and whatever a write names was
/// stored before it. So copying each collection before those that it names gives a state that a crash could have left.
/// Damaged documents are copied as they are, and unreadable ones left out: <see cref="StoreCheck"/> finds both.
/// </summary>
public static class Backup
{
    /// <summary>Each before those that it builds on.</summary>
    internal static readonly string[] Journals = Array.ConvertAll(
        [ServiceNames.Reporting, ServiceNames.Estimation, ServiceNames.Equations, ServiceNames.Ingestion], JournalStore.CollectionOf);

    public static async Task<BackupSummary> WriteAsync(IDocumentStore store, Stream output, CancellationToken cancel)
    {
        await store.CheckFormatAsync(cancel);
        var summary = BackupSummary.Empty;
        var documents = CollectionsInOrderAsync(store, cancel)
            .SelectMany(collection => ScanAsync(store, collection, cancel).Select(document => (collection, document)))
            .Select(item =>
            {
                summary = summary.With(item.collection, item.document);
                return item;
            });
        await BackupFile.WriteAsync(output, documents);
        return summary;
    }

    private static async IAsyncEnumerable<string> CollectionsInOrderAsync(
        IDocumentStore store, [EnumeratorCancellation] CancellationToken cancel)
    {
        string[] first = [DocumentStores.Installation, Cursor.Kind.Collection, .. Journals];

        // An erasure leaves its tombstones before it deletes, so these account for whatever went while the rest was copied.
        string[] last = [BlobStore.ListCollection, BlobStore.ChunkCollection, Tombstones.Kind.Collection];
        HashSet<string> taken = [.. first, .. last, SessionStore.Kind.Collection, Restore.Marks.Collection];
        foreach (var collection in first)
        {
            yield return collection;
        }

        // Listed anew for each stage, because a collection comes into being with its first document.
        foreach (var collection in await Salvage.DurableCollectionsAsync(store, cancel))
        {
            if (!taken.Contains(collection) && !await HoldsContentAsync(store, collection, cancel))
            {
                taken.Add(collection);
                yield return collection;
            }
        }

        foreach (var collection in (await Salvage.DurableCollectionsAsync(store, cancel)).Except(taken).Concat(last))
        {
            yield return collection;
        }
    }

    // Documents named by their hash, as against state, which may name such documents.
    private static async Task<bool> HoldsContentAsync(IDocumentStore store, string collection, CancellationToken cancel) =>
        await Salvage.ScanAsync(store, collection, KeyRange.All, pageSize: 1, cancel).FirstOrDefaultAsync(cancel) is { } document
        && (!document.IsJson || document.MatchesItsName());

    private static IAsyncEnumerable<StoredDocument> ScanAsync(IDocumentStore store, string collection, CancellationToken cancel)
    {
        var pageSize = collection == BlobStore.ChunkCollection ? BlobStore.ChunksPerPage : DocumentStores.DocumentsPerPage;
        return Salvage.ScanAsync(store, collection, KeyRange.All, pageSize, cancel);
    }
}
