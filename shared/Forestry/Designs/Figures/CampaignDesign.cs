using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Sampling;

namespace ForestCarbon.Forestry.Figures;

/// <summary>Describes how one campaign's plots were weighed, and what its map was worth.</summary>
internal static class CampaignDesign
{
    public static DesignSummary Of(CampaignSample campaign, EstimationPlan plan)
    {
        var strata = campaign.All.OfType<PlotSample>().ToList();
        var units = campaign.Observations.DistinctBy(plot => plot.Unit).Count();
        return new DesignSummary(plan.Design, units)
        {
            Clustered = units < WholePlots.Among(campaign.Observations),
            PartForest = campaign.Observations.Any(plot => plot.ForestPart != 1),
            PlotsNotReached = campaign.Unreached.Count,
            Covariates = plan.Covariates.Columns,
            FirstPhasePoints = strata.Sum(stratum => stratum.Sample.Map?.Points ?? 0),
            MapWorth = campaign.WithoutMap is { } withoutMap ? [.. MapWorthOf(campaign, withoutMap())] : [],
            Domains = campaign.Domains,
            Merged = [.. strata
                .Where(stratum => stratum.Rows.Count > 1)
                .Select(stratum => new MergedStrata(stratum.Name, [.. stratum.Rows.Select(row => row.Name)]))],
        };
    }

    // A variance falls as one over the number of plots, so their ratio is how many times more plots would have done as well.
    private static IEnumerable<MapWorth> MapWorthOf(CampaignSample campaign, CampaignSample withoutMap)
    {
        (Quantity Stock, Measure Density)[] headlines =
            [(Quantity.CarbonStock, Measure.Carbon(Pool.AllButSoil)), (Quantity.CarbonStockChange, Measure.Change(Pool.AllButSoil))];
        foreach (var (stock, density) in headlines)
        {
            WeightedSum Total(CampaignSample sample) => campaign.HasAreas ? sample.TotalStock(density) : sample.TotalDensity(density);
            var total = Total(campaign);
            var ratio = Total(withoutMap).SamplingSpread()?.Variance / total.SamplingSpread()?.Variance;
            if (ratio is { } efficiency && double.IsFinite(efficiency))
            {
                var quantity = campaign.HasAreas ? stock : density.Quantity;
                yield return new MapWorth(quantity, Pool.AllButSoil, total.Plots, efficiency, total.Plots * (efficiency - 1));
            }
        }
    }
}
