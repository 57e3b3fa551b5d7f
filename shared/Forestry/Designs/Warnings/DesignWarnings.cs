using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Results;
using static System.FormattableString;

namespace ForestCarbon.Forestry.Sampling;

/// <summary>Says what the totals leave out, so that no plot, stratum or pool vanishes silently.</summary>
internal static class DesignWarnings
{
    /// <param name="isRolling">Each year then holds only a panel of the plots, by design.</param>
    public static IEnumerable<Problem> Of(IReadOnlyList<CampaignSample> campaigns, EstimationPlan plan, bool isRolling)
    {
        CampaignSample? previous = null;
        HashSet<string> pairsWarnedOf = [];
        foreach (var campaign in campaigns.Where(campaign => campaign.IsWindow || !isRolling))
        {
            IEnumerable<Problem> warnings =
            [
                .. Coverage(campaign),
                .. SinglePlots(campaign),
                .. Pairs(campaign),
                .. Remeasurement(previous, campaign),
                .. AreaWarnings.Of(previous, campaign),
                .. GridWarnings.Of(campaign),
                .. plan.Design == SamplingDesign.PostStratified ? PostStrataWarnings.Of(previous, campaign) : [],
                .. MapWarnings.Of(campaign, plan),
            ];
            foreach (var warning in warnings.Where(warning => warning.Code != "paired_sites" || pairsWarnedOf.Add(warning.Message)))
            {
                yield return warning with { Campaign = campaign.Name };
            }

            previous = campaign;
        }
    }

    private static IEnumerable<Problem> Coverage(CampaignSample campaign)
    {
        foreach (var stratum in campaign.NotCovered)
        {
            yield return Problem.Warning(
                "not_covered",
                $"Stratum {stratum} has an area but no plot in {campaign.Name}, so the totals leave it out.");
        }

        if (!campaign.HasAreas && campaign.Forest.Count > 1)
        {
            var lacking = Names(campaign.Forest.Where(stratum => stratum.NetAreaHa is null));
            yield return Problem.Warning(
                "no_area",
                $"The strata cannot be weighed into a total for {campaign.Name}. Give area_ha for {lacking}.");
        }

        var forested = campaign.Forest.Where(stratum => stratum.HasForest).ToList();
        var gaps = campaign.Measures
            .Where(measure => measure is { Quantity: Quantity.CarbonDensity or Quantity.CarbonChange, IsSum: false })
            .Select(measure => (measure, Lacking: forested.FindAll(stratum => stratum.Mean(measure) is null)))
            .Where(gap => gap.Lacking.Count > 0 && gap.Lacking.Count < forested.Count)
            .GroupBy(gap => (gap.measure.Quantity, Strata: Names(gap.Lacking)), gap => Wording.Word(gap.measure.Pool!.Value));
        foreach (var pools in gaps)
        {
            var what = $"{Wording.Word(pools.Key.Quantity)} of {string.Join(", ", pools)}";
            yield return Problem.Warning(
                "pool_not_covered",
                $"In {campaign.Name}, {what} is unknown in {pools.Key.Strata}. Its total covers the other strata only.");
        }

        foreach (var quantity in new[] { Quantity.BasalArea, Quantity.Volume })
        {
            var measure = new Measure(quantity);
            var lacking = campaign.Observations.Where(plot => plot[measure] is null).Select(plot => plot.Visit.Plot).ToList();
            if (lacking.Count > 0 && campaign.Observations.Any(plot => plot[measure] > 0))
            {
                var need = quantity == Quantity.Volume ? "a volume equation" : "a dbh_cm";
                yield return Problem.Warning(
                    "quantity_unknown",
                    $"In {campaign.Name}, {Wording.Word(quantity)} is unknown where a live tree lacks {need}: "
                    + $"plots {Wording.Some(lacking)}, and their strata.");
            }
        }
    }

    private static IEnumerable<Problem> SinglePlots(CampaignSample campaign)
    {
        foreach (var stratum in campaign.All.OfType<PlotSample>())
        {
            var single = stratum.Measures
                .Where(measure => measure.Quantity is Quantity.CarbonDensity or Quantity.CarbonChange)
                .Where(measure => stratum.ColumnOf(measure).IsKnown && stratum.SamplingSpread([new(stratum, measure, 1)]) is null)
                .Select(measure => measure.IsChange ? "change" : Wording.Word(measure.Pool!.Value))
                .Distinct()
                .Order(StringComparer.Ordinal)
                .ToList();
            if (single.Count > 0)
            {
                var unit = stratum.Sample.Units.Count < stratum.Plots.Count ? "cluster" : "plot";
                var what = stratum.Sample.Units.Count == 1 ? "" : $" with {string.Join(", ", single)}";
                yield return Problem.Warning(
                    "single_plot",
                    $"Stratum {stratum.Name} has one {unit}{what} in {campaign.Name}, so neither it nor the total has a sampling error "
                    + $"there. Add a {unit}, or merge it with a similar stratum.");
            }
        }
    }

    private static IEnumerable<Problem> Pairs(CampaignSample campaign)
    {
        foreach (var forest in campaign.Forest.OfType<PlotSample>().Where(stratum => stratum.Control is not null))
        {
            yield return PairedSites.Of(campaign, forest) is not null
                ? Problem.Warning(
                    "paired_sites",
                    $"The test of {forest.Name} against {forest.Control} compares two sites. "
                    + "It does not by itself prove an effect of planting.")
                : Problem.Warning(
                    "no_sequestration",
                    $"Stratum {forest.Name} has no sequestration in {campaign.Name}. "
                    + $"That needs an earlier planted_year, and plots of {forest.Control} in that campaign.");
        }
    }

    private static IEnumerable<Problem> Remeasurement(CampaignSample? previous, CampaignSample campaign)
    {
        var unpaired = campaign.Observations.Where(plot => plot.ChangeFrom is null).ToList();
        if (unpaired.Count > 0 && (unpaired.Count < campaign.Observations.Count() || previous is { IsWindow: false }))
        {
            var names = Wording.Some([.. unpaired.Select(plot => plot.Visit.Plot)]);
            yield return Problem.Warning(
                "not_paired",
                $"These plots count in the stock of {campaign.Name} but have no change that ends in it: {names}.");
        }

        var unsplit = campaign.Observations
            .Where(plot => plot.ChangeFrom is not null && plot[new Measure(Quantity.Growth, Pool.Aboveground)] is null)
            .ToList();
        if (unsplit.Count > 0)
        {
            var names = Wording.Some([.. unsplit.Select(plot => plot.Visit.Plot)]);
            yield return Problem.Warning(
                "net_change_only",
                $"Some trees carry no tag on plots {names}, so their strata have net change alone in {campaign.Name}.");
        }

        if (previous is null)
        {
            yield break;
        }

        var dropped = previous.Observations
            .Select(plot => plot.Visit.Plot)
            .Except(campaign.Observations.Select(plot => plot.Visit.Plot))
            .ToList();
        if (dropped.Count > 0)
        {
            yield return Problem.Warning(
                "not_remeasured",
                $"These plots count in {previous.Name} but not in {campaign.Name}: {Wording.Some(dropped)}.");
        }

        var inBoth = previous.Forest.Join(campaign.Forest, stratum => stratum.Name, stratum => stratum.Name, ValueTuple.Create);
        foreach (var (before, after) in inBoth)
        {
            if (campaign.AreaChanges is null && before.NetAreaHa != after.NetAreaHa)
            {
                yield return Problem.Warning(
                    "area_changed",
                    Invariant($"The net area of {after.Name} went from {before.NetAreaHa:0.##} to {after.NetAreaHa:0.##} ha. ")
                    + "Its change is per hectare on the later area, so it is not the difference of the two stocks.");
            }
        }
    }

    private static string Names(IEnumerable<StratumSample> strata) => Wording.Some([.. strata.Select(stratum => stratum.Name)]);
}
