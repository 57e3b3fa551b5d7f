using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Results;
using static System.FormattableString;

namespace ForestCarbon.Forestry.Sampling;

/// <summary>Says what a change leaves out where land joined or left a stratum.</summary>
internal static class AreaWarnings
{
    public static IEnumerable<Problem> Of(CampaignSample? previous, CampaignSample campaign) =>
        from change in campaign.AreaChanges ?? []
        let held = Invariant($"The change of {change.Stratum} is on the {change.HeldHa:0.##} ha that it had at both dates.")
        select Problem.Warning("area_changed", held + Joined(change, campaign) + Left(change, previous));

    private static string Joined(AreaChange change, CampaignSample campaign)
    {
        if (change.JoinedHa == 0)
        {
            return "";
        }

        var joined = Invariant($" Another {change.JoinedHa:0.##} ha joined it, whose stock and growth are not in the change.");
        var plots = campaign.Observations.Where(plot => plot.Visit.Stratum == change.Stratum).ToList();
        return plots.Count > 0 && plots.TrueForAll(plot => plot.ChangeFrom is not null)
            ? $"{joined} No plot was added, so the stock takes the new land to be like the old. Give it plots in a stratum of its own."
            : joined;
    }

    private static string Left(AreaChange change, CampaignSample? previous)
    {
        var earlier = previous?.Forest.FirstOrDefault(stratum => stratum.Name == change.Stratum);
        var tonnes = earlier is null ? null : CampaignSample.OverArea(earlier, Measure.Carbon(Pool.All), change.LeftHa).Value;
        var stock = tonnes is null ? "" : Invariant($", with about {tonnes:N0} t C at the stratum's mean in {previous!.Name}");
        return change.LeftHa == 0
            ? ""
            : Invariant($" Another {change.LeftHa:0.##} ha left it{stock}. That carbon is not in the change: report it under its new use.");
    }
}
