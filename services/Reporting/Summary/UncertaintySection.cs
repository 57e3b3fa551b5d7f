using ForestCarbon.Forestry.Results;
using ForestCarbon.Reporting.Results;

namespace ForestCarbon.Reporting.Summary;

/// <summary>Where the uncertainty of the totals comes from.</summary>
internal static class UncertaintySection
{
    private static readonly (string Name, string Key)[] Sources =
    [
        ("Sampling", "sampling"),
        ("Borrowed equations", "transfer"),
        ("Equation coefficients", "coefficients"),
        ("Factors", "factors"),
        ("Height curves", "height_curves"),
        ("Scatter of trees", "residuals"),
        ("Measurement", "measurement"),
    ];

    public static Section? Of(EstimateResult result, FigureIndex figures)
    {
        var budgets = result.UncertaintyBudget.Where(row => row.Scope == Scope.Total && row.Campaign == figures.Campaign.Name).ToList();
        var stock = budgets.Find(budget => budget.Quantity == Quantity.CarbonDensity);
        var change = budgets.Find(budget => budget.Quantity == Quantity.CarbonChange);
        Cell Share(UncertaintyBudget? budget, string key) =>
            budget is null ? Cell.Unknown : new Cell(Rounding.Number(100 * budget.ShareOf(key), 1));

        var shares = Sources.Select(source => new Row([new Cell(source.Name), Share(stock, source.Key), Share(change, source.Key)]));
        Table[] tables =
        [
            .. Errors(figures),
            .. Table.Trimmed("Uncertainty budget", [new("Source"), new("Stock", "% of variance"), new("Change", "% of variance")], shares),
            .. Gains(result, figures.Campaign),
        ];
        var note = stock switch
        {
            null => "Sampling error comes from measuring only some of the forest, and model error from equations and factors.",
            { Sampling: null } => "Shares of the stock's model error. Its sampling error is unknown.",
            _ => "Shares of the stock's variance. More plots reduce sampling error alone.",
        };
        if (stock is { Unknown: null } && Array.Exists(Sources, source => stock.ShareOf(source.Key) == 0))
        {
            note += " A zero can mean that no error is known for that source.";
        }

        if (stock?.Transfer > 0)
        {
            note += " The error measured for a borrowed equation includes that of its coefficients.";
        }

        return tables.Length == 0
            ? null
            : new Section("uncertainty", "Where the uncertainty is", note, stock is null ? null : ChartOf(stock), tables);
    }

    /// <summary>The source with the largest share of the stock's variance, if all of that is known.</summary>
    public static (string Name, double Share)? Largest(EstimateResult result, CampaignSummary campaign)
    {
        var stock = result.UncertaintyBudget.FirstOrDefault(row =>
            row is { Scope: Scope.Total, Quantity: Quantity.CarbonDensity, Sampling: not null } && row.Campaign == campaign.Name);
        var largest = Sources.Select(source => (source.Name, Share: stock?.ShareOf(source.Key) ?? 0)).MaxBy(source => source.Share);
        return largest.Share > 0 ? largest : null;
    }

    private static Chart ChartOf(UncertaintyBudget budget)
    {
        var points =
            from source in Sources
            let percent = 100 * budget.ShareOf(source.Key)
            where percent is not null
            select new ChartPoint(source.Name, "net", percent.Value, Rounding.Number(percent, 1));
        return new Chart("bars", "Each source's share of the variance of the carbon stock", "% of variance", [.. points]);
    }

    private static IEnumerable<Table> Gains(EstimateResult result, CampaignSummary campaign) => Table.Trimmed(
        "What felling a few trees would do to the 95% interval of the stock",
        [new("Equation to calibrate"), new("Trees to fell"), new("± now", "t C/ha"), new("± then, about", "t C/ha")],
        from gain in result.CalibrationGains ?? []
        where gain.Campaign == campaign.Name
        select Row.OfText(gain.Equation, $"{gain.Trees}", HalfWidth(gain.HalfWidth), HalfWidth(gain.HalfWidthAfter)));

    private static string HalfWidth(double half) => Rounded.Value(half, half);

    private static IEnumerable<Table> Errors(FigureIndex figures)
    {
        var rows =
            from quantity in new[] { Quantity.CarbonDensity, Quantity.CarbonChange }
            let figure = figures.Total(quantity, Pool.All)
            where figure is not null
            select new Row(
            [
                new Cell($"{(quantity == Quantity.CarbonChange ? "Change" : "Stock")}, {Labels.Unit(quantity)}"),
                Cell.Number(figure.SeSampling),
                Cell.Number(figure.SeModel),
                Cell.Number(figure.Se),
            ]);
        return Table.Trimmed("Standard errors, all pools", [new("Figure"), new("Sampling"), new("Model"), new("Both")], rows);
    }
}
