using System.IO.Compression;
using ForestCarbon.FieldData.Cells;

namespace ForestCarbon.FieldData.Replay;

/// <summary>A file in a zip, at any depth.</summary>
/// <param name="Name">As problems give it, after the names of the zips that it is in.</param>
/// <param name="Inside">Empty unless it is a zip that the reader opens.</param>
internal sealed record ZipNode(string Name, ZipArchiveEntry Entry, IReadOnlyList<ZipNode> Inside)
{
    /// <summary>The reader never opens it.</summary>
    public bool IsSkipped => !FileNames.LooksLikeData(Entry.FullName) || FileNames.IsUnsupportedData(Entry.FullName);

    public IEnumerable<ZipNode> WithAllInside => Inside.SelectMany(node => node.WithAllInside).Prepend(this);
}

/// <summary>Walks zips as the reader does. The reader must have accepted them, since its limits bound their depth and size.</summary>
internal static class ZipTree
{
    /// <param name="content">Seekable. It must stay open while the entries are used.</param>
    /// <returns>Nothing for a workbook, and for what is no zip.</returns>
    public static IReadOnlyList<ZipNode> Of(string name, Stream content)
    {
        var isZip = StartsAsZip(content);
        content.Position = 0;
        IReadOnlyList<ZipArchiveEntry> entries = isZip ? new ZipArchive(content, ZipArchiveMode.Read, leaveOpen: true).Entries : [];
        return entries.Any(entry => entry.FullName.StartsWith("xl/workbook.", StringComparison.OrdinalIgnoreCase))
            ? []
            : [.. entries.Where(entry => entry.Name.Length > 0).Select(entry => NodeOf($"{name}/{entry.FullName}", entry))];
    }

    /// <summary>A seekable copy.</summary>
    public static MemoryStream Unpacked(ZipArchiveEntry entry)
    {
        var copy = new MemoryStream();
        using var content = entry.Open();
        content.CopyTo(copy);
        copy.Position = 0;
        return copy;
    }

    private static ZipNode NodeOf(string name, ZipArchiveEntry entry)
    {
        var node = new ZipNode(name, entry, []);
        using var content = node.IsSkipped ? Stream.Null : entry.Open();
        return StartsAsZip(content) ? node with { Inside = Of(name, Unpacked(entry)) } : node;
    }

    private static bool StartsAsZip(Stream content)
    {
        var start = new byte[4];
        return start[..content.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)] is [(byte)'P', (byte)'K', < 9, < 9];
    }
}
