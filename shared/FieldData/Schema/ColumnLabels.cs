using ForestCarbon.Contracts.Uploads;

namespace ForestCarbon.FieldData.Schema;

/// <summary>One of the units that a column may be written in.</summary>
/// <param name="Spelling">The column's name in that unit, such as <c>dbh_in</c>.</param>
/// <param name="Label">Such as "inches". Empty for a plain number.</param>
public sealed record UnitChoice(string Spelling, string Label)
{
    /// <summary>All the column's names in this unit, such as <c>per_acre</c> and <c>tpa</c>.</summary>
    public IReadOnlyList<string> Spellings { get; init; } = [Spelling];
}

/// <summary>Our columns and their units, in the words that pages show.</summary>
public static class ColumnLabels
{
    private const string ColumnWords = """
        plot: Plot|date: Date|campaign: Campaign or year|stratum: Stratum|area_m2: Plot area|radius_m: Plot radius
        baf_m2_ha: Basal area factor|slope_deg: Slope|small_area_m2: Area for small trees|small_below_cm: Small trees are under
        latitude: Latitude|longitude: Longitude|cleared: Cleared|crew: Crew|check_crew: Measured by a check crew
        stratum_area_ha: Stratum area|tree: Tree tag|species: Species|dbh_cm: Diameter|d05_cm: Diameter at 0.5 m|height_m: Height
        status: Status|count: Number of trees|per_ha: Trees per unit of area|wood_density_g_cm3: Wood density
        pom_m: Height of the diameter's measurement|decay: Decay class|broken: Broken top|min_dbh_cm: Smallest diameter measured
        visited: Plot was reached|genus: Genus|stem: Stem number|fork_dbh_cm: Further stem's diameter|cross_dbh_cm: Second calliper reading
        counted_area_m2: Area the tree was counted in|counted_radius_m: Radius the tree was counted in|depth_cm: Depth interval
        cluster: Cluster|forest_share: Share that is forest|sampled_share: Share that was sampled|forest_gained: Share that became forest
        forest_lost: Share that ceased to be forest|transect_m: Length of the lines for logs|log_area_m2: Area searched for logs
        diameter_cm: Diameter|aboveground_kg: Dry mass above ground|roots_kg: Dry mass of roots|aboveground_carbon_kg: Carbon above ground
        roots_carbon_kg: Carbon in roots|unit: Estimation unit|post_stratum: Stratified afterwards|converted_from: Former land use
        soil_type: Soil type|code: Crew's code|area_ha: Area|stocked_fraction: Share that is stocked|planted_year: Year of planting
        control: Control stratum|quadrat: Quadrat|pool: Pool|dry_mass_g: Dry mass|carbon_pct: Carbon content|core: Core|top_cm: Top of layer
        bottom_cm: Bottom of layer|bulk_density_g_cm3: Bulk density|stones_pct: Stones|fine_roots_g_l: Fine roots
        fine_roots_carbon_pct: Carbon content of fine roots|bedrock_cm: Depth to bedrock|volume_dm3: Stem volume|component: Component
        fresh_kg: Fresh mass|sample_fresh_g: Sample's fresh mass|sample_dry_g: Sample's dry mass|part: Part|length_m: Length
        bottom_diameter_cm: Diameter at the bottom|mid_diameter_cm: Diameter in the middle|top_diameter_cm: Diameter at the top
        dry_g: Dry mass|displaced_g: Water displaced|density_g_cm3: Basic density|stand: Stand|age: Age|volume_m3_ha: Stand volume
        volume_basis: Kind of volume|yield_class: Yield class|volume_ci_pct: Half-width of the volume's interval
        """;

    private const string UnitWords = """
        in: inches|ft: feet|m2: m²|cm2: cm²|ft2: square feet|km2: km²|kha: thousands of ha|acre: acres|deg: degrees|pct: percent
        g_kg: g/kg|lb: pounds|t: tonnes|dm3: dm³|m3: m³|cm3: cm³|ft3: cubic feet|g_cm3: g/cm³|kg_m3: kg/m³|g_l: g/l|m2_ha: m²/ha
        ft2_acre: ft²/acre|m3_ha: m³/ha|ft3_acre: ft³/acre
        """;

    private static readonly Dictionary<string, string> OfColumns = Pairs(ColumnWords);
    private static readonly Dictionary<string, string> OfUnits = Pairs(UnitWords);

    private static readonly Column[] Keys =
    [
        Columns.Plot, Columns.Tree, Columns.Stratum, Columns.Cluster, Columns.Date, Columns.Campaign, Columns.Quadrat, Columns.Core,
        Columns.Stand, Columns.ForkDbhCm,
    ];

    public static string Of(TableKind table, string column) => Find(table, column) switch
    {
        var found when found == Columns.QuadratAreaM2 => "Quadrat area",
        var found when found == Columns.Count && table == TableKind.Logs => "Number of pieces",
        var found when OfColumns.TryGetValue(found.Name, out var label) => label,

        // The rest are the parts of a felled tree.
        var found => $"Dry mass of {found.Measures[0].Stem.Replace('_', ' ')}",
    };

    /// <summary>Ours first, and each unit once. Empty for text.</summary>
    public static IReadOnlyList<UnitChoice> UnitsOf(TableKind table, string column)
    {
        var found = Find(table, column);
        var spellings = found.Measures.SelectMany(measure => (measure.Units ?? []).Select(unit => new Spelling(found, measure, unit, 0)));
        return [.. spellings.GroupBy(spelling => spelling.Unit!.Convert(1))
            .Select(same => ChoiceOf(same.First()) with { Spellings = [.. same.Select(spelling => spelling.Name)] })];
    }

    /// <summary>Whether several headers can make this one column.</summary>
    public static bool Joins(TableKind table, string column) => Keys.Contains(Find(table, column));

    /// <summary>Our words, for a column that takes no others.</summary>
    public static IReadOnlyList<string> WordsOf(TableKind table, string column) => Find(table, column) switch
    {
        var found when found == Columns.Status => [.. FieldWords.Status.Ours, FieldWords.Absent],
        var found when found == Columns.Decay => [.. table == TableKind.Logs ? FieldWords.LogDecay.Ours : CodeWords.Decay.Ours],
        var found when found == Columns.Pool => [.. CodeWords.Pools.Ours],
        var found when found == Columns.VolumeBasis => [.. CodeWords.Basis.Ours],
        var found when IsYesOrNo(found) => [.. CodeWords.YesNo.Ours],
        _ => [],
    };

    internal static bool IsYesOrNo(Column column) =>
        new[] { Columns.Cleared, Columns.CheckCrew, Columns.Visited, Columns.Broken, Columns.PostStratum }.Contains(column);

    internal static UnitChoice ChoiceOf(Spelling spelling) => new(spelling.Name, LabelOf(spelling));

    private static string LabelOf(Spelling spelling)
    {
        var (column, unit) = (spelling.Column, spelling.Unit!);
        var word = OfUnits.GetValueOrDefault(unit.Name, unit.Name);
        return column switch
        {
            _ when column == Columns.PerHa => unit.Convert(1) == 1 ? "per hectare" : "per acre",
            _ when column.Measures[0].Units == Units.Share => unit.Convert(1) == 1 ? "fraction" : "percent",
            _ when spelling.Measure.Units == Units.Girths => $"girth in {word}",
            _ => word,
        };
    }

    private static Column Find(TableKind table, string column) =>
        ReaderEdition.Newest.SchemaOf(table).Taken.First(each => each.Name == column);

    private static Dictionary<string, string> Pairs(string text) =>
        text.Split(['|', '\n'], StringSplitOptions.TrimEntries)
            .Select(pair => pair.Split(": "))
            .ToDictionary(pair => pair[0], pair => pair[1]);
}
