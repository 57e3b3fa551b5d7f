using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Plots;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Results;

namespace ForestCarbon.Forestry.Changes;

/// <summary>What it means for a plot's values that only a part of it is forest. They stay per hectare of the whole plot.</summary>
internal static class ForestShares
{
    private const double Tolerance = 1e-6;

    /// <summary>Land that is no forest holds no forest trees, whether or not any were sought, and those it had were removed.</summary>
    public static Visit Settled(Visit visit) =>
        visit is { ForestShare: 0, Trees.Count: 0 } ? visit with { TreesNotSurveyed = null, Cleared = true } : visit;

    public static void Apply(Dictionary<Measure, double> values, Visit visit, List<Problem> problems)
    {
        foreach (var measure in visit.ForestPart == 1 ? [] : values.Keys.Where(measure => measure.IsOfForestPart).ToList())
        {
            values[measure] *= visit.ForestPart;
        }

        if (visit.ForestPart == 0 && values.Any(value => value.Key.Quantity == Quantity.CarbonDensity && value.Value > 0))
        {
            var message = $"Plot {visit.Plot} has no forest, and yet it has trees or logs. They count in the forest's stock and add no "
                + "area. Mend its forest share, or leave out what stands outside the forest.";
            problems.Add(Problem.Warning("trees_outside_forest", message).At(visit.Source, "forest_share"));
        }
    }

    /// <summary>Null where the two visits saw the same land.</summary>
    public static Problem? NotSeenAtBoth(Visit earlier, Visit later) =>
        Math.Abs((earlier.SampledShare ?? 1) - (later.SampledShare ?? 1)) <= Tolerance ? null : Problem
            .Warning(
                "not_seen_at_both",
                $"The visits to plot {later.Plot} in {earlier.Campaign} and {later.Campaign} saw different parts of it, so it is left out "
                + "of the change in carbon and in area.")
            .At(later.Source, "sampled_share");

    /// <summary>How much more of a pool the plot holds. Null where either visit does not know.</summary>
    public static double? Difference(Measure carbon, VisitEstimate earlier, VisitEstimate later)
    {
        var (then, now) = (earlier.Visit.ForestPart, later.Visit.ForestPart);
        double? before = earlier.Values.TryGetValue(carbon, out var first) ? first : null;
        double? after = later.Values.TryGetValue(carbon, out var second) ? second : null;
        if (!carbon.IsOfForestPart)
        {
            return (before ?? after) is null ? null : (after ?? (now == 0 ? 0 : null)) - (before ?? (then == 0 ? 0 : null));
        }

        // Land that joins or leaves the forest takes its soil along, which is neither a gain nor a loss.
        var held = Math.Min(then, now);
        return held > 0 ? held * ((after / now) - (before / then)) : null;
    }

    /// <summary>The shares of the plot that were gained and lost each year, where both visits say how much was forest.</summary>
    public static void AddAreaChanges(Dictionary<Measure, double> values, Visit earlier, Visit later, double years, List<Problem> problems)
    {
        if (later.ForestShare - earlier.ForestShare is not { } net)
        {
            if (later.ForestPart != earlier.ForestPart)
            {
                var message = $"Plot {later.Plot} has a forest share at only one of two visits, so it is left out of the area gained and "
                    + "lost. Give it at both.";
                problems.Add(Problem.Warning("forest_share_missing", message).At(later.Source, "forest_share"));
            }

            return;
        }

        var gained = later.ForestGained ?? Math.Max(0, net + (later.ForestLost ?? 0));
        var lost = later.ForestLost ?? Math.Max(0, gained - net);
        values[new Measure(Quantity.AreaGained)] = gained / years;
        values[new Measure(Quantity.AreaLost)] = lost / years;
        values[new Measure(Quantity.AreaChange)] = (gained - lost) / years;
    }
}
