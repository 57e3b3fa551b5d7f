using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Plots;
using ForestCarbon.Forestry.Results;

namespace ForestCarbon.Forestry.Sampling;

/// <summary>A variance with its degrees of freedom.</summary>
internal readonly record struct Spread(double Variance, double DegreesOfFreedom)
{
    public static Spread None => new(0, double.PositiveInfinity);
}

/// <summary>One stratum's part in the sampling error of a figure.</summary>
internal sealed record StratumSpread(Spread Spread)
{
    /// <summary>The deviations of its clusters that also lie in another stratum. They are in <see cref="Spread"/> too.</summary>
    public (int Cluster, double Deviation)[] Straddling { get; init; } = [];

    public (int Cluster, double Deviation)[] StraddlingInFirstPhase { get; init; } = [];

    /// <summary>The units that show something of the figure: how many of its own, and which that straddle. Null where all do.</summary>
    public (int Own, int[] Straddling)? Showing { get; init; }
}

/// <summary>One group's mean in a stratum, and that mean's variance where it is known.</summary>
internal readonly record struct GroupMean(TreeGroup Group, double Mean, double? Variance);

/// <summary>One stratum in one campaign, as its plots or a stand's volume show it. Means are per hectare of its land.</summary>
internal abstract class StratumSample(string name, string campaign)
{
    public string Name { get; } = name;

    public string Campaign { get; } = campaign;

    public double? GrossAreaHa { get; init; }

    /// <summary>The land that its means apply to. Where plots are partly forest, that is more than its forest.</summary>
    public double? NetAreaHa { get; init; }

    /// <summary>The net area that it had at both ends of its change. Null where that is all of it.</summary>
    public double? HeldAreaHa { get; init; }

    /// <summary>What at least one of its plots has a value of.</summary>
    public abstract IReadOnlySet<Measure> Measures { get; }

    /// <summary>The domains that some of its land lies in.</summary>
    public abstract IReadOnlySet<string> Domains { get; }

    /// <summary>Its plots say how much of them is forest, so a density is a ratio of two estimates.</summary>
    public virtual bool HasShares => false;

    /// <summary>False where no plot is forest, or was at the start of its change.</summary>
    public virtual bool HasForest => true;

    /// <summary>What its variance is multiplied by in a total, because its number of plots was itself left to chance.</summary>
    public double PostStratumFactor { get; init; } = 1;

    public abstract double ExtrapolatedCarbonTHa { get; }

    public double? AreaHaFor(Measure measure) => measure.IsChange || measure.IsAreaChange ? HeldAreaHa ?? NetAreaHa : NetAreaHa;

    /// <summary>The live above-ground carbon that rests on a fallback.</summary>
    public abstract double CarbonTHaOn(Fallback kind);

    /// <summary>Null where it is unknown, and where no plot of the slice's domain has it.</summary>
    public abstract double? Mean(Measure measure, Slice slice = default);

    /// <summary>The share of its land that is forest in the domain, as the plots that have the measure show it.</summary>
    public abstract double ForestShare(Measure measure, string? domain);

    public abstract int PlotsWith(IReadOnlyList<Measure> measures, string? domain = null);

    /// <summary>The sampling error of a weighted sum of this stratum's means. Null where it cannot be known.</summary>
    public abstract StratumSpread? SamplingSpread(IReadOnlyList<WeightedMean> terms);

    /// <summary>The groups' parts of a measure whose mean is known, as if the plots were a simple random sample.</summary>
    public abstract IEnumerable<GroupMean> GroupMeans(Measure measure);
}
