using System.Globalization;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Reporting.Results;
using static ForestCarbon.Forestry.Results.Rounding;

namespace ForestCarbon.Reporting.Summary;

internal static class KeyFigures
{
    public static string Coverage(FigureIndex figures)
    {
        var campaign = figures.Campaign;
        string?[] parts =
        [
            figures.ForestPlots > 0 ? Wording.Count(figures.ForestPlots, "plot") : null,
            Strata(figures),
            figures.Total(Quantity.NetArea) is { } area ? $"{Rounded.WithInterval(area)} ha {(area.Se > 0 ? "of forest" : "net")}" : null,
            Dates(campaign.FirstDate, campaign.LastDate),
            figures.ControlPlots > 0 ? $"{Wording.Count(figures.ControlPlots, "control plot")} besides" : null,
        ];
        return string.Join(" · ", parts.OfType<string>());
    }

    public static string Strata(FigureIndex figures) =>
        figures.Forest.Count == 1 ? "1 stratum" : $"{Number(figures.Forest.Count, 0)} strata";

    public static string? Dates(DateOnly? first, DateOnly? last)
    {
        static string? Day(DateOnly? date) => date?.ToString("d MMM yyyy", CultureInfo.InvariantCulture);
        return first is null ? null : first == last ? $"measured {Day(first)}" : $"measured {Day(first)} to {Day(last)}";
    }

    public static IReadOnlyList<Headline> Of(FigureIndex figures)
    {
        const string NoArea = "Needs the area of every stratum.";
        var change = figures.Total(Quantity.CarbonChange, Pool.All);
        var noChange = change is null ? "Needs plots that were measured twice." : NoArea;
        var density = figures.Total(Quantity.CarbonDensity, Pool.All);
        var stock = figures.Total(Quantity.CarbonStock, Pool.All);
        var stockChange = figures.Total(Quantity.CarbonStockChange, Pool.All);
        return
        [
            Of("Carbon stock", stock, NoArea, Detail(figures.Total(Quantity.Co2Stock, Pool.All), "")),
            Of("Stock per hectare", density, NoArea, InTrees(figures, Quantity.CarbonDensity)),
            Of("Annual change", stockChange, noChange, Detail(figures.Total(Quantity.Co2StockChange, Pool.All), "")),
            Of("Annual change per hectare", change, noChange, InTrees(figures, Quantity.CarbonChange)),
        ];
    }

    private static Headline Of(string label, Figure? figure, string whyUnknown, string? detail)
    {
        if (figure is null)
        {
            return new Headline(label, Cell.Unknown.Text, "", whyUnknown, null, null);
        }

        var sign = figure is { Quantity: Quantity.CarbonChange or Quantity.CarbonStockChange, Value: > 0 } ? "+" : "";
        var interval = figure.Low95 is null
            ? "No interval: the sampling error is unknown."
            : $"95% interval {Rounded.Interval(figure)}{(Rounded.ReachesBelowZero(figure) ? ", though no stock can be below zero" : "")}";
        return new Headline(label, sign + Rounded.Value(figure), Labels.Unit(figure.Quantity), interval, detail, FigureKey.Of(figure));
    }

    private static string? InTrees(FigureIndex figures, Quantity quantity) =>
        Detail(figures.Total(quantity, Pool.Aboveground), " in trees above ground");

    private static string? Detail(Figure? figure, string ending) =>
        figure is null ? null : $"{Rounded.WithInterval(figure)} {Labels.Unit(figure.Quantity)}{ending}";
}
