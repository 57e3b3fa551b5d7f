using ForestCarbon.Contracts.Documents;
using ForestCarbon.Platform.Storage;

namespace ForestCarbon.Platform.Documents;

/// <summary>Says that the document or file of some hash is rightly missing.</summary>
/// <param name="Entry">The entry of Ingestion's journal that erased it.</param>
/// <param name="StandIn">Names a copy without the erased content, for what a journal cannot be followed without.</param>
public sealed record Tombstone(long Entry, string? StandIn = null);

/// <summary>What was asked for is gone on purpose, and no backup should be restored for it.</summary>
public sealed class ErasedException(long entry)
    : Exception($"This was erased, with the file that it came from. Entry {entry} of the ingestion journal says by whom, and why.");

/// <summary>They are looked for only when something is missing, so content that is rightly stored again is simply there.</summary>
public sealed class Tombstones(IDocumentStore store)
{
    private readonly StateStore state = new(store);

    public static DocumentKind<Tombstone> Kind { get; } = new("tombstones");

    public Task<Tombstone?> FindAsync(string project, string hash, CancellationToken cancel) =>
        state.FindAsync(Kind, project, hash, cancel);

    /// <returns>Null if the hash was not erased.</returns>
    /// <exception cref="ErasedException">It was, and nothing stands in for it.</exception>
    public async Task<string?> StandInForAsync(string project, string hash, CancellationToken cancel) =>
        await FindAsync(project, hash, cancel) is { } tombstone ? tombstone.StandIn ?? throw new ErasedException(tombstone.Entry) : null;
}
