using ForestCarbon.Forestry.Plots;

namespace ForestCarbon.Forestry.Sampling;

/// <summary>Those of a stratum's plots that a mean rests on.</summary>
/// <param name="UnitOf">The sampling unit of each of the stratum's plots.</param>
/// <param name="Places">Where the chosen plots stand among them.</param>
internal sealed record SomePlots(IReadOnlyList<Observation> OfStratum, int[] UnitOf, int[] Places)
{
    public double[] Sizes { get; } = Array.ConvertAll(Places, place => OfStratum[place].Size);

    /// <summary>In whole plots.</summary>
    public double Size { get; } = Places.Sum(place => OfStratum[place].Size);

    public int Units { get; } = Places.Select(place => UnitOf[place]).Distinct().Count();
}

/// <summary>Independent contributions to an estimate's error, scaled so that their squares sum to its variance.</summary>
internal sealed class Deviations(int units, int firstPhaseRows)
{
    public double[] OfUnits { get; } = new double[units];

    /// <summary>One for each of <see cref="MapMeans.ErrorRows"/>.</summary>
    public double[] OfFirstPhase { get; } = new double[firstPhaseRows];

    public double Variance => SumOfSquares(OfUnits) + SumOfSquares(OfFirstPhase);

    /// <summary>
    /// Satterthwaite's degrees of freedom of the variance, by its own scatter. That is about the number of units where they scatter
    /// normally, and about twice the number of outliers where a few of those make most of it.
    /// </summary>
    public double DegreesByKurtosis(int units)
    {
        var relativeVariance = (OfUnits.Sum(deviation => Math.Pow(deviation, 4)) / Math.Pow(Variance, 2)) - (1.0 / units);
        return relativeVariance > 0 ? 2 / relativeVariance : double.PositiveInfinity;
    }

    private static double SumOfSquares(double[] deviations)
    {
        var sum = 0.0;
        foreach (var deviation in deviations)
        {
            sum += deviation * deviation;
        }

        return sum;
    }
}

/// <summary>
/// Turns values on a stratum's plots into the stratum's mean per hectare of land. It is linear, so its weights serve every pool, draw
/// and trace alike. Values come as an array over all of the stratum's plots.
/// </summary>
internal abstract class MeanEstimator(SomePlots sample)
{
    public SomePlots Sample { get; } = sample;

    public abstract int Parameters { get; }

    public abstract double Mean(double[] values);

    /// <param name="index">The plot's index in <see cref="SomePlots.Places"/>.</param>
    public abstract double WeightOf(int index, double times);

    /// <summary>The same weights, as those of sums over the plots: the plain sum under null, and that times each covariate.</summary>
    public abstract IEnumerable<(string? Term, double Weight)> WeightsOfSums(double times);

    /// <summary>It takes at least two sampling units.</summary>
    public abstract void AddDeviations(double[] values, double times, Deviations into);
}
