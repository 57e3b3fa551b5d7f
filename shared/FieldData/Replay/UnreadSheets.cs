using System.Text;
using ExcelDataReader;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.FieldData.Replay;

/// <summary>A workbook that was read goes into bundles as it was sent, so its sender must hear of each sheet that goes along.</summary>
public static class UnreadSheets
{
    public const string Code = "sheet_in_bundles";

    /// <param name="open">Gives for each file a way to open a new seekable stream of its bytes.</param>
    public static List<Problem> Warnings(ReadUpload upload, Func<UploadedFile, Func<Stream>> open)
    {
        var (receipt, reading) = upload;
        var mayHaveAny = receipt.Mapping.Sheets.Count > 0
            || reading.Tables.Any(table => table.Kind is null)
            || reading.ProblemCounts.ContainsKey("table_ignored");
        var used = reading.TablesUsed.ToHashSet();
        bool HasUsedPart(string name) => !used.Contains(name) && used.Any(table => UnreadFiles.Holds(name, table));

        List<Problem> warnings = [];
        void Look(string workbook, Stream content) => warnings.AddRange(
            SheetsOf(content).Where(sheet => !used.Contains($"{workbook}/{sheet}")).Select(sheet => WarningOf(workbook, sheet)));

        foreach (var file in receipt.Files.Where(file => mayHaveAny && !reading.IsRefused && HasUsedPart(file.Name)))
        {
            using var content = open(file)();
            var tree = ZipTree.Of(file.Name, content);
            if (tree.Count == 0)
            {
                Look(file.Name, content);
            }

            var leaves = tree.SelectMany(node => node.WithAllInside).Where(node => node is { Inside: [], IsSkipped: false });
            foreach (var node in leaves.Where(node => HasUsedPart(node.Name)))
            {
                Look(node.Name, ZipTree.Unpacked(node.Entry));
            }
        }

        return warnings;
    }

    private static Problem WarningOf(string workbook, string sheet)
    {
        var message = $"The sheet '{sheet}' was not read, but it goes with its workbook into every bundle, where verifiers can open it. "
            + "If it is private, delete it from the workbook, or send the other sheets as CSV. If the workbook is stored already, "
            + "withdraw that upload and have an admin erase the workbook before any report is published.";
        return Problem.Warning(Code, message) with { File = $"{workbook}/{sheet}" };
    }

    /// <summary>Those that have any cell.</summary>
    private static List<string> SheetsOf(Stream workbook)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        List<string> sheets = [];
        try
        {
            workbook.Position = 0;
            using var reader = ExcelReaderFactory.CreateReader(workbook);
            do
            {
                sheets.AddRange(reader is { Name: { } name, FieldCount: > 0 } ? [name] : []);
            }
            while (reader.NextResult());
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            // The reader has opened every workbook. This is a text whose name is also that of a folder.
        }

        return sheets;
    }
}
