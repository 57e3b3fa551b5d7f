using ForestCarbon.Forestry.Distributions;
using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Sampling;

namespace ForestCarbon.Forestry.Analyses;

/// <summary>How many plots a wanted precision needs, shared among the strata by Neyman's rule: by area times standard deviation.</summary>
internal static class SamplePlanning
{
    // Fewer give a stratum no sampling error.
    private const int FewestPlots = 2;
    private const double MostPlots = 1e8;

    public static IReadOnlyList<PlotAllocation> Of(CampaignSample campaign, EstimationPlan plan, ProblemList problems)
    {
        if (plan.Method.TargetPrecisionPct is not { } pct)
        {
            return [];
        }

        if (campaign.Forest.Any(stratum => stratum is PlotSample { Sample.Map.Points: > 0 }))
        {
            var message = "Planning the plots of a two-phase design is not supported, since more plots leave the first phase's error.";
            problems.Add(Problem.Warning("cannot_plan", message));
            return [];
        }

        // Soil is sampled on fewer plots, by a design of its own.
        Measure[] planned = [Measure.Carbon(Pool.AllButSoil), Measure.Change(Pool.AllButSoil)];
        var isGrid = plan.Design == SamplingDesign.PostStratified;
        return [.. planned.Intersect(campaign.Measures).SelectMany(measure => Allocate(campaign, measure, pct, isGrid, problems))];
    }

    /// <param name="isGrid">Plots cannot be sent to a post-stratum: it gets them in proportion to its area.</param>
    private static IEnumerable<PlotAllocation> Allocate(
        CampaignSample campaign, Measure measure, double targetPct, bool isGrid, ProblemList problems)
    {
        var sampled = campaign.Forest.OfType<PlotSample>().Where(stratum => measure.Summands().Any(pool => stratum.Mean(pool) is not null));
        var strata = campaign.Shares([.. sampled], measure).Select(each => Measured.Of(each.Stratum, each.Share, measure)).ToList();
        var halfWidth = Math.Abs(strata.Sum(stratum => stratum.Share * stratum.Mean)) * targetPct / 100;
        var weightedSd = isGrid
            ? Math.Sqrt(strata.Sum(stratum => stratum.Share * stratum.Sd * stratum.Sd))
            : strata.Sum(stratum => stratum.Share * stratum.Sd);
        var normalPlots = Math.Pow(TwoSided.Normal95 * weightedSd / halfWidth, 2);
        if (normalPlots is not < MostPlots)
        {
            var message = $"The plots needed for {Wording.Word(measure.Quantity)} cannot be planned. "
                + "That takes two plots and an area in each stratum, and a mean that is not near zero.";
            problems.Add(Problem.Warning("cannot_plan", message));
            return [];
        }

        // Student's t depends on the number of plots, so count up from the normal approximation, which is too few.
        var total = Math.Max(FewestPlots * strata.Count, (int)normalPlots);
        while (TwoSided.Student95(total - strata.Count) * weightedSd / Math.Sqrt(total) > halfWidth)
        {
            total++;
        }

        double Due(Measured stratum) => isGrid ? total * stratum.Share : total * stratum.Share * stratum.Sd / weightedSd;
        int Needed(Measured stratum) => Math.Max(FewestPlots, weightedSd > 0 ? (int)Math.Ceiling(Due(stratum) - 1e-9) : 0);
        return strata.Select(stratum =>
            new PlotAllocation(
                campaign.Name, measure.Quantity, measure.Pool!.Value, stratum.Name, stratum.Sd, stratum.Plots, Needed(stratum)));
    }

    private sealed record Measured(string Name, double Share, double Mean, double Sd, int Plots)
    {
        public static Measured Of(StratumSample stratum, double share, Measure measure)
        {
            // Per hectare of land, and as if its plots were independent: the sd then holds what clusters cost and what a map saves.
            var sum = CampaignSample.OverArea(stratum, measure, areaHa: 1);
            var plots = stratum.PlotsWith([.. measure.Summands()]);
            var sd = Math.Sqrt(sum.SamplingSpread()?.Variance * plots ?? double.NaN);
            return new Measured(stratum.Name, share, sum.Value!.Value, sd, plots);
        }
    }
}
