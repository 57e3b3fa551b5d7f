using System.Globalization;
using ForestCarbon.Cli.Terminal;
using Spectre.Console;

namespace ForestCarbon.Cli.Studies;

/// <summary>The terminal tables of <c>fit</c>, <c>felling</c> and <c>compare</c>.</summary>
internal static class StudyTables
{
    /// <summary>The first column is a name and the rest are numbers. A column that is blank throughout is left out.</summary>
    public static void Write(TextWriter output, string[] headers, IEnumerable<string[]> rows)
    {
        var cells = rows.ToList();
        var shown = Enumerable.Range(0, headers.Length).Where(column => cells.Exists(row => row[column].Length > 0)).ToList();
        if (shown.Count == 0)
        {
            return;
        }

        var table = new Table().Border(TableBorder.Simple);
        foreach (var column in shown)
        {
            table.AddColumn(new TableColumn(TerminalText.Cell(headers[column])) { Alignment = column == 0 ? Justify.Left : Justify.Right });
        }

        cells.ForEach(row => table.AddRow(shown.Select(column => TerminalText.Cell(row[column]))));
        TerminalText.ConsoleOn(output).Write(table);
    }

    public static string Number(double? value, int digits = 4) => value switch
    {
        null => "",
        >= 1000 or <= -1000 => value.Value.ToString("0", CultureInfo.InvariantCulture),
        _ => value.Value.ToString($"g{digits}", CultureInfo.InvariantCulture),
    };

    // Not with ±, which everywhere else is half the 95% interval.
    public static string WithError(double? value, double? standardError) =>
        standardError is null ? Number(value) : $"{Number(value)} (SE {Number(standardError, 2)})";

    public static string P(double? value) => Number(value, 2);

    public static string Percent(double? value) => value?.ToString("+0.0'%';-0.0'%';0.0'%'", CultureInfo.InvariantCulture) ?? "";
}
