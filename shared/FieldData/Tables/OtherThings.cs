using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Cells;
using ForestCarbon.FieldData.Mappings;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.FieldData.Tables;

/// <summary>Tells the lists of stumps, logs, seedlings and the like, which have a tree list's columns, from the trees.</summary>
internal static class OtherThings
{
    /// <summary>Such a list is passed over only beside a real tree table, and never in silence.</summary>
    public static void PassOver(
        List<HeadedTable> tables, List<(TableKind? Kind, Evidence Evidence)> kinds, MappingRules rules, ProblemList problems)
    {
        var trees = Enumerable.Range(0, tables.Count).Where(index => kinds[index].Kind == TableKind.Trees).ToList();
        var others = trees.FindAll(index => kinds[index].Evidence == Evidence.Columns && IsNamedForAnotherThing(tables[index]));
        foreach (var index in others.Count < trees.Count ? others : [])
        {
            kinds[index] = (null, Evidence.Stated);
            var name = tables[index].Source.Name;
            var message = "By its name, this table lists something other than standing trees, and it was not read. If they are trees "
                + $"on the same plot area, give {ShellText.Flag("table", $"{name}=trees")}; "
                + (Topics.Lying.IsIn(name) ? $"if they are lying dead wood, {ShellText.Flag("table", $"{name}=logs")}; " : "")
                + $"if not, {rules.Edition.Flag("table", $"{name}=ignore")}.";
            problems.Add(tables[index].AtHeader(Problem.Warning("table_ignored", message)));
        }
    }

    /// <summary>An ODK repeat's file is named for the form first.</summary>
    public static string OwnName(HeadedTable table) =>
        ExportHeaders.IsRepeat(table.Headers) ? table.Source.Stem.Split('-')[^1] : table.Source.Stem;

    private static bool IsNamedForAnotherThing(HeadedTable table)
    {
        var own = OwnName(table);
        return Topics.OtherList.IsIn(own) && !own.Contains("tree", StringComparison.OrdinalIgnoreCase);
    }
}
