using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Replay;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.Platform.Documents;

namespace ForestCarbon.Ingestion.Files;

/// <summary>The files of one upload, held at hand because workbooks and zips need a seekable stream.</summary>
/// <param name="kind">Null for tables.</param>
internal sealed class IncomingUpload(Mapping mapping, UploadKind? kind = null) : IDisposable
{
    private readonly Dictionary<string, (UploadedFile File, Spool Copy)> files = [];
    private readonly List<Spool> spools = [];

    public Mapping Mapping { get; set; } = mapping;

    /// <summary>The edition that the sender asks to have it read in.</summary>
    public int? Edition { get; set; }

    /// <summary>By name and then by hash, so that the order of sending changes nothing.</summary>
    public IReadOnlyList<UploadedFile> Files =>
    [
        .. files.Values.Select(item => item.File)
            .OrderBy(file => file.Name, StringComparer.Ordinal)
            .ThenBy(file => file.Hash, StringComparer.Ordinal),
    ];

    public UploadReceipt Receipt => new(UploadReceipt.IdOf(Files, Mapping, kind), Files, Mapping) { Kind = kind };

    public static async Task<IncomingUpload> OfAsync(UploadKind kind, string name, byte[] content, CancellationToken cancel)
    {
        var upload = new IncomingUpload(Mapping.None, kind);
        await upload.AddAsync(name, new MemoryStream(content), cancel);
        return upload;
    }

    /// <summary>Fetches an earlier upload from the store.</summary>
    public static async Task<IncomingUpload> ReopenAsync(string project, UploadReceipt receipt, BlobStore blobs, CancellationToken cancel)
    {
        var upload = new IncomingUpload(receipt.Mapping, receipt.Kind);
        try
        {
            foreach (var file in receipt.Files)
            {
                var copy = upload.NewSpool();
                await foreach (var chunk in blobs.ReadChunksAsync(project, file.Hash, cancel))
                {
                    await copy.WriteAsync(chunk, cancel);
                }

                upload.files.Add(file.Hash, (file, copy));
            }

            return upload;
        }
        catch
        {
            upload.Dispose();
            throw;
        }
    }

    public async Task AddAsync(string name, Stream content, CancellationToken cancel)
    {
        var copy = NewSpool();
        var blob = await copy.CopyFromAsync(content, cancel);

        // The same bytes twice would count every tree twice.
        files.TryAdd(blob.Hash, (new UploadedFile(name, blob.Hash, blob.Length), copy));
    }

    public async Task StoreAsync(string project, BlobStore blobs, CancellationToken cancel)
    {
        foreach (var file in Files)
        {
            await StoreAsync(project, file, blobs, cancel);
        }
    }

    public async Task StoreAsync(string project, UploadedFile file, BlobStore blobs, CancellationToken cancel)
    {
        await using var content = files[file.Hash].Copy.OpenRead();
        await blobs.PutAsync(project, content, cancel);
    }

    public byte[] BytesOf(UploadedFile file)
    {
        using var content = files[file.Hash].Copy.OpenRead();
        var bytes = new byte[file.Bytes];
        content.ReadExactly(bytes);
        return bytes;
    }

    public ReadUpload Read(EditionChoice editions) => UploadReader.ReadIncoming(Receipt, OpenerOf, editions);

    public Func<Stream> OpenerOf(UploadedFile file) => files[file.Hash].Copy.OpenRead;

    public void Drop(Func<UploadedFile, bool> isUnwanted) => Files.Where(isUnwanted).ToList().ForEach(file => files.Remove(file.Hash));

    public void Dispose() => spools.ForEach(spool => spool.Dispose());

    private Spool NewSpool()
    {
        spools.Add(new Spool());
        return spools[^1];
    }
}
