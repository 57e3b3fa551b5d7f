using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Heights;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Plots;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Results;

namespace ForestCarbon.Forestry.Changes;

/// <summary>A tree that is live at both visits.</summary>
internal readonly record struct Survivor(TreeEstimate Before, TreeEstimate After);

/// <summary>
/// The trees of two visits while they are made comparable. The stocks' own trees never change: one that is edited gets a stand-in,
/// which only the change uses.
/// </summary>
internal sealed class IntervalTrees
{
    private readonly OrderedDictionary<TreeEstimate, TreeEstimate> standIns = [];
    private readonly Route route;

    public IntervalTrees(EstimationPlan plan, VisitEstimate earlier, VisitEstimate later)
    {
        route = plan.Method.Route;
        Earlier = earlier;
        Later = later;
        IsPaired = TreePairing.CanPair(earlier) && TreePairing.CanPair(later);
        var laterByTag = Live(later).Where(IsFollowed).DistinctBy(tree => tree.Tree.Tag).ToDictionary(tree => tree.Tree.Tag!);
        foreach (var before in Live(earlier).Where(IsFollowed))
        {
            if (laterByTag.Remove(before.Tree.Tag!, out var after))
            {
                Survivors.Add(new Survivor(before, after));
            }
        }
    }

    public VisitEstimate Earlier { get; }

    public VisitEstimate Later { get; }

    public bool IsPaired { get; }

    /// <summary>Then no edit of a tree's size can change its mass.</summary>
    public bool HaveStatedMasses => route == Route.Stated;

    public List<Survivor> Survivors { get; } = [];

    public IEnumerable<TreeEstimate> AllLive => Live(Earlier).Concat(Live(Later));

    public static IEnumerable<TreeEstimate> Live(VisitEstimate visit) => visit.Trees.Where(tree => tree.IsLive);

    public bool IsFollowed(TreeEstimate tree) => IsPaired && tree.Tree.Tag is not null;

    /// <summary>How many centimetres the survivors grew, by their earlier diameter.</summary>
    public NearestInSize DiameterGrowth() => new(Survivors
        .Select(pair => (Before: pair.Before.Tree, After: pair.After.Tree))
        .Where(pair => pair is { Before.DbhCm: not null, After.DbhCm: not null } && !Tree.PointMoved(pair.Before, pair.After))
        .Select(pair => (pair.Before.DbhCm!.Value, (pair.After.DbhCm - pair.Before.DbhCm)!.Value)));

    /// <summary>The tree as the change sees it so far.</summary>
    public TreeEstimate Now(TreeEstimate tree) => standIns.Count > 0 && standIns.TryGetValue(tree, out var standIn) ? standIn : tree;

    /// <summary>Its masses follow an edit only at the next <see cref="Reweigh"/>.</summary>
    public TreeEstimate Edit(TreeEstimate tree) => standIns.TryGetValue(tree, out var standIn) ? standIn : standIns[tree] = tree.Copy();

    public void Reweigh()
    {
        List<Problem> faults = [];
        var masses = new TreeMasses(faults);
        foreach (var (tree, standIn) in standIns.Where(each => each.Key.Recipe.Main is not null).ToList())
        {
            var recipe = standIn.Recipe = route.RestsOnVolume() ? standIn.Recipe : standIn.Recipe with { Volume = null };
            double? volumeDm3 = recipe.Volume is { } volume ? masses.Evaluate(volume, standIn.Size, tree.Tree) : null;
            standIn.Size = standIn.Size with { Volume = volumeDm3 };
            masses.Apply(standIn, masses.AbovegroundKg(recipe, standIn.Size, tree.Tree) ?? double.NaN);

            // An equation that breaks down outside its range cannot serve both visits, and the pairing then warns of the switch.
            if (faults.Count > 0 || !double.IsFinite(standIn.AbovegroundCarbonKg + standIn.RootsCarbonKg))
            {
                standIns[tree] = tree.Copy();
                standIns[tree].PerHa = standIn.PerHa;
                faults.Clear();
            }
        }
    }

    /// <summary>Null if no tree was edited.</summary>
    public (VisitEstimate Before, VisitEstimate After)? Visits() => standIns.Count == 0 ? null : (Edited(Earlier), Edited(Later));

    private VisitEstimate Edited(VisitEstimate visit)
    {
        TreeEstimate[] trees = [.. visit.Trees.Select(Now)];
        var values = visit.Values.ToDictionary();
        TreeTotals.AddPools(values, trees, Measure.TreePools.Where(pool => visit.Values.ContainsKey(Measure.Carbon(pool))));
        return visit with { Trees = trees, Values = values, Change = null };
    }
}
