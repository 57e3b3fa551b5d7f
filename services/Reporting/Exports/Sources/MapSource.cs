using ForestCarbon.Contracts.Uploads;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Reporting.Results;

namespace ForestCarbon.Reporting.Exports.Sources;

/// <summary>What the report's map may show of the latest campaign.</summary>
/// <param name="Privacy">Null where positions are no secret.</param>
internal sealed record MapSource(IReadOnlyList<MapPlot> Plots, IReadOnlyList<StratumOutline> Outlines, PrivacySet? Privacy)
{
    public static MapSource Of(EstimateResult result) =>
        new(MapPlot.In(result.Campaigns[^1], result, MapPlot.ByCampaign(result)), [], null);
}

/// <param name="Rings">Its shells and holes alike.</param>
internal sealed record StratumOutline(string Name, IReadOnlyList<IReadOnlyList<Position>> Rings);

internal readonly record struct Position(double Latitude, double Longitude)
{
    /// <summary>Of a plot that has one.</summary>
    public static Position Of(MapPlot plot) => new(plot.Latitude!.Value, plot.Longitude!.Value);
}
