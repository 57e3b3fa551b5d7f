using ForestCarbon.Forestry.Results;
using ForestCarbon.Reporting.Exports.Sheets;
using ForestCarbon.Reporting.Results;

namespace ForestCarbon.Reporting.Summary;

/// <summary>How the forest changes.</summary>
internal static class ChangeSections
{
    public static Section? Series(EstimateResult result, CampaignSummary shown)
    {
        var campaigns = result.Campaigns.Where(each => each.Window == shown.Window).Select(each => new FigureIndex(result, each)).ToList();
        var points = (
            from pool in new[] { Pool.AllButSoil, Pool.Aboveground }
            from figures in campaigns
            let figure = figures.Total(Quantity.CarbonDensity, pool)
            where figure is not null
            select ChartPoint.Of(figures.Campaign.Name, Labels.Of(pool), figure)).ToList();
        if (points.DistinctBy(point => point.Group).Count() < 2)
        {
            return null;
        }

        var hasShares = campaigns.Exists(figures => figures.Campaign.Design?.PartForest == true);
        var rows = campaigns.Select(figures => Row.Of(
            figures.Campaign.Name,
            figures.Total(Quantity.CarbonDensity, Pool.Aboveground),
            figures.Total(Quantity.CarbonDensity, Pool.AllButSoil),
            figures.Total(Quantity.CarbonDensity, Pool.All),
            figures.Total(Quantity.CarbonChange, Pool.All),
            hasShares ? figures.Total(Quantity.NetArea) : null));
        Column[] columns =
        [
            new("Campaign"), new("Trees above ground", "t C/ha"), new(Labels.Of(Pool.AllButSoil), "t C/ha"),
            new("All pools", "t C/ha"), new("Change", "t C/ha/yr"), new("Forest", "ha"),
        ];
        var coverages = campaigns.Select(each => string.Join('|', [.. each.Campaign.PoolsNotMeasured.Select(Labels.Of), .. each.Forest]));
        var note = "Carbon per hectare at each campaign, with its 95% interval."
            + (hasShares ? " New forest lowers the mean, so it can fall while the stock grows." : "")
            + (coverages.Distinct().Count() > 1
                ? " The campaigns cover different pools or strata, so their difference is not a change."
                : "");
        var chart = new Chart("series", "Carbon per hectare over the campaigns", "t C/ha", points);
        return new Section("series", "Over time", note, chart, [.. Table.Trimmed("Stock by campaign", columns, rows)]);
    }

    public static Section? Parts(FigureIndex figures)
    {
        if (figures.Total(Quantity.Growth, Pool.Aboveground) is null)
        {
            return null;
        }

        Quantity[] parts = [.. Measure.ChangeParts, Quantity.CarbonChange];
        var points =
            from part in parts
            let figure = figures.Total(part, Pool.Aboveground)
            where figure is not null
            select ChartPoint.Of(Labels.Of(part), part == Quantity.CarbonChange ? "net" : figure.Value < 0 ? "loss" : "gain", figure);
        Row RowOf(Quantity part) => Row.Of(Labels.Of(part), Measure.LivingPools.Select(pool => figures.Total(part, pool)));
        var rows = parts.Select(part => RowOf(part) with { IsSum = part == Quantity.CarbonChange }).ToList();
        if (figures.Total(Quantity.NotFound, Pool.Aboveground)?.Value < 0)
        {
            rows.Insert(Array.IndexOf(parts, Quantity.Mortality) + 1, RowOf(Quantity.NotFound));
        }

        Column[] columns = [new("Part"), .. Measure.LivingPools.Select(pool => Column.Of(Labels.Of(pool), Quantity.CarbonChange))];
        return new Section(
            "parts",
            "What drives the change",
            "Trees above ground on permanent plots. The four parts sum to the net change, before rounding.",
            new Chart("bars", "Growth, ingrowth, mortality, harvest and net change above ground", "t C/ha/yr", [.. points]),
            [.. Table.Trimmed("Parts of the change in living trees", columns, rows)]);
    }

    public static Section? Sequestration(FigureIndex figures)
    {
        Cell[] Cells(Figure? figure) => [Cell.Of(figure), figure?.PValue is { } p ? new Cell(Rounding.PValue(p)) : Cell.Unknown];
        var rows = figures.Forest.Select(stratum => new Row(
        [
            new Cell(stratum),
            .. Cells(figures.Stratum(stratum, Quantity.Sequestration, Pool.AllButSoil)),
            .. Cells(figures.Stratum(stratum, Quantity.Sequestration, Pool.All)),
        ]));
        Column[] columns =
            [new("Stratum"), new(Labels.Of(Pool.AllButSoil), "t C/ha/yr"), new("p"), new("All pools", "t C/ha/yr"), new("p")];
        Table[] tables = [.. Table.Trimmed("Stratum less control, per year since planting", columns, rows)];
        const string Note = "p tests against no difference between two sites. It does not by itself prove an effect of planting.";
        return tables.Length == 0 ? null : new Section("sequestration", "Against treeless land", Note, null, tables);
    }
}
