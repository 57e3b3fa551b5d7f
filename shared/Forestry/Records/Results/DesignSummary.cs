using ForestCarbon.Forestry.Methods;

namespace ForestCarbon.Forestry.Results;

/// <summary>The sampling design of one campaign.</summary>
/// <param name="SamplingUnits">The clusters, and the plots that are in none.</param>
public sealed record DesignSummary(SamplingDesign Kind, int SamplingUnits)
{
    public bool Clustered { get; init; }

    /// <summary>Some plots are not wholly forest, so the forest's area is an estimate.</summary>
    public bool PartForest { get; init; }

    /// <summary>They are left out of the sample.</summary>
    public int PlotsNotReached { get; init; }

    /// <summary>The columns that the plots were regressed on.</summary>
    public IReadOnlyList<string> Covariates { get; init; } = [];

    /// <summary>The points of the first phase that have no field plot. It is 0 with a whole map.</summary>
    public int FirstPhasePoints { get; init; }

    /// <summary>What the covariates or the post-strata did for the stock, and for the change.</summary>
    public IReadOnlyList<MapWorth> MapWorth { get; init; } = [];

    /// <summary>The names of the domains that have figures, by column and then by value.</summary>
    public IReadOnlyList<string> Domains { get; init; } = [];

    /// <summary>Post-strata that had too few plots to stand alone. Each group is reported as one stratum.</summary>
    public IReadOnlyList<MergedStrata> Merged { get; init; } = [];
}

/// <summary>How many more plots the same sampling error would have taken without the map.</summary>
/// <param name="Efficiency">The sampling variance without the map, over that with it.</param>
/// <param name="ExtraPlots">It is negative where the map did harm.</param>
public sealed record MapWorth(Quantity Quantity, Pool Pool, int Plots, double Efficiency, double ExtraPlots);

public sealed record MergedStrata(string Name, IReadOnlyList<string> Strata);
