using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Figures;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Tracing;

namespace ForestCarbon.Forestry.Restatements;

/// <param name="Campaign">Null for whichever is the estimate's latest.</param>
internal readonly record struct TotalKey(string? Campaign, Quantity Quantity, Pool Pool);

/// <summary>The totals of an estimate that an explanation covers.</summary>
internal sealed record ExplainedTotals(IReadOnlyList<string> Campaigns, IReadOnlyDictionary<TotalKey, double> Values)
{
    public static IReadOnlyList<Quantity> Quantities { get; } =
        [Quantity.CarbonStock, Quantity.CarbonDensity, Quantity.CarbonStockChange, Quantity.CarbonChange];

    /// <summary>The sums come first.</summary>
    public static IReadOnlyList<Pool> Pools { get; } = [Pool.All, Pool.AllButSoil, .. Measure.Pools];

    public IReadOnlySet<HeldVisit> Held { get; private init; } = new HashSet<HeldVisit>();

    /// <summary>The ids of the equations and factors that served.</summary>
    public IReadOnlySet<string> Served { get; private init; } = new HashSet<string>();

    public double? this[TotalKey key] =>
        Campaigns.Count > 0 && Values.TryGetValue(key with { Campaign = key.Campaign ?? Campaigns[^1] }, out var value) ? value : null;

    public static ExplainedTotals Of(EstimateResult result) => new(
        [.. result.Campaigns.Select(campaign => campaign.Name)],
        result.Figures
            .Where(figure => figure is { Scope: Scope.Total, Pool: not null, Value: not null })
            .ToDictionary(figure => new TotalKey(figure.Campaign, figure.Quantity, figure.Pool!.Value), figure => figure.Value!.Value));

    /// <summary>The estimate's own values, without the errors and breakdowns that take most of its time.</summary>
    /// <exception cref="InputRefusedException">The method or an equation is not usable.</exception>
    public static ExplainedTotals Estimate(EstimateInputs inputs, CancellationToken cancellation)
    {
        var (forest, _, held, _) = SettledForest.Of(inputs, cancellation);
        var values = from campaign in forest.Campaigns
                     from quantity in Quantities
                     from pool in Pools
                     let value = FigureSums.Of(new Figure(Scope.Total, Figure.TotalName, campaign.Name, quantity, pool), campaign).Value
                     where value is not null
                     select KeyValuePair.Create(new TotalKey(campaign.Name, quantity, pool), value.Value);
        return new ExplainedTotals([.. forest.Campaigns.Select(campaign => campaign.Name)], values.ToDictionary())
        {
            Held = held.ToHashSet(),
            Served = forest.Equations.Select(tally => tally.Key.Id).ToHashSet(),
        };
    }
}
