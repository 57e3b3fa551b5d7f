using ForestCarbon.Contracts.Runs;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Reporting.Results;
using static ForestCarbon.Forestry.Results.Rounding;

namespace ForestCarbon.Reporting.Summary;

/// <summary>What a reader should know before quoting a figure, the weightiest first.</summary>
internal static class Notices
{
    public const string DoubtCode = "column_may_matter";

    // Most codes read well enough as words.
    private static readonly Dictionary<string, string> Titles = new()
    {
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

    public static IReadOnlyList<Notice> Of(EstimateResult result, CampaignSummary campaign) =>
        [.. Differences(result), .. Doubts(result), .. Gaps(result, campaign), .. Warnings(result), .. PassedOver(result, campaign)];

    private static IEnumerable<Notice> Differences(EstimateResult result) => result.Problems
        .Where(problem => problem.Code == HeadlineFigures.DiffersCode)
        .Select(problem => new Notice(problem.Code, "These are not the figures that were first reported", problem.Message));

    /// <summary>Each unread column that may change the figures.</summary>
    private static IEnumerable<Notice> Doubts(EstimateResult result) => result.Problems
        .Where(problem => problem.Code == DoubtCode)
        .Select(problem => new Notice(DoubtCode, $"A column of {problem.File} may matter", problem.Message));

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
            yield return new(
                "held", $"{Wording.Count(visits.Count, "visit")} held", $"In no figure until corrected: {Wording.Some(visits)}.");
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
            yield return new(
                "extrapolated", $"{share}% extrapolated", "This share of above-ground carbon is in trees outside their equation's range.");
        }

        var land = result.ForestLand?.FirstOrDefault(table => !table.Interpolated && table.Campaign == campaign.Name)?.Rows ?? [];
        if (land.Sum(row => row.OrganicSoil) is < 0 and var drained)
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
    private static IEnumerable<Notice> Warnings(EstimateResult result) => result.Problems
        .Where(problem => problem.Severity == Severity.Warning)
        .Where(problem => problem.Code is not ("not_covered" or DoubtCode or HeadlineFigures.DiffersCode))
        .GroupBy(problem => problem.Code)
        .OrderBy(alike => alike.Key is "paired_sites" or "dead_roots_not_counted" ? 2 : alike.First().File is null ? 1 : 0)
        .Select(alike =>
        {
            var count = result.ProblemCounts.GetValueOrDefault(alike.Key, alike.Count());
            var title = Titles.GetValueOrDefault(alike.Key) ?? Labels.Sentence(alike.Key);
            return count == 1
                ? new Notice(alike.Key, title, alike.First().Message)
                : new Notice(alike.Key, $"{title} ({Number(count, 0)})", $"The first: {alike.First().Message}");
        });
}
