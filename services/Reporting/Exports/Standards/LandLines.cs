using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Results;

namespace ForestCarbon.Reporting.Exports.Standards;

/// <summary>Adds a result's rows of land up into the lines of table 4.A, in its units and with its notation keys.</summary>
internal static class LandLines
{
    private static readonly Dictionary<string, string> Titles = new()
    {
        [LandCodes.Total] = ForestLandRow.TotalName,
        [LandCodes.Remaining] = "1. Forest land remaining forest land",
        [LandCodes.Converted] = "2. Land converted to forest land",
        ["4.A.2.1"] = "2.1 Cropland converted to forest land",
        ["4.A.2.2"] = "2.2 Grassland converted to forest land",
        ["4.A.2.3"] = "2.3 Wetlands converted to forest land",
        ["4.A.2.4"] = "2.4 Settlements converted to forest land",
        ["4.A.2.5"] = "2.5 Other land converted to forest land",
    };

    // The official table has no such lines, so they stand only where they hold land.
    private static readonly (LandCategory Category, string Title)[] Unsettled =
    [
        (LandCategory.FromUnknownUse, "Within 2: former use not stated"),
        (LandCategory.Unassigned, "In neither 1 nor 2: former use not stated"),
    ];

    /// <summary>Every numbered line, each followed by its strata.</summary>
    public static IEnumerable<ForestLandRow> ByCategory(LandTable table)
    {
        foreach (var code in LandCodes.All)
        {
            var line = Line(table, code);
            var isSum = code is LandCodes.Total or LandCodes.Converted;
            foreach (var each in Subdivisions(isSum ? [] : RowsOf(table, code)).Prepend(line))
            {
                yield return each;
            }
        }

        foreach (var (category, title) in Unsettled)
        {
            var rows = table.Rows.Where(row => row.Category == category).ToList();
            foreach (var each in rows.Count == 0 ? [] : Subdivisions(rows).Prepend(Sum(title, rows)))
            {
                yield return each;
            }
        }
    }

    /// <summary>The total, then each stratum.</summary>
    public static IEnumerable<ForestLandRow> ByStratum(LandTable table) =>
        Subdivisions(table.Rows).Prepend(Sum(ForestLandRow.TotalName, [.. table.Rows], isOverEstimated: true));

    public static ForestLandRow Line(LandTable table, string code)
    {
        // An empty line does not occur only if no land of unknown origin could belong in it.
        var mayHide = table.Rows.Any(row => code.StartsWith(LandCodes.CodeOf(row.Category), StringComparison.Ordinal));
        return RowsOf(table, code) is { Count: > 0 } rows
            ? Sum(Titles[code], rows)
            : Keyed(Titles[code], mayHide ? Entry.IncludedElsewhere : Entry.NotOccurring);
    }

    private static List<LandRow> RowsOf(LandTable table, string code) => [.. table.Rows.Where(row => LandCodes.Holds(code, row.Category))];

    private static IEnumerable<ForestLandRow> Subdivisions(IEnumerable<LandRow> rows) => rows
        .GroupBy(row => row.Stratum, (stratum, own) => Sum(stratum, [.. own]) with { IsSubdivision = true })
        .OrderBy(line => line.Name, CampaignOrder.Naturally);

    private static ForestLandRow Keyed(string name, Entry key)
    {
        var keys = ForestLandRow.Changes.Select(_ => key).ToList();
        return new ForestLandRow(name, key, keys, keys) { MineralKha = key, OrganicKha = key, DeadWood = (key, key) };
    }

    /// <param name="isOverEstimated">Divides a pool by the strata that estimated it, and not by the whole area as the UNFCCC does.</param>
    private static ForestLandRow Sum(string name, List<LandRow> rows, bool isOverEstimated = false)
    {
        var cells = rows.ConvertAll(CellsOf);
        var columns = Enumerable.Range(0, ForestLandRow.Changes.Count).ToList();
        var ktC = columns.ConvertAll(column => Total(cells.Select(row => row[column].TonnesC)));

        // Gains and losses share the net change's area, so that they add up to it.
        Entry PerHa(int column)
        {
            var areaColumn = Math.Max(column, ForestLandRow.FirstNetColumn);
            var strata = rows.Where((_, at) => cells[at][areaColumn].TonnesC.Value is not null).Select(row => row.Stratum).ToHashSet();
            var areaHa = cells.Where((_, at) => !isOverEstimated || strata.Contains(rows[at].Stratum)).Sum(row => row[column].AreaHa);
            return ktC[column].Times(areaHa > 0 ? 1000 / areaHa : null);
        }

        Entry KtC(Func<LandRow, double?> tonnes) => Total(rows.Select(row => new Entry(tonnes(row))));
        Entry SoilKha(Func<LandRow, double> areaHa) =>
            Total(rows.Select(row => areaHa(row) != 0 ? new Entry(areaHa(row)) : HasUntypedSoil(row) ? new(null) : Entry.NotOccurring));
        return new ForestLandRow(name, new Entry(rows.Sum(row => row.AreaHa) / 1000), columns.ConvertAll(PerHa), ktC)
        {
            MineralKha = SoilKha(row => row.MineralHa),
            OrganicKha = SoilKha(row => row.OrganicHa),
            DeadWood = (KtC(row => row.StandingDeadWood), KtC(row => row.LyingDeadWood)),
        };
    }

    // In thousands.
    private static Entry Total(IEnumerable<Entry> entries) => Entry.Sum([.. entries]).Times(1e-3);

    private static bool HasUntypedSoil(LandRow row) => Math.Abs(row.AreaHa - row.MineralHa - row.OrganicHa) > 1e-9 * Math.Abs(row.AreaHa);

    // In the order of the columns, each with the area that its factor is over.
    private static (Entry TonnesC, double AreaHa)[] CellsOf(LandRow row)
    {
        var net = Entry.Sum([new(row.Gains), new(row.Losses)]);
        Entry Living(double? part) => part is null && net.Value is not null ? Entry.IncludedElsewhere : new(part);

        var isUntyped = HasUntypedSoil(row);
        var mineral = row.MineralSoil is null && row.MineralHa == 0 && !isUntyped ? Entry.NotOccurring : new(row.MineralSoil);
        var organic = row switch
        {
            { OrganicHa: not 0 } => new Entry(row.OrganicSoil),
            _ when !isUntyped => Entry.NotOccurring,
            _ => row.MineralSoil is null ? new(null) : Entry.IncludedElsewhere,
        };
        Entry[] ofAllLand =
            [Living(row.Gains), Living(row.Losses), net, Entry.Sum([new(row.StandingDeadWood), new(row.LyingDeadWood)]), new(row.Litter)];
        return [.. ofAllLand.Select(entry => (entry, row.AreaHa)), (mineral, row.AreaHa - row.OrganicHa), (organic, row.OrganicHa)];
    }
}
