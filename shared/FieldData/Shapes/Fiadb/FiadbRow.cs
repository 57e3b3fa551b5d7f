using System.Globalization;
using ForestCarbon.FieldData.Cells;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.FieldData.Shapes;

/// <summary>A row of a FIADB table. A fault in it refuses the reading, since every plot's weight rests on all the others.</summary>
internal sealed class FiadbRow(string file, int line, Dictionary<string, int> places, string?[] cells)
{
    public int Line => line;

    public IEnumerable<string> Headers => places.Keys;

    /// <summary>Null for a blank, and for a column that the table lacks.</summary>
    public string? this[string header] => places.TryGetValue(header, out var place) ? cells[place] : null;

    /// <summary>By a key that no two of them may share.</summary>
    public static OrderedDictionary<string, FiadbRow> ByKey(IEnumerable<FiadbRow> rows, string header)
    {
        OrderedDictionary<string, FiadbRow> byKey = [];
        foreach (var row in rows.Where(row => !byKey.TryAdd(row.Text(header), row)))
        {
            throw row.Fault("conflicting_values", header, $"This {header} is also on line {byKey[row.Text(header)].Line}. Remove one row.");
        }

        return byKey;
    }

    public string Text(string header) =>
        this[header] ?? throw Fault("missing_value", header, $"{header} has no value on this row. Download the table again.");

    public double? Number(string header) => this[header] switch
    {
        null => null,
        var text when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            && value is >= 0 and < 1e15 => value,
        var text => throw Fault(
            "not_a_number", header, $"{header} is '{HeaderText.Excerpt(text)}', and must be a number from 0 up. Download the table again."),
    };

    public double Amount(string header)
    {
        Text(header);
        return Number(header)!.Value;
    }

    public Problem At(Problem problem, string? header = null) => problem with { File = file, Line = line, Column = header };

    public InputRefusedException Fault(string code, string header, string message) => new(At(Problem.Error(code, message), header));
}
