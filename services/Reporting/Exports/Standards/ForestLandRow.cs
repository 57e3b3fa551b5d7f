using ForestCarbon.Forestry.Results;
using ForestCarbon.Reporting.Results;

namespace ForestCarbon.Reporting.Exports.Standards;

/// <summary>A row of the UNFCCC's table 4.A, forest land. A gain of carbon is positive, and so is an emission of CO2.</summary>
/// <param name="PerHa">In t C/ha/yr, in the order of <see cref="Changes"/>.</param>
/// <param name="KtC">In kt C/yr, in the same order.</param>
internal sealed record ForestLandRow(string Name, Entry AreaKha, IReadOnlyList<Entry> PerHa, IReadOnlyList<Entry> KtC)
{
    public const int FirstNetColumn = 2;
    public const string TotalName = "A. Total forest land";

    /// <summary>True for a stratum, and false for a line of the table itself.</summary>
    public bool IsSubdivision { get; init; }

    public Entry MineralKha { get; init; } = new(null);

    public Entry OrganicKha { get; init; } = new(null);

    /// <summary>The two parts of the dead wood, in kt C/yr.</summary>
    public (Entry Standing, Entry Lying)? DeadWood { get; init; }

    public static IReadOnlyList<string> Changes { get; } =
    [
        "Living biomass: gains", "Living biomass: losses", "Living biomass: net change",
        "Dead wood", "Litter", "Mineral soils", "Organic soils",
    ];

    /// <summary>Of the rows that <see cref="Of(FigureIndex)"/> gives.</summary>
    public static IReadOnlyList<string> Notes { get; } =
    [
        "Changes are per year, over each plot's interval up to this campaign. Gains are positive and losses negative.",
        "Net CO2 = -44/12 × the net change in carbon, so a removal is negative. NE: not estimated. IE: included elsewhere.",
        "Area is net of unstocked land. Controls are left out. The total per hectare is over the strata that estimated the pool.",
        "Living biomass is trees, coarse roots and ground vegetation. Gains are growth and ingrowth; losses are mortality and harvest.",
        "Losses include trees that were not found again, and the roots of dead and cut trees, which no pool holds afterwards.",
        "Land that joined a stratum during the interval adds to its area, and nothing to its change. Land that left is not in this table.",
        "Where only a net change is known (ground vegetation, untagged trees), it stands under gains or losses by its sign.",
        "The inventory does not tell mineral from organic soil: all measured soil, with its fine roots, stands under mineral soils.",
        "Assign each stratum to 4.A.1 (remaining forest land) or 4.A.2 (converted to forest land) by your own transition period.",
    ];

    public Entry NetCo2Kt => Entry.Sum([.. KtC.Skip(FirstNetColumn)]) switch
    {
        { Value: { } net } => new(-Quantities.Co2PerCarbon * net),
        _ => AreaKha.Value is null ? AreaKha : new(null),
    };

    /// <summary>The total, then each stratum, for a result that has no rows of land: one of edition 1, or one without areas.</summary>
    public static IReadOnlyList<ForestLandRow> Of(FigureIndex figures)
    {
        var strata = figures.Forest.Select(stratum => Of(figures, stratum)).ToList();
        return [Total(strata), .. strata];
    }

    private static ForestLandRow Of(FigureIndex figures, string stratum)
    {
        Entry Sum(IEnumerable<Quantity> quantities, params IEnumerable<Pool> pools) =>
            Entry.Sum([.. quantities.SelectMany(quantity =>
                pools.Select(pool => new Entry(figures.Stratum(stratum, quantity, pool)?.Value)))]);
        Entry Net(params IEnumerable<Pool> pools) => Sum([Quantity.CarbonChange], pools);

        var net = Net([.. Measure.LivingPools, Pool.GroundVegetation]);
        var gains = Sum([Quantity.Growth, Quantity.Ingrowth], Measure.LivingPools);
        var losses = Sum([Quantity.Mortality, Quantity.Harvest], Measure.LivingPools);
        if (gains.Value is null && net.Value is not null)
        {
            (gains, losses) = net.Value < 0 ? (Entry.IncludedElsewhere, net) : (net, Entry.IncludedElsewhere);
        }
        else if (Net(Pool.GroundVegetation).Value is { } vegetation)
        {
            (gains, losses) = (new(gains.Value + Math.Max(0, vegetation)), new(losses.Value + Math.Min(0, vegetation)));
        }

        var soil = Net(Pool.Soil, Pool.FineRoots);
        var deadWood = Net(Pool.DeadWood, Pool.LyingDeadWood);
        Entry[] perHa = [gains, losses, net, deadWood, Net(Pool.Litter), soil, soil.Value is null ? soil : Entry.IncludedElsewhere];
        var areaKha = figures.Stratum(stratum, Quantity.NetArea)?.Value / 1000;

        // Land that joined during the interval has no estimate of change, so it adds area and no carbon.
        var heldShare = figures.ChangeAreaHa(stratum) / figures.Stratum(stratum, Quantity.NetArea)?.Value is < 1 and var share ? share : 1;
        perHa = Array.ConvertAll(perHa, entry => entry.Times(heldShare));
        var ktC = Array.ConvertAll(perHa, entry => entry.Times(areaKha));
        return new ForestLandRow(stratum, new Entry(areaKha), perHa, ktC) { IsSubdivision = true };
    }

    private static ForestLandRow Total(List<ForestLandRow> strata)
    {
        if (strata.Count == 1)
        {
            return strata[0] with { Name = TotalName, IsSubdivision = false };
        }

        var columns = Enumerable.Range(0, Changes.Count).ToList();
        if (strata.Exists(row => row.AreaKha.Value is null))
        {
            var unknown = columns.ConvertAll(_ => new Entry(null));
            return new ForestLandRow(TotalName, new Entry(null), unknown, unknown);
        }

        // Gains and losses share the net change's area, so that they still add up to it.
        double? PerKha(int column) =>
            strata.Where(row => row.KtC[Math.Max(column, FirstNetColumn)].Value is not null)
                .Sum(row => row.AreaKha.Value) is > 0 and var kha
                ? 1 / kha
                : null;
        var ktC = columns.ConvertAll(column => Entry.Sum(strata.ConvertAll(row => row.KtC[column])));
        return new ForestLandRow(
            TotalName, new Entry(strata.Sum(row => row.AreaKha.Value)), columns.ConvertAll(at => ktC[at].Times(PerKha(at))), ktC);
    }
}
