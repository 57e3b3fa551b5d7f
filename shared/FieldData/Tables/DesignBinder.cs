using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Cells;
using ForestCarbon.FieldData.Mappings;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.FieldData.Tables;

/// <summary>Settles which cells name a cluster or an estimation unit, and says what was assumed of a design.</summary>
internal static class DesignBinder
{
    public static void Bind(TableLayout layout, MappingRules rules)
    {
        if (layout[Columns.EstimationUnit] is { Rule: null, Cells: [var unit] }
            && layout.Samples.Distinct(unit) is [_, ..] values && values.TrueForAll(IsUnitOfArea))
        {
            layout[Columns.EstimationUnit] = null;
        }

        if (layout is { Kind: TableKind.Logs, IsNamed: false } && !Topics.Lying.IsIn(OtherThings.OwnName(layout.Table)))
        {
            var message = "By its columns, this table was read as lying dead wood. If these are standing dead trees, "
                + $"give {ShellText.Flag("table", $"{layout.Table.Source.Name}=trees")}.";
            layout.Report(Problem.Warning("layout_assumed", message));
        }

        if (!rules.Edition.SchemaOf(layout.Kind!.Value).Taken.Contains(Columns.Cluster) || layout[Columns.Plot] is not { } plot)
        {
            return;
        }

        if (layout[Columns.Cluster] is { Rule: null, Cells: [var cell] } cluster)
        {
            WarnOfSynonym(layout, cluster);

            // In a key such as region+cluster+plot, the clusters are numbered within the regions too.
            if (Array.IndexOf(plot.Cells, cell) is > 0 and var place && place < plot.Cells.Length - 1)
            {
                layout[Columns.Cluster] = ClusterOf(layout.Table, plot.Cells[..(place + 1)]);
            }
        }
        else if (layout[Columns.Cluster] is null && plot.Cells is [_, .., var last] && Topics.Subplot.IsIn(layout.Table.Headers[last]))
        {
            BindPlotsOfSubplots(layout, plot, rules);
        }
    }

    public static Binding ClusterOf(HeadedTable table, int[] cells) =>
        new(TableSchema.OursOf(Columns.Cluster), cells, string.Join('+', cells.Select(cell => table.Headers[cell])));

    private static bool IsUnitOfArea(string text) =>
        Units.Hectares.Any(unit => unit.Words.Split(' ').Append("hectare").Contains(HeaderText.Squash(text)));

    // In a timber cruise, a tract is a property.
    private static void WarnOfSynonym(TableLayout layout, Binding cluster)
    {
        if (cluster.Spelling.Rank >= NewSynonyms.UsualRank && !cluster.Header.Contains("cluster", StringComparison.OrdinalIgnoreCase))
        {
            var message = $"'{cluster.Header}' was read as the cluster, whose plots count as one sampling unit. "
                + $"If it is something else, give {ShellText.Flag("ignore", cluster.Header)}.";
            layout.Report(Problem.Warning("column_assumed", message), Columns.Cluster.Name);
        }
    }

    // The subplots of one large plot are a sample of that plot alone, and stay its sampling units.
    private static void BindPlotsOfSubplots(TableLayout layout, Binding plot, MappingRules rules)
    {
        var cluster = ClusterOf(layout.Table, plot.Cells[..^1]);
        if (!layout.IsReadable || !HasSeveral(layout.Table, cluster.Cells))
        {
            return;
        }

        layout[Columns.Cluster] = cluster;
        var message = $"The subplots of each '{cluster.Header}' count as one cluster. If they were placed independently of each other, "
            + $"give {rules.Edition.Flag("column", $"cluster={plot.Header}")}.";
        layout.Report(Problem.Warning("column_assumed", message), Columns.Cluster.Name);
    }

    private static bool HasSeveral(HeadedTable table, int[] cells)
    {
        try
        {
            return table.Rows.Select(row => string.Join('\n', cells.Select(cell => KeyText.Clean(row[cell])))).Distinct().Skip(1).Any();
        }
        catch (InputRefusedException refusal) when (refusal.Problems[0].Code != "too_large")
        {
            // Reading the rows reports the fault.
            return false;
        }
    }
}
