using ForestCarbon.Forestry.Formulas;
using ForestCarbon.Forestry.Problems;
using MathNet.Numerics.LinearAlgebra;

namespace ForestCarbon.Forestry.Allometry;

/// <summary>What makes an equation well formed. Whether its numbers are plausible is the registry's question.</summary>
internal static class EquationRules
{
    private const int MostCoefficients = 64;

    /// <summary>Returns the parsed formula, or refuses the equation with every fault that it has.</summary>
    public static Formula? Check(Equation equation)
    {
        List<string> faults = [.. NameFaults(equation), .. RangeFaults(equation), .. ErrorFaults(equation), .. FactorFaults(equation)];
        var formula = ParseFormula(equation, faults);
        Problem ProblemOf(string fault) => Problem.Error("bad_equation", $"Equation '{equation.Id}': {fault}.");
        return faults.Count == 0
            ? formula
            : throw new InputRefusedException([.. faults.Select(ProblemOf)]);
    }

    private static Formula? ParseFormula(Equation equation, List<string> faults)
    {
        if (equation.Formula is null)
        {
            return null;
        }

        try
        {
            var formula = Formula.Parse(equation.Formula, [.. equation.Coefficients.Keys]);
            var unusable = formula.Variables.Except(UsableVariables(equation.Response));
            faults.AddRange(unusable.Select(variable => $"a formula for {equation.Response} cannot use '{variable.Name()}'"));
            return formula;
        }
        catch (FormatException fault)
        {
            faults.Add($"mend its formula: {fault.Message}");
            return null;
        }
    }

    private static Variable[] UsableVariables(string response) => response switch
    {
        Responses.Height => [Variable.Dbh, Variable.D05],
        Responses.Volume => [Variable.Dbh, Variable.D05, Variable.Height],
        Responses.BasicDensity or Responses.ExpansionFactor => [Variable.Dbh, Variable.D05, Variable.Height, Variable.Volume],
        _ when Responses.IsMethodFactor(response) => [],
        _ => [Variable.Dbh, Variable.D05, Variable.Height, Variable.Density],
    };

    private static IEnumerable<string> NameFaults(Equation equation)
    {
        if (string.IsNullOrWhiteSpace(equation.Id) || equation.Id.Length > 200 || equation.Id.Any(char.IsControl))
        {
            yield return "give it an id of 1 to 200 characters on one line";
        }

        if (equation.Version < 1)
        {
            yield return "versions count from 1";
        }

        if (equation.Species.Count == 0 || equation.Species.Any(string.IsNullOrWhiteSpace))
        {
            yield return "name its species or genera, or \"*\" for any";
        }

        if (!Responses.Units.TryGetValue(equation.Response, out var units))
        {
            yield return $"its response must be one of {string.Join(", ", Responses.Units.Keys)}";
        }
        else if (!units.ContainsKey(equation.Unit))
        {
            yield return $"the unit of {equation.Response} must be one of {string.Join(", ", units.Keys)}";
        }

        if (equation.Coefficients.Count > MostCoefficients || !equation.Coefficients.Values.All(double.IsFinite))
        {
            yield return $"it may have up to {MostCoefficients} coefficients, all finite";
        }

        foreach (var name in equation.Coefficients.Keys.Where(name => FormulaGrammar.IsReserved(name) || !IsPlainName(name)))
        {
            yield return $"'{name}' cannot name a coefficient: use letters, digits and _, and no variable's or function's name";
        }
    }

    private static bool IsPlainName(string name) =>
        name.Length > 0 && char.IsAsciiLetter(name[0]) && name.All(character => char.IsAsciiLetterOrDigit(character) || character == '_');

    private static IEnumerable<string> RangeFaults(Equation equation)
    {
        foreach (var (name, ends) in equation.Range ?? [])
        {
            if (!Variables.ByName.ContainsKey(name))
            {
                yield return $"its range names '{name}', which is none of {string.Join(", ", Variables.ByName.Keys)}";
            }
            else if (ends is not [>= 0 and var low, > 0 and var high] || low > high || !double.IsFinite(high))
            {
                yield return $"write the range of {name} as [lowest, highest]";
            }
        }
    }

    private static IEnumerable<string> ErrorFaults(Equation equation)
    {
        if (equation.Residual is not (null or { LogSd: >= 0 and <= 5, Sd: null } or { LogSd: null, Sd: >= 0 and < double.MaxValue }))
        {
            yield return "give its residual either a log_sd from 0 to 5 or an sd that is not negative";
        }

        if (equation.Transfer is not (null or { LogSd: >= 0 and <= 2, HomeLogSd: null or (>= 0 and <= 2) }))
        {
            yield return "give its transfer a log_sd from 0 to 2, such as 0.2";
        }

        if (equation.DegreesOfFreedom is not (null or (>= 1 and < double.MaxValue)))
        {
            yield return "its degrees_of_freedom must be at least 1";
        }

        if (equation.Covariance is not { } rows)
        {
            yield break;
        }

        var size = equation.Coefficients.Count;
        if (size is 0 or > MostCoefficients || rows.Count != size || rows.Any(row => row?.Count != size || !row.All(double.IsFinite)))
        {
            yield return $"its covariance needs {size} rows of {size} numbers, in the order of its coefficients";
        }
        else if (!IsCovariance(rows))
        {
            yield return "its covariance must be symmetric and positive semi-definite; copy it with more digits";
        }
    }

    // Judged as a correlation matrix, since coefficients can differ in size by many powers of ten.
    private static bool IsCovariance(IReadOnlyList<IReadOnlyList<double>> rows)
    {
        const double Rounding = 1e-6;
        var sds = rows.Select((row, index) => Math.Sqrt(row[index])).ToArray();
        double CorrelationAt(int i, int j) => rows[i][j] == 0 ? 0 : rows[i][j] / (sds[i] * sds[j]);
        var correlation = Matrix<double>.Build.Dense(sds.Length, sds.Length, CorrelationAt);
        return correlation.ForAll(double.IsFinite)
            && (correlation - correlation.Transpose()).InfinityNorm() < Rounding
            && correlation.Evd(Symmetricity.Symmetric).EigenValues.All(value => value.Real > -Rounding);
    }

    private static IEnumerable<string> FactorFaults(Equation equation)
    {
        if ((equation.Formula is null) == (equation.ByAge is null))
        {
            yield return "give it a formula or, for a stand's factor, by_age, but not both";
        }

        if (equation.Response == Responses.ExpansionFactor && !(equation.From <= TreePart.Stem && equation.From < equation.To))
        {
            yield return "say what it expands from (timber or stem) and to (aboveground or whole_tree)";
        }

        if (equation is not ({ DecayClass: null } or { DecayClass: >= 1 and <= 5, Response: Responses.DeadWoodFactor }))
        {
            yield return "only a dead_wood_factor can have a decay_class, from 1 to 5";
        }

        if (equation.LyingClass is null ? equation.Response == Responses.LyingWoodRatio : !Responses.IsOfLogs(equation.Response))
        {
            yield return "a lying_wood_ratio needs a lying_class, and only it or a lying_wood_density can have one";
        }

        if (equation.ByAge is not { } ages)
        {
            yield break;
        }

        if (!Responses.IsFactor(equation.Response))
        {
            yield return "only a factor can be tabulated by_age";
        }

        var allUsable = ages.Count > 0 && ages.All(at => at is { Age: >= 0, Value: > 0 and < double.MaxValue, CiPct: null or >= 0 });
        if (!allUsable || ages.Zip(ages.Skip(1)).Any(pair => pair.First.Age >= pair.Second.Age))
        {
            yield return "list by_age with rising ages and positive values";
        }
    }
}
