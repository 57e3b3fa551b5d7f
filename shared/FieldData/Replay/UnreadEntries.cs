using System.IO.Compression;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Cells;
using ForestCarbon.FieldData.Schema;

namespace ForestCarbon.FieldData.Replay;

/// <summary>Packs a zip of an upload again, without the files that were not read, in it or in the zips that it holds.</summary>
public static class UnreadEntries
{
    private static readonly DateTimeOffset NoTime = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public static bool IsZip(UploadedFile file) => FileNames.Extension(file.Name) == ".zip";

    /// <param name="unread">The upload's files that are left out whole.</param>
    /// <param name="path">The file to write the new zip to.</param>
    /// <returns>The entries that it lacks, each with the hash of the zip. If there are none, the zip must stay as it is.</returns>
    public static IReadOnlyList<UploadedFile> Repack(
        UploadReceipt receipt,
        UploadedFile zip,
        Func<UploadedFile, Func<Stream>> open,
        ReaderEdition newest,
        IReadOnlySet<UploadedFile> unread,
        string path)
    {
        using var content = open(zip)();
        var tree = ZipTree.Of(zip.Name, content);
        UploadedFile Described(ZipNode node) => new(node.Name, zip.Hash, node.Entry.Length);

        var all = tree.SelectMany(node => node.WithAllInside).ToList();
        var skipped = all.Where(node => node.IsSkipped).ToHashSet();
        var suspects = all.Where(node => UnreadFiles.IsSuspect(receipt, Described(node))).Union(skipped).ToHashSet();
        var warnedOf = suspects.Where(node => UnreadFiles.WasWarnedOf(receipt, Described(node))).Union(skipped).ToHashSet();
        var whole = new Lazy<string>(() => UnreadFiles.Fingerprint(UnreadFiles.Read(receipt, open, newest, unread).Reading));
        Func<Stream> Repacked(UploadedFile file) => file == zip ? () => File.OpenRead(path) : open(file);

        bool ReadsTheSame(HashSet<ZipNode> without)
        {
            Write(tree, without, File.Create(path));
            return UnreadFiles.Fingerprint(UnreadFiles.Read(receipt, Repacked, newest, unread).Reading) == whole.Value;
        }

        var leftOut = new[] { suspects, warnedOf, skipped }.DistinctBy(set => set.Count).Where(set => set.Count > 0)
            .FirstOrDefault(ReadsTheSame, []);

        // A table that was to be ignored draws no warning, and neither does one that was joined to another. Only reading tells which.
        var doubtful = suspects.Except(leftOut)
            .Where(node => receipt.Tables?.Any(table => UnreadFiles.Holds(node.Name, table.File)) == true)
            .ToList();
        if (doubtful.Count > 0)
        {
            leftOut = doubtful.Aggregate(leftOut, (sofar, node) => ReadsTheSame([.. sofar, node]) ? [.. sofar, node] : sofar);
            Write(tree, leftOut, File.Create(path));
        }

        return [.. Outermost(tree, leftOut).Select(Described)];
    }

    private static IEnumerable<ZipNode> Outermost(IEnumerable<ZipNode> nodes, HashSet<ZipNode> chosen) =>
        nodes.SelectMany(node => chosen.Contains(node) ? [node] : Outermost(node.Inside, chosen));

    // As among an upload's own files, an empty text stands in for a table that is left out.
    private static void Write(IEnumerable<ZipNode> nodes, HashSet<ZipNode> without, Stream file)
    {
        using var repacked = new ZipArchive(file, ZipArchiveMode.Create);
        foreach (var node in nodes.Where(node => !node.IsSkipped && !(without.Contains(node) && UnreadFiles.IsPacked(node.Name))))
        {
            var copy = repacked.CreateEntry(node.Entry.FullName, CompressionLevel.Fastest);
            copy.LastWriteTime = NoTime;
            if (!without.Contains(node) && node.WithAllInside.Any(without.Contains))
            {
                Write(node.Inside, without, copy.Open());
                continue;
            }

            using var destination = copy.Open();
            using var content = without.Contains(node) ? Stream.Null : node.Entry.Open();
            content.CopyTo(destination);
        }
    }
}
