using ForestCarbon.Forestry.Results;

namespace ForestCarbon.Forestry.Sampling;

/// <summary>All strata of one campaign or moving window, and how they are weighed into totals.</summary>
/// <param name="All">With the controls, which stay out of the totals.</param>
/// <param name="NotCovered">Strata that have an area and no plot.</param>
internal sealed record CampaignSample(string Name, bool IsWindow, IReadOnlyList<StratumSample> All, IReadOnlyList<string> NotCovered)
{
    public IReadOnlyList<StratumSample> Forest { get; } = [.. All.Where(stratum => stratum is not PlotSample { IsControl: true })];

    public IEnumerable<Plots.Observation> Observations => All.OfType<PlotSample>().SelectMany(stratum => stratum.Plots);

    /// <summary>Null in an edition that applies a change to the later area.</summary>
    public IReadOnlyList<AreaChange>? AreaChanges { get; init; }

    public bool HasAreas => Forest.All(stratum => stratum.NetAreaHa is not null);

    /// <summary>Every measure that some plot has, with the sums of pools, in the order in which they are reported.</summary>
    public IReadOnlyList<Measure> Measures { get; } =
        WithSums(All.SelectMany(stratum => stratum.Measures).ToHashSet(), hasPlots: All.OfType<PlotSample>().Any());

    public static WeightedSum Density(StratumSample stratum, Measure measure, double weight = 1) => new(measure.Summands()
        .Where(summand => stratum.Mean(summand) is not null)
        .Select(summand => new WeightedMean(stratum, summand, weight)));

    /// <summary>Each pool is the mean, by net area, of the strata that measured it.</summary>
    public WeightedSum TotalDensity(Measure measure) => new(measure.Summands().SelectMany(summand =>
    {
        var known = Forest.Where(stratum => stratum.Mean(summand) is not null).ToList();
        var expected =
            Forest.Count(stratum => !summand.RestsOnTags || stratum.Mean(summand with { Quantity = Quantity.CarbonChange }) is not null);
        var shares = summand.NeedsEveryPlot && known.Count < expected ? [] : Shares(known, summand);
        return shares.Select(each => new WeightedMean(each.Stratum, summand, each.Share));
    }));

    /// <summary>The total's, then each stratum's.</summary>
    public IEnumerable<(Scope Scope, string Name, WeightedSum Sum)> Densities(Measure measure) => All
        .Select(stratum => (Scope.Stratum, stratum.Name, Density(stratum, measure)))
        .Prepend((Scope.Total, Figure.TotalName, TotalDensity(measure)));

    public WeightedSum TotalStock(Measure measure) =>
        new(HasAreas ? Forest.SelectMany(stratum => Density(stratum, measure, stratum.AreaHaFor(measure)!.Value).Terms) : []);

    /// <summary>Nothing where there are several strata and their areas are not known.</summary>
    public IReadOnlyList<(StratumSample Stratum, double Share)> Shares(IReadOnlyList<StratumSample> strata, Measure measure)
    {
        if (Forest.Count == 1)
        {
            return [.. strata.Select(stratum => (stratum, 1.0))];
        }

        var areaHa = strata.Sum(stratum => stratum.AreaHaFor(measure));
        return HasAreas && areaHa > 0 ? [.. strata.Select(stratum => (stratum, (stratum.AreaHaFor(measure) / areaHa)!.Value))] : [];
    }

    private static List<Measure> WithSums(HashSet<Measure> measures, bool hasPlots)
    {
        // Dead wood keeps its rows, as nulls, where no crew could record it.
        if (hasPlots)
        {
            var ofTrees = measures.Where(measure => measure is { Pool: Pool.Aboveground, RestsOnTags: false }).ToList();
            measures.UnionWith(ofTrees.Select(measure => measure with { Pool = Pool.DeadWood }));
        }

        foreach (var quantity in new[] { Quantity.CarbonDensity, Quantity.CarbonChange })
        {
            if (measures.Any(measure => measure.Quantity == quantity))
            {
                measures.UnionWith([new Measure(quantity, Pool.AllButSoil), new Measure(quantity, Pool.All)]);
            }
        }

        var order = Measure.PoolsAndSums.Cast<Pool?>().ToList();
        return [.. measures.OrderBy(measure => measure.Quantity).ThenBy(measure => order.IndexOf(measure.Pool))];
    }
}
