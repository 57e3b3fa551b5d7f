using ForestCarbon.Platform.Storage;

namespace ForestCarbon.Platform.Disks;

/// <summary>Finds out whether the store takes writes, by making one. A store on a full or read-only disk still answers reads.</summary>
internal sealed class WriteProbe(IDocumentStore store, TimeProvider clock)
{
    private const string Collection = CacheCollections.Prefix + "health";

    // A few bytes fit into a page that is half empty, so after a failure only a write as large as an upload's shows recovery.
    private const int BytesAfterFailure = 1 << 20;

    // Anyone may ask for readiness, and must not cause a write with each request.
    private static readonly TimeSpan Fresh = TimeSpan.FromSeconds(1);

    private static readonly string Key = $"_/{Environment.MachineName}";

    private readonly Lock turn = new();
    private Task? last;
    private long lastBegun;
    private volatile bool hasFailed;

    public void NoteFailure() => hasFailed = true;

    /// <returns>A task that fails as the write did.</returns>
    public Task RunAsync()
    {
        lock (turn)
        {
            var isStale = clock.GetElapsedTime(lastBegun) > Fresh || (hasFailed && last is { IsCompletedSuccessfully: true });
            if (last is null || (last.IsCompleted && isStale))
            {
                lastBegun = clock.GetTimestamp();
                last = Task.Run(WriteAsync);
            }

            return last;
        }
    }

    private async Task WriteAsync()
    {
        var document = new StoredDocument(Key, Format: 1, new byte[hasFailed ? BytesAfterFailure : 1], IsJson: false);
        try
        {
            // One that a crash left would make the insert do nothing.
            await store.DeleteAsync(Collection, [Key], CancellationToken.None);
            await store.InsertAsync(Collection, document, CancellationToken.None);
            await store.DeleteAsync(Collection, [Key], CancellationToken.None);
            hasFailed &= document.Body.Length < BytesAfterFailure;
        }
        catch
        {
            hasFailed = true;
            throw;
        }
    }
}
