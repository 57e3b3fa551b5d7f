using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.Forestry.Results;

/// <summary>Everything that an estimate gives. A refusal has problems and no figures.</summary>
public sealed record EstimateResult
{
    public bool Refused { get; init; }

    /// <summary>The edition that made the figures. Null in a refusal, and in stored results of the first release.</summary>
    public int? Edition { get; init; }

    /// <summary>The climate whose defaults served. Null in edition 1, where it is the method's, else boreal.</summary>
    public Climate? Climate { get; init; }

    /// <summary>Oldest first; moving windows follow the single campaigns.</summary>
    public IReadOnlyList<CampaignSummary> Campaigns { get; init; } = [];

    public IReadOnlyList<Figure> Figures { get; init; } = [];

    /// <summary>For the carbon density and its change, in all pools, of the total and each stratum. Empty when draws are off.</summary>
    public IReadOnlyList<UncertaintyBudget> UncertaintyBudget { get; init; } = [];

    public IReadOnlyList<Breakdown> Breakdowns { get; init; } = [];

    /// <summary>The equations, wood densities and expansion factors that served.</summary>
    public IReadOnlyList<EquationUse> Equations { get; init; } = [];

    /// <summary>The carbon fractions, root:shoot ratios and dead-wood factors that served.</summary>
    public IReadOnlyList<EquationUse> Factors { get; init; } = [];

    public IReadOnlyList<EquationUse> HeightCurves { get; init; } = [];

    /// <summary>Every visit that counts, with where it was.</summary>
    public IReadOnlyList<PlotVisit> Plots { get; init; } = [];

    public IReadOnlyList<HeldVisit> Held { get; init; } = [];

    /// <summary>On the mean-tree route: the tree to fell on each plot.</summary>
    public IReadOnlyList<MeanTreeChoice> MeanTrees { get; init; } = [];

    public IReadOnlyList<RouteDifference> RouteComparison { get; init; } = [];

    public IReadOnlyList<FactorEffect> Sensitivity { get; init; } = [];

    public IReadOnlyList<PlotAllocation> PlotsNeeded { get; init; } = [];

    /// <summary>What felling a few trees would do to the latest interval, the greatest gain first. Null in edition 1.</summary>
    public IReadOnlyList<CalibrationGain>? CalibrationGains { get; init; }

    /// <summary>Table 4.A for each campaign that has areas, and each year between them, oldest first. Null in edition 1.</summary>
    public IReadOnlyList<LandTable>? ForestLand { get; init; }

    /// <summary>The columns that no figure rests on. Null in edition 1.</summary>
    public IReadOnlyList<UnreadColumn>? UnreadColumns { get; init; }

    public IReadOnlyList<Problem> Problems { get; init; } = [];

    /// <summary>How many problems there were of each code, listed or not.</summary>
    public IReadOnlyDictionary<string, int> ProblemCounts { get; init; } = new Dictionary<string, int>();
}

/// <param name="Window">True where it pools several years of a rolling inventory.</param>
/// <param name="ExtrapolatedShare">The share of live above-ground carbon that came from outside its equation's range.</param>
public sealed record CampaignSummary(
    string Name,
    bool Window,
    DateOnly? FirstDate,
    DateOnly? LastDate,
    int Plots,
    double? ExtrapolatedShare)
{
    public IReadOnlyList<Pool> PoolsNotMeasured { get; init; } = [];

    /// <summary>How the plots were weighed. Null in edition 1.</summary>
    public DesignSummary? Design { get; init; }

    /// <summary>How many of the plots had no tree, and so count as zero. Null in edition 1.</summary>
    public int? EmptyPlots { get; init; }

    /// <summary>The fallbacks that some of the carbon rests on. Null in edition 1.</summary>
    public IReadOnlyList<FallbackShare>? Fallbacks { get; init; }

    /// <summary>The strata whose net area has changed since the start of the interval. Null in edition 1.</summary>
    public IReadOnlyList<AreaChange>? AreaChanges { get; init; }

    /// <summary>Strata that have an area and no plot. The totals leave them out.</summary>
    public IReadOnlyList<string> StrataNotCovered { get; init; } = [];

    /// <summary>Treeless comparison strata. They have figures of their own, and stay out of the totals.</summary>
    public IReadOnlyList<string> Controls { get; init; } = [];
}

/// <param name="HeldHa">The net area at both dates, which the stratum's rate of change applies to.</param>
/// <param name="JoinedHa">New land. Neither its stock nor its growth is in the change.</param>
/// <param name="LeftHa">Land that is gone. The carbon that went with it is not in the change.</param>
public sealed record AreaChange(string Stratum, double HeldHa, double JoinedHa, double LeftHa);

public sealed record PlotVisit(
    string Plot,
    string Campaign,
    string Stratum,
    DateOnly? Date,
    double? Latitude,
    double? Longitude,
    int Trees)
{
    public string? Cluster { get; init; }

    /// <summary>Where it is set, the plot's figures are per hectare of the whole plot, forest or not.</summary>
    public double? ForestShare { get; init; }

    public double? SampledShare { get; init; }

    /// <summary>The domain that it lies in for each column that the method groups by.</summary>
    public IReadOnlyList<string>? Domains { get; init; }
}
