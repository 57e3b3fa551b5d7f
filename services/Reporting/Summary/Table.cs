using System.Text.Json.Serialization;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Reporting.Exports.Sheets;
using ForestCarbon.Reporting.Results;

namespace ForestCarbon.Reporting.Summary;

/// <summary>A table for reading. The first cell of a row names it.</summary>
internal sealed record Table(string Caption, IReadOnlyList<Column> Columns, IReadOnlyList<Row> Rows)
{
    /// <summary>Leaves out the rows and columns that hold no figure, and gives no table if none is left.</summary>
    public static IEnumerable<Table> Trimmed(string caption, Column[] columns, IEnumerable<Row> source)
    {
        var rows = source.Where(row => row.Cells.Skip(1).Any(cell => cell != Cell.Unknown)).ToList();
        var kept = Enumerable.Range(0, columns.Length).Where(column => rows.Exists(row => row.Cells[column] != Cell.Unknown)).ToList();
        if (rows.Count > 0)
        {
            yield return new Table(
                caption,
                [.. kept.Select(column => columns[column])],
                [.. rows.Select(row => row with { Cells = [.. kept.Select(column => row.Cells[column])] })]);
        }
    }
}

internal sealed record Column(string Title, string? Unit = null)
{
    public static Column Of(string title, Quantity quantity) => new(title, Labels.Unit(quantity));
}

internal sealed record Row(IReadOnlyList<Cell> Cells, bool IsSum = false)
{
    public static Row Of(string name, params IEnumerable<Figure?> figures) => new([new Cell(name), .. figures.Select(Cell.Of)]);

    public static Row OfText(params IEnumerable<string> texts) => new([.. texts.Select(text => new Cell(text))]);
}

/// <param name="Figure">What to trace when it is clicked.</param>
internal sealed record Cell(string Text, FigureKey? Figure = null)
{
    public static Cell Unknown { get; } = new("–");

    [JsonIgnore]
    public bool ReachesBelowZero { get; init; }

    // An area that is given, and not estimated, has nothing behind it to trace.
    public static Cell Of(Figure? figure) => figure switch
    {
        null or { Value: null } => Unknown,
        { Quantity: Quantity.NetArea or Quantity.GrossArea, Se: null or 0 } => new(Rounding.Number(figure.Value)),
        _ => new(Rounded.WithInterval(figure), FigureKey.Of(figure)) { ReachesBelowZero = Rounded.ReachesBelowZero(figure) },
    };

    public static Cell Number(double? value, int? decimals = null) => value is null ? Unknown : new(Rounding.Number(value, decimals));
}
