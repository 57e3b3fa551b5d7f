using System.Text.Json;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Cells;
using ForestCarbon.FieldData.Parts;
using ForestCarbon.FieldData.Reading;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Versions;

namespace ForestCarbon.FieldData.Replay;

/// <summary>Finds the files that gave an upload nothing, and reads an upload without them.</summary>
public static class UnreadFiles
{
    /// <summary>The files without which the upload reads just the same. Here a zip or a workbook is one file.</summary>
    /// <param name="gone">Those that were found unread before and then erased. They are never opened, and are in the answer.</param>
    public static IReadOnlySet<UploadedFile> In(
        UploadReceipt receipt, Func<UploadedFile, Func<Stream>> open, ReaderEdition newest, IReadOnlySet<UploadedFile> gone)
    {
        HashSet<UploadedFile> unread = [.. gone, .. receipt.Files.Where(file => IsTables(receipt) && IsNeverOpened(file))];
        var suspects = Suspects(receipt).Except(unread).ToList();
        if (suspects.Count == 0)
        {
            return unread;
        }

        // A table of no kind may still have been joined to another, so only reading without it is proof.
        string Without(IEnumerable<UploadedFile> files) =>
            Fingerprint(Read(receipt, open, newest, unread.Union(files).ToHashSet()).Reading);

        var whole = Without([]);
        if (Without(suspects) == whole)
        {
            return unread.Union(suspects).ToHashSet();
        }

        foreach (var suspect in suspects.Count > 1 ? suspects : [])
        {
            unread.UnionWith(Without([suspect]) == whole ? [suspect] : []);
        }

        return unread;
    }

    /// <summary>False where the receipt shows that every file was read, and none is a zip.</summary>
    public static bool MayLeaveOut(UploadReceipt receipt) =>
        IsTables(receipt) && (Suspects(receipt).Any() || receipt.Files.Any(file => IsNeverOpened(file) || UnreadEntries.IsZip(file)));

    /// <summary>Whether the receipt itself shows that nothing was taken from the file.</summary>
    public static bool MayBeUnread(UploadReceipt receipt, UploadedFile file) =>
        IsTables(receipt) && (IsNeverOpened(file) || Suspects(receipt).Contains(file));

    /// <summary>Reads an upload as it was accepted, with what its receipt says of the files that are left out.</summary>
    public static ReadUpload Read(
        UploadReceipt receipt, Func<UploadedFile, Func<Stream>> open, ReaderEdition newest, IReadOnlySet<UploadedFile> leftOut)
    {
        // An empty text stands in for each, since the mapping may name it and a lone table is judged more boldly.
        UploadedFile[] files = [.. receipt.Files.Where(file => !leftOut.Contains(file) || !IsPacked(file.Name))];
        Func<Stream> Open(UploadedFile file) => leftOut.Contains(file) ? Empty : open(file);
        var reading = UploadReader.Read(receipt with { Files = files }, Open, newest).Reading;

        bool IsOfLeftOut(Problem problem) => problem.Severity == Severity.Warning && leftOut.Any(file => Holds(file.Name, problem.File));
        var recorded = receipt.Problems.Where(IsOfLeftOut).ToList();
        var problems = recorded.Count == 0 ? reading.Problems : [.. reading.Problems.Where(each => !IsOfLeftOut(each)), .. recorded];
        return new ReadUpload(receipt, reading with { Problems = problems });
    }

    /// <summary>Whether a table or a problem is of this file, or of a sheet or an entry in it.</summary>
    public static bool Holds(string file, string? name) => name == file || name?.StartsWith($"{file}/", StringComparison.Ordinal) == true;

    /// <summary>Whether the receipt names a table of a known kind in a file or an entry of a zip.</summary>
    public static bool WasRead(UploadReceipt receipt, string name) =>
        receipt.Tables?.Any(table => table.Kind is not null && Holds(name, table.File)) == true;

    /// <summary>Whether the warning that a file was not read repeats its first line, as it does in edition 1.</summary>
    public static bool IsQuoted(UploadReceipt receipt, string hash) => receipt.Files.Where(file => file.Hash == hash)
        .Any(file => receipt.Problems.Any(problem => Holds(file.Name, problem.File) && QuotedHeaders.AreIn(problem)));

    private static MemoryStream Empty() => new([]);

    private static bool IsTables(UploadReceipt receipt) => receipt.Kind is null or UploadKind.Tables;

    internal static bool IsPacked(string name) => FileNames.Extension(name) is ".zip" or ".xlsx" or ".xlsm" or ".xlsb";

    private static bool IsNeverOpened(UploadedFile file) =>
        FileNames.IsUnsupportedData(file.Name) || FileNames.IsAttachment(file.Name) || FileNames.IsProse(file.Name);

    private static IEnumerable<UploadedFile> Suspects(UploadReceipt receipt) =>
        IsTables(receipt) && receipt.Files.Count > 1 ? receipt.Files.Where(file => !IsNeverOpened(file) && IsSuspect(receipt, file)) : [];

    // A receipt of the first release does not list its tables, so there its warnings and its mapping tell.
    internal static bool IsSuspect(UploadReceipt receipt, UploadedFile file) =>
        receipt.Tables is null || FileNames.Extension(file.Name) == ".json"
            ? WasWarnedOf(receipt, file) || (receipt.Tables is null && receipt.Mapping.Tables.Any(rule => rule.Kind is null))
            : !WasRead(receipt, file.Name);

    internal static bool WasWarnedOf(UploadReceipt receipt, UploadedFile file) =>
        receipt.Problems.Any(problem => problem.Code is "table_ignored" or "file_ignored" && Holds(file.Name, problem.File));

    /// <summary>All that the ledger and the other services take from a reading.</summary>
    internal static string Fingerprint(FieldReading reading)
    {
        var taken = new
        {
            reading.IsRefused,
            reading.Strata,
            reading.Stands,
            reading.Points,
            reading.Harvest,
            reading.Felling,
            reading.UnreadColumns,
            reading.Method,
            reading.Equations,
            Tables = UploadReader.ResolvedTablesOf(reading).Where(table => table.Kind is not null),
            Parts = reading.Parts.Select(part => ContentHash.OfBytes(JsonSerializer.SerializeToUtf8Bytes(part, ForestJson.Canonical))),
        };
        return ContentHash.OfBytes(JsonSerializer.SerializeToUtf8Bytes(taken, ForestJson.Canonical));
    }
}
