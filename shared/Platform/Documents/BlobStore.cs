using System.Buffers;
using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using System.Text.Json;
using ForestCarbon.Contracts.Documents;
using ForestCarbon.Forestry.Versions;
using ForestCarbon.Platform.Storage;

namespace ForestCarbon.Platform.Documents;

/// <param name="Hash">The SHA-256 of the bytes.</param>
public sealed record Blob(string Hash, long Length);

/// <summary>Immutable bytes of any size, named by their hash, and written and read a chunk at a time.</summary>
public sealed class BlobStore(IDocumentStore store)
{
    internal const string ChunkCollection = "chunks";
    internal const string ListCollection = "blobs";

    /// <summary>A chunk is megabytes long, so a scan holds few at a time.</summary>
    internal const int ChunksPerPage = 8;

    private const int ChunkFormat = 1;
    private const int ChunkBytes = 4 << 20;

    // Chunks are named by their own hashes, so a blob of one chunk needs no list.
    private static readonly DocumentKind<ChunkList> Lists = new(ListCollection);

    public Task<Blob> PutAsync(string project, byte[] content, CancellationToken cancel) =>
        PutAsync(project, new MemoryStream(content, writable: false), cancel);

    public async Task<Blob> PutAsync(string project, Stream content, CancellationToken cancel)
    {
        using var whole = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        List<string> chunks = [];
        long length = 0;
        byte[] chunk;
        do
        {
            chunk = await ReadChunkAsync(content, cancel);
            if (chunk.Length > 0 || chunks.Count == 0)
            {
                whole.AppendData(chunk);
                length += chunk.Length;
                chunks.Add(ContentHash.OfBytes(chunk));
                var document = new StoredDocument(ProjectKeys.Of(project, chunks[^1]), ChunkFormat, chunk, IsJson: false);
                await store.InsertOrMendAsync(ChunkCollection, document, cancel);
            }
        }
        while (chunk.Length == ChunkBytes);

        var hash = Convert.ToHexStringLower(whole.GetHashAndReset());
        if (chunks.Count > 1)
        {
            var list = new StoredDocument(ProjectKeys.Of(project, hash), Lists.Format, Lists.Write(new ChunkList(length, chunks)));
            await store.InsertOrMendAsync(Lists.Collection, list, cancel);
        }

        return new Blob(hash, length);
    }

    /// <exception cref="InvalidDataException">The project has no such blob, or its bytes have changed.</exception>
    public async IAsyncEnumerable<byte[]> ReadChunksAsync(string project, string hash, [EnumeratorCancellation] CancellationToken cancel)
    {
        var list = await store.GetAsync(Lists.Collection, ProjectKeys.Of(project, hash), cancel);
        foreach (var name in list is null ? [hash] : Lists.Read(list.BodyUpTo(Lists.Format, Lists.Collection)).Chunks)
        {
            var stored = await store.GetAsync(ChunkCollection, ProjectKeys.Of(project, name), cancel);
            if (stored is null && await new Tombstones(store).StandInForAsync(project, hash, cancel) is { } standIn)
            {
                yield return await ReadAllAsync(project, standIn, cancel);
                yield break;
            }

            var chunk = stored?.BodyUpTo(ChunkFormat, ChunkCollection);
            yield return chunk is not null && ContentHash.OfBytes(chunk) == name
                ? chunk
                : throw new InvalidDataException($"The file {hash} is missing from the store, or altered. Restore a backup.");
        }
    }

    public async Task CopyToAsync(string project, string hash, Stream destination, CancellationToken cancel)
    {
        await foreach (var chunk in ReadChunksAsync(project, hash, cancel))
        {
            await destination.WriteAsync(chunk, cancel);
        }
    }

    public async Task<byte[]> ReadAllAsync(string project, string hash, CancellationToken cancel)
    {
        var chunks = await ReadChunksAsync(project, hash, cancel).ToListAsync(cancel);
        using var whole = new MemoryStream(chunks.Sum(chunk => chunk.Length));
        chunks.ForEach(chunk => whole.Write(chunk));
        return whole.GetBuffer();
    }

    /// <returns>Null if the list cannot be read.</returns>
    internal static IReadOnlyList<string>? ChunksIn(StoredDocument list)
    {
        try
        {
            return Lists.Read(list.Body).Chunks;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private static async Task<byte[]> ReadChunkAsync(Stream content, CancellationToken cancel)
    {
        var size = content.CanSeek ? (int)Math.Min(ChunkBytes, content.Length - content.Position) : ChunkBytes;
        var buffer = ArrayPool<byte>.Shared.Rent(size);
        try
        {
            return buffer[..await content.ReadAtLeastAsync(buffer.AsMemory(0, size), size, throwOnEndOfStream: false, cancel)];
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(buffer);
        }
    }

    private sealed record ChunkList(long Length, IReadOnlyList<string> Chunks);
}
