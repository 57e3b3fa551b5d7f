using ForestCarbon.Forestry.Allometry;
using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.Forestry.Heights;

/// <summary>Makes the <see cref="HeightTable"/> of a whole inventory.</summary>
internal sealed class HeightSurvey(IReadOnlyList<Visit> visits, EquationCatalog equations, HeightModel model)
{
    private readonly ILookup<string, Visit> byCampaign = visits.ToLookup(visit => visit.Campaign);

    /// <summary>A curve for each campaign from its live trees' heights, and no more.</summary>
    public HeightTable ByCampaign()
    {
        List<Problem> problems = [];
        var curves = (
            from campaign in byCampaign.OrderBy(campaign => campaign.Key, StringComparer.Ordinal)
            let set = new CampaignCurves([campaign.Key], campaign, equations)
            where set.IsNeeded
            let live = campaign.SelectMany(visit => visit.Trees).Where(tree => tree is { Status: TreeStatus.Live, HeightM: not null })
            from curve in set.Fit([.. live.Select(tree => (tree, tree.HeightM!.Value))], model, problems)
            select curve).ToList();
        return new HeightTable(curves, equations, model) { Problems = problems };
    }

    /// <summary>
    /// Campaigns that share a plot share their curves, so that a change never comes from two fits. The curves are fitted twice: the
    /// second time with each plot's level and rise taken out, so that they describe trees within a stand.
    /// </summary>
    public HeightTable ByPlot(IComparer<string> campaigns, Func<Visit, string?> stratumOf)
    {
        var visitsByPlot = visits
            .GroupBy(visit => visit.Plot, (_, ofPlot) => ofPlot.OrderBy(visit => visit.Campaign, campaigns).ToList())
            .OrderBy(plot => plot[0].Plot, StringComparer.Ordinal)
            .ToList();
        var sets = LinkedCampaigns(visitsByPlot, campaigns)
            .Select(linked => new CampaignCurves(linked, linked.SelectMany(name => byCampaign[name]), equations))
            .Where(set => set.IsNeeded && model != HeightModel.None)
            .ToList();
        var plotsBySet = sets.ConvertAll(set =>
            new CurvePlots(visitsByPlot.FindAll(plot => set.Campaigns.Contains(plot[0].Campaign)), stratumOf, equations));
        List<Problem> problems = [];
        List<FittedCurve> Fit(Func<CurvePlots, IEnumerable<(Tree, double)>> heightsOf)
        {
            problems.Clear();
            return [.. sets.Zip(plotsBySet).SelectMany(each => each.First.Fit([.. heightsOf(each.Second)], model, problems))];
        }

        Func<PlotHeights, IEnumerable<(Tree Tree, double)>> heightsOf = plot =>
            plot.Whole.Where(each => !each.IsOdd).Select(each => (each.Tree, each.Tree.HeightM!.Value));
        var curves = Fit(set => set.Core.SelectMany(heightsOf));
        var plots = plotsBySet.Where(set => set.Core.Exists(plot => plot.Whole.Count > 0)).SelectMany(set => set.Core).ToList();
        var (departuresOf, levelling) = Level(plots, curves);
        if (levelling.Levels is { Sites: not null } or { Shifts.Count: > 0 })
        {
            var first = levelling.Levels;
            heightsOf = plot => Flattened(departuresOf(plot), first);
            curves = Fit(set => set.Core.SelectMany(heightsOf));
            levelling = Level(plots, curves).Levelling;
        }

        // These come last, so that a rare species' new plot moves that species' curve and no level.
        if (plotsBySet.Exists(set => set.ForRareSpecies.Count > 0))
        {
            curves = Fit(set => set.Core.SelectMany(heightsOf).Concat(set.ForRareSpecies.SelectMany(
                rare => heightsOf(rare.Plot).Where(each => rare.Species.Contains(equations.For(each.Tree.Species).Name)))));
        }

        return new HeightTable(curves, equations, model)
        {
            Problems = problems,
            Levels = levelling.Levels,
            SampleWarnings = [.. levelling.Warnings, .. OddHeights(plotsBySet.SelectMany(set => set.WithOddHeights))],
        };
    }

    private static List<List<string>> LinkedCampaigns(List<List<Visit>> plots, IComparer<string> order)
    {
        Dictionary<string, HashSet<string>> linked = [];
        foreach (var plot in plots)
        {
            var first = linked.TryGetValue(plot[0].Campaign, out var known) ? known : [];
            foreach (var visit in plot.Where(visit => !first.Contains(visit.Campaign)))
            {
                foreach (var campaign in linked.GetValueOrDefault(visit.Campaign) ?? [visit.Campaign])
                {
                    first.Add(campaign);
                    linked[campaign] = first;
                }
            }
        }

        return [.. linked.Values.Distinct().Select(set => set.Order(order).ToList()).OrderBy(set => set[0], order)];
    }

    // Picked trees stay out, unless a plot has no others.
    private static IEnumerable<(Tree, double)> Flattened(PlotDepartures departures, HeightLevels levels)
    {
        var plot = departures.Plot;
        var rises = departures.Rises(levels);
        var level = levels.Sites?.For(departures.Levelled(rises, levels)) ?? 0;
        var believable = plot.Whole.FindAll(each => !each.IsOdd);
        var fair = believable.FindAll(each => !levels.PickedCampaigns.Contains(plot.Visits[each.Visit].Campaign));
        return (fair.Count > 0 ? fair : believable)
            .Select(each => (each.Tree, each.Tree.HeightM!.Value / Math.Exp(level + rises[each.Visit])));
    }

    private static IEnumerable<Problem> OddHeights(IEnumerable<PlotHeights> plots)
    {
        var odd = plots.SelectMany(plot => plot.Whole).Where(each => each.IsOdd).Select(each => each.Tree).ToList();
        if (odd.MinBy(tree => (tree.Source?.File, tree.Source?.Line)) is { } first)
        {
            var message = $"No curve rests on {Wording.Count(odd.Count, "height")} far too low or too high for a whole tree's diameter. "
                + "Check this one and its like, and mark snapped trees as broken.";
            yield return Problem.Warning("heights_left_out", message).At(first.Source, "height_m");
        }
    }

    private (Func<PlotHeights, PlotDepartures> DeparturesOf, HeightLevelling Levelling) Level(
        List<PlotHeights> plots, List<FittedCurve> curves)
    {
        var table = new HeightTable(curves, equations, model);
        var departures = plots.ConvertAll(table.DeparturesOf);
        var byPlot = departures.ToDictionary(each => each.Plot);
        var levelling = new HeightLevelling(departures, adjustsToSites: model == HeightModel.Auto);
        return (plot => byPlot.GetValueOrDefault(plot) ?? table.DeparturesOf(plot), levelling);
    }
}
