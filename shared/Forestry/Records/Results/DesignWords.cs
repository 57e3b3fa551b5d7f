using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Problems;
using static ForestCarbon.Forestry.Results.Rounding;

namespace ForestCarbon.Forestry.Results;

/// <summary>A campaign's design in sentences, for the pages, the reports and the terminal alike.</summary>
internal static class DesignWords
{
    /// <summary>True for single plots in strata of known area, which need no explaining.</summary>
    public static bool IsPlain(CampaignSummary campaign) => campaign.Design
        is null or { Kind: SamplingDesign.Stratified, Clustered: false, PartForest: false, PlotsNotReached: 0, Covariates.Count: 0 };

    public static IEnumerable<string> Of(CampaignSummary campaign)
    {
        if (campaign.Design is not { } design)
        {
            return [];
        }

        var notReached = $"{Wording.Count(design.PlotsNotReached, "plot")} could not be reached; those that were stand for them.";
        string?[] sentences =
        [
            Sample(campaign.Plots, design),
            design.PartForest ? "The plots lie on all land, so the forest's area is an estimate." : null,
            design.PlotsNotReached > 0 ? notReached : null,
            .. design.Merged.Select(group => $"These strata had too few plots, and count as one: {Wording.Some(group.Strata)}."),
            .. design.MapWorth.Select(worth => Worth(worth, design.Covariates.Count > 0 ? "the map was" : "the post-strata were")),
        ];
        return sentences.OfType<string>();
    }

    private static string Sample(int plots, DesignSummary design)
    {
        var units = Wording.Count(plots, "plot") + (design.Clustered ? $" in {Wording.Count(design.SamplingUnits, "cluster")}" : "");
        var known = design.FirstPhasePoints > 0 ? $"{Wording.Count(design.FirstPhasePoints, "more point")}" : "a whole map";
        var regression = design.Covariates.Count > 0 ? $", with a regression on {Wording.Some(design.Covariates)} from {known}" : "";
        return $"A {Wording.Word(design.Kind)} sample of {units}{regression}.";
    }

    private static string Worth(MapWorth worth, string subject)
    {
        var figure = worth.Quantity is Quantity.CarbonChange or Quantity.CarbonStockChange ? "change" : "stock";
        var plots = (int)Math.Min(Math.Round(Math.Abs(worth.ExtraPlots)), int.MaxValue);
        var verdict = worth.ExtraPlots < 0
            ? $"as bad as losing {Wording.Count(plots, "plot")}"
            : $"worth {Wording.Count(plots, "more plot")}";
        return $"For the {figure} outside the soil, {subject} {verdict} (relative efficiency {Number(worth.Efficiency, 2)}).";
    }
}
