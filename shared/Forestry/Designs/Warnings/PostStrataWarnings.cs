using ForestCarbon.Forestry.Problems;
using static System.FormattableString;

namespace ForestCarbon.Forestry.Sampling;

/// <summary>Says where post-strata were merged, and where the plots do not look like one even sample of their estimation unit.</summary>
internal static class PostStrataWarnings
{
    private const double MostSds = 4;
    private const double MostAreaDrift = 0.01;

    public static IEnumerable<Problem> Of(CampaignSample? previous, CampaignSample campaign)
    {
        var strata = campaign.Forest.OfType<PlotSample>().Where(stratum => stratum.GrossAreaHa is not null).ToList();
        foreach (var merged in strata.Where(stratum => stratum.Rows.Count > 1))
        {
            yield return Problem.Warning(
                "strata_merged",
                $"In {campaign.Name}, a post-stratum had fewer than two sampling units, so these are estimated as one: "
                + $"{Wording.Some([.. merged.Rows.Select(row => row.Name)])}. To choose otherwise, merge them in your own tables.");
        }

        var uneven = strata.GroupBy(stratum => stratum.Rows[0].Unit ?? "", StringComparer.OrdinalIgnoreCase).SelectMany(Uneven).ToList();
        if (uneven.Count > 0)
        {
            yield return Problem.Warning(
                "not_proportional",
                $"In {campaign.Name}, these post-strata have far more or fewer plots than their area implies: {Wording.Some(uneven)}. "
                + "The errors assume one even sample of each estimation unit. Check the areas, list the plots outside the forest too, "
                + "or choose the stratified design.");
        }

        var (thenHa, nowHa) = (previous?.Forest.Sum(stratum => stratum.GrossAreaHa), campaign.Forest.Sum(stratum => stratum.GrossAreaHa));
        if (Math.Abs((nowHa - thenHa) / thenHa ?? 0) > MostAreaDrift && campaign.Observations.Any(plot => plot.ChangeFrom is not null))
        {
            yield return Problem.Warning(
                "area_changed",
                Invariant($"The post-strata cover {nowHa:N0} ha in {campaign.Name}, and covered {thenHa:N0} ha before. ")
                + "The change is on the later area, so it is not the difference of the two stocks.");
        }
    }

    // Counted in plots, since a cluster may straddle strata, with the scatter that whole clusters would give.
    private static IEnumerable<string> Uneven(IEnumerable<PlotSample> unit)
    {
        var plots = unit.SelectMany(stratum => stratum.Plots).ToList();
        var (areaHa, size) = (unit.Sum(stratum => stratum.GrossAreaHa!.Value), plots.Sum(plot => plot.Size));
        var units = plots.DistinctBy(plot => plot.Unit).Count();
        return from stratum in unit
               let share = stratum.GrossAreaHa!.Value / areaHa
               let gap = (stratum.Plots.Sum(plot => plot.Size) / size) - share
               where Math.Abs(gap) > (MostSds * Math.Sqrt(share * (1 - share) / units)) + (1.0 / units)
               select stratum.Name;
    }
}
