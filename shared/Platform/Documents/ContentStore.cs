using System.Collections.Concurrent;
using ForestCarbon.Contracts.Documents;
using ForestCarbon.Forestry.Versions;
using ForestCarbon.Platform.Settings;
using ForestCarbon.Platform.Storage;
using Microsoft.Extensions.Caching.Memory;

namespace ForestCarbon.Platform.Documents;

/// <summary>Immutable documents of any size, named by their hash. Values are cached and shared, so never change one.</summary>
public sealed class ContentStore(IDocumentStore store, BlobStore blobs, PlatformSettings settings) : IRemembers, IDisposable
{
    // BSON can be several times the size of its JSON, and MongoDB stops at 16 MB. A larger document goes to a blob.
    private const int MostInlineBytes = 1 << 20;
    private const int BatchSize = 500;

    // Old versions of visits are seldom read again, and leave memory after this.
    private static readonly TimeSpan Idle = TimeSpan.FromHours(2);

    private readonly MemoryCache cache = new(new MemoryCacheOptions { SizeLimit = settings.CacheMegabytes * (1L << 20) });
    private readonly Tombstones tombstones = new(store);

    public async Task<string> PutAsync<T>(DocumentKind<T> kind, string project, T value, CancellationToken cancel) =>
        (await PutManyAsync(kind, project, [value], cancel))[0];

    /// <returns>The hashes, in the order of the values.</returns>
    public async Task<IReadOnlyList<string>> PutManyAsync<T>(
        DocumentKind<T> kind, string project, IReadOnlyList<T> values, CancellationToken cancel)
    {
        List<string> hashes = new(values.Count);
        foreach (var batch in values.Chunk(BatchSize))
        {
            var written = new (T Value, byte[] Json, string Hash)[batch.Length];
            Parallel.For(0, batch.Length, index =>
            {
                var json = kind.Write(batch[index]);
                written[index] = (batch[index], json, ContentHash.OfBytes(json));
            });

            // Only what is durable is ever cached.
            var fresh = written.Where(item => !cache.TryGetValue((kind.Collection, project, item.Hash), out _)).ToList();
            List<StoredDocument> documents = [];
            foreach (var (_, json, hash) in fresh)
            {
                documents.Add(await ToDocumentAsync(kind, project, hash, json, cancel));
            }

            await store.InsertManyAsync(kind.Collection, documents, cancel);
            fresh.ForEach(item => Remember(kind, project, item.Hash, item.Value, item.Json.Length));
            hashes.AddRange(written.Select(item => item.Hash));
        }

        return hashes;
    }

    /// <exception cref="InvalidDataException">The document is missing or altered.</exception>
    public async Task<T> GetAsync<T>(DocumentKind<T> kind, string project, string hash, CancellationToken cancel) =>
        (await GetManyAsync(kind, project, [hash], cancel))[0];

    /// <returns>The values, in the order of the hashes.</returns>
    /// <exception cref="InvalidDataException">A document is missing or altered.</exception>
    public async Task<IReadOnlyList<T>> GetManyAsync<T>(
        DocumentKind<T> kind, string project, IReadOnlyList<string> hashes, CancellationToken cancel)
    {
        ConcurrentDictionary<string, T> found = [];
        foreach (var hash in hashes)
        {
            if (cache.TryGetValue((kind.Collection, project, hash), out T? value))
            {
                found[hash] = value!;
            }
        }

        var batches = hashes.Where(hash => !found.ContainsKey(hash)).Distinct().Chunk(BatchSize).ToList();
        await Parallel.ForEachAsync(batches, cancel, async (batch, stop) =>
        {
            var keys = Array.ConvertAll(batch, hash => ProjectKeys.Of(project, hash));
            foreach (var document in await store.GetManyAsync(kind.Collection, keys, stop))
            {
                var hash = ProjectKeys.NameIn(document.Key);
                var json = await JsonOfAsync(kind, project, document, stop);
                found[hash] = Remember(kind, project, hash, kind.Read(json), json.Length);
            }
        });
        foreach (var missing in hashes.Where(hash => !found.ContainsKey(hash)))
        {
            var standIn = await tombstones.StandInForAsync(project, missing, cancel) ?? throw Damaged(kind, missing);
            found[missing] = await GetAsync(kind, project, standIn, cancel);
        }

        return [.. hashes.Select(hash => found[hash])];
    }

    /// <summary>The stored bytes, whose SHA-256 is the hash; null if the project has no such document.</summary>
    public async Task<byte[]?> FindJsonAsync<T>(DocumentKind<T> kind, string project, string hash, CancellationToken cancel) =>
        await store.GetAsync(kind.Collection, ProjectKeys.Of(project, hash), cancel) is { } document
            ? await JsonOfAsync(kind, project, document, cancel)
            : null;

    public void Forget(string project) => cache.Clear();

    public void Dispose() => cache.Dispose();

    private static InvalidDataException Damaged<T>(DocumentKind<T> kind, string hash) =>
        new($"The document {hash} of '{kind.Collection}' is missing from the store, or altered. Restore a backup.");

    private async Task<StoredDocument> ToDocumentAsync<T>(
        DocumentKind<T> kind, string project, string hash, byte[] json, CancellationToken cancel)
    {
        if (json.Length <= MostInlineBytes)
        {
            return new StoredDocument(ProjectKeys.Of(project, hash), kind.Format, json);
        }

        await blobs.PutAsync(project, json, cancel);
        return new StoredDocument(ProjectKeys.Of(project, hash), kind.Format, [], IsJson: false);
    }

    private async Task<byte[]> JsonOfAsync<T>(DocumentKind<T> kind, string project, StoredDocument document, CancellationToken cancel)
    {
        var hash = ProjectKeys.NameIn(document.Key);
        var body = document.BodyUpTo(kind.Format, kind.Collection);
        var json = document.IsJson ? body : await blobs.ReadAllAsync(project, hash, cancel);
        return ContentHash.OfBytes(json) == hash ? json : throw Damaged(kind, hash);
    }

    private T Remember<T>(DocumentKind<T> kind, string project, string hash, T value, int bytes) =>
        cache.Set((kind.Collection, project, hash), value, new MemoryCacheEntryOptions { Size = bytes, SlidingExpiration = Idle });
}
