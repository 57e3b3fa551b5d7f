using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Results;
using static System.FormattableString;

namespace ForestCarbon.Forestry.Sampling;

/// <summary>Says what is assumed of plots that were not reached, that lie in clusters, or that are partly forest.</summary>
internal static class GridWarnings
{
    // Our own limit. Below it, the intervals of our simulated domains hold the truth too seldom.
    private const int FewestUnits = 10;

    public static IEnumerable<Problem> Of(CampaignSample campaign) =>
        [.. OfUnreached(campaign), .. OfClusters(campaign), .. OfShares(campaign), .. OfDomains(campaign), .. OfConversions(campaign)];

    private static IEnumerable<Problem> OfUnreached(CampaignSample campaign)
    {
        if (campaign.Unreached.Count == 0)
        {
            yield break;
        }

        var all = campaign.Unreached.Count + WholePlots.Among(campaign.Observations);
        var names = Wording.Some([.. campaign.Unreached.Select(plot => plot.Plot).Order(CampaignOrder.Naturally)]);
        var bias = campaign.HasShares
            ? "If it is mostly forest plots that cannot be reached, the forest's area and stock are too low, and no interval holds that."
            : "No interval holds the error of that.";
        yield return Problem.Warning(
            "non_response",
            Invariant($"In {campaign.Name}, {campaign.Unreached.Count:N0} of {all:N0} plots were not reached: {names}. ")
            + $"Their land is taken to be like the rest of its stratum. {bias}");
    }

    private static IEnumerable<Problem> OfClusters(CampaignSample campaign)
    {
        if (campaign.All.OfType<PlotSample>().FirstOrDefault()?.Straddling is { Count: > 0 } straddling)
        {
            yield return Problem.Warning(
                "cluster_straddles",
                $"In {campaign.Name}, {Wording.Count(straddling.Count, "cluster")} reached into more than one stratum: "
                + $"{Wording.Some([.. straddling.Keys.Select(unit => unit.Name).Order(CampaignOrder.Naturally)])}. "
                + "Each plot counts in its own stratum, and each cluster errs as one. "
                + "If cluster numbers start again in each stratum, make them unique.");
        }

        if (WhereOthersHave(campaign, visit => visit.Cluster) is { Count: > 0 } loose)
        {
            yield return Problem.Warning(
                "cluster_missing",
                $"In {campaign.Name}, these plots name no cluster although others in their stratum do, so each counts as a sampling unit "
                + $"of its own: {Wording.Some(loose)}.");
        }
    }

    private static IEnumerable<Problem> OfShares(CampaignSample campaign)
    {
        if (WhereOthersHave(campaign, visit => visit.ForestShare) is { Count: > 0 } blank)
        {
            yield return Problem.Warning(
                "forest_share_assumed",
                $"In {campaign.Name}, these plots have no forest share although others in their stratum do, so they count as wholly "
                + $"forest: {Wording.Some(blank)}. Give 0 for a plot with no forest.");
        }

        var shared = campaign.Observations.Where(plot => plot.Visit.ForestShare is not null).ToList();
        if (shared.Exists(plot => plot.ForestPart < plot.Size) && shared.TrueForAll(plot => plot.ForestPart > 0))
        {
            yield return Problem.Warning(
                "no_plot_outside_forest",
                $"In {campaign.Name}, some plots are partly forest and none is without forest. A stratum's area is then all its land. "
                + "If the plots that fell outside the forest are not listed, add them with a share of 0, or the area is too large.");
        }
    }

    private static IEnumerable<Problem> OfDomains(CampaignSample campaign)
    {
        var units = campaign.Observations.Where(plot => plot.ForestPart > 0)
            .SelectMany(plot => plot.Visit.Domains ?? [], (plot, domain) => (Domain: domain, plot.Unit))
            .Distinct()
            .CountBy(each => each.Domain)
            .ToDictionary();
        var small = campaign.Domains.Where(domain => units.GetValueOrDefault(domain, FewestUnits) < FewestUnits).ToList();
        if (small.Count > 0)
        {
            yield return Problem.Warning(
                "small_domain",
                $"In {campaign.Name}, these domains rest on fewer than {FewestUnits} sampling units, so their intervals are rough: "
                + $"{Wording.Some(small)}. Merge them, or quote the total.");
        }
    }

    private static IEnumerable<Problem> OfConversions(CampaignSample campaign)
    {
        int Showing(Quantity quantity) =>
            campaign.Observations.Where(plot => plot[new Measure(quantity)] > 0).DistinctBy(plot => plot.Unit).Count();
        var (gained, lost) = (Showing(Quantity.AreaGained), Showing(Quantity.AreaLost));
        if (campaign.HasAreaChanges && Math.Min(gained, lost) < FewestUnits)
        {
            yield return Problem.Warning(
                "few_conversions",
                $"Up to {campaign.Name}, forest was gained on {Wording.Count(gained, "sampling unit")} and lost on {lost}. An area that "
                + $"rests on fewer than {FewestUnits} has a rough interval, and one that rests on none may well be more than zero."
                + (lost < FewestUnits ? " The change in carbon is rough too, since a few cleared plots weigh heavily in it." : ""));
        }
    }

    private static List<string> WhereOthersHave<T>(CampaignSample campaign, Func<PlotVisit, T?> cell) =>
    [
        .. from stratum in campaign.All.OfType<PlotSample>()
           where stratum.Plots.Any(plot => cell(plot.Visit) is not null)
           from plot in stratum.Plots
           where cell(plot.Visit) is null
           select plot.Visit.Plot,
    ];
}
