using ForestCarbon.Forestry.Allometry;
using ForestCarbon.Forestry.Plots;
using ForestCarbon.Forestry.Pools;
using ForestCarbon.Forestry.Stands;

namespace ForestCarbon.Forestry.Tracing;

/// <summary>The equations and factors behind a tree, a log or a stand, each with the value that it gave.</summary>
public static class EquationRoles
{
    public static IEnumerable<EquationRole> Of(TreeEstimate tree)
    {
        var recipe = tree.Recipe;
        (string Role, Candidate? Equation)[] served =
        [
            (Responses.Height, recipe.HeightCurve),
            (Responses.Volume, recipe.Volume),
            (Responses.BasicDensity, recipe.Density ?? recipe.DensityVariable),
            (Responses.ExpansionFactor, recipe.Expansion),
            (Responses.Aboveground, recipe.Aboveground),
            (Responses.StatedMass, recipe.Stated),
            (Responses.DeadWoodFactor, recipe.DeadWoodFactor),
            (Responses.Roots, recipe.Roots),
            (Responses.RootShoot, recipe.RootShoot),
            (Responses.CarbonFraction, recipe.CarbonFraction),
        ];
        foreach (var (role, candidate) in served)
        {
            if (candidate?.Equation is { } equation)
            {
                var value = equation.Evaluate(Responses.IsFactor(role) ? equation.Clamp(tree.Size) : tree.Size);
                yield return new EquationRole(role, candidate, value);
            }
        }
    }

    internal static IEnumerable<EquationRole> Of(LogEstimate log) =>
        log.Recipe.Served().Select(factor => new EquationRole(factor.Definition.Response, factor, factor.Equation.Evaluate(default)));

    internal static IEnumerable<EquationRole> Of(StandEstimate stand) =>
        stand.Factors.Select(factor => new EquationRole(factor.Source.Definition.Response, factor.Source, factor.Value));
}
