using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Versions;
using ForestCarbon.Reporting.Bundles.Format;
using ForestCarbon.Reporting.Exports.Tables;

namespace ForestCarbon.Reporting.Bundles.Writing;

/// <summary>Writes a bundle a file at a time. It holds no clock, so the same files in the same order give the same bytes.</summary>
internal sealed class BundleWriter(Stream destination) : IDisposable
{
    private static readonly DateTimeOffset NoTime = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private readonly ZipArchive zip = new(destination, ZipArchiveMode.Create, leaveOpen: true);
    private readonly List<ListedFile> files = [];
    private readonly List<LeftOutFile> leftOut = [];

    public void LeaveOut(string folder, UploadedFile file, WhyLeftOut why) =>
        leftOut.Add(new(folder, file.Name, file.Hash, file.Bytes, why));

    public void Add(string path, byte[] content) => Add(path, stream => stream.Write(content));

    public ListedFile Add(string path, Action<Stream> write)
    {
        using (var entry = Open(path))
        {
            write(entry);
        }

        return files[^1];
    }

    /// <summary>The file is listed when its stream is closed.</summary>
    public Stream Open(string path)
    {
        var entry = zip.CreateEntry(path, CompressionLevel.Optimal);
        entry.LastWriteTime = NoTime;
        return new HashingStream(entry.Open(), (hash, bytes) => files.Add(new ListedFile(path, hash, bytes)));
    }

    /// <param name="inputs">Null if this engine did not make the result, and so cannot say what each tree weighed in it.</param>
    public void AddTables(EstimateResult result, EstimateInputs? inputs, int format)
    {
        Add(BundlePaths.Figures, ResultTables.Figures(result.Figures).WriteCsv);
        Add(BundlePaths.Visits, BundleTables.Visits(result).WriteCsv);
        if (inputs is not null)
        {
            var trees = format == 1 ? BundleTables.TreesOfFormat1(inputs, result) : BundleTables.Trees(inputs, result);
            Add(BundlePaths.Trees, trees.WriteCsv);
        }

        if (inputs is not null && result.Figures.Any(figure => figure.Quantity == Quantity.CarbonChange))
        {
            Add(BundlePaths.Changes, BundleTables.Changes(inputs, result).WriteCsv);
        }

        if (inputs is not null && result.Factors.Any(factor => factor.Logs > 0))
        {
            Add(BundlePaths.Logs, BundleTables.Logs(inputs, result).WriteCsv);
        }
    }

    /// <summary>Lists the files in the manifest and, given a key, signs it.</summary>
    public BundleManifest Finish(BundleManifest manifest, ECDsa? key = null)
    {
        if (key is not null)
        {
            Add(BundlePaths.Signer, Encoding.ASCII.GetBytes(key.PublicPem()));
        }

        var listed = manifest with { Files = [.. files.OrderBy(file => file.Path, StringComparer.Ordinal)] };
        if (leftOut.Count > 0)
        {
            listed = listed with { Format = Math.Max(listed.Format, BundleManifest.FirstFormatToLeaveOut), LeftOut = leftOut };
        }

        byte[] text = [.. JsonSerializer.SerializeToUtf8Bytes(listed, UserJson.Indented), (byte)'\n'];
        Add(BundlePaths.Manifest, text);
        Add(BundlePaths.Sums, BundlePaths.SumsOf(files));
        if (key is not null)
        {
            Add(BundlePaths.Signature, key.Sign(text));
        }

        return listed;
    }

    public void Dispose() => zip.Dispose();
}
