using ForestCarbon.FieldData.Cells;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.FieldData.Shapes;

/// <summary>One of FIADB's tables. Its header is its first row, and only the rows and columns that are asked for are held.</summary>
internal sealed class FiadbTable(RawTable source)
{
    public string Name => source.Name;

    public string[] Headers => field ??=
        [.. (source.Rows.FirstOrDefault(row => !row.IsBlank)?.ToArray() ?? []).Select(header => header.ToUpperInvariant())];

    public bool Has(string header) => Headers.Contains(header);

    /// <summary>The rows whose key is among the wanted ones, in the file's order.</summary>
    /// <param name="needed">The columns that the table must have.</param>
    /// <param name="optional">The others to hold. Null for all.</param>
    public List<FiadbRow> Read(string key, Func<string, bool> isWanted, string[] needed, string[]? optional = null)
    {
        if (needed.Prepend(key).Where(header => !Has(header)).ToList() is [var first, ..] lacking)
        {
            var message = $"This FIADB table lacks {string.Join(", ", lacking)}. Give it with the columns that it is published with.";
            throw new InputRefusedException(Problem.Error("missing_column", message) with { File = Name, Line = 1, Column = first });
        }

        string[] held = [.. (optional ?? Headers).Concat(needed).Append(key).Distinct().Where(Has)];
        var places = held.Index().ToDictionary(each => each.Item, each => each.Index);
        var cells = Array.ConvertAll(held, header => Array.IndexOf(Headers, header));
        var keyCell = Array.IndexOf(Headers, key);
        List<FiadbRow> rows = [];
        foreach (var raw in source.Rows.Where(row => !row.IsBlank).Skip(1))
        {
            var id = KeyText.Clean(raw[keyCell]);
            Check(raw, key, id);
            if (isWanted(id))
            {
                rows.Add(new FiadbRow(Name, raw.Line, places, Array.ConvertAll(cells, cell => TextOf(raw[cell]))));
            }
        }

        return rows;
    }

    private static string? TextOf(ReadOnlySpan<char> cell) => KeyText.Clean(cell) is var text && KeyText.IsMissing(text) ? null : text;

    // A row that is damaged matches no plot, and would otherwise be passed over as another evaluation's.
    private void Check(RawRow raw, string key, string id)
    {
        var isRagged = source.Separator is not null && raw.Count != Headers.Length;
        var fault = KeyText.IsDamagedId(id) ? $"{key} is {id}: a spreadsheet has cut its digits off"
            : isRagged ? $"This row has {raw.Count} cells and the header {Headers.Length}"
            : KeyText.IsMissing(id) ? $"This row has no {key}"
            : null;
        if (fault is not null)
        {
            var problem = Problem.Error("unreadable_file", $"{fault}. Download the table again, and give it unchanged.");
            throw new InputRefusedException(problem with { File = Name, Line = raw.Line });
        }
    }
}
