using ForestCarbon.Forestry.Allometry;
using ForestCarbon.Forestry.Formulas;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Results;
using static System.FormattableString;

namespace ForestCarbon.Forestry.Plots;

/// <summary>The errors and warnings about trees whose mass cannot be estimated, or only doubtfully.</summary>
internal static class TreeProblems
{
    public static Problem NoDiameter(Tree tree) => Problem
        .Error("missing_value", "A live tree needs a diameter. Give dbh_cm or d05_cm, or mend its status.")
        .At(tree.Source, "dbh_cm");

    public static Problem NoDesign(Visit visit, Tree tree) => Problem
        .Error("missing_value", $"Plot {visit.Plot} has no size for this tree. Give area_m2, radius_m, baf_m2_ha or per_ha.")
        .At(tree.Source, "area_m2");

    public static Problem NothingStated(Tree tree) => Problem
        .Error(
            "missing_value",
            "The stated route needs this tree's mass or carbon above ground. Give aboveground_kg or aboveground_carbon_kg, "
            + "or choose another route.")
        .At(tree.Source, "aboveground_kg");

    public static Problem StatedWithoutDiameter(Tree tree) => Problem
        .Error("missing_value", "This dead tree has a stated mass and no diameter. Give its diameter, or clear the mass if it has fallen.")
        .At(tree.Source, "dbh_cm");

    public static Problem NotFinite(Tree tree, Candidate equation, double value) => Problem
        .Error(
            "not_finite",
            Invariant($"Equation '{equation.Definition.Id}' gives {value:G4} for this tree. Check its sizes, or mend the equation."))
        .At(tree.Source);

    public static Problem NoEquation(TreeEstimate tree, SpeciesEquations species, string response) =>
        Problem.Error("no_equation", WhyNone(tree.Size, species, response)).At(tree.Tree.Source, "species");

    public static Problem NoMeanTree(Visit visit, MeanTreeChoice choice)
    {
        var name = choice.Tree is null ? "one" : $"tree {choice.Tree},";
        var advice = Invariant($"Fell {name} of {choice.DiameterCm:0.#} cm, nearest the mean basal area, and add it to the felled table.");
        return Problem.Error("missing_value", $"The mean-tree route needs a felled tree on plot {visit.Plot}. {advice}").At(visit.Source);
    }

    public static Problem OutOfRange(Visit visit, Candidate equation, TreeEstimate first, int count)
    {
        var broken = equation.Equation.Ranges.First(range => equation.Equation.Overshoot(first.Size, range.Variable) > 1);
        var size =
            Invariant($"{broken.Variable.Name()} {first.Size[broken.Variable]:0.##} is outside {broken.Low:0.##} to {broken.High:0.##}");
        var others = count == 1 ? "this tree" : Invariant($"this tree and {count - 1} more");
        return Problem
            .Warning("out_of_range", $"Equation '{equation.Definition.Id}' is extrapolated for {others} on plot {visit.Plot}: {size}.")
            .At(first.Tree.Source);
    }

    private static string WhyNone(TreeSize size, SpeciesEquations species, string response)
    {
        var perTree = species.All(response).Where(candidate => candidate.Equation.Formula is not null).ToList();
        if (perTree.FirstOrDefault(candidate => !candidate.CanServe(size)) is { } needy)
        {
            var lacking = needy.Equation.Formula!.Variables.Where(variable => size[variable] is null).Select(variable => variable.Name());
            return $"Equation '{needy.Definition.Id}' needs {string.Join(" and ", lacking)}, which this '{species.Text}' lacks. "
                + "Measure it, or add an equation that does without to equations.json.";
        }

        if (response == Responses.ExpansionFactor && perTree.Count > 0)
        {
            return $"Factor '{perTree[0].Definition.Id}' cannot meet a tree's whole stem volume. "
                + "Add one from stem to aboveground to equations.json.";
        }

        return $"No {response} equation covers '{species.Text}'.{species.SpellingHint} "
            + "Mend the name, map it with --code, or add one to equations.json.";
    }
}
