using ForestCarbon.Forestry.Solvers;
using MathNet.Numerics.LinearAlgebra;

namespace ForestCarbon.Forestry.Sampling;

/// <summary>
/// Mandallaz's regression estimator, with its g-weight variance. The covariates are centred on their known means, so the estimate is
/// the intercept, and a plot's weight is how far it moves that.
/// </summary>
internal sealed class RegressionMean : MeanEstimator
{
    private readonly MapMeans map;
    private readonly int[] terms;
    private readonly double[][] centred;
    private readonly double[][] coefficientWeights;
    private readonly double[] weightSlopes;

    private RegressionMean(SomePlots sample, MapMeans map, int[] terms, double[][] centred, LeastSquares fit)
        : base(sample)
    {
        this.map = map;
        this.terms = terms;
        this.centred = centred;
        coefficientWeights = fit.Sensitivity.MapIndexed((_, plot, weight) => weight / Math.Sqrt(sample.Sizes[plot])).ToRowArrays();
        weightSlopes = fit.UnscaledCovariance.Row(0).ToArray();
    }

    public override int Parameters => terms.Length + 1;

    /// <summary>Null where the units are too few to leave an error that could be trusted.</summary>
    public static RegressionMean? Fit(SomePlots sample, MapMeans map)
    {
        var byTerm = Enumerable.Range(0, map.Terms.Count)
            .Select(term => Array.ConvertAll(sample.Places, place => map.ValueOf(sample.OfStratum[place], term) - map.Means[term]))
            .ToArray();

        // Terms are taken in order while they add something. So of a set of classes the last, which is the commonest, is the baseline.
        List<int> kept = [];
        LeastSquares? best = null;
        for (var term = 0; term < byTerm.Length; term++)
        {
            if (Solve(sample, [.. kept.Append(term).Select(each => byTerm[each])]) is { } fit)
            {
                kept.Add(term);
                best = fit;
            }
        }

        return best is null || sample.Units <= 2 * (kept.Count + 1)
            ? null
            : new RegressionMean(sample, map, [.. kept], [.. kept.Select(term => byTerm[term])], best);
    }

    public override double Mean(double[] values) => Coefficient(0, values);

    public override double WeightOf(int index, double times) => times * coefficientWeights[0][index];

    public override IEnumerable<(string? Term, double Weight)> WeightsOfSums(double times) => terms
        .Select((term, index) => ((string?)map.Terms[term], times * weightSlopes[index + 1]))
        .Prepend((null, times * (weightSlopes[0] - terms.Select((term, index) => weightSlopes[index + 1] * map.Means[term]).Sum())));

    public override void AddDeviations(double[] values, double times, Deviations into)
    {
        var coefficients = Enumerable.Range(0, Parameters).Select(index => Coefficient(index, values)).ToArray();
        for (var index = 0; index < Sample.Places.Length; index++)
        {
            var fitted = coefficients[0];
            for (var term = 0; term < terms.Length; term++)
            {
                fitted += coefficients[term + 1] * centred[term][index];
            }

            var place = Sample.Places[index];
            into.OfUnits[Sample.UnitOf[place]] += WeightOf(index, times) * (values[place] - (Sample.Sizes[index] * fitted));
        }

        for (var row = 0; row < map.ErrorRows.Count; row++)
        {
            for (var term = 0; term < terms.Length; term++)
            {
                into.OfFirstPhase[row] += times * coefficients[term + 1] * map.ErrorRows[row].ByTerm[terms[term]];
            }
        }
    }

    /// <summary>The terms whose known mean the weighted plots do not give back, as that of a class with no plot.</summary>
    public IEnumerable<string> Unmatched() => map.Terms.Where((_, term) =>
    {
        const double Tolerance = 0.005;
        double[] values = [.. Sample.OfStratum.Select(plot => plot.Size * map.ValueOf(plot, term))];
        return Math.Abs(Mean(values) - map.Means[term]) > Tolerance * Math.Max(1, Math.Abs(map.Means[term]));
    });

    private static LeastSquares? Solve(SomePlots sample, double[][] columns) => LeastSquares.Linear(
        Matrix<double>.Build.Dense(
            sample.Places.Length,
            columns.Length + 1,
            (plot, column) => Math.Sqrt(sample.Sizes[plot]) * (column == 0 ? 1 : columns[column - 1][plot])),
        Vector<double>.Build.Dense(sample.Places.Length));

    private double Coefficient(int which, double[] values)
    {
        var sum = 0.0;
        for (var index = 0; index < Sample.Places.Length; index++)
        {
            sum += coefficientWeights[which][index] * values[Sample.Places[index]];
        }

        return sum;
    }
}
