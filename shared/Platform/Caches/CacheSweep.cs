using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Settings;
using ForestCarbon.Platform.Storage;

namespace ForestCarbon.Platform.Caches;

/// <summary>
/// Brings the stored cache within its bound, and deletes what crashes left behind. It touches only what can be remade, so any number
/// of replicas may sweep at once, beside readers and backups.
/// </summary>
public sealed class CacheSweep(IDocumentStore store, StoredCache cache, PlatformSettings settings, TimeProvider clock)
{
    private const int EntriesPerDeletion = 100;

    // No writer takes this long between an entry's first chunk and the entry itself.
    private static readonly TimeSpan Abandoned = TimeSpan.FromMinutes(30);

    /// <summary>Removes the entries that have been unused for longest.</summary>
    /// <returns>The bytes that remain.</returns>
    public async Task<long> TrimAsync(CancellationToken cancel)
    {
        var entries = await cache.ListAsync(KeyRange.All, cancel);
        var bytes = entries.Sum(entry => entry.Bytes);
        List<CacheEntry> doomed = [];
        foreach (var entry in entries.Where(entry => !(entry.HeldUntil > clock.GetUtcNow())).OrderBy(entry => entry.Used))
        {
            if (bytes > settings.StoredCacheBytes)
            {
                doomed.Add(entry);
                bytes -= entry.Bytes;
            }
        }

        foreach (var some in doomed.Chunk(EntriesPerDeletion))
        {
            await cache.RemoveAsync(some, cancel);
        }

        return bytes;
    }

    /// <summary>Deletes chunks that belong to no entry, leases that have run out, and the first release's shard jobs.</summary>
    public async Task TidyAsync(CancellationToken cancel)
    {
        var longAgo = clock.GetUtcNow() - Abandoned;
        var wanted = (await cache.ListAsync(KeyRange.All, cancel)).SelectMany(entry => entry.ChunkKeys).ToHashSet();
        await DeleteAsync(CacheEntry.ChunkCollection, key => !wanted.Contains(key) && CacheEntry.WasWrittenBefore(key, longAgo), cancel);
        await DeleteAsync(CacheCollections.ShardJobsOfFormat1, _ => true, cancel);
        var lapsed = await store.ScanAllAsync(Leases.Kind.Collection, KeyRange.All, cancel)
            .Where(lease => Leases.Kind.Read(lease.Body).Until < longAgo)
            .Select(lease => lease.Key)
            .ToListAsync(cancel);
        await store.DeleteAsync(Leases.Kind.Collection, lapsed, cancel);
    }

    private async Task DeleteAsync(string collection, Func<string, bool> isWaste, CancellationToken cancel)
    {
        await foreach (var keys in store.ScanKeyPagesAsync(collection, KeyRange.All, cancel))
        {
            await store.DeleteAsync(collection, [.. keys.Where(isWaste)], cancel);
        }
    }
}
