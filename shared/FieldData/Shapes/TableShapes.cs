using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Mappings;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.FieldData.Tables;

namespace ForestCarbon.FieldData.Shapes;

/// <summary>Rearranges tables as foresters keep them into one row for each tree at a visit.</summary>
internal static class TableShapes
{
    public static List<HeadedTable> Arrange(List<HeadedTable> tables, MappingRules rules)
    {
        if (!rules.Edition.Has(ReaderRule.TableShapes))
        {
            return ParentLinks.Join(tables, rules);
        }

        bool IsTrees(HeadedTable table) => new TableRecogniser(table, rules).Recognise(tables.Count == 1)
            is (TableKind.Trees, _) or (TableKind.Plots or null, < Evidence.Name);

        (var fiadb, tables) = FiadbLayout.Extract(tables, rules);
        tables = tables.ConvertAll(table => NetworkLayouts.Apply(table, rules));
        tables = tables.ConvertAll(table => table.Presets.Count == 0 && IsTrees(table) ? SideBySide.Unfold(table, rules) : table);
        ArenaEntities.Join(tables, rules);
        TagTables.Join(tables, rules);
        return [.. fiadb, .. ParentLinks.Join(tables, rules)];
    }
}
