using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Heights;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Plots;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Results;

namespace ForestCarbon.Forestry.Changes;

/// <summary>Works out a plot's annual change from two of its visits.</summary>
internal static class ChangeEstimator
{
    /// <summary>Null, with a warning, where the dates give no interval.</summary>
    /// <param name="typicalHeight">Gives the modelled height of any tree of that size at that visit.</param>
    public static PlotChange? Between(
        EstimationPlan plan,
        VisitEstimate earlier,
        VisitEstimate later,
        Func<Visit, Tree, TreeHeight> typicalHeight,
        List<Problem> problems)
    {
        var visit = later.Visit;
        if (VisitInterval.Between(plan, earlier.Visit, visit) is not (> 0 and var years))
        {
            var remedy = plan.Method.GrowingSeason is null ? "after the first" : "after some of a growing season has passed";
            var message = $"Plot {visit.Plot} is left out of the change from {earlier.Visit.Campaign} to {visit.Campaign}. "
                + $"Give both visits a date, the second {remedy}.";
            problems.Add(Problem.Warning("no_interval", message).At(visit.Source, "date"));
            return null;
        }

        if (ForestShares.NotSeenAtBoth(earlier.Visit, visit) is { } unseen)
        {
            problems.Add(unseen);
            return null;
        }

        // Post-strata are drawn anew from each campaign's map, so there a move is nothing to look into.
        if (earlier.Stratum != later.Stratum && plan.Method.Design != SamplingDesign.PostStratified)
        {
            var message = $"Plot {visit.Plot} moved from stratum {earlier.Stratum} to {later.Stratum}. "
                + $"Its change counts in {later.Stratum}.";
            problems.Add(Problem.Warning("stratum_changed", message).At(visit.Source, "stratum"));
        }

        var reweighed = Comparable(plan, new IntervalTrees(plan, earlier, later), typicalHeight, problems);
        var (before, after) = reweighed ?? (earlier, later);
        var change = Of(plan, before, after, years, problems);
        var ofStocks = NetChanges(earlier, later, years);
        return change with { Reweighed = reweighed, Revaluation = ofStocks.Sum(pool => pool.Value - change.Values[pool.Key]) };
    }

    /// <summary>Of two visits that are already comparable.</summary>
    public static PlotChange Of(EstimationPlan plan, VisitEstimate earlier, VisitEstimate later, double years, List<Problem> problems)
    {
        var hasParts = TreePairing.CanPair(earlier) && TreePairing.CanPair(later);
        var terms = hasParts ? TreePairing.Terms(earlier, later, years, problems) : TreePairing.NetTerms(earlier, later, years);
        var values = NetChanges(earlier, later, years);
        ForestShares.AddAreaChanges(values, earlier.Visit, later.Visit, years, problems);
        if (hasParts)
        {
            AddParts(values, terms, plan.Rules.ComparesLikeWithLike ? [.. Measure.ChangeParts, Quantity.NotFound] : Measure.ChangeParts);
        }

        return new PlotChange(earlier.Visit.Campaign, years, terms, values);
    }

    private static (VisitEstimate, VisitEstimate)? Comparable(
        EstimationPlan plan, IntervalTrees trees, Func<Visit, Tree, TreeHeight> typicalHeight, List<Problem> problems)
    {
        if (plan.Rules.ComparesLikeWithLike)
        {
            CommonMeasures.CutAtOneSmallestDiameter(trees, problems);
            CommonMeasures.KeepMeasuringPoints(trees, problems);
            CommonMeasures.ModelAllHeights(plan, trees, typicalHeight);
            new CommonEquations(plan, trees).Apply();
        }

        if (plan.Method.GrowthEstimator == GrowthEstimator.StartingValue)
        {
            StartingValues.Apply(trees, problems);
        }

        return trees.Visits();
    }

    // A pool changes only where both visits sampled it.
    private static Dictionary<Measure, double> NetChanges(VisitEstimate earlier, VisitEstimate later, double years)
    {
        Dictionary<Measure, double> values = [];
        foreach (var pool in Measure.Pools)
        {
            if (ForestShares.Difference(Measure.Carbon(pool), earlier, later) is { } difference)
            {
                values[Measure.Change(pool)] = difference / years;
            }
        }

        return values;
    }

    private static void AddParts(Dictionary<Measure, double> values, List<ChangeTerm> terms, IReadOnlyList<Quantity> parts)
    {
        foreach (var pool in Measure.LivingPools)
        {
            foreach (var part in parts)
            {
                values[new Measure(part, pool)] = terms.Where(term => term.IsIn(part)).Sum(term => term.CarbonTHaYr(pool));
            }
        }
    }
}
