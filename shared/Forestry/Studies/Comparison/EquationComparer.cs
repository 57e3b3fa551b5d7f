using ForestCarbon.Forestry.Allometry;
using ForestCarbon.Forestry.Fitting;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.Forestry.Comparison;

/// <summary>Sets two equations or routes against each other, and each against the measured values.</summary>
public static class EquationComparer
{
    // Past a million tonnes or cubic metres a tree, a result is a fault.
    private const double MostValue = 1e9;

    /// <summary>Only trees that both predictors serve are compared, so that every figure is of the same trees.</summary>
    /// <exception cref="InputRefusedException">Too few such trees, or a result that is negative or not finite.</exception>
    public static ComparisonResult Compare(IReadOnlyList<HarvestTree> trees, ComparisonRequest request)
    {
        Predictor[] predictors = request.Second is null ? [request.First] : [request.First, request.Second];
        Check(predictors, request.Response);
        var predictions = predictors
            .Select(predictor => trees.Select(new TreePredictor(predictor, request.Response).Predict).ToArray())
            .ToArray();
        List<Problem> problems = [.. predictors.Zip(predictions).SelectMany(side => Faults(side.First, side.Second, trees))];
        var rows = Enumerable.Range(0, trees.Count).Where(row => predictions.All(side => side[row].Value is not null)).ToList();
        List<ComparedTree> compared =
        [
            .. rows.Select(row => new ComparedTree(
                trees[row].Tag,
                trees[row].Source,
                trees[row].Measured(request.Response),
                predictions[0][row].Value!.Value,
                predictions.ElementAtOrDefault(1)?[row].Value)),
        ];
        problems.AddRange(Shortfalls(compared, request));
        if (problems.Exists(problem => problem.Severity == Severity.Error))
        {
            throw new InputRefusedException(problems.OrderBy(problem => problem.Severity).Listed());
        }

        var uses = predictors.Zip(predictions, (predictor, side) => Use(predictor, rows.ConvertAll(row => side[row]), problems)).ToList();
        return new ComparisonResult(
            request.Response,
            FelledTrees.UnitOf(request.Response),
            uses[0],
            uses.ElementAtOrDefault(1),
            Agreements.Of(compared, tree => tree.Second, tree => tree.First),
            Agreements.Of(compared, tree => tree.First, tree => tree.Measured),
            Agreements.Of(compared, tree => tree.Second, tree => tree.Measured),
            compared,
            problems.Listed());
    }

    private static void Check(Predictor[] predictors, string response)
    {
        var routes = predictors.Select(predictor => predictor.Route).ToHashSet();
        var fault = response switch
        {
            _ when !EquationFitter.Fittable.Contains(response) =>
                $"'{response}' cannot be compared. Choose from {string.Join(", ", EquationFitter.Fittable)}.",
            _ when routes.Contains(Route.MeanTree) => "The mean-tree route needs plots, so it cannot be compared on single trees.",
            _ when routes.Contains(Route.Stated) => "The stated route predicts nothing, so it cannot be compared on felled trees.",
            not (Responses.Stem or Responses.Aboveground) when routes.Contains(Route.VolumeBef) =>
                $"Volume times density gives stem or aboveground, not {response}.",
            _ when predictors.Any(predictor => predictor.Equations.CountBy(equation => equation.Id).Any(id => id.Value > 1)) =>
                "Two of a predictor's equations have the same id. Give each its own.",
            _ => null,
        };
        if (fault is not null)
        {
            throw new InputRefusedException(Problem.Error("bad_request", fault));
        }
    }

    private static IEnumerable<Problem> Faults(Predictor predictor, Prediction[] predictions, IReadOnlyList<HarvestTree> trees)
    {
        var pairs = trees.Zip(predictions, (tree, prediction) => (Tree: tree, prediction.Value, prediction.Lacks)).ToList();
        foreach (var reason in pairs.Where(pair => pair.Value is null).GroupBy(pair => pair.Lacks))
        {
            var message =
                $"{reason.Count()} of {trees.Count} trees are left out, since {predictor.Name} gives them no value: {reason.Key}.";
            yield return Problem.Warning("rows_left_out", message).At(reason.First().Tree.Source);
        }

        foreach (var (tree, value, _) in pairs.Where(pair => pair.Value is not (null or (>= 0 and <= MostValue))))
        {
            var message = $"{tree.Name()} gets {value:G4} from {predictor.Name}. Check its formula, or leave out trees of this size.";
            yield return Problem.Error("not_finite", message).At(tree.Source);
        }
    }

    private static IEnumerable<Problem> Shortfalls(List<ComparedTree> trees, ComparisonRequest request)
    {
        var measured = trees.Count(tree => tree.Measured is not null);
        if (trees.Count < Agreements.FewestTrees)
        {
            yield return Problem.Error(
                "too_few_trees", $"A comparison needs {Agreements.FewestTrees} trees with values, and there are {trees.Count}.");
        }
        else if (measured < Agreements.FewestTrees && request.Second is null)
        {
            yield return Problem.Error(
                "too_few_trees", $"Only {measured} trees have {request.Response} measured. Add more, or a second equation or route.");
        }
        else if (measured < trees.Count)
        {
            yield return Problem.Warning(
                "not_measured",
                $"{trees.Count - measured} of {trees.Count} trees have no measured {request.Response}, " +
                "and count only between the predictors.");
        }
    }

    private static PredictorUse Use(Predictor predictor, List<Prediction> predictions, List<Problem> problems)
    {
        SortedDictionary<string, int> served = new(StringComparer.Ordinal);
        foreach (var equation in predictions.SelectMany(prediction => prediction.Used).GroupBy(use => use.Equation.Definition.Id))
        {
            served[equation.Key] = equation.Count();
            if (equation.Count(use => !use.InRange) is > 0 and var outside)
            {
                problems.Add(
                    Problem.Warning("out_of_range", $"{outside} of {predictions.Count} trees lie outside the range of {equation.Key}."));
            }
        }

        return new PredictorUse(predictor.Name, served);
    }
}
