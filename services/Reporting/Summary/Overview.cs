using System.Text.Json.Serialization;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Reporting.Results;

namespace ForestCarbon.Reporting.Summary;

/// <summary>
/// One campaign, worded and rounded for a reader. The overview page and the printed report both show it, so they cannot disagree.
/// Its size does not grow with the number of plots.
/// </summary>
internal sealed record Overview(
    string Campaign,
    IReadOnlyList<string> Campaigns,
    string Coverage,
    IReadOnlyList<Headline> Headlines,
    IReadOnlyList<Notice> Attention,
    IReadOnlyList<Section> Sections)
{
    private const string BelowZeroNote = " Where ± is larger than a stock, or another amount that cannot be negative, "
        + "its interval reaches below zero. That figure is too uncertain to rely on.";

    /// <summary>The findings, a paragraph each.</summary>
    public IReadOnlyList<string> Summary { get; init; } = [];

    /// <summary>What of <see cref="Attention"/> is serious, and so must be acknowledged in publishing.</summary>
    public IReadOnlyList<Caveat> Caveats => Caveat.In(Attention);

    /// <summary>The latest single campaign, or the latest window of a rolling inventory.</summary>
    public static Overview Of(EstimateResult result, Method method) => Of(result, method, result.Campaigns[^1]);

    public static Overview Of(EstimateResult result, Method method, CampaignSummary campaign)
    {
        var figures = new FigureIndex(result, campaign);
        Section?[] sections =
        [
            DesignSections.Design(figures),
            StockSections.Pools(figures),
            ChangeSections.Series(result, campaign),
            ChangeSections.Parts(figures),
            UncertaintySection.Of(result, figures),
            FallbackSection.Of(campaign),
            StockSections.Strata(figures),
            DesignSections.Domains(figures),
            ChangeSections.Sequestration(figures),
            StockSections.Stand(result, figures),
            AnalysisSection.Of(result, method, campaign),
        ];
        return new Overview(
            campaign.Name,
            [.. result.Campaigns.Select(each => each.Name)],
            KeyFigures.Coverage(figures),
            KeyFigures.Of(figures),
            Notices.Of(result, method, figures),
            [.. sections.OfType<Section>().Select(NotingBelowZero)])
        {
            Summary = SummarySentences.Of(result, figures),
        };
    }

    /// <summary>Puts a project's notices first. Each takes the place of what the result says under its code.</summary>
    public Overview With(IReadOnlyList<Notice> first) =>
        this with { Attention = [.. first, .. Attention.Where(notice => first.All(other => other.Code != notice.Code))] };

    private static Section NotingBelowZero(Section section) =>
        section.Tables.SelectMany(table => table.Rows).SelectMany(row => row.Cells).Any(cell => cell.ReachesBelowZero)
            ? section with { Note = section.Note + BelowZeroNote }
            : section;
}

/// <param name="Interval">The 95% interval in words, or why there is none.</param>
internal sealed record Headline(string Label, string Value, string Unit, string Interval, string? Detail, FigureKey? Figure);

/// <param name="Code">A problem's code, or <c>held</c>, <c>extrapolated</c> or <c>not_measured</c>.</param>
internal sealed record Notice(string Code, string Title, string Text)
{
    /// <summary>What to acknowledge, where that depends on the figures. Otherwise its code says whether it is serious.</summary>
    [JsonIgnore]
    public string? Statement { get; init; }

    /// <summary>It comes from visits, species or lines of a file, which the Uploads page can show.</summary>
    public bool HasRows { get; init; }
}

internal sealed record Section(string Id, string Title, string Note, Chart? Chart, IReadOnlyList<Table> Tables);

/// <param name="Kind">Names a drawing in <c>charts.js</c>.</param>
internal sealed record Chart(string Kind, string Description, string Unit, IReadOnlyList<ChartPoint> Points);

/// <param name="Group">Its place along the axis.</param>
/// <param name="Series">Its colour.</param>
internal sealed record ChartPoint(string Group, string Series, double Value, string Text)
{
    public double? Low { get; init; }

    public double? High { get; init; }

    public FigureKey? Figure { get; init; }

    public static ChartPoint Of(string group, string series, Figure figure) =>
        new(group, series, figure.Value!.Value, Rounded.WithInterval(figure))
        {
            Low = figure.Low95,
            High = figure.High95,
            Figure = FigureKey.Of(figure),
        };
}

internal sealed record FigureKey(Scope Scope, string Name, string Campaign, Quantity Quantity, Pool? Pool)
{
    public static FigureKey Of(Figure figure) => new(figure.Scope, figure.Name, figure.Campaign, figure.Quantity, figure.Pool);
}
