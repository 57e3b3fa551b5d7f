using ForestCarbon.Forestry.Versions;
using ForestCarbon.Platform.Storage;

namespace ForestCarbon.Platform.Documents;

/// <summary>For documents whose key says what their bytes must be.</summary>
internal static class NamedByHash
{
    public static bool MatchesItsName(this StoredDocument document) =>
        ProjectKeys.NameIn(document.Key) == ContentHash.OfBytes(document.Body);

    /// <summary>Stores a sound document, in place of any other bytes under its key.</summary>
    public static async Task InsertOrMendAsync(
        this IDocumentStore store, string collection, StoredDocument document, CancellationToken cancel)
    {
        if (!await store.InsertAsync(collection, document, cancel)
            && await store.GetAsync(collection, document.Key, cancel) is { } known
            && !known.Body.AsSpan().SequenceEqual(document.Body))
        {
            // Whoever wins a race writes the same bytes.
            await store.SwapAsync(collection, document with { Revision = known.Revision + 1 }, cancel);
        }
    }
}
