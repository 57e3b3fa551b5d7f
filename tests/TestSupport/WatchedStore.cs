using System.Collections.Concurrent;
using ForestCarbon.Platform.Storage;

namespace ForestCarbon.TestSupport;

/// <summary>A store that lets a test step in before each scan and each batch of inserts.</summary>
public sealed class WatchedStore(IDocumentStore store, Func<string, Task> before) : IDocumentStore
{
    /// <summary>The key of each document that was asked for singly, as the chunks of a file are.</summary>
    public ConcurrentBag<string> KeysRead { get; } = [];

    public async Task<IReadOnlyList<StoredDocument>> ScanAsync(string collection, KeyRange range, int limit, CancellationToken cancel)
    {
        await (limit > 1 ? before(collection) : Task.CompletedTask);
        return await store.ScanAsync(collection, range, limit, cancel);
    }

    public async Task InsertManyAsync(string collection, IReadOnlyList<StoredDocument> documents, CancellationToken cancel)
    {
        await before(collection);
        await store.InsertManyAsync(collection, documents, cancel);
    }

    public Task<bool> InsertAsync(string collection, StoredDocument document, CancellationToken cancel) =>
        store.InsertAsync(collection, document, cancel);

    public Task<StoredDocument?> GetAsync(string collection, string key, CancellationToken cancel)
    {
        KeysRead.Add(key);
        return store.GetAsync(collection, key, cancel);
    }

    public Task<IReadOnlyList<StoredDocument>> GetManyAsync(string collection, IReadOnlyList<string> keys, CancellationToken cancel) =>
        store.GetManyAsync(collection, keys, cancel);

    public Task<bool> SwapAsync(string collection, StoredDocument document, CancellationToken cancel) =>
        store.SwapAsync(collection, document, cancel);

    public Task DeleteAsync(string collection, IReadOnlyList<string> keys, CancellationToken cancel) =>
        store.DeleteAsync(collection, keys, cancel);

    public Task<IReadOnlyList<string>> ScanKeysAsync(string collection, KeyRange range, int limit, CancellationToken cancel) =>
        store.ScanKeysAsync(collection, range, limit, cancel);

    public Task<long> MeasureBytesAsync(CancellationToken cancel) => store.MeasureBytesAsync(cancel);

    public Task<IReadOnlyList<string>> ListCollectionsAsync(CancellationToken cancel) => store.ListCollectionsAsync(cancel);

    public void Dispose() => store.Dispose();
}
