using ForestCarbon.Contracts.Runs;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Reporting.Results;
using static ForestCarbon.Forestry.Results.Rounding;
using Route = ForestCarbon.Forestry.Methods.Route;

namespace ForestCarbon.Reporting.Summary;

/// <summary>What a reader should know before quoting a figure, the weightiest first.</summary>
internal static class Notices
{
    public const string DoubtCode = "column_may_matter";
    public const string NoAreaCode = "no_area";
    public const string BelowZeroCode = "below_zero";
    public const string NoModelErrorCode = "no_model_error";

    // Our own limit. Nearly every inventory has a few trees outside a range.
    private const double SeriousExtrapolation = 0.1;

    // Most codes read well enough as words.
    private static readonly Dictionary<string, string> Titles = new()
    {
        [NoAreaCode] = "An area is missing",
        ["climate_assumed"] = "The climate was assumed",
        ["region_assumed"] = "The region was assumed",
        ["not_paired"] = "Some plots have no earlier visit",
        ["not_remeasured"] = "Some plots were not measured again",
        ["few_conversions"] = "Few plots gained or lost forest",
        ["single_plot"] = "A stratum has a single plot",
        ["non_response"] = "Plots were not reached",
        ["paired_sites"] = "Planted and treeless land are different sites",
        ["no_measurement_sd"] = "Measurement error is not counted",
        ["no_covariance"] = "An equation's own error is unknown",
        ["no_transfer_error"] = "An equation is taken as made for this site",
        ["season_mismatch"] = "Visits fell in different seasons",
        ["whole_years"] = "Intervals are whole years",
        ["angle_count_change"] = "Angle counts allow a smaller error",
        ["change_is_not_stock_difference"] = "The change is not the difference of the stocks",
        ["no_residual"] = "The scatter of trees is unknown",
        ["no_factor_sd"] = "A factor is taken as exact",
        ["no_emission_factor"] = "Drained soil has no emission factor",
        ["no_laboratory_error"] = "Laboratory error is not counted",
    };

    public static IReadOnlyList<Notice> Of(EstimateResult result, Method method, FigureIndex figures) =>
    [
        .. Differences(result), .. Doubts(result), .. Gaps(result, figures.Campaign), .. Limits(result, method, figures),
        .. Warnings(result, method, figures.Campaign), .. PassedOver(result, figures.Campaign),
    ];

    /// <summary>In t C/yr, by the method's emission factor. No figure of the estimate holds it.</summary>
    public static double? DrainedSoilChange(EstimateResult result, CampaignSummary campaign) => result.ForestLand
        ?.FirstOrDefault(table => !table.Interpolated && table.Campaign == campaign.Name)?.Rows.Sum(row => row.OrganicSoil);

    /// <summary>What the estimator does not warn of, because the figures themselves show it to those who know.</summary>
    private static IEnumerable<Notice> Limits(EstimateResult result, Method method, FigureIndex figures)
    {
        if (figures.Total(Quantity.CarbonStock, Pool.All) is null && result.Problems.All(problem => problem.Code != NoAreaCode))
        {
            yield return new(NoAreaCode, Titles[NoAreaCode], "Only figures per hectare can be given until every stratum has an area.");
        }

        if (Rounded.ReachesBelowZero(figures.Total(Quantity.CarbonDensity, Pool.All))
            || Rounded.ReachesBelowZero(figures.Total(Quantity.CarbonStock, Pool.All)))
        {
            const string Text = "No stock can be negative. The plots are too few, or the equations too uncertain, to say how large it is.";
            yield return new(BelowZeroCode, "The stock's interval reaches below zero", Text);
        }

        if (method.Draws == 0 && figures.Campaign.Plots > 0)
        {
            yield return new(NoModelErrorCode, "Model error is turned off", "The intervals hold sampling error alone.");
        }
    }

    private static IEnumerable<Notice> Differences(EstimateResult result) => result.Problems
        .Where(problem => problem.Code == HeadlineFigures.DiffersCode)
        .Select(problem => new Notice(problem.Code, "These are not the figures that were first reported", problem.Message));

    /// <summary>Each unread column that may change the figures.</summary>
    private static IEnumerable<Notice> Doubts(EstimateResult result) => result.Problems
        .Where(problem => problem.Code == DoubtCode)
        .Select(problem => new Notice(DoubtCode, $"A column of {problem.File} may matter", problem.Message) { HasRows = true });

    private static IEnumerable<Notice> PassedOver(EstimateResult result, CampaignSummary campaign)
    {
        if (campaign.EmptyPlots is > 0 and var empty)
        {
            yield return new("empty_plots", $"{Wording.Count(empty, "plot")} with no trees", "Each counts as zero in the tree pools.");
        }

        foreach (var file in (result.UnreadColumns ?? []).GroupBy(unread => unread.File, unread => unread.Column))
        {
            yield return new("unread_columns", $"Not read from {file.Key}", $"{string.Join(", ", file)}.");
        }
    }

    private static IEnumerable<Notice> Gaps(EstimateResult result, CampaignSummary campaign)
    {
        if (result.Held.Count > 0)
        {
            var visits = result.Held.Select(visit => visit.Campaign is null ? visit.Plot : $"{visit.Plot} ({visit.Campaign})").ToList();
            var sent = visits.Count + result.Campaigns.Where(each => !each.Window).Sum(each => each.Plots);
            var share = $"{Number(visits.Count, 0)} of {Wording.Count(sent, "plot visit")}";
            var text = $"In no figure until corrected: {Wording.Some(visits)}.";
            yield return new("held", $"{Wording.Count(visits.Count, "visit")} held", text)
            {
                Statement = $"{share} {(visits.Count == 1 ? "is" : "are")} held for errors, and in no figure.",
            };
        }

        if (result.Problems.Where(problem => problem is { Code: "conflict", Column: "stratum" }).ToList() is [var moved, ..] all)
        {
            yield return new("plot_moved", $"{Wording.Count(all.Count, "plot")} sent under two strata", moved.Message);
        }

        if (campaign.StrataNotCovered.Count > 0)
        {
            yield return new("not_covered", "Strata with no plot", $"Left out of the totals: {Wording.Some(campaign.StrataNotCovered)}.");
        }

        if (campaign.ExtrapolatedShare > 0)
        {
            var share = campaign.ExtrapolatedShare < 0.001 ? "Under 0.1" : Number(100 * campaign.ExtrapolatedShare, 1);
            const string Text = "This share of above-ground carbon is in trees outside their equation's range.";
            yield return new("extrapolated", $"{share}% extrapolated", Text)
            {
                Statement = campaign.ExtrapolatedShare >= SeriousExtrapolation
                    ? $"{share}% of the carbon above ground is extrapolated beyond the equations' ranges."
                    : null,
            };
        }

        if (DrainedSoilChange(result, campaign) is < 0 and var drained)
        {
            var text = $"It loses {Number(-drained)} t C/yr by the method's factor. That is in table 4.A, and in no figure here.";
            yield return new("drained_soil", "Drained organic soil", text);
        }

        if (campaign.PoolsNotMeasured.Count > 0)
        {
            var pools = string.Join(", ", campaign.PoolsNotMeasured.Select(pool => Labels.Of(pool).ToLowerInvariant()));
            yield return new("not_measured", "Pools not measured", $"Unknown, and not in the totals: {pools}.");
        }
    }

    // What can be mended in a file comes first, and the cautions that come with a design come last.
    private static IEnumerable<Notice> Warnings(EstimateResult result, Method method, CampaignSummary campaign) => result.Problems
        .Where(problem => problem.Severity == Severity.Warning)
        .Where(problem => problem.Code is not ("not_covered" or DoubtCode or HeadlineFigures.DiffersCode))
        .GroupBy(problem => problem.Code)
        .OrderBy(alike => alike.Key is "paired_sites" or "dead_roots_not_counted" ? 2 : alike.First().File is null ? 1 : 0)
        .Select(alike =>
        {
            var count = result.ProblemCounts.GetValueOrDefault(alike.Key, alike.Count());
            var title = Titles.GetValueOrDefault(alike.Key) ?? Labels.Sentence(alike.Key);
            var example = alike.FirstOrDefault(each => each.Message.Contains(campaign.Name, StringComparison.Ordinal)) ?? alike.First();
            var notice = count == 1
                ? new Notice(alike.Key, title, example.Message)
                : new Notice(alike.Key, $"{title} ({Number(count, 0)})", $"For example: {example.Message}");
            var isOfSpecies = alike.Key is "unknown_species" or "generic_equation" or "foreign_equation" or "species_code";
            notice = notice with { HasRows = isOfSpecies || alike.Any(problem => (problem.Plot ?? problem.File) is not null) };
            return alike.Key == "no_covariance" && CarbonLacksError(result, method)
                ? notice with { Statement = "An equation's own error is unknown, so the intervals may be too narrow." }
                : notice;
        });

    // On most routes a tree's volume is reported, and no carbon rests on it.
    private static bool CarbonLacksError(EstimateResult result, Method method) => result.Equations.Any(use =>
        use.Definition is { Covariance: null, Transfer: null }
        && (use.Definition.Response != "volume" || method.Route is Route.VolumeBef or Route.MeanTree));
}
