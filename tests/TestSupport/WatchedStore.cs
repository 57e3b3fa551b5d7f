using System.Collections.Concurrent;
using ForestCarbon.Platform.Storage;

namespace ForestCarbon.TestSupport;

/// <summary>A store that lets a test step in before each scan and each batch of inserts.</summary>
public sealed class WatchedStore(IDocumentStore store, Func<string, Task> before) : IDocumentStore
{
    /// <summary>The key of each document that was asked for singly, as the chunks of a file are.</summary>
    public ConcurrentBag<string> KeysRead { get; } = [];

    /// <summary>Comes before every write, with its collection and its first key. It may wait, or throw as a database would.</summary>
    public Func<string, string?, Task> BeforeWrite { get; set; } = (_, _) => Task.CompletedTask;

    public async Task<IReadOnlyList<StoredDocument>> ScanAsync(string collection, KeyRange range, int limit, CancellationToken cancel)
    {
        await (limit > 1 ? before(collection) : Task.CompletedTask);
        return await store.ScanAsync(collection, range, limit, cancel);
    }

    public async Task InsertManyAsync(string collection, IReadOnlyList<StoredDocument> documents, CancellationToken cancel)
    {
        await before(collection);
        await BeforeWrite(collection, documents is [var first, ..] ? first.Key : null);
        await store.InsertManyAsync(collection, documents, cancel);
    }

    public async Task<bool> InsertAsync(string collection, StoredDocument document, CancellationToken cancel)
    {
        await BeforeWrite(collection, document.Key);
        return await store.InsertAsync(collection, document, cancel);
    }

    public Task<StoredDocument?> GetAsync(string collection, string key, CancellationToken cancel)
    {
        KeysRead.Add(key);
        return store.GetAsync(collection, key, cancel);
    }

    public Task<IReadOnlyList<StoredDocument>> GetManyAsync(string collection, IReadOnlyList<string> keys, CancellationToken cancel) =>
        store.GetManyAsync(collection, keys, cancel);

    public async Task<bool> SwapAsync(string collection, StoredDocument document, CancellationToken cancel)
    {
        await BeforeWrite(collection, document.Key);
        return await store.SwapAsync(collection, document, cancel);
    }

    public async Task DeleteAsync(string collection, IReadOnlyList<string> keys, CancellationToken cancel)
    {
        await BeforeWrite(collection, keys is [var first, ..] ? first : null);
        await store.DeleteAsync(collection, keys, cancel);
    }

    public Task ScrubAsync(CancellationToken cancel) => store.ScrubAsync(cancel);

    public Task<IReadOnlyList<string>> ScanKeysAsync(string collection, KeyRange range, int limit, CancellationToken cancel) =>
        store.ScanKeysAsync(collection, range, limit, cancel);

    public Task<long> MeasureBytesAsync(CancellationToken cancel) => store.MeasureBytesAsync(cancel);

    public Task<IReadOnlyList<string>> ListCollectionsAsync(CancellationToken cancel) => store.ListCollectionsAsync(cancel);

    public void Dispose() => store.Dispose();
}
