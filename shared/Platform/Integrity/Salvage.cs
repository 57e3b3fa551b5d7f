using System.Collections;
using System.Runtime.CompilerServices;
using ForestCarbon.Platform.Storage;
using Microsoft.Data.Sqlite;

namespace ForestCarbon.Platform.Integrity;

/// <summary>Reads a store as far as it can be read. One bad page of a SQLite file would otherwise end a whole scan.</summary>
internal static class Salvage
{
    /// <summary>What SQLite's own check finds in its pages and its index. Nothing for MongoDB.</summary>
    public static List<string> FaultsOfFile(IDocumentStore store)
    {
        try
        {
            return store is SqliteStore sqlite ? sqlite.ReadTexts("PRAGMA integrity_check(5)").FindAll(line => line != "ok") : [];
        }
        catch (SqliteException fault) when (StorageFaults.IsCorrupt(fault))
        {
            return [fault.Message];
        }
    }

    public static async Task<IEnumerable<string>> DurableCollectionsAsync(IDocumentStore store, CancellationToken cancel)
    {
        var all = await TryAsync(() => store.ListCollectionsAsync(cancel))
            ?? [.. Unindexed(store).Select(row => row.Collection).Distinct()];
        return all.Where(collection => !CacheCollections.Contains(collection));
    }

    /// <summary>The documents that can be read. They are in key order unless the index is damaged.</summary>
    public static async IAsyncEnumerable<StoredDocument> ScanAsync(
        IDocumentStore store, string collection, KeyRange range, int pageSize, [EnumeratorCancellation] CancellationToken cancel)
    {
        var size = pageSize;
        while (true)
        {
            if (await TryAsync(() => store.ScanAsync(collection, range, size, cancel)) is { } page)
            {
                foreach (var document in page)
                {
                    yield return document;
                }

                if (page.Count < size)
                {
                    yield break;
                }

                (range, size) = (range with { After = page[^1].Key }, Math.Min(2 * size, pageSize));
            }
            else if (size > 1)
            {
                size = 1;
            }
            else if (await TryAsync(() => store.ScanKeysAsync(collection, range, limit: 1, cancel)) is [var lost])
            {
                range = range with { After = lost };
            }
            else
            {
                foreach (var (_, document) in Unindexed(store).Where(row => row.Collection == collection && Holds(range, row.Document.Key)))
                {
                    yield return document;
                }

                yield break;
            }
        }
    }

    /// <returns>Null if a damaged page is in the way.</returns>
    public static async Task<T?> TryAsync<T>(Func<Task<T>> read)
        where T : class
    {
        try
        {
            return await read();
        }
        catch (Exception fault) when (IsDamage(fault))
        {
            return null;
        }
    }

    // A flipped bit in a row's header changes the type of a column.
    private static bool IsDamage(Exception fault) => StorageFaults.IsCorrupt(fault) || fault is InvalidCastException;

    private static bool Holds(KeyRange range, string key) =>
        string.CompareOrdinal(key, range.After) > 0 && string.CompareOrdinal(key, range.Before) < 0;

    private static IEnumerable<(string Collection, StoredDocument Document)> Unindexed(IDocumentStore store)
    {
        using var rows = ((store as SqliteStore)?.ReadUnindexed() ?? []).GetEnumerator();
        while (TryMove(rows))
        {
            yield return rows.Current;
        }
    }

    private static bool TryMove(IEnumerator rows)
    {
        try
        {
            return rows.MoveNext();
        }
        catch (Exception fault) when (IsDamage(fault))
        {
            return false;
        }
    }
}
