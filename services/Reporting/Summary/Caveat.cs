using ForestCarbon.Contracts.Runs;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.Reporting.Summary;

/// <summary>Something that may make the headline figures wrong, partial or surer than they are.</summary>
/// <param name="Statement">One sentence that stands alone. It is signed and shown to viewers, so it never quotes field data.</param>
internal sealed record Caveat(string Code, string Statement, string Detail)
{
    private const int MostDetails = 3;

    private static readonly Dictionary<string, string> Statements = new()
    {
        [HeadlineFigures.DiffersCode] = "These are not the figures that were first reported.",
        [ProjectNotices.OutdatedCode] = "The figures are out of date.",
        [AreaChange.WaitingCode] = "Changes of areas are waiting for review, and are in no figure.",
        [Notices.DoubtCode] = "A column that was not read may change the figures.",
        [Notices.NoAreaCode] = "An area is missing, so there is no total in tonnes.",
        [Notices.BelowZeroCode] = "The interval of the stock reaches below zero.",
        [Notices.NoModelErrorCode] = "The intervals leave out the error of equations and factors, and so are too narrow.",
        ["plot_moved"] = "Plots were sent under two strata, and that is not settled.",
        ["not_covered"] = "Strata with no plot are left out of the totals.",
        ["pool_not_covered"] = "A pool is unknown in some strata, so its total covers only the others.",
        ["single_plot"] = "A stratum has too few plots to give a sampling error.",
        ["climate_assumed"] = "The climate was assumed, and default factors follow from it.",
        ["climate_differs"] = "The stated climate is not that of the plots' positions.",
        ["region_assumed"] = "Regional equations served, and nothing shows that the forest lies in their region.",
        ["foreign_equation"] = "Some trees are weighed by an equation from another region.",
        ["filter_assumed"] = "What a filter leaves out of the sample was assumed.",
        ["design_assumed"] = "The sampling design was assumed.",
        ["non_response"] = "Some plots were not reached, and no interval holds the error of that.",
        ["forest_share_assumed"] = "Plots with no stated share of forest count as wholly forest.",
        ["no_plot_outside_forest"] = "No plot lies outside the forest, so its area may be too large.",
        ["no_transfer_error"] = "An equation is taken as made for this site, so the intervals may be too narrow.",
        ["error_understated"] = "Some errors are not given, so an interval is too narrow.",
        ["draws_not_finite"] = "The model error could not be worked out for every tree.",
    };

    /// <summary>One for each code, in the notices' order.</summary>
    public static IReadOnlyList<Caveat> In(IEnumerable<Notice> notices) =>
    [
        .. from notice in notices
           where StatementOf(notice) is not null
           group notice by notice.Code into alike
           select new Caveat(alike.Key, StatementOf(alike.First())!, DetailOf([.. alike])),
    ];

    private static string? StatementOf(Notice notice) => notice.Statement ?? Statements.GetValueOrDefault(notice.Code);

    private static string DetailOf(List<Notice> alike) => string.Join(' ', alike.Take(MostDetails).Select(notice => notice.Text).Distinct())
        + (alike.Count > MostDetails ? $" There is the same doubt about {Wording.Count(alike.Count - MostDetails, "other")}." : "");
}
