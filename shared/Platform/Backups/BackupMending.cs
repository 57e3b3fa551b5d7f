using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Integrity;
using ForestCarbon.Platform.Storage;

namespace ForestCarbon.Platform.Backups;

/// <summary>Takes single documents from a backup into a store that is in use, which loses nothing that came after the backup.</summary>
public static class BackupMending
{
    /// <summary>Copies only what is named by its hash, so an old backup, or another installation's, can do no harm.</summary>
    /// <param name="backup">Seekable, and passed by <see cref="Restore.Check"/>.</param>
    public static async Task MendAsync(IDocumentStore store, Stream backup, IEnumerable<Damage> damage, CancellationToken cancel)
    {
        var wanted = damage.Where(each => each.Key is not null && each.Mending != Mending.Restore).SelectMany(PlacesOf).ToHashSet();
        backup.Position = 0;
        foreach (var (collection, document) in BackupFile.Read(backup).Where(row => wanted.Contains((row.Collection, row.Document.Key))))
        {
            // A backup has the lists before the chunks.
            if (collection == BlobStore.ListCollection && BlobStore.ChunksIn(document) is { } chunks)
            {
                var project = document.Key[..document.Key.IndexOf('/')];
                wanted.UnionWith(chunks.Select(chunk => (BlobStore.ChunkCollection, $"{project}/{chunk}")));
                await store.InsertOrMendAsync(collection, document, cancel);
            }
            else if (document.MatchesItsName() || (collection != BlobStore.ChunkCollection && document is { IsJson: false, Body: [] }))
            {
                await store.InsertOrMendAsync(collection, document, cancel);
            }
        }
    }

    // A chunk seems to be missing when the list that names it is.
    private static (string, string)[] PlacesOf(Damage damage) =>
        [(damage.Collection!, damage.Key!), (BlobStore.ListCollection, $"{damage.Project}/{damage.Hash}")];
}
