using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Files;
using ForestCarbon.FieldData.Reading;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Ingestion.Files;

namespace ForestCarbon.Ingestion.Previews;

/// <summary>Finds the rows that problems name in an upload's files.</summary>
internal static class CitedRows
{
    private const int MostCells = 60;
    private const int LongestCell = 200;

    public static List<FieldFile> FilesOf(IncomingUpload upload) =>
        [.. upload.Files.Select(file => new FieldFile(file.Name, upload.OpenerOf(file)))];

    /// <summary>Only tables that were read give rows.</summary>
    public static List<FileRows> Of(
        IncomingUpload upload, IEnumerable<ResolvedTable> tables, IEnumerable<Problem> problems, ReaderEdition edition)
    {
        var cited = problems.Where(problem => problem.Line is not null).ToLookup(problem => problem.File, problem => problem.Line!.Value);
        var wanted = tables.Where(table => table.Kind is not null).DistinctBy(table => table.File)
            .Select(table => (table.File, table.HeaderLine, Lines: cited[table.File].Where(line => line > table.HeaderLine).Distinct()))
            .Where(table => table.Lines.Any())
            .ToList();
        if (wanted.Count == 0)
        {
            return [];
        }

        try
        {
            var lines = wanted.SelectMany(table => table.Lines.Append(table.HeaderLine).Select(line => new SourceLine(table.File, line)));
            var found = SourceText.CellsOf(lines, FilesOf(upload), upload.Mapping, edition);
            List<string> CellsOf(string file, int line) =>
                [.. (found.GetValueOrDefault(new SourceLine(file, line)).Cells ?? []).Take(MostCells).Select(Shortened)];

            return wanted.ConvertAll(table => new FileRows(
                table.File,
                CellsOf(table.File, table.HeaderLine),
                [.. table.Lines.Order().Select(line => new FileRow(line, CellsOf(table.File, line))).Where(row => row.Cells.Count > 0)]));
        }
        catch (InputRefusedException)
        {
            // The problems say already that the file cannot be read to its end.
            return [];
        }
    }

    private static string Shortened(string cell) => cell.Length <= LongestCell
        ? cell
        : $"{cell[..(char.IsHighSurrogate(cell[LongestCell - 1]) ? LongestCell - 1 : LongestCell)]}…";
}
