using ForestCarbon.Contracts.Documents;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Storage;

namespace ForestCarbon.Platform.Caches;

/// <summary>One thing in the stored cache. Its chunks are written before it and deleted after it.</summary>
/// <param name="Copy">Unique to one writing, so that chunks of two writers never mix. It starts with the time, in ticks.</param>
/// <param name="Hash">The SHA-256 of its chunks together.</param>
/// <param name="Writer">The process that made it.</param>
/// <param name="Used">When it was last wanted, to within some minutes.</param>
public sealed record CacheEntry(string Project, string Name, string Copy, long Bytes, string Hash, string Writer, DateTimeOffset Used)
{
    internal const string ChunkCollection = CacheCollections.Prefix + "chunks";
    internal const int ChunkBytes = 1 << 20;

    internal static DocumentKind<CacheEntry> Kind { get; } = new(CacheCollections.Prefix + "entries");

    /// <summary>Until then it stays even if the cache is over its bound, because someone is coming for it.</summary>
    public DateTimeOffset? HeldUntil { get; init; }

    internal string Key => ProjectKeys.Of(Project, Name);

    internal IEnumerable<string> ChunkKeys =>
        Enumerable.Range(0, (int)((Bytes + ChunkBytes - 1) / ChunkBytes)).Select(index => $"{Key}/{Copy}/{index}");

    internal static string NewCopy(DateTimeOffset now) => $"{now.UtcTicks}.{Guid.NewGuid():N}";

    internal static bool WasWrittenBefore(string chunkKey, DateTimeOffset time) =>
        chunkKey.Split('/') is not [.., var copy, _] || !long.TryParse(copy.Split('.')[0], out var ticks) || ticks < time.UtcTicks;
}
