using System.Text.Json;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Storage;

namespace ForestCarbon.Platform.Erasures;

/// <summary>One thing to delete.</summary>
/// <param name="Collection">Null for a blob.</param>
/// <param name="StandIn">See <see cref="Tombstone.StandIn"/>.</param>
public sealed record Doomed(string Hash, string? Collection = null, string? StandIn = null);

/// <summary>Deletes from the store. Every step can be cut off and taken again.</summary>
public sealed class Shredder(IDocumentStore store)
{
    /// <summary>Holds where viewers are shown each plot, so it goes with every erased upload and is made again.</summary>
    public const string ShownCells = "shown_cells";

    /// <summary>The first release kept its shards' results in blobs, which only this collection names.</summary>
    private const string OldShards = "shard_results";

    private const int KeysPerDelete = 500;

    /// <param name="keptBlobs">Blobs that stay. One of them may also be a chunk of a doomed blob.</param>
    public async Task DeleteAsync(
        string project, long entry, IReadOnlyList<Doomed> doomed, IReadOnlySet<string> keptBlobs, CancellationToken cancel)
    {
        StoredDocument TombstoneOf(Doomed each) =>
            new(ProjectKeys.Of(project, each.Hash), Tombstones.Kind.Format, Tombstones.Kind.Write(new Tombstone(entry, each.StandIn)));

        // First, so that nothing is ever missing without a reason.
        await store.InsertManyAsync(Tombstones.Kind.Collection, [.. doomed.Select(TombstoneOf)], cancel);

        // A large document lies in a blob of the same hash.
        await DeleteBlobsAsync(project, [.. doomed.Select(each => each.Hash)], keptBlobs, cancel);
        foreach (var collection in doomed.Where(each => each.Collection is not null).GroupBy(each => each.Collection!, each => each.Hash))
        {
            await DeleteNamesAsync(collection.Key, project, collection, cancel);
        }
    }

    /// <summary>Deletes all of a project that can be remade, but for the leases of work that is under way.</summary>
    public Task EmptyCachesAsync(string project, CancellationToken cancel) => EmptyAsync(
        project, name => name == ShownCells || (CacheCollections.Contains(name) && name != Leases.Kind.Collection), cancel);

    /// <returns>Whether anything was left of the project.</returns>
    public Task<bool> EmptyProjectAsync(string project, CancellationToken cancel) => EmptyAsync(project, _ => true, cancel);

    public ValueTask<List<string>> OldShardBlobsAsync(string project, CancellationToken cancel) =>
        ScanAsync(OldShards, project, cancel).SelectMany(BlobsNamedBy).ToListAsync(cancel);

    public ValueTask<List<string>> ProjectsWithOldShardsAsync(CancellationToken cancel) => store
        .ScanKeyPagesAsync(OldShards, KeyRange.All, cancel)
        .SelectMany(keys => keys.Select(key => key.Split('/')[0]))
        .Distinct()
        .Where(ProjectIds.IsValid)
        .ToListAsync(cancel);

    /// <param name="keptBlobs">Blobs that stay, even if a shard has the very same bytes.</param>
    public async Task DeleteOldShardsAsync(string project, IReadOnlySet<string> keptBlobs, CancellationToken cancel)
    {
        await foreach (var shards in ScanAsync(OldShards, project, cancel).Chunk(KeysPerDelete))
        {
            // The blobs go first, because nothing else could find them again.
            await DeleteBlobsAsync(project, [.. shards.SelectMany(BlobsNamedBy).Except(keptBlobs)], keptBlobs, cancel);
            await store.DeleteAsync(OldShards, [.. shards.Select(shard => shard.Key)], cancel);
        }
    }

    public Task ScrubAsync(CancellationToken cancel) => store.ScrubAsync(cancel);

    private static JsonElement MemberOf(StoredDocument document, string name) =>
        JsonSerializer.Deserialize<JsonElement>(document.Body).GetProperty(name);

    // A damaged one names nothing, and must not stop an erasure.
    private static IEnumerable<string> BlobsNamedBy(StoredDocument shard)
    {
        try
        {
            return [MemberOf(shard, "result").GetString()!];
        }
        catch (Exception fault) when (fault is JsonException or KeyNotFoundException or InvalidOperationException)
        {
            return [];
        }
    }

    private async Task<bool> EmptyAsync(string project, Func<string, bool> isChosen, CancellationToken cancel)
    {
        var wereAny = false;
        foreach (var collection in (await store.ListCollectionsAsync(cancel)).Where(isChosen))
        {
            await foreach (var keys in store.ScanKeyPagesAsync(collection, KeyRange.Under(ProjectKeys.Of(project, "")), cancel))
            {
                await store.DeleteAsync(collection, keys, cancel);
                wereAny |= keys.Count > 0;
            }
        }

        return wereAny;
    }

    // Two long files that start alike share their first chunks, so a chunk goes only with its last blob.
    private async Task DeleteBlobsAsync(string project, HashSet<string> blobs, IReadOnlySet<string> keptBlobs, CancellationToken cancel)
    {
        HashSet<string> chunks = [.. blobs];
        HashSet<string> needed = [.. keptBlobs];
        await foreach (var list in ScanAsync(BlobStore.ListCollection, project, cancel))
        {
            var named = MemberOf(list, "chunks").EnumerateArray().Select(chunk => chunk.GetString()!);
            (blobs.Contains(ProjectKeys.NameIn(list.Key)) ? chunks : needed).UnionWith(named);
        }

        // The lists go last, because only they say which chunks are left.
        await DeleteNamesAsync(BlobStore.ChunkCollection, project, chunks.Except(needed), cancel);
        await DeleteNamesAsync(BlobStore.ListCollection, project, blobs, cancel);
    }

    private async Task DeleteNamesAsync(string collection, string project, IEnumerable<string> names, CancellationToken cancel)
    {
        foreach (var keys in names.Select(name => ProjectKeys.Of(project, name)).Chunk(KeysPerDelete))
        {
            await store.DeleteAsync(collection, keys, cancel);
        }
    }

    private IAsyncEnumerable<StoredDocument> ScanAsync(string collection, string project, CancellationToken cancel) =>
        store.ScanAllAsync(collection, KeyRange.Under(ProjectKeys.Of(project, "")), cancel);
}
