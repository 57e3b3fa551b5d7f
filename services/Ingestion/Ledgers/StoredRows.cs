using System.Collections.Concurrent;
using System.IO.Compression;
using System.Text.Json;
using ForestCarbon.FieldData.Parts;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.Forestry.Versions;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Storage;

namespace ForestCarbon.Ingestion.Ledgers;

/// <summary>Each upload's rows as they were read, in small compressed blobs, so that one plot can be loaded without the rest.</summary>
internal sealed class StoredRows(BlobStore blobs, ReaderEdition newest)
{
    private const int Format = 1;

    // Enough to compress well, and few enough to load in some milliseconds.
    private const int UsualRowsPerBlob = 2_000;

    /// <returns>The blob that holds each plot's parts, by the plot's key.</returns>
    public async Task<IReadOnlyDictionary<string, string>> PutAsync(string project, FieldReading reading, CancellationToken cancel)
    {
        ConcurrentDictionary<string, string> blobOfPlot = [];
        await Parallel.ForEachAsync(Batches(reading.Parts), cancel, async (parts, stop) =>
        {
            var blob = await blobs.PutAsync(project, Pack(new Batch(Format, reading.Edition, parts)), stop);
            parts.ForEach(part => blobOfPlot[part.PlotKey] = blob.Hash);
        });
        return blobOfPlot;
    }

    /// <returns>The parts in the blobs that are of the wanted plots, by blob and plot.</returns>
    public async Task<ILookup<(string Blob, string PlotKey), VisitPart>> GetAsync(
        string project, IEnumerable<string> hashes, IReadOnlySet<string> plotKeys, CancellationToken cancel)
    {
        ConcurrentDictionary<string, List<VisitPart>> loaded = [];
        await Parallel.ForEachAsync(hashes.Distinct(), cancel, async (hash, stop) =>
        {
            var batch = Unpack(await blobs.ReadAllAsync(project, hash, stop));
            var edition = newest.Numbered(batch.Edition);
            loaded[hash] = [.. batch.Parts.Where(part => plotKeys.Contains(part.PlotKey)).Select(part => part with { Edition = edition })];
        });
        return loaded
            .SelectMany(blob => blob.Value, (blob, part) => (Blob: blob.Key, Part: part))
            .ToLookup(each => (each.Blob, each.Part.PlotKey), each => each.Part);
    }

    // A plot is never split between two.
    private static IEnumerable<List<VisitPart>> Batches(IReadOnlyList<VisitPart> parts)
    {
        List<VisitPart> batch = [];
        var rows = 0;
        foreach (var plot in parts.GroupBy(part => part.PlotKey))
        {
            batch.AddRange(plot);
            rows += plot.Sum(part => 1 + part.Trees.Count + part.Quadrats.Count + part.Soil.Count + part.Felled.Count
                + (part.Logs?.Count ?? 0) + part.BadRows.Count);
            if (rows >= UsualRowsPerBlob)
            {
                yield return batch;
                batch = [];
                rows = 0;
            }
        }

        if (batch.Count > 0)
        {
            yield return batch;
        }
    }

    private static byte[] Pack(Batch batch)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            JsonSerializer.Serialize(gzip, batch, ForestJson.Canonical);
        }

        return packed.ToArray();
    }

    private static Batch Unpack(byte[] packed)
    {
        using var gzip = new GZipStream(new MemoryStream(packed), CompressionMode.Decompress);
        var batch = JsonSerializer.Deserialize<Batch>(gzip, ForestJson.Canonical)!;
        return batch.Format <= Format ? batch : throw new NewerFormatException("stored rows", batch.Format, Format);
    }

    private sealed record Batch(int Format, int Edition, List<VisitPart> Parts);
}
