using ForestCarbon.Cli.Terminal;
using Spectre.Console;

namespace ForestCarbon.Cli.Estimate;

/// <summary>Draws the tables of a summary. The first cell of a row names it.</summary>
internal sealed class SummaryTables(TextWriter output)
{
    private readonly IAnsiConsole console = TerminalText.ConsoleOn(output);

    // A column with nothing in it is left out, and so is a table with no such column.
    public void Write(string[] headings, IEnumerable<string[]> source)
    {
        var rows = source.ToList();
        var columns = Enumerable.Range(0, headings.Length).Where(column => rows.Exists(row => row[column].Length > 0)).ToList();
        if (columns.Count < 2)
        {
            return;
        }

        var table = new Table().Border(TableBorder.Rounded);
        foreach (var column in columns)
        {
            table.AddColumn(new TableColumn(TerminalText.Cell(headings[column])).Alignment(column == 0 ? Justify.Left : Justify.Right));
        }

        foreach (var row in rows)
        {
            table.AddRow(columns.Select(column => TerminalText.Cell(row[column])));
        }

        console.Write(table);
    }
}
