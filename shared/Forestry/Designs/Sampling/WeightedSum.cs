using System.Runtime.InteropServices;
using ForestCarbon.Forestry.Plots;
using ForestCarbon.Forestry.Results;

namespace ForestCarbon.Forestry.Sampling;

internal readonly record struct WeightedMean(StratumSample Stratum, Measure Measure, double Weight)
{
    public Slice Slice { get; init; }

    /// <summary>Set where the weight divides by an estimated area: the density that this pool's terms sum to.</summary>
    public double? Ratio { get; init; }

    public double Mean => Stratum.Mean(Measure, Slice)!.Value;
}

/// <summary>What one unit of a plot's value adds to a figure.</summary>
internal readonly record struct PlotWeight(Observation Plot, Measure Measure, double Weight);

/// <summary>
/// Every figure above the plot is a weighted sum of stratum means: a total weighs strata by area, a sum of pools adds them,
/// and a sequestration subtracts its control. So one rule gives every error, and Welch's test is its case of two strata.
/// </summary>
internal sealed class WeightedSum(IEnumerable<WeightedMean> terms)
{
    public IReadOnlyList<WeightedMean> Terms { get; } = [.. terms];

    /// <summary>A stratum's own figure takes its number of plots as given, even where that came by chance.</summary>
    public bool IsOfOneStratum { get; init; }

    /// <summary>Null if there is nothing to sum.</summary>
    public double? Value => Terms.Count == 0 ? null : Terms.Sum(term => term.Weight * term.Mean);

    /// <summary>How many plots the sum rests on.</summary>
    public int Plots => Terms
        .GroupBy(term => term.Stratum)
        .Sum(stratum => stratum.Key.PlotsWith([.. stratum.Select(term => term.Measure)], stratum.First().Slice.Domain));

    /// <summary>The plots' values times these weights sum to the figure, apart from its stands.</summary>
    public IEnumerable<PlotWeight> PlotWeights() => Terms.SelectMany(
        term => (term.Stratum as PlotSample)?.ColumnOf(term.Measure).Weights(term.Slice.Domain, term.Weight) ?? [],
        (term, each) => new PlotWeight(each.Plot, term.Measure, each.Weight));

    /// <summary>With Satterthwaite's degrees of freedom. Null if any stratum's is unknown.</summary>
    public Spread? SamplingSpread()
    {
        var variance = 0.0;
        var squaresOverDegrees = 0.0;
        List<(StratumSpread Part, double Factor)> parts = [];
        foreach (var stratum in Terms.GroupBy(term => term.Stratum))
        {
            if (stratum.Key.SamplingSpread([.. stratum]) is not { } part)
            {
                return null;
            }

            var factor = IsOfOneStratum ? 1 : stratum.Key.PostStratumFactor;
            var own = factor * part.Spread.Variance;
            variance += own;
            squaresOverDegrees += own * own / part.Spread.DegreesOfFreedom;
            parts.Add((part, factor));
        }

        var degrees = squaresOverDegrees > 0 ? variance * variance / squaresOverDegrees : double.PositiveInfinity;
        var between = CovarianceBetweenStrata(parts, part => part.Straddling)
            + CovarianceBetweenStrata(parts, part => part.StraddlingInFirstPhase);
        var spread = new Spread(Math.Max(0, variance + between), degrees);
        if (parts.Count == 0 || parts.Exists(each => each.Part.Showing is null))
        {
            return spread;
        }

        var showing = parts.ConvertAll(each => each.Part.Showing!.Value);
        return OnFewUnits(spread, showing.Sum(units => units.Own) + showing.SelectMany(units => units.Straddling).Distinct().Count());
    }

    // A cluster errs as one, so its deviations in several strata are added before they are squared.
    private static double CovarianceBetweenStrata(
        List<(StratumSpread Part, double Factor)> parts, Func<StratumSpread, (int Cluster, double Deviation)[]> straddling)
    {
        Dictionary<int, double> sums = [];
        var covariance = 0.0;
        foreach (var (part, factor) in parts.Count > 1 ? parts : [])
        {
            foreach (var (cluster, deviation) in straddling(part))
            {
                ref var earlier = ref CollectionsMarshal.GetValueRefOrAddDefault(sums, cluster, out _);
                covariance += 2 * earlier * deviation * Math.Sqrt(factor);
                earlier += deviation * Math.Sqrt(factor);
            }
        }

        return covariance;
    }

    // The zeros around a small domain say nothing of its scatter. The formula gives no error at all for a density on one unit, or for
    // a kind of conversion that no plot showed, and that would be a false certainty.
    private Spread? OnFewUnits(Spread spread, int units) =>
        (units < 2 && Terms.Any(term => term.Ratio is not null)) || (units == 0 && Terms[0].Measure.IsAreaChange)
            ? null
            : spread with { DegreesOfFreedom = Math.Min(spread.DegreesOfFreedom, Math.Max(1, units - 1)) };
}
