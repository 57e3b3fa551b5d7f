using ForestCarbon.Forestry.Problems;
using static ForestCarbon.FieldData.Shapes.FiadbVisit;

namespace ForestCarbon.FieldData.Shapes;

/// <summary>Lays an evaluation's plots out as campaigns: one for a stock, and two for a change.</summary>
internal sealed class FiadbCampaigns(FiadbEvaluation evaluation, FiadbSample sample, FiadbRows rows)
{
    /// <summary>A change's campaigns are not named by the year alone, so that they never add to that year's stock.</summary>
    public string First => evaluation.IsOfChange ? $"{evaluation.Year} previous" : evaluation.Year;

    /// <returns>What was assumed.</returns>
    public List<Problem> LayOut()
    {
        if (!evaluation.IsOfChange)
        {
            sample.Visits().ForEach(each => AddConditions(each.Visit, each.Stratum));
            return [];
        }

        var plots = sample.Remeasurements();
        foreach (var stratum in plots.GroupBy(each => each.Stratum, each => each.Plot))
        {
            var adjustment = AdjustmentOf(stratum.Key, [.. stratum]);
            foreach (var plot in stratum)
            {
                AddVisits(plot, stratum.Key, adjustment);
            }
        }

        return [.. WithoutMatrix([.. plots.Select(each => each.Plot).Where(plot => !plot.HasMatrix)])];
    }

    private static IEnumerable<Problem> WithoutMatrix(List<FiadbRemeasurement> plots)
    {
        if (plots.Count == 0)
        {
            yield break;
        }

        var leftOut = plots.Count(plot => !plot.IsComparable);
        var consequence = leftOut == 0 ? "" : $" Of those, {leftOut} had more land sampled at one visit than at the other. "
            + "They are left out, and their strata's adjustment factors are worked out anew.";
        yield return Problem.Warning(
            "layout_assumed",
            $"SUBP_COND_CHNG_MTRX is not given for {Wording.Count(plots.Count, "plot")}, so only each one's net gain or loss of forest "
            + $"is known.{consequence} Add that table to get FIA's own areas.");
    }

    // The published factors make up for land that was not sampled twice, so they would overstate a stratum that lost those plots.
    private static Adjustment AdjustmentOf(FiadbStratum stratum, List<FiadbRemeasurement> plots)
    {
        var kept = plots.FindAll(plot => plot.IsComparable);
        var sampled = kept.Sum(plot => plot.SampledShare);
        return kept.Count < plots.Count && sampled > 0 && kept.Count / sampled is var factor
            ? new Adjustment(factor, factor, factor)
            : stratum.Adjustment;
    }

    // FIA's numbers are unique within a subplot, but for the rare one that is used again.
    private static string NewTag(FiadbRow tree, HashSet<string> taken)
    {
        var tag = $"{tree["SUBP"]}-{tree["TREE"]}";
        return taken.Add(tag) ? tag : $"{tag}-{tree.Text("CN")}";
    }

    // A row for each condition makes domains exact. The adjustment factors already stand for the conditions that were not sampled.
    private void AddConditions(FiadbVisit visit, FiadbStratum stratum)
    {
        var sampled = visit.Conditions.Values.Where(condition => IsSampled(condition) && ShareOf(condition) > 0).ToList();
        if (sampled.Count == 0)
        {
            throw visit.Plot.Fault("conflicting_values", "CN", "No part of this plot was sampled, and yet it is in the evaluation.");
        }

        var byCondition = sampled.ToDictionary(condition => condition, condition =>
            new FiadbPlotRow(sampled.Count == 1 ? visit.Key : $"{visit.Key}-{condition["CONDID"]}", First, stratum, visit)
            {
                Condition = condition,
                SampledShare = sampled.Count == 1 ? null : ShareOf(condition) / visit.SampledShare,
                ForestShare = IsForest(condition) ? ShareOf(condition) * AreaFactor(condition, stratum.Adjustment) : 0,
            });
        sampled.ForEach(condition => rows.Add(byCondition[condition]));
        HashSet<string> tags = [];
        var adjustment = stratum.Adjustment;
        foreach (var tree in visit.Trees)
        {
            if (visit.TreesPerAcre(tree, adjustment) is { } perAcre)
            {
                var plot = byCondition.GetValueOrDefault(visit.ConditionOf(tree))
                    ?? throw tree.Fault("conflicting_values", "CONDID", "This tree stands on a condition that has no area in COND.");
                rows.AddTree(plot, tree, NewTag(tree, tags), perAcre);
            }
        }
    }

    private void AddVisits(FiadbRemeasurement plot, FiadbStratum stratum, Adjustment adjustment)
    {
        // One visit is in several evaluations, which must not take each other's visits for their own.
        var before = new FiadbPlotRow($"{evaluation.Id}-{plot.Later.Key}", First, stratum, plot.Earlier) { IsLeftOut = !plot.IsComparable };
        var after = before with { Campaign = $"{evaluation.Year} remeasured", Visit = plot.Later };
        if (plot.IsComparable)
        {
            var forest = plot.Forest(adjustment);
            before = before with { ForestShare = forest.Before };
            after = after with { ForestShare = forest.After, ForestGained = forest.Gained, ForestLost = forest.Lost };
            AddTrees(plot, before, after, adjustment);
        }

        rows.Add(before);
        rows.Add(after);
    }

    private void AddTrees(FiadbRemeasurement plot, FiadbPlotRow before, FiadbPlotRow after, Adjustment adjustment)
    {
        HashSet<string> taken = [];
        Dictionary<FiadbRow, string> tags = [];
        foreach (var tree in plot.Earlier.Trees)
        {
            if (plot.Earlier.TreesPerAcre(tree, adjustment) is { } perAcre && plot.IsSampledLater(tree))
            {
                rows.AddTree(before, tree, tags[tree] = NewTag(tree, taken), perAcre);
            }
        }

        foreach (var tree in plot.Later.Trees)
        {
            var was = plot.PredecessorOf(tree);
            var oldTag = was is not null && tags.Remove(was, out var known) ? known : null;
            if (plot.Later.TreesPerAcre(tree, adjustment) is { } perAcre && plot.WasSampledEarlier(tree))
            {
                rows.AddTree(after, tree, oldTag ?? NewTag(tree, taken), perAcre);
            }
            else if (oldTag is not null && was!["STATUSCD"] == "1")
            {
                rows.AddFate(after, tree, oldTag, plot.FateOf(tree));
            }
        }
    }
}
