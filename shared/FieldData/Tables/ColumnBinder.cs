using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Cells;
using ForestCarbon.FieldData.Mappings;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.FieldData.Tables;

/// <summary>Matches a table's headers to the columns of one kind: the mapping first, then our names, then everyday names.</summary>
internal sealed class ColumnBinder(HeadedTable table, TableSchema schema, MappingRules rules)
{
    private readonly TableLayout layout = new(table, schema.Kind);

    /// <param name="hasPlotsTable">A value set for one of the plot's columns then goes to that table, not to the trees.</param>
    public TableLayout Bind(bool hasPlotsTable = false)
    {
        BindMapped();
        BindPresets();
        BindByName();
        BindSetValues(hasPlotsTable);
        BindYear();
        BindDepthInterval();
        BindGenusAlone();
        DropAreaOfStand();
        return layout;
    }

    private void BindMapped()
    {
        foreach (var rule in rules.Mapping.Columns)
        {
            if (schema.FindQualified(rule.Name) is { LacksUnit: false } spelling && layout[spelling.Column] is null
                && CellsOf(rule.Header) is { } cells)
            {
                var header = string.Join('+', cells.Select(cell => table.Headers[cell]));
                layout[spelling.Column] = new Binding(spelling, cells, header) { Rule = rule };
                if (cells.Length > 1 && spelling.Column.IsNumber && spelling.Column != Columns.ForkDbhCm)
                {
                    layout.Report(Problem.Error("bad_mapping", $"Only keys can be joined with +, and {rule.Name} is a number."), rule.Name);
                }
            }
        }
    }

    private void BindPresets()
    {
        foreach (var preset in table.Presets.Where(preset => schema.Taken.Contains(preset.Spelling.Column)))
        {
            var own = layout[preset.Spelling.Column];
            if (own is null && !rules.Ignores(preset.Header))
            {
                layout[preset.Spelling.Column] = preset;
            }
            else if (own is not null && !own.Spelling.Column.IsNumber && own.Cells.SequenceEqual(preset.Cells))
            {
                layout[preset.Spelling.Column] = own with { Translate = preset.Translate };
            }
        }
    }

    private int[]? CellsOf(string header)
    {
        var whole = HeaderText.IndexOf(table.Headers, header);
        int[] cells = whole >= 0 ? [whole] : [.. header.Split('+').Select(part => HeaderText.IndexOf(table.Headers, part))];
        return cells.Contains(-1) ? null : cells;
    }

    private void BindByName()
    {
        var mapped = layout.Bindings.Where(binding => binding.Cells.Length == 1).Select(binding => binding.Cells[0]).ToHashSet();
        var joined = layout.Bindings.SelectMany(binding => binding.Cells).ToHashSet();

        // A stem number or a genus that the user has made part of a key is not added to it again.
        bool IsTaken(Spelling spelling, int cell) => spelling.Column.IsOnlyInFiles || spelling.Rank >= NewSynonyms.LastResort
            ? joined.Contains(cell)
            : spelling.Column.IsNumber && mapped.Contains(cell);

        var isExport = ExportHeaders.IsExport(table.Headers);
        var candidates = new List<Binding>();
        for (var cell = 0; cell < table.Headers.Length; cell++)
        {
            var header = table.Headers[cell];
            var isIgnored = rules.Ignores(header) || table.Settled.Contains(header)
                || (isExport && ExportHeaders.IsBookkeeping(table.Headers, header))
                || (isExport && ExportHeaders.IsRepeatList(header) && rules.Edition.Has(ReaderRule.TableShapes));
            var spelling = isIgnored ? null : SpellingOf(cell) ?? ExportHeaders.Find(table, cell, schema, isExport, rules.Edition);
            if (spelling is not null && layout[spelling.Column] is null && !IsTaken(spelling, cell))
            {
                (spelling.LacksUnit ? layout.WithoutUnit : candidates).Add(new Binding(spelling, [cell], header));
            }
        }

        foreach (var rivals in candidates.GroupBy(candidate => candidate.Spelling.Column))
        {
            Choose([.. rivals.Select(WithTiesBroken).OrderBy(rival => rival.Spelling.Rank)]);
        }
    }

    private Spelling? SpellingOf(int cell)
    {
        var header = table.Headers[cell];
        var spelling = schema.Find(header);
        if (table.UnitRow.ElementAtOrDefault(cell) is not { } unit || !Units.IsUnit(unit) || spelling is not { Column.IsNumber: true })
        {
            return spelling;
        }

        var below = schema.Find(spelling.Measure.Stem + unit);
        if (!spelling.LacksUnit && below is not null && below.Unit != spelling.Unit)
        {
            var message = $"The header '{header}' and the row below it ('{unit}') give different units. Say which holds, with "
                + $"{ColumnFlag(spelling, header)} or {ColumnFlag(below, header)}.";
            return Disputed(spelling, message);
        }

        return spelling.LacksUnit ? below ?? spelling : spelling;
    }

    private Spelling Disputed(Spelling spelling, string message)
    {
        if (layout[spelling.Column] is null)
        {
            layout.Report(Problem.Error("unknown_unit", message), spelling.Name);
        }

        return spelling;
    }

    // A Latin name says more than the code beside it.
    private Binding WithTiesBroken(Binding rival)
    {
        var isCode = rival.Spelling.Column == Columns.Species && rival.Spelling.Rank is > 1 and < NewSynonyms.LastResort
            && rules.Edition.Has(ReaderRule.HeadersByMeaning) && !Topics.ScientificName.IsIn(rival.Header);
        return isCode ? rival with { Spelling = rival.Spelling with { Rank = rival.Spelling.Rank + 2 } } : rival;
    }

    // It is judged with the other unread columns, where its effect is known.
    private bool IsSecondDiameter(Binding rival) =>
        rival.Spelling.Column == Columns.DbhCm && schema.Kind == TableKind.Trees && rules.Edition.Has(ReaderRule.UnreadColumnsJudged);

    private string ColumnFlag(Spelling spelling, string header) => rules.Edition.Flag("column", $"{spelling.Name}={header}");

    private void Choose(List<Binding> rivals)
    {
        var (best, column) = (rivals[0], rivals[0].Spelling.Column);
        layout[column] = best;
        if (rivals is not [_, var second, ..])
        {
            return;
        }

        var both = $"Both '{best.Header}' and '{second.Header}' could be {column.Name}";
        if (second.Spelling.Rank == best.Spelling.Rank && Columns.StatedMasses.Contains(column))
        {
            // Most methods use neither, so the table is not refused.
            layout[column] = null;
            var message = $"{both}, so neither was read. For the route stated, choose, as in {ColumnFlag(best.Spelling, best.Header)}.";
            layout.Report(Problem.Warning("ambiguous_column", message), column.Name);
        }
        else if (second.Spelling.Rank == best.Spelling.Rank)
        {
            var remedy = best.Header == second.Header
                ? "Rename or remove one."
                : $"Choose, as in {ColumnFlag(best.Spelling, best.Header)}.";
            layout.Guesses.Add(new Guess("column", $"{best.Spelling.Name}={best.Header}", $"It could also be '{second.Header}'."));
            layout.Report(Problem.Error("ambiguous_column", $"{both}. {remedy}"), column.Name);
        }
        else if (column.IsNumber && !IsSecondDiameter(second))
        {
            var message = $"{both}; only '{best.Header}' was read. For the other, give {ColumnFlag(second.Spelling, second.Header)}.";
            layout.Report(Problem.Warning("ambiguous_column", message), column.Name);
        }
    }

    private void BindSetValues(bool hasPlotsTable)
    {
        foreach (var rule in rules.Mapping.Sets.OrderBy(rule => rule.File is null))
        {
            if (rule.File is { } file && !rules.Means(file, table.Source))
            {
                continue;
            }

            if (schema.FindQualified(rule.Name) is not { LacksUnit: false } spelling || layout[spelling.Column]?.Rule is SetRule
                || !(rule.File is not null || schema.IsQualified(rule.Name) || IsMeantForThisTable(spelling, hasPlotsTable)))
            {
                continue;
            }

            if (rules.Edition.Has(ReaderRule.SafeAdvice))
            {
                layout.Problems.RemoveAll(problem => problem.Code is "ambiguous_column" or "unknown_unit"
                    && schema.Find(problem.Column!)?.Column == spelling.Column);
            }

            if (layout[spelling.Column] is { } own)
            {
                var message = $"--set {rule.Name}={rule.Value} replaces the values in '{own.Header}'. Leave it out to use them.";
                layout.Report(Problem.Warning("column_replaced", message), spelling.Name);
            }

            layout[spelling.Column] = new Binding(spelling, [], $"--set {rule.Name}") { SetValue = rule.Value, Rule = rule };
        }
    }

    // Several tables have an area, and a value set for one of them would be absurd in the others.
    private bool IsMeantForThisTable(Spelling spelling, bool hasPlotsTable) => schema.Kind switch
    {
        TableKind.Strata when spelling.Column == Columns.Campaign || spelling.Column == Columns.Stratum => false,
        TableKind.Strata or TableKind.Stands when spelling.Column == Columns.AreaHa => !layout.HasAny(Columns.AreaHa),
        TableKind.Logs when spelling.Column == Columns.Count || spelling.Column == Columns.LogDiameterCm => false,
        TableKind.Quadrats when spelling.Column == Columns.QuadratAreaM2 => false,
        TableKind.Trees when TableSchema.PlotColumns.Contains(spelling.Column) => !hasPlotsTable,
        _ => true,
    };

    // Beside a date, "year" is as likely the year of planting; alone, it is the survey's.
    private void BindYear()
    {
        var cell = Array.FindIndex(table.Headers, header => IsYear(header) && !rules.Ignores(header));
        if (cell >= 0 && schema.Taken.Contains(Columns.Date) && !layout.HasAny(Columns.Date, Columns.Campaign))
        {
            layout[Columns.Campaign] = new Binding(schema.Find(Columns.Campaign.Name)!, [cell], table.Headers[cell]);
        }
    }

    private bool IsYear(string header) =>
        HeaderText.Same(header, "year") || (rules.Edition.Has(ReaderRule.HeadersByMeaning) && Topics.Year.Is(header));

    private void BindGenusAlone()
    {
        if (schema.Kind != TableKind.Species && layout[Columns.Species] is null && layout[Columns.Genus] is { Cells: [var cell] })
        {
            layout.Bind(Columns.Species, cell);
            layout[Columns.Genus] = null;
        }
    }

    private void BindDepthInterval()
    {
        if (layout[Columns.DepthCm] is not { } depth)
        {
            return;
        }

        layout[Columns.DepthCm] = null;
        if (!layout.HasAny(Columns.TopCm, Columns.BottomCm))
        {
            DepthIntervals.Bind(layout, depth);
        }
    }

    // Beside a radius or an angle gauge, an area in hectares is the stand's, not the plot's.
    private void DropAreaOfStand()
    {
        if (layout[Columns.AreaM2] is { Rule: null, Spelling.Unit.Name: "ha" or "acre" } area
            && !area.Header.Contains("plot", StringComparison.OrdinalIgnoreCase) && layout.HasAny(Columns.RadiusM, Columns.BafM2Ha))
        {
            layout[Columns.AreaM2] = null;
            var message = $"'{area.Header}' was not read, since the plot's size is given another way. "
                + $"If it is the stratum's area, give {rules.Edition.Flag("column", $"stratum_{area.Spelling.Name}={area.Header}")}.";
            layout.Report(Problem.Warning("ambiguous_column", message), area.Spelling.Name);
        }
    }
}
