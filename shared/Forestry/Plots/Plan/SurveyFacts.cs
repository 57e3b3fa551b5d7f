using System.Text.Json.Serialization;
using ForestCarbon.Forestry.Allometry;
using ForestCarbon.Forestry.Heights;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Pools;

namespace ForestCarbon.Forestry.Estimates;

/// <summary>
/// What one shard needs to know of all the other plots, and no more. With it the shard can be estimated where they are not at hand,
/// and its result stays good for as long as these facts do.
/// </summary>
/// <param name="Campaigns">Oldest first.</param>
/// <param name="Strata">Without their areas, which no plot's estimate depends on.</param>
public sealed record SurveyFacts(
    IReadOnlyList<string> Campaigns,
    IReadOnlyList<Stratum> Strata,
    IReadOnlyList<FittedCurve> HeightCurves,
    IReadOnlyList<MeanCarbonPct> Quadrats)
{
    [JsonInclude]
    internal ProjectSetting? Setting { get; init; }

    [JsonInclude]
    internal HeightLevels? HeightLevels { get; init; }

    [JsonInclude]
    internal IReadOnlyList<string>? CampaignsOfLiveTreesOnly { get; init; }

    [JsonInclude]
    internal IReadOnlyList<UnitCovariates>? Covariates { get; init; }
}
