using System.Diagnostics;
using ForestCarbon.Forestry.Allometry;
using ForestCarbon.Forestry.Pools;

namespace ForestCarbon.Forestry.Uncertainty.ErrorModel;

/// <summary>The error model of one litre of lying wood. Its factors have no variables, so it is the same for all logs of a kind.</summary>
internal sealed class LogModel
{
    public LogModel(LogRecipe recipe)
    {
        var mass = recipe.Ratio is { } ratio ? Drawn(recipe.Density) * Drawn(ratio) : Drawn(recipe.Density);
        Outputs = new() { [TreeOutput.AbovegroundKg] = mass, [TreeOutput.AbovegroundCarbonKg] = mass * Drawn(recipe.CarbonFraction) };
    }

    public Graph Graph { get; } = new();

    public Dictionary<TreeOutput, Node> Outputs { get; }

    private Node Drawn(Candidate factor) =>
        Graph.Formula(factor.Equation.Formula!.Root, _ => throw new UnreachableException(), Graph.Coefficients(factor))
        * factor.Equation.UnitFactor
        * Graph.TransferMultiplier(factor);
}
