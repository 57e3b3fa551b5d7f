using ForestCarbon.Forestry.Allometry;
using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Formulas;
using ForestCarbon.Forestry.Plots;

namespace ForestCarbon.Forestry.Changes;

/// <summary>Gives a tree one equation and one root:shoot ratio at both ends of an interval.</summary>
internal sealed class CommonEquations(EstimationPlan plan, IntervalTrees trees)
{
    // Default ratios step with the stand's biomass. The heavier visit holds most of the carbon that can change.
    private readonly double? standBiomassTHa = trees.Earlier.Trees.Concat(trees.Later.Trees).Max(tree => tree.Size.StandBiomass);

    public void Apply()
    {
        if (trees.HaveStatedMasses)
        {
            JoinUnstatedRoots();
            return;
        }

        trees.Survivors.ForEach(Join);
        var survivors = trees.Survivors.SelectMany(pair => new[] { pair.Before, pair.After }).ToHashSet();
        var others = trees.AllLive.Where(tree => !survivors.Contains(tree)).ToList();
        foreach (var species in others.Where(tree => !trees.IsFollowed(tree)).GroupBy(tree => tree.Species))
        {
            Join([.. species]);
        }

        foreach (var tree in others.Where(tree => trees.Now(tree).Recipe.RootShoot is not null))
        {
            UseRatio(tree, RatioFor(tree));
        }

        trees.Reweigh();
        if (trees.Survivors.FindAll(ShrinksByGrowing) is [_, ..] shrinking)
        {
            shrinking.ForEach(HoldHeight);
            trees.Reweigh();
        }
    }

    private static bool WeighAlike(TreeEstimate first, TreeEstimate second) =>
        first.Recipe.Main!.Key == second.Recipe.Main!.Key
        && first.Recipe.Density?.Key == second.Recipe.Density?.Key
        && first.Recipe.Expansion?.Key == second.Recipe.Expansion?.Key
        && first.Recipe.CarbonFraction?.Key == second.Recipe.CarbonFraction?.Key
        && first.Size.Density == second.Size.Density;

    // A tag that is now on another species of quite another size has been used again, and each tree keeps its own equation.
    private static bool CouldBeOneTree(TreeEstimate before, TreeEstimate after)
    {
        const double LeastRatio = 0.8;
        const double MostRatio = 2;
        return before.Species == after.Species || after.DiameterCm / before.DiameterCm is >= LeastRatio and <= MostRatio;
    }

    // How far outside the model's range the tree lies, as a ratio; infinite if it lacks a measure that the model needs.
    private static double Stretch(TreeEstimate model, TreeEstimate tree)
    {
        var main = model.Recipe.Main!;
        var size = tree.Size with { Density = model.Size.Density };
        return main.CanServe(size)
            ? main.Equation.Ranges.Select(range => main.Equation.Overshoot(size, range.Variable)).Append(1).Max()
            : double.PositiveInfinity;
    }

    private static bool HasRootsOfItsOwn(TreeEstimate tree) =>
        tree.Recipe.RootShoot is null
        && (tree.Recipe.Roots is not { } roots || (roots.CanServe(tree.Size) && roots.Equation.Holds(tree.Size)));

    // What the rows state stays as it is. The other roots must not step from one equation or ratio to the next.
    private void JoinUnstatedRoots()
    {
        var switching = trees.Survivors
            .Where(pair => pair.Before.Recipe.Roots?.Key != pair.After.Recipe.Roots?.Key)
            .SelectMany(pair => new[] { pair.Before, pair.After })
            .Where(tree => tree.Recipe.Roots is not null);
        foreach (var tree in trees.AllLive.Where(tree => tree.Recipe.RootShoot is not null).Concat(switching))
        {
            UseRatio(tree, RatioFor(tree));
        }

        trees.Reweigh();
    }

    private void Join(Survivor pair)
    {
        var (before, after) = (trees.Now(pair.Before), trees.Now(pair.After));
        if (!WeighAlike(before, after) && CouldBeOneTree(before, after))
        {
            // A later crew's species is taken as a correction of the earlier one's.
            var byLater = Math.Max(Stretch(after, before), Stretch(after, after));
            var byEarlier = Math.Max(Stretch(before, before), Stretch(before, after));
            if (double.IsFinite(byLater) && (byLater <= byEarlier || before.Species != after.Species))
            {
                before = WeighLike(pair.Before, after);
            }
            else if (double.IsFinite(byEarlier))
            {
                after = WeighLike(pair.After, before);
            }
        }

        var shareRoots = HasRootsOfItsOwn(before) && HasRootsOfItsOwn(after) && before.Recipe.Roots?.Key == after.Recipe.Roots?.Key;
        var shareRatio = before == pair.Before && after == pair.After && before.Recipe.RootShoot?.Key == after.Recipe.RootShoot?.Key;
        if (!shareRoots && !(shareRatio && after.Recipe.RootShoot is not null))
        {
            var ratio = RatioFor(pair.After);
            UseRatio(pair.Before, ratio);
            UseRatio(pair.After, ratio);
        }
    }

    // Nobody knows which of these trees crossed the edge of a range, so the equation that holds the most mass serves all that it holds.
    private void Join(List<TreeEstimate> unfollowed)
    {
        var models = unfollowed.Select(trees.Now).DistinctBy(tree => tree.Recipe.Main!.Key).ToList();
        if (models.Count > 1)
        {
            List<TreeEstimate> HeldBy(TreeEstimate model) => unfollowed.FindAll(tree => Stretch(model, trees.Now(tree)) == 1);
            var widest = models.MaxBy(model => HeldBy(model).Sum(tree => tree.AbovegroundKg * tree.PerHa))!;
            foreach (var tree in HeldBy(widest).Where(tree => tree.Recipe.Main!.Key != widest.Recipe.Main!.Key))
            {
                WeighLike(tree, widest);
            }
        }

        if (!unfollowed.Select(trees.Now).All(HasRootsOfItsOwn))
        {
            unfollowed.ForEach(tree => UseRatio(tree, RatioFor(tree)));
        }
    }

    private TreeEstimate WeighLike(TreeEstimate tree, TreeEstimate model)
    {
        var standIn = trees.Edit(tree);
        standIn.Recipe = model.Recipe with { HeightCurve = standIn.Recipe.HeightCurve, MeanTree = standIn.Recipe.MeanTree };
        standIn.Size = standIn.Size with { Density = model.Size.Density };
        standIn.Extrapolated = !standIn.Recipe.Main!.Equation.Holds(standIn.Size);
        return standIn;
    }

    private Candidate? RatioFor(TreeEstimate tree) => plan.Equations.For(tree.Tree.Species).Factor(
        Responses.RootShoot, trees.Now(tree).Recipe.Main!.Definition.Region, new TreeSize { StandBiomass = standBiomassTHa });

    private void UseRatio(TreeEstimate tree, Candidate? ratio)
    {
        if (ratio is not null && trees.Now(tree).Recipe.RootShoot?.Key != ratio.Key)
        {
            var standIn = trees.Edit(tree);
            standIn.Recipe = standIn.Recipe with { Roots = null, RootShoot = ratio };
        }
    }

    // Some equations make a taller tree lighter, which is true between trees of one diameter and never of one tree as it grows.
    private bool ShrinksByGrowing(Survivor pair)
    {
        var (before, after) = (trees.Now(pair.Before), trees.Now(pair.After));
        var hasGrown = after.Size.Height > before.Size.Height && after.DiameterCm >= before.DiameterCm && after.Break is null;
        var isLighter = after.AbovegroundKg < before.AbovegroundKg || after.RootsKg < before.RootsKg;
        return hasGrown && isLighter && after.Recipe.MeanTree is null;
    }

    private void HoldHeight(Survivor pair)
    {
        var before = trees.Now(pair.Before);
        var standIn = trees.Edit(pair.After);
        standIn.Size = standIn.Size with { Height = before.Size.Height };

        // The earlier curve may need a diameter that is no longer measured.
        var curve = before.Recipe.HeightCurve?.CanServe(standIn.Size) == true ? before.Recipe.HeightCurve : null;
        standIn.Recipe = standIn.Recipe with { HeightCurve = curve };
        standIn.HeightBasis = curve is null ? null : before.HeightBasis;
    }
}
