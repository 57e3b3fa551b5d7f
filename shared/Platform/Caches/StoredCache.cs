using System.IO.Compression;
using System.Security.Cryptography;
using System.Text.Json;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Storage;

namespace ForestCarbon.Platform.Caches;

/// <summary>
/// Bytes that can be remade, in the store, for every replica. Any entry may go at any time, even while it is being read, and one that
/// is partly gone or altered counts as absent.
/// </summary>
public sealed class StoredCache(IDocumentStore store, StateStore state, TimeProvider clock)
{
    // Noting each use would make a write of every read.
    private static readonly TimeSpan NoteUseEvery = TimeSpan.FromMinutes(5);

    private readonly string writer = Guid.NewGuid().ToString("N");

    /// <summary>Tells how many bytes this process has just added.</summary>
    internal event Action<long>? Grew;

    /// <summary>Stores the content as it is. If the name is taken, the first entry stands.</summary>
    /// <param name="content">Seekable.</param>
    /// <param name="hold">How long it must stay, whatever its size.</param>
    public async Task PutAsync(string project, string name, Stream content, TimeSpan hold, CancellationToken cancel)
    {
        content.Position = 0;
        var hash = Convert.ToHexStringLower(await SHA256.HashDataAsync(content, cancel));
        var entry = new CacheEntry(project, name, CacheEntry.NewCopy(clock.GetUtcNow()), content.Length, hash, writer, clock.GetUtcNow());
        content.Position = 0;
        foreach (var key in entry.ChunkKeys)
        {
            var chunk = new byte[Math.Min(CacheEntry.ChunkBytes, content.Length - content.Position)];
            await content.ReadExactlyAsync(chunk, cancel);
            await store.InsertAsync(CacheEntry.ChunkCollection, new StoredDocument(key, Format: 1, chunk, IsJson: false), cancel);
        }

        entry = entry with { HeldUntil = hold > TimeSpan.Zero ? clock.GetUtcNow() + hold : null };
        if (await state.InsertAsync(CacheEntry.Kind, project, name, entry, cancel))
        {
            Grew?.Invoke(entry.Bytes);
        }
        else
        {
            await store.DeleteAsync(CacheEntry.ChunkCollection, [.. entry.ChunkKeys], cancel);
        }
    }

    /// <summary>Stores what is written, compressed.</summary>
    public async Task PackAsync(string project, string name, Action<Stream> write, CancellationToken cancel)
    {
        using var packed = new MemoryStream();
        using (var brotli = new BufferedStream(new BrotliStream(packed, CompressionLevel.Fastest, leaveOpen: true), CacheEntry.ChunkBytes))
        {
            write(brotli);
        }

        await PutAsync(project, name, packed, TimeSpan.Zero, cancel);
    }

    /// <param name="destination">Empty and seekable. It is left at its start, and empty again if there is no whole entry.</param>
    public async Task<bool> TryCopyAsync(string project, string name, Stream destination, CancellationToken cancel)
    {
        if (await FindAsync(project, name, cancel) is not { } entry)
        {
            return false;
        }

        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var key in entry.ChunkKeys)
        {
            var chunk = (await store.GetAsync(CacheEntry.ChunkCollection, key, cancel))?.Body ?? [];
            hash.AppendData(chunk);
            await destination.WriteAsync(chunk, cancel);
        }

        destination.Position = 0;
        if (Convert.ToHexStringLower(hash.GetHashAndReset()) == entry.Hash)
        {
            await NoteUseAsync(entry, cancel);
            return true;
        }

        destination.SetLength(0);
        await RemoveAsync([entry], cancel);
        return false;
    }

    /// <summary>Reads what <see cref="PackAsync"/> stored; null if there is no whole entry.</summary>
    public async Task<T?> UnpackAsync<T>(string project, string name, Func<Stream, T?> read, CancellationToken cancel)
        where T : class
    {
        using var packed = new MemoryStream();
        await using var brotli = new BrotliStream(packed, CompressionMode.Decompress);
        return await TryCopyAsync(project, name, packed, cancel) ? read(brotli) : null;
    }

    public async Task<CacheEntry?> FindAsync(string project, string name, CancellationToken cancel) =>
        await store.GetAsync(CacheEntry.Kind.Collection, ProjectKeys.Of(project, name), cancel) is { } stored
            ? await ReadOrDeleteAsync(stored, cancel)
            : null;

    /// <summary>A project's entries whose names start with the prefix.</summary>
    public Task<List<CacheEntry>> ListAsync(string project, string prefix, CancellationToken cancel) =>
        ListAsync(KeyRange.Under(ProjectKeys.Of(project, prefix)), cancel);

    public async Task RemoveAsync(string project, string name, CancellationToken cancel) =>
        await RemoveAsync(await FindAsync(project, name, cancel) is { } entry ? [entry] : [], cancel);

    public async Task RemoveAsync(IReadOnlyList<CacheEntry> entries, CancellationToken cancel)
    {
        await store.DeleteAsync(CacheEntry.Kind.Collection, [.. entries.Select(entry => entry.Key)], cancel);
        await store.DeleteAsync(CacheEntry.ChunkCollection, [.. entries.SelectMany(entry => entry.ChunkKeys)], cancel);
    }

    /// <summary>Moves an entry to the back of the queue for clearing, if the store can be written.</summary>
    public async Task NoteUseAsync(CacheEntry entry, CancellationToken cancel)
    {
        var now = clock.GetUtcNow();
        if (now - entry.Used > NoteUseEvery)
        {
            CacheEntry? Used(CacheEntry? known) => known is null ? null : known with { Used = now };
            Task noting = state.UpdateAsync(CacheEntry.Kind, entry.Project, entry.Name, Used, cancel);
            await noting.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    internal async Task<List<CacheEntry>> ListAsync(KeyRange range, CancellationToken cancel) => await store
        .ScanAllAsync(CacheEntry.Kind.Collection, range, cancel)
        .Select(ReadOrDeleteAsync)
        .Where(entry => entry is not null)
        .Select(entry => entry!)
        .ToListAsync(cancel);

    // No check looks at caches, so a damaged entry must not stay in the way.
    private async ValueTask<CacheEntry?> ReadOrDeleteAsync(StoredDocument stored, CancellationToken cancel)
    {
        try
        {
            if (CacheEntry.Kind.Read(stored.Body) is var entry && stored.Key == $"{entry.Project}/{entry.Name}")
            {
                return entry;
            }
        }
        catch (JsonException)
        {
            // It goes below.
        }

        await store.DeleteAsync(CacheEntry.Kind.Collection, [stored.Key], cancel);
        return null;
    }
}
