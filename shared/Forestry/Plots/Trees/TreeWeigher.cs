using ForestCarbon.Forestry.Allometry;
using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Formulas;
using ForestCarbon.Forestry.Heights;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Results;

namespace ForestCarbon.Forestry.Plots;

/// <summary>Gives each tree of one visit its equations, masses and carbon, or an error. Nothing becomes zero quietly.</summary>
/// <param name="heightOf">Gives a tree's height at this visit.</param>
internal sealed class TreeWeigher(
    EstimationPlan plan, Visit visit, Func<Tree, SpeciesEquations, TreeHeight> heightOf, List<Problem> problems)
{
    private readonly TreeMasses masses = new(problems);
    private readonly MeanTree? meanTree = plan.Method.Route == Route.MeanTree ? MeanTree.Of(visit.Felled) : null;

    private bool TakesStatedMasses => plan.Method.Route == Route.Stated;

    /// <summary>The trees in an order that the order of their rows does not affect, so that sums agree to the last bit.</summary>
    public TreeEstimate[] WeighAll()
    {
        var trees = visit.Trees.ToArray();
        Array.Sort(trees, TreeOrder.Compare);
        var species = new SpeciesEquations[trees.Length];
        var estimates = new TreeEstimate[trees.Length];
        var standBiomassTHa = 0.0;
        for (var index = 0; index < trees.Length; index++)
        {
            var isAsBefore = index > 0 && trees[index].Species == trees[index - 1].Species;
            species[index] = isAsBefore ? species[index - 1] : plan.Equations.For(trees[index].Species);
            var estimate = estimates[index] = WeighAboveGround(trees[index], species[index]);
            standBiomassTHa += estimate.IsLive ? estimate.AbovegroundKg * estimate.StandingShare * estimate.PerHa / 1000 : 0;
        }

        // The ratio goes by how dense the stand is, so only the forest part of the plot counts.
        standBiomassTHa /= visit.ForestPart > 0 ? visit.ForestPart : 1;

        // A second pass, because the default root:shoot ratio depends on the whole plot's biomass.
        for (var index = 0; index < trees.Length; index++)
        {
            if (estimates[index].Recipe.Main is not null)
            {
                AddRootsAndCarbon(estimates[index], species[index], standBiomassTHa);
            }
        }

        return estimates;
    }

    private TreeEstimate WeighAboveGround(Tree tree, SpeciesEquations species)
    {
        var estimate = new TreeEstimate(tree, species.Name) { Size = new TreeSize(tree.DbhCm, tree.D05Cm, tree.HeightM) };
        if (estimate.DiameterCm is not { } diameterCm || !tree.Stands)
        {
            if (estimate.IsLive)
            {
                problems.Add(TreeProblems.NoDiameter(tree));
            }
            else if (TakesStatedMasses && tree.Stands && (tree.Stated?.AbovegroundKg ?? tree.Stated?.AbovegroundCarbonKg) > 0)
            {
                problems.Add(TreeProblems.StatedWithoutDiameter(tree));
            }

            return estimate;
        }

        if (PlotDesign.TreesPerHa(visit, tree, diameterCm) is not { } perHa || !double.IsFinite(perHa))
        {
            problems.Add(TreeProblems.NoDesign(visit, tree));
            return estimate;
        }

        estimate.PerHa = perHa;
        var size = estimate.Size with { Density = tree.WoodDensityGCm3 ?? species.ConstantDensity?.Equation.Evaluate(default) };
        var (heightM, curve, basis, shareStanding) = TakesStatedMasses && !estimate.IsLive ? new(tree.HeightM) : heightOf(tree, species);
        size = size with { Height = curve is null ? heightM : masses.Checked(heightM!.Value, curve, tree) };
        estimate.HeightBasis = basis;
        estimate.Break = shareStanding is { } standing ? BrokenStem.Of(standing, estimate.IsLive ? null : tree.Decay) : null;
        if (TakesStatedMasses && estimate.Break is { } snapped)
        {
            // A stated mass is of what stands, so only the volume is cut.
            estimate.Break = snapped with { MassShare = 1 };
        }

        var volume = plan.Method.Route.RestsOnVolume() ? species.Volume(size) : estimate.IsLive ? VolumeToReport(species, size) : null;
        estimate.Size = size with { Volume = volume is null ? null : masses.Evaluate(volume, size, tree) };
        var recipe = new TreeRecipe { HeightCurve = curve, Volume = volume, MeanTree = meanTree };
        if (FollowRoute(estimate, species, ref recipe) && masses.AbovegroundKg(recipe, estimate.Size, tree) is { } kg)
        {
            estimate.Recipe = recipe;
            estimate.AbovegroundKg = kg;
            estimate.Extrapolated = !recipe.Main!.Equation.Holds(estimate.Size);
        }

        return estimate;
    }

    // No mass rests on this volume, so where the library has only an equation that does not suit the tree, it stays unknown.
    private Candidate? VolumeToReport(SpeciesEquations species, in TreeSize size)
    {
        const double MostOvershoot = 1.25;
        var volume = species.Volume(size);
        if (volume is not { Origin: Origin.Library } || !plan.Rules.RangeBeforeKinship)
        {
            return volume;
        }

        var isFarTooLarge = false;
        for (var index = 0; index < volume.Equation.Ranges.Count; index++)
        {
            var range = volume.Equation.Ranges[index];
            isFarTooLarge |= size[range.Variable] > range.High * MostOvershoot;
        }

        return isFarTooLarge || volume.Standing == Standing.Foreign ? null : volume;
    }

    /// <returns>Whether the route has all that it needs.</returns>
    private bool FollowRoute(TreeEstimate estimate, SpeciesEquations species, ref TreeRecipe recipe)
    {
        var size = estimate.Size;
        if (plan.Method.Route == Route.Allometric)
        {
            recipe = recipe with { Aboveground = Require(species.Aboveground(size), Responses.Aboveground, estimate, species) };
            return recipe.Aboveground is not null;
        }

        if (TakesStatedMasses)
        {
            return FollowStated(estimate, species, ref recipe);
        }

        if (Require(recipe.Volume, Responses.Volume, estimate, species) is null || plan.Method.Route == Route.MeanTree)
        {
            return recipe.Volume is not null;
        }

        var hasOwnDensity = estimate.Tree.WoodDensityGCm3 is not null;
        recipe = recipe with
        {
            Density = hasOwnDensity
                ? null
                : Require(species.Choose(Responses.BasicDensity, size), Responses.BasicDensity, estimate, species),
            Expansion = Require(species.StemExpansion(size), Responses.ExpansionFactor, estimate, species),
        };
        return hasOwnDensity || recipe.Density is not null;
    }

    private bool FollowStated(TreeEstimate estimate, SpeciesEquations species, ref TreeRecipe recipe)
    {
        var stated = StatedParts.Of(estimate.Tree);
        if (!stated.Mass && !stated.Carbon)
        {
            problems.Add(TreeProblems.NothingStated(estimate.Tree));
            return false;
        }

        var needsFraction = !stated.Mass || !stated.Carbon || (estimate.IsLive && !(stated.RootsMass && stated.RootsCarbon));
        var fraction = needsFraction ? species.Factor(Responses.CarbonFraction, region: null, estimate.Size) : null;
        recipe = recipe with { Stated = species.All(Responses.StatedMass)[0], CarbonFraction = fraction };
        return !needsFraction || Require(fraction, Responses.CarbonFraction, estimate, species) is not null;
    }

    private void AddRootsAndCarbon(TreeEstimate estimate, SpeciesEquations species, double standBiomassTHa)
    {
        var recipe = estimate.Recipe;
        var size = estimate.Size with { StandBiomass = standBiomassTHa };
        var region = recipe.Main!.Definition.Region;
        Candidate? Factor(string response, int? decay = null) =>
            Require(species.Factor(response, region, decay, size), response, estimate, species);

        if (meanTree is null && !TakesStatedMasses)
        {
            recipe = recipe with { CarbonFraction = Factor(Responses.CarbonFraction) };
        }

        if (!estimate.IsLive && !TakesStatedMasses)
        {
            var decay = plan.Rules.ReadsDeadWoodAsRecorded ? estimate.Tree.Decay : null;
            recipe = recipe with { DeadWoodFactor = Factor(Responses.DeadWoodFactor, decay) };
        }
        else if (estimate.IsLive && meanTree?.Roots is null && !(TakesStatedMasses && StatedParts.Of(estimate.Tree).HasRoots))
        {
            var roots = meanTree is null ? species.Roots(size) : null;
            recipe = recipe with { Roots = roots, RootShoot = roots is null ? Factor(Responses.RootShoot) : null };
        }

        var takesMeanDensity = recipe.HasDensityVariable && estimate.Tree.WoodDensityGCm3 is null;
        estimate.Recipe = takesMeanDensity ? recipe with { DensityVariable = species.ConstantDensity } : recipe;
        estimate.Size = size;
        masses.Apply(estimate, wholeKg: estimate.AbovegroundKg);
    }

    private Candidate? Require(Candidate? candidate, string response, TreeEstimate estimate, SpeciesEquations species)
    {
        if (candidate is null)
        {
            problems.Add(TreeProblems.NoEquation(estimate, species, response));
        }

        return candidate;
    }
}
