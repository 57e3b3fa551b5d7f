using ForestCarbon.Forestry.Allometry;
using ForestCarbon.Forestry.Formulas;
using ForestCarbon.Forestry.Problems;
using static System.FormattableString;

namespace ForestCarbon.Forestry.Library;

/// <summary>Tries an equation over its range before anyone relies on it.</summary>
public static class EquationVetting
{
    /// <summary>How many times further from the usual than an odd value a result must be to be refused.</summary>
    private const double SlipBeyondOdd = 5;

    /// <summary>
    /// Errors, which should stop a version from being accepted: <c>bad_equation</c>, <c>not_finite</c>, <c>negative_value</c>,
    /// <c>falling_value</c>, <c>unit_slip</c>. Warnings: <c>unusual_value</c>, <c>no_range</c>.
    /// </summary>
    public static IReadOnlyList<Problem> Check(Equation equation)
    {
        CompiledEquation compiled;
        try
        {
            compiled = new CompiledEquation(equation);
        }
        catch (InputRefusedException refusal)
        {
            return refusal.Problems;
        }

        var problems = equation.ByAge is { } ages
            ? FactorProblems(equation, ages.Select(at => (at.Value * compiled.UnitFactor, Invariant($"age {at.Age}"))))
            : FormulaProblems(compiled);
        return [.. problems.Select(problem => problem with { Message = $"Equation '{equation.Id}' {problem.Message}" })];
    }

    private static List<Problem> FormulaProblems(CompiledEquation equation)
    {
        var trees = new TrialTrees(equation);
        List<Problem> problems = [];
        if (!trees.HasRange && equation.Formula!.Variables.Count > 0)
        {
            var tried = Invariant($"it was tried from {trees.Span.Low} to {trees.Span.High}");
            problems.Add(Problem.Warning("no_range", $"has no range for {trees.Driver.Name()}, so extrapolation goes unflagged; {tried}."));
        }

        var values = trees.Pairs().Select(pair => (Value: equation.Evaluate(pair.Tree), Place: trees.Describe(pair.Tree))).ToList();
        if (values.Find(at => !double.IsFinite(at.Value)).Place is { } broken)
        {
            problems.Add(Problem.Error("not_finite", $"gives no finite number at {broken}. Mend its formula or narrow its range."));
        }
        else if (values.Find(at => at.Value < 0).Place is { } negative)
        {
            problems.Add(Problem.Error("negative_value", $"is negative at {negative}. Check its signs, or narrow its range."));
        }
        else if (Responses.IsFactor(equation.Definition.Response) || Responses.IsShare(equation.Definition.Response))
        {
            problems.AddRange(FactorProblems(equation.Definition, values));
        }
        else
        {
            problems.AddRange(Falling(equation, trees));
            problems.AddRange(Magnitude(equation, trees));
        }

        return problems;
    }

    private static IEnumerable<Problem> Falling(CompiledEquation equation, TrialTrees trees) => trees.Pairs()
        .Where(pair => equation.Evaluate(pair.Larger) < equation.Evaluate(pair.Tree) * (1 - 1e-9))
        .Take(1)
        .Select(pair => Problem.Error(
            "falling_value",
            $"falls as {trees.Driver.Name()} rises, from {trees.Describe(pair.Tree)}. Check its signs, or narrow its range."));

    // The median, because a curve may leave the usual at one end for good reasons, while a wrong unit moves all of it.
    private static IEnumerable<Problem> Magnitude(CompiledEquation equation, TrialTrees trees)
    {
        var response = equation.Definition.Response;
        var ratios = trees.OfUsualShape().Select(tree => equation.Evaluate(tree) / Usual(response, tree)).Order().ToList();
        var ratio = ratios[ratios.Count / 2];
        var timesOff = Math.Max(ratio, 1 / ratio);
        var odd = response is Responses.Aboveground or Responses.Stem or Responses.Volume ? 4 : response is Responses.Height ? 2.5 : 12;
        var message = Invariant($"gives {ratio:G3} times what is usual for {response}. ")
            + $"Check that its result is in {equation.Definition.Unit}, and that it takes diameters in cm and heights in m.";
        if (timesOff > odd * SlipBeyondOdd)
        {
            yield return Problem.Error("unit_slip", message);
        }
        else if (timesOff > odd)
        {
            yield return Problem.Warning("unusual_value", message);
        }
    }

    // Orders of magnitude only: no estimate uses these.
    internal static double Usual(string response, TreeSize tree)
    {
        var diameterCm = tree.Dbh!.Value;
        var abovegroundKg = 0.12 * Math.Pow(diameterCm, 2.4);
        return response switch
        {
            Responses.Height => TrialTrees.UsualHeightM(diameterCm),
            Responses.Volume => TrialTrees.VolumeDm3(diameterCm, tree.Height!.Value),
            Responses.Aboveground or Responses.StemAndBranches or Responses.WholeTree => abovegroundKg,
            Responses.Stem or Responses.Timber or Responses.StemWood => 0.6 * abovegroundKg,
            Responses.Foliage or Responses.Bark or Responses.DeadBranches => 0.06 * abovegroundKg,
            _ => 0.2 * abovegroundKg,
        };
    }

    private static IEnumerable<Problem> FactorProblems(Equation factor, IEnumerable<(double Value, string Place)> values)
    {
        var (low, high) = factor.Response switch
        {
            Responses.CarbonFraction => (0.3, 0.7),
            Responses.BasicDensity => (0.08, 1.5),
            Responses.RootShoot => (0.02, 5),
            Responses.DeadWoodFactor or Responses.LyingWoodRatio => (0.05, 1.2),
            Responses.LyingWoodDensity => (0.01, 1.5),
            var share when Responses.IsShare(share) => (0, 1),
            _ => (1, factor.From == TreePart.Timber ? 100 : 10),
        };
        var unit = factor.Response is Responses.BasicDensity or Responses.LyingWoodDensity ? " g/cm3" : "";
        return values.Where(at => at.Value < low || at.Value > high).Take(1).Select(at => Problem.Error(
            "unit_slip",
            Invariant($"gives {at.Value:G4}{unit} at {at.Place}, but {factor.Response} lies from {low} to {high}. ")
                + $"Check that it is in the unit that it states, {factor.Unit}."));
    }
}
