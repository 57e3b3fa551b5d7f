using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Reporting.Results;

namespace ForestCarbon.Reporting.Summary;

/// <summary>What stands in the forest at one campaign.</summary>
internal static class StockSections
{
    private const int MostBars = 12;
    private const int MostSpecies = 15;

    private static readonly Quantity[] StandQuantities =
        [Quantity.Stems, Quantity.BasalArea, Quantity.Volume, Quantity.DominantHeight, Quantity.Mai];

    public static Section Pools(FigureIndex figures)
    {
        var drawn = figures.Strata
            .OrderByDescending(stratum => figures.Stratum(stratum, Quantity.NetArea)?.Value)
            .Take(MostBars)
            .ToHashSet();
        var points =
            from stratum in figures.Strata.Where(drawn.Contains).OrderBy(figures.IsControl)
            from pool in Measure.Pools
            let figure = figures.Stratum(stratum, Quantity.CarbonDensity, pool)
            where figure is not null
            select ChartPoint.Of(Name(figures, stratum), Labels.Of(pool), figure);
        var chart = new Chart("pools", "Carbon per hectare above and below the ground line, by stratum", "t C/ha", [.. points]);

        Quantity[] quantities = [Quantity.CarbonDensity, Quantity.CarbonStock, Quantity.CarbonChange, Quantity.CarbonStockChange];
        var hasSoil = figures.Total(Quantity.CarbonDensity, Pool.Soil) is not null;
        var rows = Measure.PoolsAndSums
            .Where(pool => pool != Pool.AllButSoil || hasSoil)
            .Select(pool => Row.Of(Labels.Of(pool), quantities.Select(each => figures.Total(each, pool))) with
            {
                IsSum = pool is Pool.AllButSoil or Pool.All,
            });
        var note = "Carbon per hectare in each pool, above and below the ground line."
            + (drawn.Count < figures.Strata.Count ? $" The chart shows the {MostBars} largest strata." : "");
        return new Section(
            "pools", "Where the carbon is", note, chart, [.. Table.Trimmed("The whole forest, by pool", StockColumns("Pool"), rows)]);
    }

    public static Section? Strata(FigureIndex figures)
    {
        Row RowOf(string name, Func<Quantity, Pool?, Figure?> figure) => new(
        [
            new Cell(name),
            Cell.Of(figure(Quantity.NetArea, null)),
            Cell.Number(figure(Quantity.CarbonDensity, Pool.All)?.Plots is > 0 and var plots ? plots : null, 0),
            Cell.Of(figure(Quantity.CarbonDensity, Pool.All)),
            Cell.Of(figure(Quantity.CarbonStock, Pool.All)),
            Cell.Of(figure(Quantity.CarbonChange, Pool.All)),
            Cell.Of(figure(Quantity.CarbonStockChange, Pool.All)),
        ]);

        Column[] columns = [new("Stratum"), Column.Of("Net area", Quantity.NetArea), new("Plots"), .. StockColumns("")[1..]];
        var note = "All measured pools."
            + (figures.Campaign.Design?.PartForest == true ? " A net area is the stratum's forest, and t C/ha is per hectare of that." : "")
            + (figures.Forest.Count < figures.Strata.Count ? " A control is comparison land, and not in the total." : "");
        return figures.Strata.Count < 2
            ? null
            : new Section("strata", "Strata", note, null, [.. Table.Trimmed("Carbon by stratum", columns, ByStratum(figures, RowOf))]);
    }

    public static Section? Stand(EstimateResult result, FigureIndex figures)
    {
        Column[] columns = [new("Stratum"), .. StandQuantities.Select(quantity => Column.Of(Labels.Of(quantity), quantity))];
        var rows = ByStratum(figures, (name, figure) => Row.Of(name, StandQuantities.Select(quantity => figure(quantity, null))));
        Table[] tables = [.. Table.Trimmed("Live trees by stratum", columns, rows), .. Species(result, figures.Campaign.Name)];
        return tables.Length == 0 ? null : new Section("stand", "The trees", "Live trees only.", null, tables);
    }

    private static IEnumerable<Table> Species(EstimateResult result, string campaign)
    {
        var species = result.Breakdowns
            .Where(row => row is { Scope: Scope.Total, By: Grouping.Species, Quantity: Quantity.CarbonDensity, Pool: Pool.Aboveground })
            .Where(row => row.Campaign == campaign)
            .OrderByDescending(row => row.Value)
            .ToList();
        var sum = species.Sum(row => row.Value);
        Row RowOf(string name, double value, double? se) =>
            new([new Cell(name), Cell.Number(value), Cell.Number(se), Cell.Number(sum > 0 ? 100 * value / sum : null, 1)]);

        var rest = species.Skip(MostSpecies).ToList();
        var rows = species.Take(MostSpecies).Select(row => RowOf(row.Group, row.Value, row.SeSampling))
            .Concat(rest.Count > 0 ? [RowOf(Wording.Count(rest.Count, "other"), rest.Sum(row => row.Value), null)] : []);
        Column[] columns = [new("Species"), new("Carbon", "t C/ha"), new("Sampling error (1 SE)", "t C/ha"), new("Share", "%")];
        return Table.Trimmed("Carbon above ground by species", columns, rows);
    }

    private static IEnumerable<Row> ByStratum(FigureIndex figures, Func<string, Func<Quantity, Pool?, Figure?>, Row> row)
    {
        Row Of(string stratum) => row(Name(figures, stratum), (quantity, pool) => figures.Stratum(stratum, quantity, pool));
        return
        [
            .. figures.Forest.Select(Of),
            .. figures.Forest.Count > 1 ? [row("Whole forest", figures.Total) with { IsSum = true }] : Array.Empty<Row>(),
            .. figures.Strata.Where(figures.IsControl).Select(Of),
        ];
    }

    private static string Name(FigureIndex figures, string stratum) => figures.IsControl(stratum) ? $"{stratum} (control)" : stratum;

    private static Column[] StockColumns(string first) =>
    [
        new(first),
        Column.Of("Stock", Quantity.CarbonDensity),
        Column.Of("Stock", Quantity.CarbonStock),
        Column.Of("Change", Quantity.CarbonChange),
        Column.Of("Change", Quantity.CarbonStockChange),
    ];
}
