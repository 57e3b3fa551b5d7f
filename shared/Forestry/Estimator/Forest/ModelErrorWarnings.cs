using ForestCarbon.Forestry.Allometry;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Uncertainty.ErrorModel;

namespace ForestCarbon.Forestry.Estimates;

/// <summary>Says what the model error leaves out, so that a narrow interval is never taken for a sure one.</summary>
internal static class ModelErrorWarnings
{
    public static IEnumerable<Problem> Of(ForestSample forest, UsedEquations used)
    {
        var method = forest.Plan.Method;
        if (method.Draws == 0)
        {
            return [];
        }

        // Stands and stated masses have warnings of their own.
        List<Equation> served = [.. used.All.Where(ServesPlots).Select(use => use.Definition)];
        return [.. OfEquations(served), .. OfTransfer(forest.Plan, used), .. served.Count > 0 ? OfTrees(method) : [], .. OfSamples(forest)];
    }

    /// <summary>The sources for which something that the carbon rests on states no error. Null in an edition that does not tell.</summary>
    public static IReadOnlySet<ErrorSource>? SourcesLacking(EstimationPlan plan, UsedEquations used)
    {
        var served = InCarbon(plan, used).Select(use => use.Definition).ToLookup(equation => Responses.IsFactor(equation.Response));
        var curves = used.All.Select(use => use.Definition).Where(equation => equation.Response == Responses.Height);
        var isStated = used.All.Any(use => use.Definition.Response == Responses.StatedMass);
        (ErrorSource Source, bool IsLacking)[] sources =
        [
            (ErrorSource.Coefficients, served[false].Any(equation => equation.Covariance is null)),
            (ErrorSource.Residuals, served[false].Any(equation => equation.Residual is null)),
            (ErrorSource.Measurement, served[false].Any() && (plan.Method.MeasurementSd is null || isStated)),
            (ErrorSource.HeightCurves, curves.Any(curve => curve is { Covariance: null, Residual: null })),
            (ErrorSource.Factors, served[true].Any(factor => factor is { Covariance: null, ByAge: null })),
            (ErrorSource.Transfer, WithoutTransfer(plan, used).Any() || (isStated && plan.Method.StatedErrorPct is null)),
        ];
        return plan.Rules.CountsTransferError ? sources.Where(each => each.IsLacking).Select(each => each.Source).ToHashSet() : null;
    }

    private static bool ServesPlots(EquationUse use) => (use.Trees > 0 || use.Logs > 0) && use.Definition.Response != Responses.StatedMass;

    // Heights have a share of their own.
    private static IEnumerable<EquationUse> InCarbon(EstimationPlan plan, UsedEquations used) => used.All.Where(use =>
        use.Definition.Response != Responses.Height
        && (use.Definition.Response != Responses.Volume || plan.Method.Route.RestsOnVolume()));

    // What was fitted on the project's own felled trees, or stated in its method, was not borrowed. A factor with an sd has its error.
    private static IEnumerable<Equation> WithoutTransfer(EstimationPlan plan, UsedEquations used) => InCarbon(plan, used)
        .Where(ServesPlots)
        .Where(use => use is { Origin: Origin.Library or Origin.Project, Definition: { Transfer: null, TrainingData: null } })
        .Select(use => use.Definition)
        .Where(equation => !Responses.IsFactor(equation.Response) || equation.Covariance is null);

    private static IEnumerable<Problem> OfTransfer(EstimationPlan plan, UsedEquations used)
    {
        var equations = WithoutTransfer(plan, used).Where(equation => !Responses.IsFactor(equation.Response));
        if (plan.Rules.CountsTransferError && Names(equations) is { Length: > 0 } borrowed)
        {
            yield return Problem.Warning(
                "no_transfer_error",
                $"The model error takes {borrowed} as made for this site. Equations from elsewhere are commonly 10 to 20% off: "
                + "give each its transfer in equations.json, or a log_sd of 0 if it was fitted here.");
        }
    }

    // A measured transfer error holds the error of the coefficients too.
    private static bool LacksError(Equation equation) => equation is { Covariance: null, Transfer: null };

    private static IEnumerable<Problem> OfEquations(List<Equation> served)
    {
        var byKind = served.ToLookup(equation => Responses.IsFactor(equation.Response));
        if (Names(byKind[false].Where(LacksError)) is { Length: > 0 } noCovariance)
        {
            yield return Problem.Warning(
                "no_covariance",
                $"The model error is understated: no covariance is known for {noCovariance}. "
                + "Fit the felled trees, or add it in equations.json.");
        }

        if (Names(byKind[false].Where(equation => equation.Residual is null)) is { Length: > 0 } noResidual)
        {
            yield return Problem.Warning(
                "no_residual",
                $"The model error leaves out how single trees scatter about {noResidual}. Give a residual in equations.json.");
        }

        if (Names(byKind[true].Where(LacksError)) is { Length: > 0 } exact)
        {
            yield return Problem.Warning(
                "no_factor_sd",
                $"The model error is understated: no error is known for {exact}. "
                + "State a value with its sd in method.json or equations.json.");
        }
    }

    private static IEnumerable<Problem> OfTrees(Method method)
    {
        if (method.MeasurementSd is null && method.Route != Route.Stated)
        {
            yield return Problem.Warning(
                "no_measurement_sd",
                "The model error takes diameters and heights as exact. Set measurement_sd in method.json, from remeasured trees.");
        }

        if (method.Route == Route.MeanTree)
        {
            yield return Problem.Warning(
                "no_mean_tree_error",
                "The model error takes the weighings of each felled tree as exact. "
                + "Only their scatter between plots counts, as sampling error.");
        }
    }

    private static IEnumerable<Problem> OfSamples(ForestSample forest)
    {
        var pools = Measure.Pools
            .Except(Measure.WoodPools)
            .Where(pool => forest.Campaigns.Any(campaign => campaign.Measures.Contains(Measure.Carbon(pool))))
            .Select(Wording.Word)
            .ToList();
        if (pools.Count > 0)
        {
            yield return Problem.Warning(
                "no_laboratory_error",
                $"The model error leaves out the laboratory's error in {string.Join(", ", pools)}. "
                + "A bias in its carbon figures is in no interval.");
        }
    }

    private static string Names(IEnumerable<Equation> equations) => Wording.Some([.. equations.Select(equation => $"'{equation.Id}'")]);
}
