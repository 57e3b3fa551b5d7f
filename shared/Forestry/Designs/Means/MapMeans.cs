using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Plots;
using ForestCarbon.Forestry.Problems;
using MathNet.Numerics.LinearAlgebra;

namespace ForestCarbon.Forestry.Sampling;

/// <summary>One independent part of the error of a first phase's means.</summary>
/// <param name="Unit">Set for a cluster that also lies in another stratum.</param>
internal sealed record FirstPhaseRow(UnitName? Unit, double[] ByTerm);

/// <summary>The mean of each covariate over a whole stratum: known from a map, or estimated from a first phase of points.</summary>
/// <param name="Terms">Numbers first, then the classes from the rarest to the commonest.</param>
/// <param name="ErrorRows">Their cross products sum to the covariance of the means. A whole map has none.</param>
internal sealed record MapMeans(IReadOnlyList<string> Terms, double[] Means, IReadOnlyList<FirstPhaseRow> ErrorRows)
{
    private const double SharesTolerance = 0.02;

    /// <summary>The points of the first phase that have no field plot.</summary>
    public int Points { get; private init; }

    /// <summary>Null where the stratum's row does not give them all.</summary>
    /// <exception cref="InputRefusedException">It gives some, and they are not usable.</exception>
    public static MapMeans? Known(Covariates covariates, IReadOnlyList<Observation> plots, Stratum? row)
    {
        var terms = InOrder(covariates, plots.SelectMany(plot => plot.Covariates!));
        if (row?.Columns is not { } cells || terms.Exists(term => cells[term] is null))
        {
            return null;
        }

        Problem Fault(string code, string message, string column) => Problem.Error(code, message).At(row.Source, column);
        var means = terms.ToDictionary(term => term, term => PlotCells.NumberIn(cells[term]) ?? throw new InputRefusedException(
            Fault("not_a_number", $"The mean of {term} in stratum {row.Name} is '{cells[term]}'. Give a number.", term)));
        foreach (var column in covariates.Classed)
        {
            var shares = terms.Where(term => term.StartsWith(PlotCells.NameOf(column, ""), StringComparison.Ordinal)).ToList();
            if (shares.Exists(term => means[term] < 0) || shares.Sum(term => means[term]) > 1 + SharesTolerance)
            {
                var message = $"The classes of {column} cover more than all of stratum {row.Name}. Give each as a share from 0 to 1.";
                throw new InputRefusedException(Fault("impossible_value", message, shares[0]));
            }
        }

        return new MapMeans(terms, [.. terms.Select(term => means[term])], []);
    }

    /// <summary>From the points and the field plots together.</summary>
    public static MapMeans OfFirstPhase(
        Covariates covariates, IReadOnlyList<Observation> plots, IReadOnlyList<SamplePoint> points, IReadOnlySet<UnitName> straddling)
    {
        var rows = plots.Select(plot => (plot.Unit, plot.Size, Terms: plot.Covariates!))
            .Concat(points.Select(point => (Unit: UnitName.Of(point.Cluster, point.Plot), Size: 1.0, Terms: covariates.TermsOf(point))))
            .ToList();
        var terms = InOrder(covariates, rows.SelectMany(row => row.Terms));
        var units = rows
            .GroupBy(row => row.Unit, (unit, all) => (
                Unit: unit,
                Size: all.Sum(row => row.Size),
                Sums: terms.Select(term => all.Sum(row => row.Size * ValueIn(row.Terms, term))).ToArray()))
            .ToList();
        var size = units.Sum(unit => unit.Size);
        var means = terms.Select((_, term) => units.Sum(unit => unit.Sums[term]) / size).ToArray();
        var scale = units.Count < 2 ? 0 : Math.Sqrt(units.Count / (units.Count - 1.0)) / size;
        var errors = units.ToLookup(
            unit => straddling.Contains(unit.Unit),
            unit => new FirstPhaseRow(unit.Unit, [.. means.Select((mean, term) => scale * (unit.Sums[term] - (unit.Size * mean)))]));
        return new MapMeans(terms, means, [.. errors[true], .. Condensed([.. errors[false].Select(row => row.ByTerm)])])
        {
            Points = points.Count,
        };
    }

    public double ValueOf(Observation plot, int term) => ValueIn(plot.Covariates!, Terms[term]);

    private static double ValueIn(IReadOnlyList<CovariateTerm> terms, string name) => terms.FirstOrDefault(term => term.Name == name).Value;

    private static List<string> InOrder(Covariates covariates, IEnumerable<CovariateTerm> terms) =>
    [
        .. terms
            .CountBy(term => term.Name)
            .OrderBy(term => covariates.Columns.Contains(term.Key) ? 0 : term.Value)
            .ThenBy(term => term.Key, StringComparer.Ordinal)
            .Select(term => term.Key),
    ];

    // The triangle of a QR has the same cross products as the rows, so a figure costs the same however many points there are.
    private static IEnumerable<FirstPhaseRow> Condensed(double[][] rows) =>
        (rows.Length == 0 || rows.Length <= rows[0].Length ? rows : Matrix<double>.Build.DenseOfRowArrays(rows).QR().R.ToRowArrays())
            .Select(row => new FirstPhaseRow(null, row));
}
