using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Files;
using ForestCarbon.FieldData.Mappings;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.FieldData.Reading;

/// <summary>Finds rows again in the files that they were read from.</summary>
public static class SourceText
{
    /// <summary>Each row's cells as they were written, joined by its file's separator. A row that is not in a table is left out.</summary>
    public static IReadOnlyDictionary<SourceLine, string> Of(
        IEnumerable<SourceLine> rows, IEnumerable<FieldFile> files, Mapping mapping, ReaderEdition edition) =>
        CellsOf(rows, files, mapping, edition).ToDictionary(row => row.Key, row => Joined(row.Value.Cells, row.Value.Separator));

    /// <summary>The same rows, cell by cell.</summary>
    public static IReadOnlyDictionary<SourceLine, (string[] Cells, char Separator)> CellsOf(
        IEnumerable<SourceLine> rows, IEnumerable<FieldFile> files, Mapping mapping, ReaderEdition edition)
    {
        using var contents = new FileContents(new MappingRules(mapping, edition), new ProblemList());
        contents.AddAll(files);
        Dictionary<SourceLine, (string[] Cells, char Separator)> texts = [];
        foreach (var ofFile in rows.GroupBy(row => row.File))
        {
            // Of two files with one name, it cannot be told which a row came from.
            if (contents.Tables.FindAll(table => table.Name == ofFile.Key) is not [var table])
            {
                continue;
            }

            var wanted = ofFile.ToLookup(row => row.Line);
            var last = ofFile.Max(row => row.Line);
            foreach (var row in table.Rows.TakeWhile(row => row.Line <= last))
            {
                foreach (var source in wanted[row.Line])
                {
                    texts[source] = (row.ToArray(), table.Separator ?? ',');
                }
            }
        }

        return texts;
    }

    private static string Joined(string[] cells, char separator) => string.Join(
        separator, cells.Select(cell => cell.AsSpan().ContainsAny(separator, '"', '\n') ? $"\"{cell.Replace("\"", "\"\"")}\"" : cell));
}
