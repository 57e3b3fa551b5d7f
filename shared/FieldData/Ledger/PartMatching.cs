using ForestCarbon.FieldData.Parts;
using ForestCarbon.FieldData.Schema;

namespace ForestCarbon.FieldData.Ledger;

/// <summary>Compares a part with one that the same plot had before.</summary>
internal static class PartMatching
{
    /// <summary>True if both are the same kind of rows for the same visit, so that keeping both would count it twice.</summary>
    public static bool TakeSamePlace(VisitPart known, VisitPart sent, IReadOnlyList<VisitPart> plotRows) => known.Kind == sent.Kind
        && known.HasOnlyColumns == sent.HasOnlyColumns
        && (AreSameCampaign(CampaignOf(known, plotRows), CampaignOf(sent, plotRows))
            || (known.CampaignIsYear != sent.CampaignIsYear && known.Date is not null && known.Date == sent.Date));

    public static bool AreSameCampaign(string? one, string? other) => string.Equals(one, other, StringComparison.OrdinalIgnoreCase);

    /// <summary>The campaign under which the part is assembled: null where it fits several of the plot's visits.</summary>
    public static string? VisitOf(VisitPart part, IReadOnlyList<VisitPart> plotRows)
    {
        var campaign = CampaignOf(part, plotRows);
        var isListed = plotRows.Any(row => AreSameCampaign(row.Campaign, campaign));
        return !isListed && part.Kind != PartKind.Plot && DatedLike(part, plotRows).Count > 1 ? null : campaign;
    }

    /// <summary>Where one side has only a date and the other a named campaign, the plot row of that day or year names the visit.</summary>
    public static string? CampaignOf(VisitPart part, IReadOnlyList<VisitPart> plotRows)
    {
        if (part.Kind == PartKind.Plot || part.Date is not { } date)
        {
            return part.Campaign;
        }

        var dated = DatedLike(part, plotRows);
        if (part.CampaignIsYear && dated.FindAll(row => row.Date == date && part.LastDate == date) is [var sameDay])
        {
            return sameDay.Campaign;
        }

        var isListed = plotRows.Any(row => AreSameCampaign(row.Campaign, part.Campaign));
        return !isListed && dated is [var only] ? only.Campaign : part.Campaign;
    }

    /// <summary>True if they differ only in their files, their lines, the order of their rows and their other columns.</summary>
    public static bool HaveSameRows(VisitPart known, VisitPart sent) => Heading(known) == Heading(sent)
        && known.BadRowsOmitted == 0
        && AreSame(known.Trees, sent.Trees, tree => tree with { Source = null })
        && AreSame(known.Quadrats, sent.Quadrats, quadrat => quadrat with { Source = null })
        && AreSame(known.Soil, sent.Soil, layer => layer with { Source = null })
        && AreSame(known.Felled, sent.Felled, component => component with { Source = null })
        && AreSame(known.Logs ?? [], sent.Logs ?? [], log => log with { Source = null })
        && AreSame(known.BadRows, sent.BadRows, row => string.Join('\n', row.Cells.OrderBy(cell => cell.Key, StringComparer.Ordinal)));

    /// <summary>True if the two put the plot in different clusters, so that they may be two plots with one number.</summary>
    public static bool DifferInCluster(IEnumerable<VisitPart> known, IEnumerable<VisitPart> sent) =>
        (ClusterOf(known), ClusterOf(sent)) is ({ } one, { } other) && !one.Equals(other, StringComparison.OrdinalIgnoreCase);

    public static bool DifferInStratum(VisitPart known, VisitPart sent) =>
        (known.Details?.Stratum, sent.Details?.Stratum) is ({ } one, { } other) && !one.Equals(other, StringComparison.OrdinalIgnoreCase);

    private static string? ClusterOf(IEnumerable<VisitPart> parts) =>
        parts.Select(part => part.Details?.Cluster).FirstOrDefault(cluster => cluster is not null);

    private static List<VisitPart> DatedLike(VisitPart part, IReadOnlyList<VisitPart> plotRows) =>
    [
        .. plotRows.Where(row => part.Date is { } date && row.Date?.Year == date.Year && (part.CampaignIsYear || row.CampaignIsYear))
            .DistinctBy(row => row.Campaign, StringComparer.OrdinalIgnoreCase),
    ];

    private static VisitPart Heading(VisitPart part) => part with
    {
        Edition = ReaderEdition.First,
        Plot = part.PlotKey,
        Campaign = part.Campaign?.ToUpperInvariant(),
        CampaignIsYear = false,
        DateDoubt = part.DateDoubt?.At(null),
        ExpectsPlotRow = false,
        CameWithoutTrees = null,
        Source = null,
        Trees = [],
        Quadrats = [],
        Soil = [],
        Felled = [],
        Logs = null,
        Columns = null,
        Problems = [],
        UnlistedProblems = null,
        BadRows = [],
    };

    private static bool AreSame<TRow, TKey>(IReadOnlyList<TRow> known, IReadOnlyList<TRow> sent, Func<TRow, TKey> content)
        where TKey : notnull => known.Count == sent.Count && known.CountBy(content).ToHashSet().SetEquals(sent.CountBy(content));
}
