using ForestCarbon.Forestry.Allometry;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Plots;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Sampling;
using ForestCarbon.Forestry.Uncertainty;
using ForestCarbon.Forestry.Uncertainty.ErrorModel;
using ForestCarbon.Forestry.Uncertainty.Programs;
using ForestCarbon.Forestry.Vectors;

namespace ForestCarbon.Forestry.Figures;

/// <summary>
/// The model error of any figure above the plot. A figure is a weighted sum of stratum means, and so is each of its draws.
/// </summary>
/// <param name="fitted">The equations that served and that state their degrees of freedom.</param>
internal sealed class ModelError(Method method, DrawsByCell cells, IReadOnlyList<Candidate> fitted)
{
    private readonly DrawSettings settings = new(method.Draws, RandomKey.Of(method.Seed), Kernel.Widest);
    private readonly Dictionary<(PlotSample, string? Domain, string? Term), CellDraws> strata = [];
    private readonly Dictionary<Variate, double[]> normals = [];

    public bool IsDrawn => settings.Draws > 0;

    /// <summary>Null where nothing is known of it. Stands need no draws, so they have theirs even when draws are off.</summary>
    public Spread? SpreadOf(WeightedSum sum)
    {
        var standErrors = StandSample.FactorErrors(sum.Terms);
        if (!IsDrawn)
        {
            var hasStands = sum.Terms.Any(term => term.Stratum is StandSample);
            return hasStands ? Spread.None with { Variance = standErrors.Sum(error => error.Sd * error.Sd) } : null;
        }

        var values = new double[settings.PaddedDraws];
        var isOfTrees = false;
        foreach (var (draws, measure, weight) in PlotTerms(sum))
        {
            if (draws.Sums.TryGetValue(measure, out var summed))
            {
                DrawMath.Add(values, summed, weight);
                isOfTrees = true;
            }
        }

        // A factor that stands share with trees errs for both at once, so there the stands join the draws.
        var standVariance = 0.0;
        foreach (var (factor, sd) in standErrors)
        {
            var variate = Variate.OfCoefficients(factor, 0);
            if (isOfTrees && PlotTerms(sum).Any(term => term.Draws.Stock.Shared.ContainsKey(variate)))
            {
                DrawMath.Add(values, Normals(variate), sd);
            }
            else
            {
                standVariance += sd * sd;
            }
        }

        var variance = DrawMath.Variance(values.AsSpan(0, settings.Draws)) + standVariance;
        return new Spread(variance, DegreesOfFreedom(values, variance));
    }

    /// <summary>Of a carbon density or change in all pools.</summary>
    public Slopes SlopesOf(WeightedSum sum)
    {
        var slopes = new Slopes();

        // Every plot has all three tree pools, and a cell's slopes are of their sum: one pool's weight stands for them.
        foreach (var (draws, measure, weight) in PlotTerms(sum).Where(term => term.Measure.Pool == Pool.Aboveground))
        {
            slopes.AddShared(measure.IsChange ? draws.Change : draws.Stock, weight);
        }

        // The trees' own errors add as squares, which a regression's sums cannot give. They are small, and take the plots' mean weight.
        foreach (var term in sum.Terms.Where(term => term is { Stratum: PlotSample, Measure.Pool: Pool.Aboveground }))
        {
            var stratum = (PlotSample)term.Stratum;
            var draws = DrawsOf(stratum, term.Slice.Domain, covariate: null);
            slopes.AddOwn(term.Measure.IsChange ? draws.Change : draws.Stock, stratum.ColumnOf(term.Measure).MeanWeight(term.Weight));
        }

        foreach (var (factor, sd) in StandSample.FactorErrors(sum.Terms))
        {
            slopes.Add(Variate.OfCoefficients(factor, 0), sd);
        }

        return slopes;
    }

    // The weight turns a sum over plots into the term's part of the figure.
    private IEnumerable<(CellDraws Draws, Measure Measure, double Weight)> PlotTerms(WeightedSum sum) =>
        from term in sum.Terms
        where term is { Stratum: PlotSample, Measure.IsArea: false }
        let stratum = (PlotSample)term.Stratum
        from part in stratum.ColumnOf(term.Measure).WeightsOfSums(term.Weight)
        select (DrawsOf(stratum, term.Slice.Domain, part.Term), term.Measure, part.Weight);

    private CellDraws DrawsOf(PlotSample stratum, string? domain, string? covariate)
    {
        if (!strata.TryGetValue((stratum, domain, covariate), out var draws))
        {
            var keys = stratum.Plots.Select(plot => plot.Cell).Distinct().Select(cell => cell with { Domain = domain, Term = covariate });
            List<CellDraws> own = [.. keys.Select(cells.GetValueOrDefault).OfType<CellDraws>()];
            draws = strata[(stratum, domain, covariate)] = own.Count == 1 ? own[0] : new CellDraws();
            if (own.Count > 1)
            {
                own.ForEach(draws.Add);
            }
        }

        return draws;
    }

    // Satterthwaite's. Each fitted equation's part of the variance is what its own variates explain of the draws.
    private double DegreesOfFreedom(double[] values, double variance)
    {
        var squaresOverDegrees = 0.0;
        foreach (var equation in variance > 0 ? fitted : [])
        {
            var explained = Enumerable.Range(0, equation.Definition.Coefficients.Count)
                .Sum(axis => DrawMath.VarianceExplained(values, Normals(Variate.OfCoefficients(equation, axis)), settings.Draws));
            squaresOverDegrees += Math.Pow(Math.Min(explained, variance), 2) / equation.Definition.DegreesOfFreedom!.Value;
        }

        return squaresOverDegrees > 0 ? variance * variance / squaresOverDegrees : double.PositiveInfinity;
    }

    private double[] Normals(Variate shared)
    {
        if (normals.TryGetValue(shared, out var known))
        {
            return known;
        }

        var row = new Row(settings.PaddedDraws);
        settings.Kernel.FillNormal(row, settings.Seed.Then(shared.Name), row.Length);
        return normals[shared] = Array.ConvertAll(row.Span.ToArray(), normal => (double)normal);
    }
}
