namespace ForestCarbon.Platform.Storage;

/// <summary>A document as the store holds it.</summary>
/// <param name="Body">A JSON object, which comes back byte for byte if <c>ForestJson</c> wrote it; or raw bytes.</param>
public sealed record StoredDocument(string Key, int Format, byte[] Body, bool IsJson = true)
{
    /// <summary>Starts at 1, and rises with each swap.</summary>
    public long Revision { get; init; } = 1;

    /// <exception cref="NewerFormatException">A later release wrote this document.</exception>
    public byte[] BodyUpTo(int newestFormat, string collection) =>
        Format <= newestFormat ? Body : throw new NewerFormatException(collection, Format, newestFormat);
}

/// <summary>The keys strictly between two others, in the order of their bytes.</summary>
public sealed record KeyRange(string After, string Before)
{
    private const string LastCharacter = "\U0010FFFF";

    public static KeyRange All { get; } = Under("");

    /// <summary>Every key that starts with the prefix and is longer.</summary>
    public static KeyRange Under(string prefix) => new(prefix, prefix + LastCharacter);
}

/// <summary>
/// All that ForestCarbon asks of a database. A write that has returned is durable.
/// Features use the typed, project-scoped classes in <c>Documents</c> instead.
/// </summary>
public interface IDocumentStore : IDisposable
{
    /// <returns>False, with nothing changed, if the key is taken.</returns>
    Task<bool> InsertAsync(string collection, StoredDocument document, CancellationToken cancel);

    /// <summary>Inserts those whose keys are free. A crash may leave only some of them.</summary>
    Task InsertManyAsync(string collection, IReadOnlyList<StoredDocument> documents, CancellationToken cancel);

    Task<StoredDocument?> GetAsync(string collection, string key, CancellationToken cancel);

    /// <returns>Those that exist, in any order.</returns>
    Task<IReadOnlyList<StoredDocument>> GetManyAsync(string collection, IReadOnlyList<string> keys, CancellationToken cancel);

    /// <returns>The first documents of the range, in key order.</returns>
    Task<IReadOnlyList<StoredDocument>> ScanAsync(string collection, KeyRange range, int limit, CancellationToken cancel);

    /// <summary>The same scan, without reading any body.</summary>
    Task<IReadOnlyList<string>> ScanKeysAsync(string collection, KeyRange range, int limit, CancellationToken cancel);

    /// <summary>Replaces a document if its stored revision is the one before <paramref name="document"/>'s.</summary>
    Task<bool> SwapAsync(string collection, StoredDocument document, CancellationToken cancel);

    /// <summary>Deletes those that exist. A crash may leave some of them.</summary>
    Task DeleteAsync(string collection, IReadOnlyList<string> keys, CancellationToken cancel);

    /// <summary>What the store takes on its disk, with any space that it has freed and will use again.</summary>
    Task<long> MeasureBytesAsync(CancellationToken cancel);

    /// <summary>Removes what is left of deleted documents from the database's own files, where the database lets us.</summary>
    Task ScrubAsync(CancellationToken cancel) => Task.CompletedTask;

    Task<IReadOnlyList<string>> ListCollectionsAsync(CancellationToken cancel);
}
