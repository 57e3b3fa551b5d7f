using System.IO.Compression;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Cells;
using ForestCarbon.FieldData.Schema;

namespace ForestCarbon.FieldData.Replay;

/// <summary>Packs a zip of an upload again, without the files in it that were not read.</summary>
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
        // The reader goes by a file's bytes, so it also takes an old workbook that is named as a zip.
        using var content = open(zip)();
        if (content.ReadByte() != 'P')
        {
            return [];
        }

        content.Position = 0;
        using var archive = new ZipArchive(content, ZipArchiveMode.Read);
        var entries = archive.Entries.Where(entry => entry.Name.Length > 0)
            .ToDictionary(entry => entry, entry => new UploadedFile($"{zip.Name}/{entry.FullName}", zip.Hash, entry.Length));
        var skipped = entries.Keys.Where(entry => !FileNames.LooksLikeData(entry.FullName) || FileNames.IsUnsupportedData(entry.FullName))
            .ToHashSet();
        var suspects = entries.Keys.Where(entry => UnreadFiles.IsSuspect(receipt, entries[entry])).Union(skipped).ToHashSet();
        var warnedOf = suspects.Where(entry => UnreadFiles.WasWarnedOf(receipt, entries[entry])).Union(skipped).ToHashSet();

        var whole = new Lazy<string>(() => UnreadFiles.Fingerprint(UnreadFiles.Read(receipt, open, newest, unread).Reading));
        Func<Stream> Repacked(UploadedFile file) => file == zip ? () => File.OpenRead(path) : open(file);
        foreach (var without in new[] { suspects, warnedOf, skipped }.DistinctBy(set => set.Count).Where(set => set.Count > 0))
        {
            Write(entries.Keys.Except(skipped), without, path);
            if (UnreadFiles.Fingerprint(UnreadFiles.Read(receipt, Repacked, newest, unread).Reading) == whole.Value)
            {
                return [.. entries.Where(entry => without.Contains(entry.Key)).Select(entry => entry.Value)];
            }
        }

        return [];
    }

    // As among an upload's own files, an empty text stands in for a table that is left out.
    private static void Write(IEnumerable<ZipArchiveEntry> entries, HashSet<ZipArchiveEntry> without, string path)
    {
        using var repacked = new ZipArchive(File.Create(path), ZipArchiveMode.Create);
        foreach (var entry in entries.Where(entry => !without.Contains(entry) || !UnreadFiles.IsPacked(entry.FullName)))
        {
            var copy = repacked.CreateEntry(entry.FullName, CompressionLevel.Fastest);
            copy.LastWriteTime = NoTime;
            using var destination = copy.Open();
            using var content = without.Contains(entry) ? Stream.Null : entry.Open();
            content.CopyTo(destination);
        }
    }
}
