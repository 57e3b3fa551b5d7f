using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Cells;
using ForestCarbon.FieldData.Mappings;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.FieldData.Tables;

/// <summary>Lays out all the tables of a reading, and says what each of them, or the set, lacks.</summary>
internal static class TableSet
{
    public static List<TableLayout> LayOut(List<HeadedTable> tables, MappingRules rules, ProblemList problems, bool hasSettings)
    {
        var kinds = tables.Select(table => new TableRecogniser(table, rules).Recognise(tables.Count == 1)).ToList();
        if (rules.Edition.Has(ReaderRule.TableShapes))
        {
            OtherThings.PassOver(tables, kinds, rules, problems);
        }

        var hasPlots = kinds.Exists(each => each.Kind == TableKind.Plots);
        var layouts = tables.Zip(kinds, (table, each) => LayOut(table, each.Kind, each.Evidence, hasPlots, rules)).ToList();
        var hasTrees = layouts.Exists(layout => layout.Kind == TableKind.Trees);
        var hasNothing = layouts.TrueForAll(layout => layout.Kind is null);

        foreach (var layout in layouts.Where(layout => layout.Kind is null && !layout.IsNamed && !layout.Table.IsParent))
        {
            // Beside plots with no trees, an unknown table is probably the trees, and passing it over would make every plot empty.
            ReportUnknown(layout, rules, isError: hasNothing || (hasPlots && !hasTrees));
        }

        var isOfSamples = rules.Edition.Has(ReaderRule.SamplesAlone) && !layouts.Exists(layout => layout.Kind == TableKind.Plots
            && layout.HasAny(TableSchema.PlotSizes)) && layouts.Exists(layout => layout.Kind is TableKind.Soil or TableKind.Quadrats);
        if (hasPlots && !hasTrees && !isOfSamples)
        {
            ReportNoTrees(layouts);
        }

        CheckPlotSizes(layouts, rules.Edition);
        problems.AddRange(layouts.SelectMany(layout => layout.Problems));
        if (hasNothing && !hasSettings && !problems.HasErrors)
        {
            problems.Add(Problem.Error("no_tables", "No table was found. Give CSV, TSV, xlsx or zip files, "
                + "such as plots.csv and trees.csv."));
        }

        return layouts;
    }

    private static TableLayout LayOut(HeadedTable table, TableKind? kind, Evidence evidence, bool hasPlots, MappingRules rules)
    {
        var layout = kind is null
            ? new TableLayout(table, null)
            : new ColumnBinder(table, rules.Edition.SchemaOf(kind.Value), rules).Bind(hasPlots);
        layout.Evidence = evidence;
        layout.Problems.AddRange(kind is null ? [] : table.Notes);
        if (kind is not null && table.Kind is null && rules.Edition.Has(ReaderRule.HeadersByMeaning))
        {
            new ValueBinder(layout, rules).Bind();
            DesignBinder.Bind(layout, rules);
        }

        foreach (var rule in layout.Bindings.Select(binding => binding.Rule).OfType<object>())
        {
            rules.Use(rule);
        }

        foreach (var rule in rules.Mapping.Where.Where(rule => HeaderText.IndexOf(table.Headers, rule.Header) >= 0))
        {
            rules.Use(rule);
        }

        if (kind is not null && table.Headers.Length == 0)
        {
            layout.Report(Problem.Error("unreadable_file", "The file is empty. Export it again, or leave it out."));
        }
        else if (kind is not null)
        {
            ReportMissingColumns(layout, rules.Edition);
            ReportUnreadColumns(layout, rules);
        }

        return layout;
    }

    private static void ReportMissingColumns(TableLayout layout, ReaderEdition edition)
    {
        var schema = edition.SchemaOf(layout.Kind!.Value);
        var depth = layout.WithoutUnit.Find(bare => bare.Spelling.Column == Columns.DepthCm);
        layout.WithoutUnit.RemoveAll(bare => bare.Spelling.Column == Columns.DepthCm);
        foreach (var choices in schema.Required.Where(choices => !layout.HasAny(choices)))
        {
            if (depth is not null && choices[0] == Columns.BottomCm)
            {
                continue;
            }

            var named = layout.WithoutUnit.Find(bare => choices.Contains(bare.Spelling.Column));
            if ((named ?? (choices[0] == Columns.TopCm ? depth : null)) is { } bare)
            {
                layout.Report(Problem.Error("unknown_unit", UnitAdvice(bare, edition)), bare.Spelling.Column.Name);
                layout.Guesses.Add(HeaderGuesses.ForUnit(bare, layout));
                layout.WithoutUnit.Remove(bare);
                continue;
            }

            var name = choices[0].Name;

            // The trees take a decay class and a diameter too.
            var own = layout.Kind == TableKind.Logs && choices[0] != Columns.Plot ? $"{schema.Name}.{name}" : name;
            var passOver = edition.Flag("table", $"{edition.NameInAdvice(layout.Table.Source)}=ignore", wasQuoted: true);
            layout.Guesses.Add(HeaderGuesses.ForMissing(choices[0], layout));
            var message = $"This {schema.Name} table has no {string.Join(" or ", choices.Select(column => column.Name))} column. "
                + $"Name it with --column {own}=HEADER, or give --set {own}=VALUE. Its headers are: "
                + $"{HeaderText.List(layout.Table.Headers)}."
                + (layout.IsNamed && layout.Kind != TableKind.Logs ? "" : $" If it is no {schema.Name} table, give {passOver}.");
            layout.Report(Problem.Error("missing_column", message), name);
        }
    }

    private static void ReportUnreadColumns(TableLayout layout, MappingRules rules)
    {
        // A harvest table often has many more responses than a fit needs, and a fit says which one it lacks.
        Column[] spare = layout.Kind == TableKind.Harvest && layout.HasAny(Columns.HarvestResponses) ? Columns.HarvestResponses : [];
        foreach (var bare in layout.WithoutUnit.Where(bare => layout[bare.Spelling.Column] is null
            && !spare.Contains(bare.Spelling.Column)))
        {
            var advice = UnitAdvice(bare, rules.Edition);
            layout.Report(Problem.Warning("unknown_unit", $"{advice} It was not read."), bare.Spelling.Column.Name);
            layout.Guesses.Add(HeaderGuesses.ForUnit(bare, layout));
        }

        var unread = layout.IgnoredHeaders.FirstOrDefault(header => header.Contains("status", StringComparison.OrdinalIgnoreCase)
            && !header.StartsWith('_') && !rules.Ignores(header));
        if (layout.Kind == TableKind.Trees && layout[Columns.Status] is null && unread is not null
            && !rules.Edition.Has(ReaderRule.UnreadColumnsJudged))
        {
            var message = $"Every tree counts as live, since '{unread}' was not read. If it tells the dead ones, "
                + $"give --column status={unread}.";
            layout.Report(Problem.Warning("ambiguous_column", message), Columns.Status.Name);
        }
    }

    private static string UnitAdvice(Binding bare, ReaderEdition edition)
    {
        var names = bare.Spelling.Measure.Units!.Select(bare.Spelling.Measure.NameIn).ToList();
        return $"'{bare.Header}' does not say its unit. Give {edition.Flag("column", $"{names[0]}={bare.Header}", wasQuoted: true)}, "
            + $"or {string.Join(", ", names.Skip(1))} in its place.";
    }

    private static void ReportUnknown(TableLayout layout, MappingRules rules, bool isError)
    {
        var table = layout.Table;
        var isProse = FileNames.Extension(table.Source.Name) == ".txt" && !table.Headers.Any(rules.Knows) && table.Source.Separator != '\t';
        var what = table.Headers.Length == 0 ? "It is empty." : $"Its headers are: {HeaderText.List(table.Headers)}.";
        var saying = rules.Edition.Flag("table", $"{rules.Edition.NameInAdvice(table.Source)}=KIND", wasQuoted: true);
        var message = $"This is not a table that ForestCarbon knows, and it was not read. "
            + $"{what} Map its columns with --column NAME=HEADER, "
            + $"or say what it is with {saying} (trees, plots, ... or ignore).";
        layout.Report(isError && !isProse ? Problem.Error("unknown_table", message) : Problem.Warning("table_ignored", message));
    }

    private static void ReportNoTrees(List<TableLayout> layouts)
    {
        var plots = layouts.First(layout => layout.Kind == TableKind.Plots);
        plots.Report(ExportHeaders.OmittedRepeats(plots.Table)
            ?? Problem.Warning("no_trees", "No tree table came with these plots. A plot counts as empty until its trees are given."));
    }

    // One message that lists the headers serves better than one for each visit.
    private static void CheckPlotSizes(List<TableLayout> layouts, ReaderEdition edition)
    {
        var trees = layouts.FindAll(layout => layout.Kind == TableKind.Trees);
        if (trees.Count == 0 || trees.Exists(layout => layout.HasAny([.. TableSchema.TreeExpansions, .. TableSchema.PlotSizes])))
        {
            return;
        }

        // Another plots table may then bring only other columns.
        if (edition.Has(ReaderRule.OtherColumnsKept)
            && layouts.Exists(layout => layout.Kind == TableKind.Plots && layout.HasAny(TableSchema.PlotSizes)))
        {
            return;
        }

        foreach (var plots in layouts.Where(layout => layout is { Kind: TableKind.Plots, IsReadable: true }
            && !layout.HasAny(TableSchema.PlotSizes)))
        {
            var message = "The plots have no size: area_m2, radius_m or baf_m2_ha. Name it, as in --column radius_m=HEADER, or give "
                + $"--set area_m2=VALUE. The headers are: {HeaderText.List(plots.Table.Headers)}.";
            plots.Report(Problem.Error("missing_column", message), Columns.AreaM2.Name);
        }
    }
}
