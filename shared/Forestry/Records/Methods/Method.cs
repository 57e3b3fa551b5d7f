using System.Text.Json.Serialization;

namespace ForestCarbon.Forestry.Methods;

public enum Route
{
    Allometric,

    [JsonStringEnumMemberName("volume-bef")]
    VolumeBef,

    [JsonStringEnumMemberName("mean-tree")]
    MeanTree,

    /// <summary>Each tree's mass or carbon comes from its row.</summary>
    Stated,
}

internal static class Routes
{
    /// <summary>On the other routes a tree's volume is reported, and no mass rests on it.</summary>
    public static bool RestsOnVolume(this Route route) => route is Route.VolumeBef or Route.MeanTree;
}

public enum SamplingDesign
{
    /// <summary>Each stratum was sampled by itself.</summary>
    Stratified,

    /// <summary>One sample covers each estimation unit, and its plots were sorted into strata afterwards.</summary>
    [JsonStringEnumMemberName("post-stratified")]
    PostStratified,
}

public enum Climate
{
    Boreal,
    Temperate,
    Tropical,
}

public enum HeightModel
{
    /// <summary>The form with the least cross-validated error.</summary>
    Auto,
    Naslund,

    [JsonStringEnumMemberName("log-log")]
    LogLog,
    Weibull,

    [JsonStringEnumMemberName("michaelis-menten")]
    MichaelisMenten,

    /// <summary>Missing heights stay missing.</summary>
    None,
}

/// <summary>How the change on an angle-count plot is estimated.</summary>
public enum GrowthEstimator
{
    /// <summary>The later stock less the earlier one.</summary>
    Difference,

    /// <summary>Each tree keeps the trees per hectare that it first stood for, which gives a much smaller error.</summary>
    [JsonStringEnumMemberName("starting-value")]
    StartingValue,
}

/// <summary>Standard deviations of the crews' measurements. The diameter's holds at 0.5 m too.</summary>
public sealed record MeasurementSd(double DbhCm = 0, double HeightM = 0);

/// <summary>A project's choices, as <c>method.json</c> spells them.</summary>
public sealed record Method
{
    /// <summary>Keeps the project to one edition's rules, library and reader. Unstated, each run takes the newest.</summary>
    public int? Edition { get; init; }

    public Route Route { get; init; }

    /// <summary>False leaves only the project's own equations. The default factors stay.</summary>
    public bool Library { get; init; } = true;

    /// <summary>Picks the default factors and generic equations. Unstated, it follows the plots' positions, else it is boreal.</summary>
    public Climate? Climate { get; init; }

    /// <summary>The country or region that the project lies in. Unstated, it follows the plots' positions.</summary>
    public string? Region { get; init; }

    public Factor? CarbonFraction { get; init; }

    public Factor? RootShoot { get; init; }

    public Factor? DeadWoodFactor { get; init; }

    /// <summary>Dry mass per volume of lying wood in t/m3, by decay class.</summary>
    public SortedDictionary<string, Factor>? LyingWoodDensity { get; init; }

    /// <summary>On the route <c>stated</c>: the relative standard error that all stated masses share. Unstated, it is unknown.</summary>
    public double? StatedErrorPct { get; init; }

    public double SoilDepthCm { get; init; } = 30;

    /// <summary>Where set, cores are summed down to this mass of fine earth instead of to a depth.</summary>
    public double? EquivalentSoilMassTHa { get; init; }

    public HeightModel HeightModel { get; init; }

    public MeasurementSd? MeasurementSd { get; init; }

    /// <summary>Where set, an interval is counted in growing seasons and not in days.</summary>
    public GrowingSeason? GrowingSeason { get; init; }

    /// <summary>Unstated, it is the difference.</summary>
    public GrowthEstimator? GrowthEstimator { get; init; }

    /// <summary>Unstated, it is stratified, unless the strata say that they are post-strata.</summary>
    public SamplingDesign? Design { get; init; }

    /// <summary>Columns of the plots. Each of their values is a domain, with figures of its own.</summary>
    public IReadOnlyList<string>? GroupBy { get; init; }

    /// <summary>Columns of the plots that are also known from a map, or on a first phase of points.</summary>
    public IReadOnlyList<string>? Covariates { get; init; }

    /// <summary>For how many years new forest counts as converted land in table 4.A. Unstated, it is the IPCC's 20.</summary>
    public int? TransitionYears { get; init; }

    /// <summary>The emission factor for drained organic soil in table 4.A. Unstated, that emission is not estimated.</summary>
    public SoilEmission? DrainedOrganicSoil { get; init; }

    /// <summary>For a rolling inventory: also pool the plots of this many years.</summary>
    public int? WindowYears { get; init; }

    /// <summary>Width of the diameter classes in the breakdowns.</summary>
    public double DiameterClassCm { get; init; } = 10;

    /// <summary>A second route to set beside the first.</summary>
    public Route? CompareRoute { get; init; }

    /// <summary>Also show how far the total moves when each factor moves by 10%.</summary>
    public bool Sensitivity { get; init; }

    /// <summary>Also plan the plots needed for a 95% interval of this half-width, as a percentage of the mean.</summary>
    public double? TargetPrecisionPct { get; init; }

    /// <summary>Equation ids, each with the version that serves whatever is approved later.</summary>
    public SortedDictionary<string, int>? Pin { get; init; }

    /// <summary>Monte Carlo draws; 0 turns model error off.</summary>
    public int Draws { get; init; } = 1000;

    public long Seed { get; init; } = 1;

    internal int YearsConverted => TransitionYears ?? 20;
}
