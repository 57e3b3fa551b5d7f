using ForestCarbon.Forestry.Allometry;
using ForestCarbon.Forestry.Changes;
using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Formulas;
using ForestCarbon.Forestry.Heights;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Plots;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Uncertainty.ErrorModel;
using ForestCarbon.Forestry.Uncertainty.Programs;
using ForestCarbon.Forestry.Vectors;

namespace ForestCarbon.Forestry.Tests.Uncertainty;

/// <summary>
/// One draw done the slow and obvious way: each tree is weighed again in double precision, with the same random numbers,
/// and the plain estimator does the rest.
/// </summary>
internal sealed class ScalarDraw(EstimateInputs inputs, int draw)
{
    private readonly RandomKey seed = RandomKey.Of(inputs.Method.Seed);
    private readonly MeasurementSd measurement = inputs.Method.MeasurementSd ?? new();

    public EstimateResult Estimate() => Estimator.Estimate(
        inputs with { Method = inputs.Method with { Draws = 0 } },
        (plan, shards) => shards.Select(shard => new ShardResult([.. shard.Plots.Select(visits => Summarise(plan, visits))], [])),
        default);

    private PlotSummary Summarise(EstimationPlan plan, IReadOnlyList<Visit> visits)
    {
        var plot = PlotEstimate.Of(plan, visits);
        List<VisitEstimate> redone = [];
        foreach (var visit in plot.Visits)
        {
            var drawn = Redraw(visit);
            if (visit.Change is { } change)
            {
                var (before, after) = change.Reweighed is var (first, second) ? (Redraw(first), Redraw(second)) : (redone[^1], drawn);
                drawn = drawn with { Change = ChangeEstimator.Of(plan, before, after, change.Years, []) };
            }

            redone.Add(drawn);
        }

        return PlotSummary.Of(visits[0].Plot, plot with { Visits = redone }, plan.Method);
    }

    private VisitEstimate Redraw(VisitEstimate visit)
    {
        TreeEstimate[] trees = [.. visit.Trees.Select(tree => tree.Copy())];
        foreach (var (rank, tree) in trees.Index().Where(each => each.Item.Recipe.Main is not null))
        {
            Reweigh(tree, TreeKeys.Of(seed.Then(visit.Visit.Plot), default(RandomKey).Then(visit.Visit.Campaign), tree.Tree.Tag, rank));
        }

        var values = visit.Values.ToDictionary();
        TreeTotals.AddTo(values, trees, visit.Age, visit.Visit.ForestPart);
        values[new Measure(Quantity.BasalArea)] =
            trees.Where(tree => tree.IsLive).Sum(tree => tree.PerHa * PlotDesign.BasalAreaM2(tree.Size.Dbh.Value));
        return visit with { Trees = trees, Values = values };
    }

    private double Shared(Variate variate) => Kernels.ScalarNormal(seed.Then(variate.Name), draw);

    private double HeightError(HeightBasis basis) => basis is null
        ? 1
        : Math.Exp(basis.LevelSd * Shared(Variate.OfHeightLevel()))
            * Math.Exp(basis.ShiftSd * Shared(Variate.OfHeightShift(basis.ShiftCampaign ?? "")));

    private void Reweigh(TreeEstimate tree, TreeKeys keys)
    {
        var (recipe, plain) = (tree.Recipe, tree.Size);
        double Error(Variate variate) => inputs.Edition.Rules.PoolsOwnVariates
            ? Kernels.PooledNormal(seed.Then("pool"), keys.Of(variate), draw)
            : Kernels.ScalarNormal(keys.Of(variate), draw);
        double? Positive(double? drawn, double? of) => drawn < 0.1 * of ? 0.1 * of : drawn;
        double? Measured(Variable variable, double sd) =>
            Positive(plain[variable] + (sd / Math.Sqrt(tree.Tree.Count) * Error(Variate.OfMeasurement(variable.Name()))), plain[variable]);

        var size = new TreeSize(Measured(Variable.Dbh, measurement.DbhCm), Measured(Variable.D05, measurement.DbhCm));
        double Drawn(Candidate equation) =>
            Evaluate(equation, size, Error(Variate.OfResidual(equation.Definition.Response)), tree.Tree.Count);
        var heightM = recipe.HeightCurve is null || tree.HeightBasis is { IsOwn: true }
            ? Measured(Variable.Height, measurement.HeightM)
            : Drawn(recipe.HeightCurve) * (tree.HeightBasis?.Level ?? 1);
        size = size with { Height = Positive(heightM * HeightError(tree.HeightBasis), plain.Height) };
        double? volume = recipe.Volume is null ? null : Drawn(recipe.Volume);
        size = size with
        {
            Volume = Positive(volume, plain.Volume),
            Density = recipe.DensityVariable is null ? plain.Density : Positive(Drawn(recipe.DensityVariable), plain.Density),
        };

        var carbonShare = recipe.MeanTree?.Aboveground.CarbonShare ?? Drawn(recipe.CarbonFraction);
        tree.AbovegroundKg = recipe.Aboveground is not null
            ? Drawn(recipe.Aboveground)
            : volume.Value * (recipe.MeanTree?.Aboveground.DryKgDm3 ?? (Drawn(recipe.Density) * Drawn(recipe.Expansion)));
        if (!tree.IsLive)
        {
            tree.AbovegroundKg *= Drawn(recipe.DeadWoodFactor);
        }
        else if (recipe is { RootShoot: null, MeanTree.Roots: { } weighed })
        {
            (tree.RootsKg, tree.RootsCarbonKg) = (volume.Value * weighed.DryKgDm3, volume.Value * weighed.CarbonKgDm3);
        }
        else
        {
            tree.RootsKg = recipe.Roots is null ? tree.AbovegroundKg * Drawn(recipe.RootShoot) : Drawn(recipe.Roots);
            tree.RootsCarbonKg = tree.RootsKg * carbonShare;
        }

        tree.AbovegroundKg *= tree.StandingShare;
        tree.AbovegroundCarbonKg = tree.AbovegroundKg * carbonShare;
        tree.Size = size with { Volume = volume };
    }

    private double Evaluate(Candidate candidate, TreeSize size, double residual, double count)
    {
        var (equation, definition) = (candidate.Equation, candidate.Definition);
        var coefficients = equation.Coefficients.ToArray();
        var root = definition.Covariance is null ? [] : CovarianceRoot.Of(definition.Covariance).EnumerateIndexed();
        foreach (var (row, axis, weight) in root)
        {
            coefficients[row] += weight * Kernels.ScalarNormal(seed.Then(Variate.OfCoefficients(candidate, axis).Name), draw);
        }

        var value = equation.Formula.Evaluate(Responses.IsFactor(definition.Response) ? equation.Clamp(size) : size, coefficients);
        var logVariance = Math.Log(1 + ((Math.Exp(Math.Pow(definition.Residual?.LogSd ?? 0, 2)) - 1) / count));
        var multiplier = Math.Exp((Math.Sqrt(logVariance) * residual) - (logVariance / 2));
        return ((value * multiplier) + ((definition.Residual?.Sd ?? 0) / Math.Sqrt(count) * residual)) * equation.UnitFactor
            * Transfer(candidate);
    }

    private double Transfer(Candidate candidate)
    {
        var error = TransferError.Of(candidate) ?? default;
        var site = error.SiteLogSd * Shared(Variate.OfSite(candidate.Definition.Response));
        return Math.Exp(site + (error.OwnLogSd * Shared(Variate.OfTransfer(candidate))) - (error.LogVariance / 2));
    }
}
