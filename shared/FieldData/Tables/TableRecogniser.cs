using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Cells;
using ForestCarbon.FieldData.Mappings;
using ForestCarbon.FieldData.Schema;

namespace ForestCarbon.FieldData.Tables;

/// <summary>How a table's kind became known.</summary>
internal enum Evidence
{
    None,
    Columns,
    Name,

    /// <summary>The user or the caller said so.</summary>
    Stated,
}

/// <summary>Tells which table a file or sheet is: by the mapping, by its name, else by its columns.</summary>
internal sealed class TableRecogniser(HeadedTable table, MappingRules rules)
{
    // The most particular first: a soil table has a plot column too.
    private static readonly TableKind[] Particular = [TableKind.Soil, TableKind.Felled, TableKind.Quadrats, TableKind.Stands];

    private readonly Dictionary<TableKind, TableLayout> trials = [];

    /// <summary>A null kind that is stated means that the user asked to pass it over.</summary>
    public (TableKind? Kind, Evidence Evidence) Recognise(bool isOnlyTable)
    {
        if (table.Kind is { } given)
        {
            return (given, Evidence.Stated);
        }

        if (table.IsJoinedElsewhere)
        {
            return (null, Evidence.Stated);
        }

        if (rules.Mapping.Tables.FirstOrDefault(rule => rule.Name is not null && rules.Means(rule.Name, table.Source)) is { } rule)
        {
            rules.Use(rule);
            return (rule.Kind, Evidence.Stated);
        }

        var named = ByName();
        if (rules.Mapping.Tables.FirstOrDefault(rule => rule.Name is null)?.Kind is { } preferred
            && (isOnlyTable || (named is null && HasRequired(preferred))))
        {
            return (preferred, Evidence.Name);
        }

        if (named is not null)
        {
            return (named, Evidence.Name);
        }

        // With no other table to read, a refusal that says what a tree table lacks helps more than "unknown".
        var mayBeTrees = isOnlyTable && rules.Edition.Has(ReaderRule.HeadersByMeaning) && table.Headers.Any(Topics.Diameter.IsIn)
            && table.Headers.Length > 2;
        var kind = ByColumns() ?? (mayBeTrees ? TableKind.Trees : null);
        return (kind, kind is null ? Evidence.None : Evidence.Columns);
    }

    private TableKind? ByName()
    {
        // Many a species.csv is only a checklist, so that table is known by its columns alone.
        foreach (var kind in Enum.GetValues<TableKind>().Where(kind => kind != TableKind.Species && rules.Edition.Has(kind)))
        {
            if (HeaderText.Same(table.Source.Stem, TableSchema.NameOf(kind)) && (kind != TableKind.Points || MayBePoints()))
            {
                // A tree list saved as plots.csv would otherwise make every plot empty.
                return kind == TableKind.Plots && HasRequired(TableKind.Trees)
                    && Trial(TableKind.Trees).Mentions(Columns.DbhCm, Columns.D05Cm)
                    ? TableKind.Trees
                    : kind;
            }
        }

        return null;
    }

    // An angle count's plots are called points too, and so is many a list of positions that names no plot.
    private bool MayBePoints() => (table.Headers.Length == 0 || Trial(TableKind.Points).HasAny(Columns.Plot))
        && !Trial(TableKind.Trees).Mentions([Columns.DbhCm, Columns.D05Cm, .. TableSchema.PlotSizes]);

    // Standing dead trees have a diameter and a decay class too, so the name or another column must tell.
    private bool IsLogs()
    {
        if (!rules.Edition.Has(TableKind.Logs) || !rules.Edition.SchemaOf(TableKind.Logs).Required.All(Trial(TableKind.Logs).Mentions))
        {
            return false;
        }

        var trees = Trial(TableKind.Trees);
        var name = OtherThings.OwnName(table);
        var mayStand = trees.Mentions(Columns.HeightM, Columns.Status, Columns.Tree) || Topics.Standing.IsIn(name);
        var hasShapeOfLogs = Trial(TableKind.Logs).Mentions(Columns.LengthM) || !trees.Mentions(Columns.Species);
        return !mayStand && (Topics.Lying.IsIn(name) || (hasShapeOfLogs && !Topics.OtherList.IsIn(name)));
    }

    // A table that is nearly of a kind counts as one, so that it is refused for what it lacks, not passed over.
    private TableKind? ByColumns()
    {
        foreach (var kind in Particular.Where(HasRequired))
        {
            return kind;
        }

        if (rules.Edition.Has(ReaderRule.HeadersByMeaning) && Trial(TableKind.Soil).Mentions(Columns.BulkDensity)
            && Trial(TableKind.Soil).Mentions(Columns.TopCm, Columns.DepthCm))
        {
            return TableKind.Soil;
        }

        if (IsLogs())
        {
            return TableKind.Logs;
        }

        var trees = Trial(TableKind.Trees);
        var (hasPlot, hasSpecies) = (trees.Mentions(Columns.Plot), trees.Mentions(Columns.Species));
        var hasDiameter = trees.Mentions(Columns.DbhCm, Columns.D05Cm);
        if (hasDiameter)
        {
            return !trees.HasAny(Columns.Plot) && Trial(TableKind.Harvest).HasAny(Columns.HarvestResponses)
                ? TableKind.Harvest
                : TableKind.Trees;
        }

        foreach (var kind in Particular.Where(kind => !table.IsParent && IsNearly(kind)))
        {
            return kind;
        }

        if (!hasPlot)
        {
            var strata = Trial(TableKind.Strata);
            var isStrata = strata.Mentions(Columns.Stratum) && strata.Mentions(Columns.AreaHa);
            return isStrata ? TableKind.Strata : IsSpeciesTable(trees) ? TableKind.Species : null;
        }

        return IsPlots(trees, hasSpecies) ? TableKind.Plots : hasSpecies ? TableKind.Trees : null;
    }

    // A table of tags with their species describes trees, not species.
    private bool IsSpeciesTable(TableLayout trees) =>
        rules.Edition.Has(TableKind.Species)
        && !trees.Mentions(Columns.Tree)
        && rules.Edition.SchemaOf(TableKind.Species).Required.All(Trial(TableKind.Species).Mentions);

    private bool IsPlots(TableLayout trees, bool hasSpecies)
    {
        var isForm = ExportHeaders.IsForm(table.Headers);
        var isCalledPlot = HeaderText.Squash(table.Source.Stem).TrimStart("0123456789".ToCharArray()) is "plot" or "plots" or "visits";
        return !trees.Mentions(Columns.Tree) && (isForm || isCalledPlot || (trees.Mentions(TableSchema.PlotSizes) && !hasSpecies));
    }

    private bool HasRequired(TableKind kind) => rules.Edition.SchemaOf(kind).Required.All(Trial(kind).HasAny);

    private bool IsNearly(TableKind kind)
    {
        var required = rules.Edition.SchemaOf(kind).Required;
        return 3 * required.Count(Trial(kind).Mentions) >= 2 * required.Length;
    }

    private TableLayout Trial(TableKind kind) =>
        trials.GetValueOrDefault(kind) ?? (trials[kind] = new ColumnBinder(table, rules.Edition.SchemaOf(kind), rules).Bind());
}
