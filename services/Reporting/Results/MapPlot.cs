using System.Text.Json.Serialization;
using ForestCarbon.Forestry.Results;

namespace ForestCarbon.Reporting.Results;

/// <param name="Value">Carbon above ground, in t C/ha of the whole plot.</param>
internal sealed record MapPlot(string Plot, string Campaign, string Stratum, double? Latitude, double? Longitude, double? Value)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? ForestShare { get; init; }

    public static ILookup<string, MapPlot> ByCampaign(EstimateResult result)
    {
        var carbon = result.Figures
            .Where(figure => figure is { Scope: Scope.Plot, Quantity: Quantity.CarbonDensity, Pool: Pool.Aboveground })
            .ToDictionary(figure => (figure.Name, figure.Campaign), figure => figure.Value);
        return result.Plots.ToLookup(
            visit => visit.Campaign,
            visit => new MapPlot(
                visit.Plot, visit.Campaign, visit.Stratum, visit.Latitude, visit.Longitude,
                carbon.GetValueOrDefault((visit.Plot, visit.Campaign)))
            {
                ForestShare = visit.ForestShare,
            });
    }

    /// <summary>A window has no visits of its own, so it shows each plot's latest within its dates.</summary>
    public static List<MapPlot> In(CampaignSummary shown, EstimateResult outline, ILookup<string, MapPlot> byCampaign)
    {
        var campaigns = outline.Campaigns.Where(each => shown.Window
            ? !each.Window && each.LastDate >= shown.FirstDate && each.FirstDate <= shown.LastDate
            : each.Name == shown.Name);
        return [.. campaigns.Reverse().SelectMany(each => byCampaign[each.Name]).DistinctBy(plot => plot.Plot)];
    }
}
