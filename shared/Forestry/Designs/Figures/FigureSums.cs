using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Sampling;

namespace ForestCarbon.Forestry.Figures;

/// <summary>Says which weighted sum of stratum means a figure above the plot is. The estimate and its trace both ask here.</summary>
internal static class FigureSums
{
    public static WeightedSum Of(Figure figure, CampaignSample campaign)
    {
        var stratum = figure.Scope == Scope.Stratum ? campaign.All.First(each => each.Name == figure.Name) : null;
        var domain = figure.Scope == Scope.Domain ? figure.Name : null;
        WeightedSum Stock(Quantity perHectare)
        {
            var measure = new Measure(perHectare, figure.Pool);
            return stratum is null ? campaign.TotalStock(measure, domain) : CampaignSample.Stock(stratum, measure);
        }

        return figure.Quantity switch
        {
            Quantity.CarbonStock => Stock(Quantity.CarbonDensity),
            Quantity.Co2Stock => AsCo2(Stock(Quantity.CarbonDensity)),
            Quantity.CarbonStockChange => Stock(Quantity.CarbonChange),
            Quantity.Co2StockChange => AsCo2(Stock(Quantity.CarbonChange)),
            _ when new Measure(figure.Quantity).IsArea => Stock(figure.Quantity),
            Quantity.Sequestration => (stratum is null ? PairedSites.Total(campaign) : PairedSites.Of(campaign, stratum))
                ?.Invoke(new Measure(Quantity.CarbonDensity, figure.Pool)) ?? new WeightedSum([]),
            _ when stratum is null => campaign.TotalDensity(new Measure(figure.Quantity, figure.Pool), domain),
            _ => CampaignSample.Density(stratum, new Measure(figure.Quantity, figure.Pool)),
        };
    }

    /// <summary>Whether the figure is an area that the strata table gives, and no plot has a part in.</summary>
    public static bool IsStatedArea(Figure figure, CampaignSample campaign) => figure.Quantity == Quantity.GrossArea
        || (figure is { Quantity: Quantity.NetArea, Scope: not Scope.Domain } && !StrataOf(figure, campaign).Any(each => each.HasShares));

    public static IEnumerable<StratumSample> StrataOf(Figure figure, CampaignSample campaign) =>
        figure.Scope == Scope.Stratum ? campaign.All.Where(each => each.Name == figure.Name) : campaign.Forest;

    private static WeightedSum AsCo2(WeightedSum carbon) =>
        new(carbon.Terms.Select(term => term with { Weight = term.Weight * Quantities.Co2PerCarbon }));
}
