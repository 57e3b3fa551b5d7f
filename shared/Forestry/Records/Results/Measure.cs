namespace ForestCarbon.Forestry.Results;

/// <summary>Something that a plot has one value of.</summary>
public readonly record struct Measure(Quantity Quantity, Pool? Pool = null)
{
    /// <summary>The pools that are measured; the other two are sums of these.</summary>
    public static IReadOnlyList<Pool> Pools { get; } =
    [
        Results.Pool.Aboveground, Results.Pool.Belowground, Results.Pool.DeadWood, Results.Pool.LyingDeadWood,
        Results.Pool.Litter, Results.Pool.GroundVegetation, Results.Pool.FineRoots, Results.Pool.Soil,
    ];

    /// <summary>In the order in which they are reported, which is not that of their numbers.</summary>
    internal static IReadOnlyList<Pool> PoolsAndSums { get; } = [.. Pools, Results.Pool.AllButSoil, Results.Pool.All];

    public static IReadOnlyList<Pool> LivingPools { get; } = [Results.Pool.Aboveground, Results.Pool.Belowground];

    public static IReadOnlyList<Pool> TreePools { get; } = [.. LivingPools, Results.Pool.DeadWood];

    /// <summary>Those that rest on equations and factors, and so have model error.</summary>
    internal static IReadOnlyList<Pool> WoodPools { get; } = [.. TreePools, Results.Pool.LyingDeadWood];

    public static IReadOnlyList<Quantity> ChangeParts { get; } = [Quantity.Growth, Quantity.Ingrowth, Quantity.Mortality, Quantity.Harvest];

    public bool IsChangePart => Quantity is Quantity.Growth or Quantity.Ingrowth or Quantity.Mortality or Quantity.Harvest;

    /// <summary>A part of the change, or a part of one of those.</summary>
    internal bool RestsOnTags => IsChangePart || Quantity == Quantity.NotFound;

    public bool IsChange => Quantity == Quantity.CarbonChange || RestsOnTags;

    /// <summary>
    /// Whether one plot without it makes it unknown for the whole stratum. A plot lacks such a value because of what grows
    /// on it, so a mean of the others would be biased. A plot lacks a soil sample by the design's choice.
    /// </summary>
    public bool NeedsEveryPlot => RestsOnTags || Quantity is Quantity.BasalArea or Quantity.Volume or Quantity.Mai;

    /// <summary>A plot's value of it is its forest, as a share of the whole plot.</summary>
    internal static Measure Area { get; } = new(Quantity.NetArea);

    /// <summary>A plot's value of each is a share of the whole plot per year.</summary>
    internal static IReadOnlyList<Measure> AreaChanges { get; } =
        [new(Quantity.AreaGained), new(Quantity.AreaLost), new(Quantity.AreaChange)];

    internal bool IsAreaChange => Quantity is Quantity.AreaGained or Quantity.AreaLost or Quantity.AreaChange;

    internal bool IsArea => Quantity == Quantity.NetArea || IsAreaChange;

    internal bool IsSum => Pool is Results.Pool.AllButSoil or Results.Pool.All;

    /// <summary>Quadrats and cores lie in the forest part of a plot, where trees and logs are sought on all of it.</summary>
    internal bool IsOfForestPart => Quantity == Quantity.SoilMass
        || Pool is Results.Pool.Litter or Results.Pool.GroundVegetation or Results.Pool.FineRoots or Results.Pool.Soil;

    public static Measure Carbon(Pool pool) => new(Quantity.CarbonDensity, pool);

    public static Measure Biomass(Pool pool) => new(Quantity.BiomassDensity, pool);

    public static Measure Change(Pool pool) => new(Quantity.CarbonChange, pool);

    // Every plot's values are looked up by it, and the compiler's own hash takes several calls.
    public override int GetHashCode() => ((int)Quantity * 16) + ((int?)Pool ?? 15);

    /// <summary>The measures that this one is the sum of: itself, unless its pool is a sum.</summary>
    public IEnumerable<Measure> Summands()
    {
        var quantity = Quantity;
        return Pool switch
        {
            Results.Pool.All => Pools.Select(pool => new Measure(quantity, pool)),
            Results.Pool.AllButSoil => Pools
                .Where(pool => pool is not (Results.Pool.FineRoots or Results.Pool.Soil))
                .Select(pool => new Measure(quantity, pool)),
            _ => [this],
        };
    }
}
