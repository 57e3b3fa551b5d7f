using ForestCarbon.Forestry.Inventories;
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

    public bool HasAreaChanges => Forest.Any(stratum => stratum.Measures.Overlaps(Measure.AreaChanges));

    public bool HasAreas => Forest.All(stratum => stratum.NetAreaHa is not null);

    /// <summary>Every measure that some plot has, with the sums of pools, in the order in which they are reported.</summary>
    public IReadOnlyList<Measure> Measures { get; } =
        WithSums(All.SelectMany(stratum => stratum.Measures).ToHashSet(), hasPlots: All.OfType<PlotSample>().Any());

    /// <summary>The domains that hold some forest, by column and then by value.</summary>
    public IReadOnlyList<string> Domains { get; init; } = [];

    public IReadOnlyList<SamplePoint> Unreached { get; init; } = [];

    /// <summary>Its plots were weighed as simple random samples of wholly forested strata.</summary>
    public bool IsSimple => All.All(stratum => stratum is not PlotSample { IsSimple: false });

    public bool HasShares => Forest.Any(stratum => stratum.HasShares);

    /// <summary>The same plots with no covariates and no post-strata. Null where it has neither.</summary>
    public Func<CampaignSample>? WithoutMap { get; init; }

    /// <summary>Per hectare of forest.</summary>
    public static WeightedSum Density(StratumSample stratum, Measure measure) => !stratum.HasShares
        ? OverArea(stratum, measure, areaHa: 1)
        : new(measure.Summands().SelectMany(pool => PerForestArea(OverArea(stratum, pool, areaHa: 1).Terms))) { IsOfOneStratum = true };

    /// <summary>What so many hectares of the stratum's land hold.</summary>
    public static WeightedSum OverArea(StratumSample stratum, Measure measure, double areaHa) => new(measure.Summands()
        .Where(summand => stratum.Mean(summand) is not null)
        .Select(summand => new WeightedMean(stratum, summand, areaHa)))
    {
        IsOfOneStratum = true,
    };

    public static WeightedSum Stock(StratumSample stratum, Measure measure) =>
        stratum.AreaHaFor(measure) is { } areaHa ? OverArea(stratum, measure, areaHa) : new([]);

    /// <summary>Each pool is the mean, by forest area, of the strata that measured it.</summary>
    public WeightedSum TotalDensity(Measure measure, string? domain = null) => new(measure.Summands().SelectMany(summand =>
    {
        var slice = new Slice(domain);
        var known = Knowing(summand, slice);
        var isShort = summand.NeedsEveryPlot && Forest.Except(known).Any(stratum => stratum.HasForest
            && stratum.Mean(summand.RestsOnTags ? summand with { Quantity = Quantity.CarbonChange } : Measure.Area, slice) is not null);
        var shares = isShort ? [] : Shares(known, summand);
        List<WeightedMean> terms = [.. shares.Select(each => new WeightedMean(each.Stratum, summand, each.Share) { Slice = slice })];
        return domain is not null || HasShares ? PerForestArea(terms) : terms;
    }));

    /// <summary>In a large campaign, on all cores. A stratum keeps what it works out, so each is on one thread.</summary>
    public List<T> ForEachStratum<T>(Func<StratumSample, T> work)
    {
        const int FewestPlotsInParallel = 2000;
        var isLarge = All.OfType<PlotSample>().Sum(stratum => stratum.Plots.Count) >= FewestPlotsInParallel;
        if (!isLarge)
        {
            return [.. All.Select(work)];
        }

        var results = new T[All.Count];
        Parallel.For(0, All.Count, index => results[index] = work(All[index]));
        return [.. results];
    }

    /// <summary>The total's, then each stratum's.</summary>
    public IEnumerable<(Scope Scope, string Name, WeightedSum Sum)> Densities(Measure measure) => All
        .Select(stratum => (Scope.Stratum, stratum.Name, Density(stratum, measure)))
        .Prepend((Scope.Total, Figure.TotalName, TotalDensity(measure)));

    public WeightedSum TotalStock(Measure measure, string? domain = null)
    {
        var slice = new Slice(domain);
        var known = measure.Summands().ToDictionary(summand => summand, summand => Knowing(summand, slice).ToHashSet());
        return new(
            from stratum in HasAreas ? Forest : []
            from summand in measure.Summands()
            where known[summand].Contains(stratum)
            select new WeightedMean(stratum, summand, stratum.AreaHaFor(measure)!.Value) { Slice = slice });
    }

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

    /// <summary>The strata that know a pool. The zero of land with no forest does not by itself pass for a measurement.</summary>
    public List<StratumSample> Knowing(Measure summand, Slice slice = default)
    {
        var known = Forest.Where(stratum => stratum.Mean(summand, slice) is not null).ToList();
        return known.Exists(stratum => stratum.HasForest) || !Forest.Any(stratum => stratum.HasForest) ? known : [];
    }

    // One pool's terms, divided by the forest that the same plots and weights show.
    private static IEnumerable<WeightedMean> PerForestArea(IReadOnlyList<WeightedMean> terms)
    {
        var forest = terms.Sum(term => term.Weight * term.Stratum.ForestShare(term.Measure, term.Slice.Domain));
        var ratio = terms.Sum(term => term.Weight * term.Mean) / forest;
        return forest > 0 ? terms.Select(term => term with { Weight = term.Weight / forest, Ratio = ratio }) : [];
    }

    private static List<Measure> WithSums(HashSet<Measure> measures, bool hasPlots)
    {
        measures.RemoveWhere(measure => measure.IsArea);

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
