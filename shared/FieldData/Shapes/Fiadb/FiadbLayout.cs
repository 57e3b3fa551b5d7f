using ForestCarbon.FieldData.Cells;
using ForestCarbon.FieldData.Mappings;
using ForestCarbon.FieldData.Tables;
using ForestCarbon.Forestry.Library;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.FieldData.Shapes;

/// <summary>The US inventory's database as it is published. One evaluation of it becomes our tables of strata, plots and trees.</summary>
internal static class FiadbLayout
{
    /// <returns>The tables that stand for the database's, and the tables that are no part of it.</returns>
    /// <exception cref="InputRefusedException">No evaluation is chosen, or the tables do not fit together.</exception>
    public static (List<HeadedTable> Read, List<HeadedTable> Others) Extract(List<HeadedTable> tables, MappingRules rules)
    {
        var offered = tables.FindAll(table => !rules.Mapping.Tables.Any(
            rule => rule is { Name: { } name, Kind: null } && rules.Means(name, table.Source)));
        if (FiadbDownload.Among(offered.Select(table => table.Source)) is not [_, ..] downloads)
        {
            return ([], tables);
        }

        var evaluation = FiadbEvaluation.Choose(downloads, rules);
        RefuseFilters(evaluation.Download, rules);
        var own = offered.FindAll(table => FiadbDownload.IsOfTheDatabase(table.Source, table.Headers));
        return (Read(evaluation, SpeciesNames(own, rules)), [.. tables.Except(own)]);
    }

    private static List<HeadedTable> Read(FiadbEvaluation evaluation, Func<string, string> speciesOf)
    {
        var download = evaluation.Download;
        var sample = new FiadbSample(evaluation);
        var rows = new FiadbRows(speciesOf);
        var campaigns = new FiadbCampaigns(evaluation, sample, rows);
        var assumed = campaigns.LayOut();
        var plots = HeadedTable.Of(rows.Plots(download[evaluation.IsOfChange ? "PLOT" : "COND"].Name));
        var trees = HeadedTable.Of(rows.Trees(download["TREE"].Name));
        var strata = HeadedTable.Of(FiadbRows.Strata(download["POP_STRATUM"].Name, sample.Strata, campaigns.First));
        plots = assumed.Aggregate(plots, (table, note) => table.Noting(note.Code, note.Message)).Noting(
            "layout_assumed",
            $"These are FIADB tables, and the live and standing dead trees on the forest land of evaluation {evaluation} were read. "
            + "Seedlings, down wood, litter and soil were not, and neither were the database's other tables.");
        if (rows.AtRootCollar > 0)
        {
            var message = $"The diameter of {Wording.Count(rows.AtRootCollar, "woodland tree")} is at the root collar, and counts as that "
                + "at breast height. Stated masses are not affected, but those from equations can be far off.";
            trees = trees.Noting("layout_assumed", message);
        }

        return [strata with { Notes = [.. sample.MissingPlots()] }, plots, trees];
    }

    // Leaving plots out would spread the remaining ones over the whole state.
    private static void RefuseFilters(FiadbDownload download, MappingRules rules)
    {
        string[] names = ["PLOT", "COND", "TREE", "POP_STRATUM"];
        string[] headers = [.. names.SelectMany(name => download[name].Headers).Where(header => header != "EVALID")];
        if (rules.Mapping.Where.FirstOrDefault(rule => HeaderText.IndexOf(headers, rule.Header) >= 0) is { } filter)
        {
            var message = $"FIADB's tables can be filtered by EVALID alone, and not by {filter.Header}. For the figures of a county, "
                + "an owner or a forest type, name its column under group_by in the method. Those by species are in the breakdowns.";
            throw new InputRefusedException(Problem.Error("bad_mapping", message));
        }
    }

    // Bare numbers are read as US codes only if the library knows every one of them, and here there is no doubt what they are.
    private static Func<string, string> SpeciesNames(List<HeadedTable> tables, MappingRules rules)
    {
        var library = Edition.Newest.Numbered(Math.Min(rules.Edition.Number, Edition.Newest.Number)).SpeciesTable;
        var reference = tables.Find(table => FiadbDownload.IsNamed(table.Source, "REF_SPECIES"));
        var listed = (reference is null ? [] : new FiadbTable(reference.Source).Read("SPCD", _ => true, ["GENUS", "SPECIES"], []))
            .Where(row => row["GENUS"] is not null)
            .ToLookup(row => row.Text("SPCD"), row => $"{row["GENUS"]} {row["SPECIES"]}".Trim());
        Dictionary<string, string> names = [];
        return code => names.GetValueOrDefault(code)
            ?? (names[code] = library.Find(code)?.Name ?? listed[code].FirstOrDefault() ?? $"SPCD {code}");
    }
}
