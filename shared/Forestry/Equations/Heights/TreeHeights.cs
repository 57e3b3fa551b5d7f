using ForestCarbon.Forestry.Allometry;
using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Formulas;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Results;

namespace ForestCarbon.Forestry.Heights;

/// <summary>How a modelled height was adjusted from its curve, and how sure that is.</summary>
/// <param name="Level">The height over the curve's.</param>
/// <param name="IsOwn">It rests on the tree's own height at another visit.</param>
/// <param name="LevelSd">The log error that the plot's level shares with other plots.</param>
/// <param name="ShiftCampaign">Names the rise of the curves that the height rests on, by the campaign at which that ends.</param>
/// <param name="ShiftSd">That rise's log error. It is negative for a height that was carried back in time.</param>
internal sealed record HeightBasis(double Level, bool IsOwn, double LevelSd = 0, string? ShiftCampaign = null, double ShiftSd = 0);

/// <summary>The height that a tree is weighed with: for a snapped tree, the one that it would have with its top.</summary>
/// <param name="ShareStanding">Set for a snapped tree: the break's height over the whole one.</param>
internal readonly record struct TreeHeight(
    double? Metres, Candidate? Curve = null, HeightBasis? Basis = null, double? ShareStanding = null);

/// <summary>Gives each tree of one plot its height at each visit.</summary>
internal sealed class TreeHeights
{
    // A dead tree under this share of the height that it should have has snapped. The rougher the guide, the lower the share.
    private const double LeastShareOfModelled = 0.67;
    private const double LeastShareOfNeighbours = 0.6;
    private const double LeastShareOfOrdinary = 0.33;

    private const double UnmeasuredBreakShare = 0.5;

    private readonly IReadOnlyList<Visit> visits;
    private readonly HeightTable table;
    private readonly PlotHeights? plot;
    private readonly Lazy<Fitted> fitted;

    /// <param name="visits">Oldest first.</param>
    /// <param name="followsHeights">If not, each missing height is simply its curve's.</param>
    public TreeHeights(IReadOnlyList<Visit> visits, HeightTable table, Func<Visit, string?> stratumOf, bool followsHeights)
    {
        this.visits = visits;
        this.table = table;
        plot = followsHeights ? new PlotHeights(visits, stratumOf) : null;
        fitted = new(Fit, LazyThreadSafetyMode.None);
    }

    public TreeHeight Of(int visit, Tree tree, SpeciesEquations species)
    {
        if (plot is not null
            && (tree.Status == TreeStatus.Live || species.HasDefaultDeadWoodFactor)
            && (plot.SnapOf(visit, tree) ?? ImpliedSnap(visit, tree, species)) is { } snap)
        {
            return Snapped(visit, tree, species, snap);
        }

        return tree.HeightM is null ? Modelled(visit, tree, species, usesOwn: true) : new TreeHeight(tree.HeightM);
    }

    /// <summary>The height of any tree of this diameter on the plot, whatever was measured on this one.</summary>
    public TreeHeight Typical(int visit, Tree tree, SpeciesEquations species) => Modelled(visit, tree, species, usesOwn: false);

    private Snap? ImpliedSnap(int visit, Tree tree, SpeciesEquations species)
    {
        if (tree is not { Status: TreeStatus.Dead, Broken: null, HeightM: { } heightM })
        {
            return null;
        }

        var diameterCm = PlotHeights.Diameter(tree)!.Value;
        var modelledM = Modelled(visit, tree, species, usesOwn: true).Metres;

        // Most dead trees are whole, which the plot's tallest tree for its size shows without sorting the others.
        if (modelledM is null && heightM > LeastShareOfNeighbours * plot!.TallestHeightM(visit, diameterCm))
        {
            return null;
        }

        var leastM = LeastShareOfModelled * modelledM
            ?? LeastShareOfNeighbours * plot!.NeighboursHeightM(visit, diameterCm)
            ?? LeastShareOfOrdinary * HeightLimits.OrdinaryM(diameterCm);
        return heightM < leastM ? new Snap(heightM, WholeM: null) : null;
    }

    private TreeHeight Snapped(int visit, Tree tree, SpeciesEquations species, Snap snap)
    {
        var diameterCm = PlotHeights.Diameter(tree)!.Value;
        var whole = Modelled(visit, tree, species, usesOwn: true);
        if (whole.Curve is null)
        {
            // With no height anywhere, an equation of the diameter alone is a better guess than the ordinary height.
            double? ordinaryM = snap.BreakM is null ? null : HeightLimits.OrdinaryM(diameterCm);
            whole = new TreeHeight(snap.WholeM ?? plot!.NeighboursHeightM(visit, diameterCm) ?? ordinaryM);
        }

        var share = snap.BreakM / whole.Metres ?? UnmeasuredBreakShare;
        return share < 1 ? whole with { ShareStanding = share } : new TreeHeight(snap.BreakM);
    }

    private TreeHeight Modelled(int visit, Tree tree, SpeciesEquations species, bool usesOwn)
    {
        var size = new TreeSize(tree.DbhCm, tree.D05Cm);
        if (table.For(species, visits[visit].Campaign, size) is not { } curve)
        {
            return default;
        }

        var curveM = curve.Equation.Evaluate(size);
        if (plot is null)
        {
            return new TreeHeight(curveM, curve);
        }

        // A project's own height equation is taken to hold on every plot and at every date.
        var isAdjusted = curve.Origin == Origin.Fitted;
        var asOf = plot.LastGrowthOf(visit, tree);
        var basis = (usesOwn ? OwnBasis(asOf, tree, isAdjusted) : null) ?? (isAdjusted ? fitted.Value.OfPlot[asOf] : null);
        if (basis is { IsOwn: false } && tree.DbhCm is not null && curveM * basis.Level < HeightLimits.BreastHeightM)
        {
            basis = basis with { Level = Math.Min(1, HeightLimits.BreastHeightM / curveM) };
        }

        return new TreeHeight(curveM * (basis?.Level ?? 1), curve, basis);
    }

    private HeightBasis? OwnBasis(int visit, Tree tree, bool isAdjusted)
    {
        var (departures, rises, _) = fitted.Value;
        Departure? before = null;
        Departure? after = null;
        foreach (var measured in departures.Of(tree))
        {
            before = measured.Visit <= visit ? measured : before;
            after ??= measured.Visit >= visit ? measured : null;
        }

        double Carried(Departure from) => from.Log + (isAdjusted ? rises[visit] - rises[from.Visit] : 0);
        HeightBasis From(Departure from, int interval, int sign) => isAdjusted
            ? WithShift(new HeightBasis(Math.Exp(Carried(from)), IsOwn: true), departures, interval, sign)
            : new HeightBasis(Math.Exp(Carried(from)), IsOwn: true);
        return (before, after) switch
        {
            ({ } first, { } last) => new HeightBasis(
                Math.Exp(double.Lerp(Carried(first), Carried(last), (visit - first.Visit) / Math.Max(1.0, last.Visit - first.Visit))),
                IsOwn: true),
            ({ } first, null) => From(first, visit, sign: 1),
            (null, { } last) => From(last, visit + 1, sign: -1),
            _ => null,
        };
    }

    private HeightBasis WithShift(HeightBasis basis, PlotDepartures departures, int interval, int sign) =>
        departures.ShiftTo(interval, table.Levels) is { Sd: > 0 and var sd }
            ? basis with { ShiftCampaign = visits[interval].Campaign, ShiftSd = sign * sd }
            : basis;

    private Fitted Fit()
    {
        var levels = table.Levels;
        var departures = table.DeparturesOf(plot!);
        var rises = departures.Rises(levels);
        var values = departures.Levelled(rises, levels);
        var level = levels.Sites?.For(values) ?? 0;
        var levelSd = levels.Sites is { } sites ? sites.Sd * (1 - sites.WeightOf(values.Values.Length)) : 0;
        var ofPlot = rises.Select(
            (rise, visit) => WithShift(new HeightBasis(Math.Exp(level + rise), IsOwn: false, levelSd), departures, visit, sign: 1));
        return new Fitted(departures, rises, [.. ofPlot]);
    }

    /// <param name="OfPlot">For each visit, the basis of a tree that never had its height measured.</param>
    private sealed record Fitted(PlotDepartures Departures, double[] Rises, HeightBasis[] OfPlot);
}
