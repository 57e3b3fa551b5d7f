using System.Runtime.CompilerServices;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Cells;
using ForestCarbon.FieldData.Mappings;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.FieldData.Tables;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.FieldData.Doubts;

/// <summary>Watches a table's unread columns while its rows are read, and then warns of those that may change the answer.</summary>
internal sealed class ColumnSurvey
{
    private const int MostCellsInDetail = 100_000;
    private const int MostRowsInDetail = 10_000;

    private readonly TableLayout layout;
    private readonly TableSchema schema;
    private readonly ColumnProfile[] columns;
    private double liveSquares;

    public ColumnSurvey(TableLayout layout, MappingRules rules)
    {
        this.layout = layout;
        schema = rules.Edition.SchemaOf(layout.Kind!.Value);
        var (table, headers) = (layout.Table, layout.Table.Headers);
        var cells = layout.UnreadCells
            .Where(_ => rules.Edition.Has(ReaderRule.UnreadColumnsJudged))
            .Where(cell => !rules.Ignores(headers[cell]) && !table.Settled.Contains(headers[cell]))
            .Where(cell => !ExportHeaders.IsPlumbing(headers, headers[cell]))
            .Where(cell => !FurtherColumns.IsOne(headers[cell]))
            .Where(cell => !layout.WithoutUnit.Exists(bare => bare.Cells[0] == cell && layout[bare.Spelling.Column]?.Cells is null or []))
            .ToList();
        var inDetail = Math.Min(MostRowsInDetail, MostCellsInDetail / Math.Max(1, cells.Count));
        columns = [.. cells.Select(cell => new ColumnProfile(cell, headers[cell], inDetail))];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(RawRow row, object visit, Tree? tree)
    {
        if (columns.Length == 0)
        {
            return;
        }

        var square = SeenValue.LiveSquareOf(tree);
        liveSquares += square;
        foreach (var column in columns)
        {
            column.Add(row[column.Cell], visit, tree, square);
        }
    }

    public List<Problem> Judge()
    {
        var visits = new VisitDoubts(layout);
        var trees = new TreeDoubts(layout, liveSquares, new SecondDiameters(layout, schema, columns, liveSquares));
        Doubt? DoubtOf(ColumnProfile column) => layout.Kind switch
        {
            TableKind.Trees => trees.ByWords(column) ?? visits.Of(column) ?? trees.ByHeader(column) ?? trees.ByNumbers(column),
            TableKind.Plots => visits.OfPlotsTable(column),
            TableKind.Soil => OfSoil(column) ?? visits.Census(column),
            _ => visits.Census(column),
        };

        var doubts = (
            from column in columns
            where column.Seen.Count > 0
            let doubt = DoubtOf(column)
            where doubt is not null
            orderby doubt.Weight descending
            select (Column: column, Doubt: doubt)).ToList();
        layout.Guesses.AddRange(doubts.SelectMany(each => each.Doubt.Guesses));
        layout.Questions.AddRange(doubts.Select(each => each.Doubt.Ask(layout.Table.Source.Name, each.Column)));
        return doubts.ConvertAll(each => layout.Table.AtHeader(each.Doubt.Of(each.Column), each.Column.Header));
    }

    private Doubt? OfSoil(ColumnProfile column)
    {
        if (layout[Columns.StonesPct] is not null || !column.IsAbout(Topics.Stones) || !column.IsNumeric || column.Numbers.Max() <= 0)
        {
            return null;
        }

        var isFraction = column.Numbers.Max() <= 1;
        var pct = Math.Min(100, column.Numbers.Average() * (isFraction ? 100 : 1));
        return new Doubt(
            "be the share of the soil's volume that is stones",
            $"soil carbon would be about {pct:0}% smaller",
            Doubt.Column(isFraction ? "stones_fraction" : "stones_pct", column.Header)).ReadAs(Columns.StonesPct, column.Header);
    }
}
