using ForestCarbon.Forestry.Inventories;
using MathNet.Numerics.Statistics;

namespace ForestCarbon.Forestry.Heights;

/// <summary>The measured height of a live tree that has its top.</summary>
/// <param name="Visit">Its place among the plot's visits.</param>
internal readonly record struct WholeHeight(int Visit, Tree Tree)
{
    public bool IsOdd => HeightLimits.IsOdd(Tree.DbhCm, Tree.HeightM!.Value);
}

/// <param name="BreakM">Null where nobody measured it.</param>
/// <param name="WholeM">The tree's last measured height before it snapped.</param>
internal readonly record struct Snap(double? BreakM, double? WholeM);

/// <summary>What the crews measured of one plot's heights, over all its visits: which trees were whole, and which had snapped.</summary>
internal sealed class PlotHeights
{
    // Far more than crews' errors explain.
    private const double MostShareLeft = 0.6;
    private const double LeastLossM = 2;

    private readonly Dictionary<(int Visit, string Tag), Snap> snaps = [];
    private readonly Dictionary<string, History> histories = [];
    private readonly Func<Visit, string?> stratumOf;
    private readonly double[]?[] logDiameters;
    private readonly NearestInSize?[] tallness;
    private readonly double[] mostTallness;

    /// <param name="visits">Oldest first.</param>
    public PlotHeights(IReadOnlyList<Visit> visits, Func<Visit, string?> stratumOf)
    {
        Visits = visits;
        this.stratumOf = stratumOf;
        logDiameters = new double[visits.Count][];
        tallness = new NearestInSize[visits.Count];
        mostTallness = new double[visits.Count];
        Whole = new List<WholeHeight>(visits.Count > 0 ? visits[0].Trees.Count : 0);
        for (var index = 0; index < visits.Count; index++)
        {
            foreach (var tree in visits[index].Trees)
            {
                if (tree.Stands && !HasSnapped(index, tree) && tree is { Status: TreeStatus.Live, HeightM: > 0 } && Diameter(tree) > 0)
                {
                    Whole.Add(new WholeHeight(index, tree));
                }
            }
        }
    }

    public IReadOnlyList<Visit> Visits { get; }

    /// <summary>By visit.</summary>
    public List<WholeHeight> Whole { get; }

    public static double? Diameter(Tree tree) => tree.DbhCm ?? tree.D05Cm;

    public string StratumAt(int visit) => stratumOf(Visits[visit]) ?? "";

    /// <summary>Null unless the crew said that it is broken, or it is far shorter than it was.</summary>
    public Snap? SnapOf(int visit, Tree tree) => tree.Tag is { } tag && snaps.TryGetValue((visit, tag), out var snap) ? snap
        : tree.Broken == true ? new Snap(tree.HeightM, WholeM: null)
        : null;

    /// <summary>A dead tree stays as tall as it was when last seen alive, or else when first seen.</summary>
    public int LastGrowthOf(int visit, Tree tree) =>
        tree is { Status: TreeStatus.Dead, Tag: { } tag } && histories.TryGetValue(tag, out var history)
            ? Math.Min(visit, history.LastGrowth)
            : visit;

    /// <summary>Needs no fitted curve: the ordinary height, scaled to the visit's live trees of that size.</summary>
    public double? NeighboursHeightM(int visit, double diameterCm)
    {
        tallness[visit] ??= new NearestInSize(
            from each in Whole
            where each.Visit == visit && !each.IsOdd
            let itsCm = Diameter(each.Tree)!.Value
            select (itsCm, each.Tree.HeightM!.Value / HeightLimits.OrdinaryM(itsCm)));
        return tallness[visit]!.MeanNear(diameterCm) * HeightLimits.OrdinaryM(diameterCm);
    }

    /// <summary>The most that <see cref="NeighboursHeightM"/> can be.</summary>
    public double? TallestHeightM(int visit, double diameterCm)
    {
        if (mostTallness[visit] == 0)
        {
            foreach (var each in Whole)
            {
                var ratio = each.Tree.HeightM!.Value / HeightLimits.OrdinaryM(Diameter(each.Tree)!.Value);
                mostTallness[visit] = ratio > mostTallness[visit] && each.Visit == visit && !each.IsOdd ? ratio : mostTallness[visit];
            }
        }

        return mostTallness[visit] > 0 ? mostTallness[visit] * HeightLimits.OrdinaryM(diameterCm) : null;
    }

    /// <summary>The logarithm of the live trees' mean diameter by basal area, which recruits hardly move.</summary>
    public double? LogSize(int visit) => LogDiameters(visit) is [_, ..] logs
        ? Math.Log(logs.Sum(log => Math.Exp(3 * log)) / logs.Sum(log => Math.Exp(2 * log)))
        : null;

    /// <summary>How much thicker the trees with a height are than all live trees, in standard deviations.</summary>
    public double? SampleThickness(int visit)
    {
        var sample = Whole.Where(each => each.Visit == visit).Select(each => Math.Log(Diameter(each.Tree)!.Value)).Order().ToList();
        var all = LogDiameters(visit);
        return sample.Count > 0 && all.StandardDeviation() is > 1e-9 and var sd ? (sample.Average() - all.Average()) / sd : null;
    }

    // Sorted, so that the order of the rows changes no sum.
    private double[] LogDiameters(int visit) => logDiameters[visit] ??=
    [
        .. Visits[visit].Trees
            .Where(tree => tree.Status == TreeStatus.Live && Diameter(tree) > 0)
            .Select(tree => Math.Log(Diameter(tree)!.Value))
            .Order(),
    ];

    private bool HasSnapped(int visit, Tree tree)
    {
        if (Visits.Count == 1 || tree.Tag is not { } tag)
        {
            return tree.Broken == true;
        }

        var history = histories.TryGetValue(tag, out var known) ? known : new History(LastGrowth: visit);
        var isFarShorter = tree.HeightM < MostShareLeft * history.WholeM && history.WholeM - tree.HeightM >= LeastLossM;
        var hasSnapped = tree.Broken ?? (history.Snap is not null || (isFarShorter && tree.NewTag is null));
        Snap? snap = hasSnapped ? new Snap(tree.HeightM ?? history.Snap?.BreakM, history.WholeM) : null;
        var isBelievable = !hasSnapped && tree.HeightM is { } heightM && !HeightLimits.IsOdd(tree.DbhCm, heightM);
        histories[tag] = new History(
            tree.Status == TreeStatus.Live ? visit : history.LastGrowth, isBelievable ? tree.HeightM : history.WholeM, snap);
        if (snap is not null)
        {
            snaps[(visit, tag)] = snap.Value;
        }

        return hasSnapped;
    }

    private readonly record struct History(int LastGrowth, double? WholeM = null, Snap? Snap = null);
}
