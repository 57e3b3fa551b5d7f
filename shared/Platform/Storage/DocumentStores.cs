using System.Runtime.CompilerServices;
using Microsoft.Data.Sqlite;
using MongoDB.Driver;

namespace ForestCarbon.Platform.Storage;

public static class DocumentStores
{
    internal const string Installation = "installation";
    internal const int Format = 1;
    internal const int DocumentsPerPage = 256;

    private const int KeysPerPage = 1000;

    /// <summary>MongoDB if there is a connection string, else SQLite in the folder.</summary>
    public static IDocumentStore Open(string? mongoConnection, string dataFolder) =>
        string.IsNullOrWhiteSpace(mongoConnection) ? new SqliteStore(dataFolder) : new MongoStore(mongoConnection);

    public static string SqliteFileIn(string dataFolder) => Path.GetFullPath(Path.Combine(dataFolder, "forestcarbon.db"));

    /// <summary>Marks a new store with this release's format, and checks the mark of an old one.</summary>
    /// <exception cref="NewerFormatException">A later release has taken the store over.</exception>
    public static async Task CheckFormatAsync(this IDocumentStore store, CancellationToken cancel)
    {
        if (await store.GetAsync(Installation, "format", cancel) is { } mark)
        {
            mark.BodyUpTo(Format, Installation);
            return;
        }

        await store.InsertAsync(Installation, new StoredDocument("format", Format, "{}"u8.ToArray()), cancel);
    }

    /// <summary>True if the store could not be reached, read or written.</summary>
    public static bool IsFault(Exception fault) => fault is MongoException or SqliteException or TimeoutException;

    /// <summary>Every key of a range, a page at a time.</summary>
    public static async IAsyncEnumerable<IReadOnlyList<string>> ScanKeyPagesAsync(
        this IDocumentStore store, string collection, KeyRange range, [EnumeratorCancellation] CancellationToken cancel)
    {
        while (await store.ScanKeysAsync(collection, range, KeysPerPage, cancel) is [.., var last] page)
        {
            yield return page;
            range = range with { After = last };
        }
    }

    /// <summary>The whole of a range, a page at a time.</summary>
    public static async IAsyncEnumerable<StoredDocument> ScanAllAsync(
        this IDocumentStore store,
        string collection,
        KeyRange range,
        [EnumeratorCancellation] CancellationToken cancel,
        int pageSize = DocumentsPerPage)
    {
        while (true)
        {
            var page = await store.ScanAsync(collection, range, pageSize, cancel);
            foreach (var document in page)
            {
                yield return document;
            }

            if (page.Count < pageSize)
            {
                yield break;
            }

            range = range with { After = page[^1].Key };
        }
    }
}
