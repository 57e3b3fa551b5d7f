using ForestCarbon.Forestry.Allometry;
using ForestCarbon.Forestry.Formulas;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.Forestry.Plots;

/// <summary>Works out a tree's masses from its recipe and its size. A result that is negative or not finite is an error.</summary>
internal readonly struct TreeMasses(List<Problem> problems)
{
    /// <summary>Of the whole tree, as if it were alive. Null if the recipe lacks a part.</summary>
    public double? AbovegroundKg(in TreeRecipe recipe, in TreeSize size, Tree tree) => recipe switch
    {
        { Aboveground: { } equation } => Evaluate(equation, size, tree),
        { Stated: { } stated } => Factor(stated, size, tree)
            * (tree.Stated!.AbovegroundKg ?? (tree.Stated.AbovegroundCarbonKg / Factor(recipe.CarbonFraction, size, tree))),
        { MeanTree: { } meanTree } => size.Volume * meanTree.Aboveground.DryKgDm3,
        { Expansion: { } expansion, Density: { } density } => size.Volume * Factor(density, size, tree) * Factor(expansion, size, tree),
        { Expansion: { } expansion } => size.Volume * size.Density * Factor(expansion, size, tree),
        _ => null,
    };

    /// <summary>Sets every mass of the tree from <see cref="AbovegroundKg"/>.</summary>
    public void Apply(TreeEstimate estimate, double wholeKg)
    {
        var (recipe, size, tree) = (estimate.Recipe, estimate.Size, estimate.Tree);
        var carbonShare = recipe.MeanTree?.Aboveground.CarbonShare ?? Factor(recipe.CarbonFraction, size, tree);
        if (recipe.Stated is not null)
        {
            ApplyStated(estimate, wholeKg, carbonShare);
            return;
        }

        estimate.AbovegroundKg = wholeKg * estimate.StandingShare;
        if (!estimate.IsLive)
        {
            estimate.AbovegroundKg *= Factor(recipe.DeadWoodFactor, size, tree);
        }
        else if (recipe is { Roots: null, RootShoot: null, MeanTree.Roots: { } weighed })
        {
            estimate.RootsKg = size.Volume!.Value * weighed.DryKgDm3;
            estimate.RootsCarbonKg = size.Volume.Value * weighed.CarbonKgDm3;
        }
        else
        {
            estimate.RootsKg = ModelledRootsKg(estimate, wholeKg);
            estimate.RootsCarbonKg = estimate.RootsKg * carbonShare;
        }

        estimate.AbovegroundCarbonKg = estimate.AbovegroundKg * carbonShare;
    }

    public double Evaluate(Candidate candidate, in TreeSize size, Tree tree) => Checked(candidate.Equation.Evaluate(size), candidate, tree);

    public double Checked(double value, Candidate from, Tree tree)
    {
        // Past a million tonnes or cubic metres a tree, a result is a fault, and sums of its squares could overflow.
        const double Most = 1e9;
        if (value is not (>= 0 and <= Most))
        {
            problems.Add(TreeProblems.NotFinite(tree, from, value));
        }

        return value;
    }

    private void ApplyStated(TreeEstimate estimate, double abovegroundKg, double carbonShare)
    {
        var stated = estimate.Tree.Stated!;
        var scale = Factor(estimate.Recipe.Stated, estimate.Size, estimate.Tree);
        estimate.AbovegroundKg = abovegroundKg;
        estimate.AbovegroundCarbonKg = stated.AbovegroundCarbonKg * scale ?? abovegroundKg * carbonShare;
        if (estimate.IsLive)
        {
            estimate.RootsKg = (stated.RootsKg ?? stated.RootsCarbonKg / carbonShare) * scale ?? ModelledRootsKg(estimate, abovegroundKg);
            estimate.RootsCarbonKg = stated.RootsCarbonKg * scale ?? estimate.RootsKg * carbonShare;
        }
    }

    private double ModelledRootsKg(TreeEstimate estimate, double wholeKg) => estimate.Recipe.Roots is { } roots
        ? Evaluate(roots, estimate.Size, estimate.Tree)
        : wholeKg * Factor(estimate.Recipe.RootShoot, estimate.Size, estimate.Tree);

    // A factor is held at the end of its range: a density that falls with volume would otherwise turn negative.
    private double Factor(Candidate? factor, in TreeSize size, Tree tree) => factor is null
        ? double.NaN
        : Evaluate(factor, factor.Equation.Formula!.Variables.Count == 0 ? size : factor.Equation.Clamp(size), tree);
}
