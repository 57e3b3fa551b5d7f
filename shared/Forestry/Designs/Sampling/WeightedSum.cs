using ForestCarbon.Forestry.Plots;
using ForestCarbon.Forestry.Results;

namespace ForestCarbon.Forestry.Sampling;

internal readonly record struct WeightedMean(StratumSample Stratum, Measure Measure, double Weight);

/// <summary>What one unit of a plot's value adds to a figure.</summary>
internal readonly record struct PlotWeight(Observation Plot, Measure Measure, double Weight);

/// <summary>
/// Every figure above the plot is a weighted sum of stratum means: a total weighs strata by area, a sum of pools adds them,
/// and a sequestration subtracts its control. So one rule gives every error, and Welch's test is its case of two strata.
/// </summary>
internal sealed class WeightedSum(IEnumerable<WeightedMean> terms)
{
    public IReadOnlyList<WeightedMean> Terms { get; } = [.. terms];

    /// <summary>Null if there is nothing to sum.</summary>
    public double? Value => Terms.Count == 0 ? null : Terms.Sum(term => term.Weight * term.Stratum.Mean(term.Measure)!.Value);

    /// <summary>How many plots the sum rests on.</summary>
    public int Plots => Terms.GroupBy(term => term.Stratum, term => term.Measure).Sum(stratum => stratum.Key.PlotsWith([.. stratum]));

    /// <summary>The plots' values times these weights sum to the figure, apart from its stands.</summary>
    public IEnumerable<PlotWeight> PlotWeights() => Terms.SelectMany(term =>
    {
        var plots = (term.Stratum as PlotSample)?.Plots.Where(plot => plot[term.Measure] is not null).ToList() ?? [];
        return plots.Select(plot => new PlotWeight(plot, term.Measure, term.Weight / plots.Count));
    });

    /// <summary>With Satterthwaite's degrees of freedom. Null if any stratum's is unknown.</summary>
    public Spread? SamplingSpread()
    {
        var variance = 0.0;
        var squaresOverDegrees = 0.0;
        foreach (var stratum in Terms.GroupBy(term => term.Stratum, term => (term.Measure, term.Weight)))
        {
            if (stratum.Key.SamplingSpread([.. stratum]) is not { } spread)
            {
                return null;
            }

            variance += spread.Variance;
            squaresOverDegrees += spread.Variance * spread.Variance / spread.DegreesOfFreedom;
        }

        return new Spread(variance, squaresOverDegrees > 0 ? variance * variance / squaresOverDegrees : double.PositiveInfinity);
    }
}
