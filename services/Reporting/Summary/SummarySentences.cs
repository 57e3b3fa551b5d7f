using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Reporting.Results;

namespace ForestCarbon.Reporting.Summary;

/// <summary>A campaign in three paragraphs, for someone who reads nothing else: the stock, its change, and what they rest on.</summary>
internal static class SummarySentences
{
    public static IReadOnlyList<string> Of(EstimateResult result, FigureIndex figures) =>
    [
        Paragraph(Stock(figures), Pools(figures)),
        Paragraph(Change(figures), Drainage(result, figures.Campaign)),
        Paragraph(Sample(figures), Uncertainty(result, figures)),
    ];

    private static string Stock(FigureIndex figures)
    {
        var opening = figures.Campaign.Window ? $"Over the {figures.Campaign.Name}" : $"At campaign {figures.Campaign.Name}";
        var density = figures.Total(Quantity.CarbonDensity, Pool.All);
        if (density is null)
        {
            return $"{opening} no figure for the whole forest can be given, because not every stratum has an area to weigh it by.";
        }

        var stock = figures.Total(Quantity.CarbonStock, Pool.All);
        var forest = figures.Total(Quantity.NetArea) is { } area ? $"{Amount(area)} of forest" : "the forest";
        var asCo2 = figures.Total(Quantity.Co2Stock, Pool.All) is { } co2 ? $" That is the carbon of {Amount(co2)}." : "";
        var held = stock is null
            ? $"{opening}, the forest held {Rounded.WithInterval(density)} tonnes of carbon per hectare (t C/ha). "
                + "Its area is not known, so there is no total."
            : $"{opening}, {forest} held {Rounded.WithInterval(stock)} tonnes of carbon (t C), or {Amount(density)}.{asCo2}";
        return Paragraph(
            held,
            density.Low95 is null ? "No interval can be given, because the sampling error is unknown." : null,
            Rounded.ReachesBelowZero(stock ?? density) ? "The interval reaches below zero, so the stock's size is poorly known." : null);
    }

    private static string? Pools(FigureIndex figures)
    {
        var counted = Measure.Pools
            .Where(pool => figures.Forest.Any(stratum => figures.Stratum(stratum, Quantity.CarbonDensity, pool)?.Value > 0))
            .ToList();
        var missing = figures.Campaign.PoolsNotMeasured;
        return Paragraph(
            counted.Count > 0 ? $"The carbon is in {Listed(counted)}." : null,
            missing.Count > 0 ? $"Not measured, and so not counted: {Listed(missing)}." : null);
    }

    private static string Change(FigureIndex figures)
    {
        if (figures.Total(Quantity.CarbonChange, Pool.All) is not { } rate)
        {
            return figures.Forest.Any(stratum => figures.Stratum(stratum, Quantity.CarbonChange, Pool.All) is not null)
                ? "The change is known for single strata, and not for the whole forest."
                : "No change is given, because that needs plots that were measured twice.";
        }

        var whole = figures.Total(Quantity.CarbonStockChange, Pool.All);
        var shown = whole ?? rate;
        var amount = whole is null ? Size(rate) : $"{Size(whole)}, or {Size(rate)}";
        var asCo2 = figures.Total(Quantity.Co2StockChange, Pool.All) is { } co2
            ? $"That is a net {(shown.Value < 0 ? "emission" : "removal")} of {Size(co2)}."
            : null;
        var pools = Measure.Pools.Where(pool => figures.Total(Quantity.CarbonChange, pool) is not null).ToList();
        var isPartial = pools.Count > 0
            && Measure.Pools.Except(pools).Any(pool => figures.Total(Quantity.CarbonDensity, pool)?.Value > 0);
        return Paragraph(
            $"The forest {(shown.Value < 0 ? "lost" : "gained")} {amount}.",
            asCo2,
            isPartial ? $"The change covers only {Listed(pools)}." : null,
            shown is { Low95: <= 0, High95: >= 0 } ? "The interval includes zero, so neither a gain nor a loss is certain." : null);
    }

    // A net removal must not be quoted without an emission that it leaves out.
    private static string? Drainage(EstimateResult result, CampaignSummary campaign) =>
        Notices.DrainedSoilChange(result, campaign) is < 0 and var change
            ? $"Drained organic soil loses {Rounding.Number(-change)} t C/yr besides, which only table 4.A counts."
            : null;

    private static string Sample(FigureIndex figures)
    {
        var campaign = figures.Campaign;
        var basis = figures.ForestPlots > 0 ? Wording.Count(figures.ForestPlots, "plot") : "the volumes of stands";
        var dates = KeyFigures.Dates(campaign.FirstDate, campaign.LastDate) is { } measured ? $", {measured}" : "";
        var twice = figures.Total(Quantity.CarbonChange, Pool.All)?.Plots ?? 0;
        var controls = figures.ControlPlots;
        return Paragraph(
            $"The stock rests on {basis} in {KeyFigures.Strata(figures)}{dates}.",
            twice > 0 && twice != figures.ForestPlots ? $"The change rests on {Wording.Count(twice, "plot")}." : null,
            controls > 0 ? $"Comparison land, with {Wording.Count(controls, "control plot")}, is in no total." : null);
    }

    private static string? Uncertainty(EstimateResult result, FigureIndex figures) =>
        UncertaintySection.Largest(result, figures.Campaign) is var (name, share)
            ? $"The largest source of uncertainty is {name.ToLowerInvariant()}, with {Rounding.Number(100 * share, 0)}% of the variance."
            : null;

    private static string Amount(Figure figure) => $"{Rounded.WithInterval(figure)} {Labels.Unit(figure.Quantity)}";

    // The verb carries the sign.
    private static string Size(Figure figure) => Amount(figure).TrimStart('-');

    private static string Listed(IEnumerable<Pool> pools) => pools.Select(pool => Labels.Of(pool).ToLowerInvariant()).ToList() switch
    {
        [var only] => only,
        var names => $"{string.Join(", ", names.SkipLast(1))} and {names[^1]}",
    };

    private static string Paragraph(params string?[] sentences) => string.Join(' ', sentences.Where(each => !string.IsNullOrEmpty(each)));
}
