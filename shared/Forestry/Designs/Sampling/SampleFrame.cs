using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Plots;
using static System.FormattableString;

namespace ForestCarbon.Forestry.Sampling;

/// <summary>Sorts observations and stands into campaigns and strata.</summary>
internal static class SampleFrame
{
    /// <param name="observations">By plot, and within a plot oldest first.</param>
    public static List<CampaignSample> Build(
        EstimationPlan plan,
        IReadOnlyList<Observation> observations,
        IReadOnlyList<StandSample> stands)
    {
        var byCampaign = observations.ToLookup(observation => observation.Visit.Campaign);
        var standsByCampaign = stands.ToLookup(stand => stand.Campaign);
        var campaigns = plan.Campaigns.Names
            .Where(name => byCampaign.Contains(name) || standsByCampaign.Contains(name))
            .Select(name => new CampaignFrame(plan, name, name, [.. byCampaign[name]]).Sample([.. standsByCampaign[name]]));
        return [.. campaigns, .. Windows(plan, observations)];
    }

    // A window holds each plot's latest visit in its years, and with it the change that ends at that visit.
    private static IEnumerable<CampaignSample> Windows(EstimationPlan plan, IReadOnlyList<Observation> observations)
    {
        var years = observations.Select(observation => observation.Year).OfType<int>().Distinct().Order().ToList();
        if (plan.Method.WindowYears is not { } length || years.Count == 0)
        {
            yield break;
        }

        // The first window closes when a whole cycle is in, or with the latest year while the first cycle is under way.
        foreach (var last in years.Where(year => year - years[0] + 1 >= length || year == years[^1]))
        {
            var first = last - length + 1;
            var latest = observations
                .Where(observation => observation.Year >= first && observation.Year <= last)
                .GroupBy(observation => observation.Visit.Plot, (_, visits) => visits.Last())
                .ToList();
            var lastCampaign = latest.Select(observation => observation.Visit.Campaign).Max(plan.Campaigns)!;
            yield return new CampaignFrame(plan, Invariant($"{first}-{last} window"), lastCampaign, latest).Sample([]);
        }
    }
}
