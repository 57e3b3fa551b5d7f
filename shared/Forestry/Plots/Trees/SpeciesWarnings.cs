using ForestCarbon.Forestry.Allometry;
using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Library;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Results;

namespace ForestCarbon.Forestry.Plots;

/// <summary>Says where a species was guessed at, or served by a distant equation. These name no plot, so each is listed once.</summary>
internal static class SpeciesWarnings
{
    public static IEnumerable<Problem> Of(EstimationPlan plan, IReadOnlyList<TreeEstimate> trees)
    {
        HashSet<(string Species, Candidate Equation)> served = [];
        HashSet<Candidate> blindToDensity = [];
        (string Species, Candidate Equation) last = default;
        foreach (var tree in trees)
        {
            if (tree.Recipe is not { Main: { } equation, Stated: null })
            {
                continue;
            }

            if (equation != last.Equation || tree.Tree.Species != last.Species)
            {
                served.Add(last = (tree.Tree.Species, equation));
            }

            if (tree.Tree.WoodDensityGCm3 is not null && tree.Recipe is { HasDensityVariable: false, Expansion: null })
            {
                blindToDensity.Add(equation);
            }
        }

        return served.SelectMany(each => Of(plan, plan.Equations.For(each.Species), each.Equation)).Concat(blindToDensity.Select(Unused));
    }

    private static IEnumerable<Problem> Of(EstimationPlan plan, SpeciesEquations species, Candidate equation)
    {
        var byKinship = plan.Rules.FallsBackByKinship;
        var shown = byKinship && species.Text.Length == 0 ? species.Name : species.Text;
        var id = equation.Definition.Id;
        if (byKinship && IsUnknown(species, equation))
        {
            yield return Unknown(species, id, plan.Equations.Setting);
        }
        else if (byKinship && equation.Origin == Origin.Library ? Fallbacks.OfEquation(equation) is not null : equation.IsGeneric)
        {
            var message = $"'{shown}' is served by the generic equation '{id}'. A local one would be more accurate.";
            yield return Problem.Warning("generic_equation", message + species.SpellingHint);
        }

        if (equation.Standing == Standing.Foreign)
        {
            var message = $"'{shown}' is served by '{id}', which comes from {equation.Definition.Region}, because no other equation can. "
                + "Add a local one, or measure what the others need.";
            yield return Problem.Warning("foreign_equation", message);
        }

        // Every inventory numbers its species in its own way.
        var isReadAsUsCode = byKinship
            ? equation.Match != SpeciesMatch.AsWritten && (equation.Match, equation.Origin) is not (SpeciesMatch.Any, Origin.Project)
                && SpeciesTable.IsNumber(species.Text) && species.Kin.Known is not null
            : equation.Match is not (SpeciesMatch.AsWritten or SpeciesMatch.Any) && !species.Text.Any(char.IsLetter);
        if (isReadAsUsCode)
        {
            var message = $"Species '{species.Text}' was read as the US inventory's code for {species.Name}. "
                + "If it is yours, map it with --code.";
            yield return Problem.Warning("species_code", message);
        }
    }

    // The table cannot list every species, so one of a known genus is doubted only if it is a letter or two from a listed one.
    private static bool IsUnknown(SpeciesEquations species, Candidate equation) =>
        species.Kin.Known is null
        && (equation.Origin == Origin.Library || equation.Match == SpeciesMatch.Genus)
        && (species.SpellingHint.Length > 0 || (equation.Origin == Origin.Library && species.Kin.Genus is null));

    private static Problem Unknown(SpeciesEquations species, string id, ProjectSetting setting)
    {
        var why = SpeciesTable.IsNumber(species.Text) && setting.WhyNotUsCodes is { } reason
            ? $" Numbers were not read as US inventory codes, since {reason}."
            : species.SpellingHint;
        return Problem.Warning(
            "unknown_species",
            $"'{species.Text}' is not a name that the library knows, so '{id}' serves it.{why} "
            + "Mend the name, or give the scientific one in a species table.");
    }

    private static Problem Unused(Candidate equation) => Problem.Warning(
        "density_unused", $"Some trees have a wood density, which changes nothing, because '{equation.Definition.Id}' does not use one.");
}
