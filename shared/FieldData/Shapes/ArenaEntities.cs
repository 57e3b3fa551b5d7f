using System.Text.RegularExpressions;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Cells;
using ForestCarbon.FieldData.Mappings;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.FieldData.Tables;

namespace ForestCarbon.FieldData.Shapes;

/// <summary>
/// Joins the tables of an Open Foris Arena export. Each is named like <c>02_plot</c> and starts with its ancestors' keys, so a plot is
/// known by all of those, and its date may stand on its cluster.
/// </summary>
internal static partial class ArenaEntities
{
    public static void Join(List<HeadedTable> tables, MappingRules rules)
    {
        var entities = Enumerable.Range(0, tables.Count).Where(index => EntityName().IsMatch(NameOf(tables[index].Source))).ToList();
        if (entities.Count < 2 || entities.DistinctBy(index => tables[index].Headers.FirstOrDefault()).Count() > 1)
        {
            return;
        }

        var cluster = entities.FirstOrDefault(index => IsAboveThePlots(tables[index].AsTrees(rules)), -1);
        foreach (var index in entities)
        {
            var table = tables[index] with { Source = tables[index].Source with { Stem = NameOf(tables[index].Source) } };
            tables[index] = cluster >= 0 && index != cluster ? InCluster(table, tables[cluster], rules) : table;
        }

        if (cluster >= 0 && entities.Exists(index => tables[index].Presets.Count > 0))
        {
            tables[cluster] = tables[cluster] with { IsJoinedElsewhere = true };
        }
    }

    // By default each entity is a workbook whose only sheet is called Sheet.
    private static string NameOf(RawTable table) => table is { Workbook: { } book, Stem: "Sheet" } ? FileNames.Stem(book) : table.Stem;

    private static bool IsAboveThePlots(TableLayout layout) =>
        !layout.HasAny(Columns.Plot) && !layout.Mentions(Columns.DbhCm, Columns.Species, Columns.AreaM2);

    private static HeadedTable InCluster(HeadedTable table, HeadedTable cluster, MappingRules rules)
    {
        var layout = table.AsTrees(rules);
        int[] keyCells = [.. Enumerable.Range(0, table.Headers.Zip(cluster.Headers).TakeWhile(pair => pair.First == pair.Second).Count())];
        if (layout[Columns.Plot] is not { } plot || keyCells.Length == 0)
        {
            return table;
        }

        int[] names = [.. keyCells.Except(layout[Columns.Campaign]?.Cells ?? []).Union(plot.Cells)];
        var key = new Binding(plot.Spelling, names, string.Join('+', names.Select(cell => table.Headers[cell])));
        var known = cluster.AsTrees(rules).Bindings.ToList();
        var isPlots = !layout.Mentions(Columns.Tree, Columns.Species, Columns.DbhCm) && layout.Mentions(TableSchema.PlotSizes);
        bool IsHandedDown(int cell) => known.Find(binding => binding.Cells.Contains(cell))?.Spelling.Column is { } column
            ? !layout.HasAny(column) && (isPlots || TableSchema.VisitKey.Contains(column))
            : isPlots && !table.Headers.Contains(cluster.Headers[cell]);

        int[] cells = [.. Enumerable.Range(0, cluster.Headers.Length).Except(keyCells).Where(IsHandedDown)];
        var byKey = new Dictionary<string, string[]>();
        foreach (var row in cluster.Rows.Take(FieldLimits.MostVisitParts))
        {
            if (!byKey.TryAdd(TableJoins.KeyOf(row, keyCells), [.. cells.Select(cell => row[cell].ToString())]))
            {
                return table;
            }
        }

        // The entity above the plots may as well be a stand or an estate.
        int[] above = [.. names.Except(plot.Cells)];
        var entity = NameOf(cluster.Source).Split('_', 2)[1];
        var isCluster = above.Length > 0 && rules.Edition.SchemaOf(TableKind.Plots).Find(entity)?.Column == Columns.Cluster;
        return table.Extended(keyCells, [.. cells.Select(cell => cluster.Headers[cell])], byKey) with
        {
            Presets = isCluster ? [key, DesignBinder.ClusterOf(table, above)] : [key],
        };
    }

    [GeneratedRegex(@"^[0-9]{2,3}_\p{L}")]
    private static partial Regex EntityName();
}
