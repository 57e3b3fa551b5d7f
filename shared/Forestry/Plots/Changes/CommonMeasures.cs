using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Heights;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Plots;
using ForestCarbon.Forestry.Problems;
using static System.FormattableString;

namespace ForestCarbon.Forestry.Changes;

/// <summary>Takes out of a change what comes only from two crews having measured differently.</summary>
internal static class CommonMeasures
{
    /// <summary>Trees that only one of the visits would have measured count in neither.</summary>
    public static void CutAtOneSmallestDiameter(IntervalTrees trees, List<Problem> problems)
    {
        var (earlier, later) = (trees.Earlier.Visit, trees.Later.Visit);
        var leastCm = Math.Max(earlier.MinDbhCm ?? 0, later.MinDbhCm ?? 0);
        var tooSmall = trees.Earlier.Trees.Concat(trees.Later.Trees).Where(tree => tree.PerHa > 0 && (tree.Tree.DbhCm ?? 0) < leastCm);
        if (earlier.MinDbhCm == later.MinDbhCm || tooSmall.ToList() is not [_, ..] leftOut)
        {
            return;
        }

        leftOut.ForEach(tree => trees.Edit(tree).PerHa = 0);
        var message = Invariant($"Plot {later.Plot} was measured from different diameters in {earlier.Campaign} and {later.Campaign}, ")
            + Invariant($"so its change is of trees from {leastCm:0.#} cm only.");
        problems.Add(Problem.Warning("smallest_diameter_changed", message).At(later.Source, "min_dbh_cm"));
    }

    /// <summary>A stem is thinner higher up, so a tree whose point of measurement moved grows as its neighbours in size did.</summary>
    public static void KeepMeasuringPoints(IntervalTrees trees, List<Problem> problems)
    {
        var moved = trees.Survivors.FindAll(pair =>
            Tree.PointMoved(pair.Before.Tree, pair.After.Tree) && pair is { Before.Size.Dbh: not null, After.Size.Dbh: not null });
        if (moved.Count == 0)
        {
            return;
        }

        var growth = trees.DiameterGrowth();
        var remedy = "their growth is that of the plot's other trees of their size";
        foreach (var (before, after) in moved)
        {
            if (!trees.HaveStatedMasses && before.Size.Dbh + growth.MeanNear(before.Size.Dbh!.Value) is > 0 and var dbhCm)
            {
                Resize(trees.Edit(after), dbhCm);
            }
            else
            {
                remedy = "part of their growth is an artefact";
            }
        }

        var message = $"On plot {trees.Later.Visit.Plot}, {Wording.Count(moved.Count, "tree")} had the diameter taken at another height "
            + $"than before, so {remedy}.";
        problems.Add(Problem.Warning("measuring_point_moved", message).At(moved[0].After.Tree.Source, "pom_m"));
    }

    /// <summary>
    /// An untagged tree cannot carry its height to the other visit, so which trees were measured would count as growth. Where a species
    /// has some modelled heights, all its untagged trees take them.
    /// </summary>
    public static void ModelAllHeights(EstimationPlan plan, IntervalTrees trees, Func<Visit, Tree, TreeHeight> typicalHeight)
    {
        var unfollowed = new[] { trees.Earlier, trees.Later }
            .SelectMany(visit => IntervalTrees.Live(visit), (visit, tree) => (visit.Visit, Tree: tree))
            .Where(each => !trees.HaveStatedMasses && !trees.IsFollowed(each.Tree) && each.Tree.Break is null)
            .GroupBy(each => each.Tree.Species)
            .Where(species => plan.Rules.FollowsHeights && species.Any(each => each.Tree.Recipe.HeightCurve is not null));
        foreach (var (visit, tree) in unfollowed.SelectMany(species => species))
        {
            if (typicalHeight(visit, tree.Tree) is { Curve: not null } height && height.Metres != tree.Size.Height)
            {
                var standIn = trees.Edit(tree);
                standIn.Size = standIn.Size with { Height = height.Metres };
                standIn.Recipe = standIn.Recipe with { HeightCurve = height.Curve };
                standIn.HeightBasis = height.Basis;
            }
        }
    }

    private static void Resize(TreeEstimate tree, double dbhCm)
    {
        var size = tree.Size with { Dbh = dbhCm };
        var modelledM = tree.Recipe.HeightCurve?.Equation.Evaluate(size) * (tree.HeightBasis?.Level ?? 1);
        tree.Size = size with { Height = modelledM ?? size.Height };
    }
}
