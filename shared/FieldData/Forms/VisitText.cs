using System.Collections.Concurrent;
using System.Collections.Immutable;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.Forestry.Inventories;

namespace ForestCarbon.FieldData.Forms;

/// <summary>A row as text, under our column names. A blank cell is absent.</summary>
public sealed record RowText(TableKind Table, ImmutableSortedDictionary<string, string> Cells)
{
    public static ImmutableSortedDictionary<string, string> NoCells { get; } =
        ImmutableSortedDictionary.Create<string, string>(StringComparer.Ordinal);

    public SourceLine? Source { get; init; }

    public RowText With(string column, string? text) =>
        this with { Cells = string.IsNullOrWhiteSpace(text) ? Cells.Remove(column) : Cells.SetItem(column, text.Trim()) };

    internal RowText With(OtherColumns? columns) =>
        (columns?.Cells ?? []).Aggregate(this, (row, cell) => row.With(FurtherColumns.HeaderOf(cell.Key), cell.Value));
}

/// <summary>One visit as text: what a form, a JSON visit and a reviewer's sheet have in common.</summary>
/// <param name="Plot">Names the visit, and holds the plot's own columns.</param>
/// <param name="ListsTrees">The trees among <paramref name="Rows"/> are all that there are, even if they are none.</param>
public sealed record VisitText(RowText Plot, IReadOnlyList<RowText> Rows, bool ListsTrees);

/// <summary>The columns that a row of text may have. Other units are for files, where a whole column shares one.</summary>
public static class TextColumns
{
    private static readonly Column[] NotOfAVisit = [Columns.Crew, Columns.StratumAreaHa, Columns.StockedFraction];

    private static readonly ConcurrentDictionary<TableSchema, string[]> Names = [];

    public static IReadOnlyList<TableKind> Measurements { get; } =
        [TableKind.Trees, TableKind.Quadrats, TableKind.Soil, TableKind.Felled, TableKind.Logs];

    internal static string[] VisitKey { get; } = [.. TableSchema.VisitKey.Select(column => column.Name)];

    public static IReadOnlyList<string> Of(TableKind table) => Of(table, ReaderEdition.Newest);

    public static IReadOnlyList<string> Of(TableKind table, ReaderEdition edition) =>
        Names.GetOrAdd(edition.SchemaOf(table), schema => [.. ColumnsOf(schema).Where(IsOfText).Select(column => column.Name)]);

    /// <summary>Whether a row may have this column, as one of ours or as a further one.</summary>
    public static bool Has(TableKind table, string column, ReaderEdition edition) =>
        Of(table, edition).Contains(column) || (FurtherColumns.IsOne(column) && FurtherColumns.AreTakenBy(table, edition));

    /// <summary>The further columns that any of these rows has.</summary>
    public static IEnumerable<string> FurtherIn(IEnumerable<RowText> rows) =>
        rows.SelectMany(row => row.Cells.Keys).Where(FurtherColumns.IsOne).Distinct().Order(StringComparer.Ordinal);

    public static string NameOf(TableKind table) => TableSchema.NameOf(table);

    private static bool IsOfText(Column column) => !column.IsOnlyInFiles;

    private static IEnumerable<Column> ColumnsOf(TableSchema schema) => schema.Kind switch
    {
        TableKind.Plots => schema.Taken.Except([.. NotOfAVisit, Columns.CheckCrew]),
        TableKind.Strata or TableKind.Stands or TableKind.Harvest or TableKind.Points => schema.Taken,
        _ => schema.Taken.Except([.. TableSchema.VisitKey, .. TableSchema.AllPlotColumns, .. NotOfAVisit]),
    };
}
