using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.Forestry.Plots;

/// <summary>Says what became of the masses that the rows state. These name no plot, so each is listed once.</summary>
internal static class StatedWarnings
{
    public static IEnumerable<Problem> Of(Method method, IReadOnlyList<TreeEstimate> trees)
    {
        if (method.Route != Route.Stated)
        {
            return method.CompareRoute != Route.Stated && trees.Any(tree => tree.Tree.Stated is not null) ? [Unused(method.Route)] : [];
        }

        return OfServed(method, [.. trees.Where(tree => tree.Recipe.Stated is not null)]);
    }

    private static Problem Unused(Route route) => Problem.Warning(
        "stated_unused",
        $"The trees' rows state masses or carbon, which the {Wording.Word(route)} route does not use. "
        + "To take them as they are, set the method's route to stated.");

    private static IEnumerable<Problem> OfServed(Method method, List<TreeEstimate> trees)
    {
        if (trees.Count > 0 && method.StatedErrorPct is null)
        {
            yield return Problem.Warning(
                "stated_error_unknown",
                "The error of the stated masses is unknown, so no interval holds it, and the intervals are too narrow. "
                + "Equations are commonly 10 to 20% off for a whole forest. Give stated_error_pct in the method.");
        }

        var parts = trees.ConvertAll(tree => StatedParts.Of(tree.Tree));
        if (parts.Exists(stated => stated is { Mass: false } or { RootsMass: false, RootsCarbon: true }))
        {
            yield return Problem.Warning(
                "mass_from_carbon",
                "Some rows state carbon and not the dry mass that it is in, above ground or in the roots. "
                + "That biomass is their carbon divided by the carbon fraction.");
        }

        if (trees.Exists(tree => !tree.IsLive && (tree.Tree.Stated!.RootsKg > 0 || tree.Tree.Stated.RootsCarbonKg > 0)))
        {
            yield return Problem.Warning(
                "dead_roots_unused", "Some dead trees have stated roots. Dead wood is what stands above ground, so those are in no pool.");
        }
    }
}
