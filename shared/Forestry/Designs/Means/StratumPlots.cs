using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Plots;

namespace ForestCarbon.Forestry.Sampling;

/// <summary>The plots of one stratum, with their sampling units, and the estimator of a mean over any of them.</summary>
internal sealed class StratumPlots
{
    private readonly Dictionary<string, MeanEstimator> estimators = [];
    private readonly Dictionary<string, int[]> domains = [];
    private readonly int[] everyPlot;

    /// <param name="map">Null where the plots are not regressed.</param>
    public StratumPlots(IReadOnlyList<Observation> plots, MapMeans? map)
    {
        Dictionary<UnitName, int> places = [];
        All = plots;
        Map = map;
        everyPlot = [.. Enumerable.Range(0, plots.Count)];
        UnitOf = [.. plots.Select(plot => places.TryAdd(plot.Unit, places.Count) ? places.Count - 1 : places[plot.Unit])];
        Units = [.. places.Keys];
        HasShares = plots.Any(plot => (plot.Visit.ForestShare ?? plot.Visit.SampledShare) is not null);
        HasDividedPlots = plots.Any(plot => plot.Size < 1);
    }

    public IReadOnlyList<Observation> All { get; }

    public MapMeans? Map { get; }

    public IReadOnlyList<UnitName> Units { get; }

    /// <summary>Each plot's place in <see cref="Units"/>.</summary>
    public int[] UnitOf { get; }

    /// <summary>Some plot states a share, so a value per hectare of plot is not one per hectare of forest.</summary>
    public bool HasShares { get; }

    public bool HasDividedPlots { get; }

    /// <summary>The plots that hold trees of each group, each with that group's part of its values.</summary>
    public Dictionary<TreeGroup, List<(int Plot, double[] Sums)>> PlotsByGroup => field ??= SortIntoGroups();

    /// <summary>Where a domain's plots stand among all of them.</summary>
    public int[] PlacesIn(string? domain) => domain is null
        ? everyPlot
        : domains.GetValueOrDefault(domain) ?? (domains[domain] = Array.FindAll(everyPlot, plot => All[plot].IsIn(domain)));

    /// <summary>The regression, where there is a map and those plots are enough for it, else their plain mean.</summary>
    public MeanEstimator Over(Func<int, bool> which)
    {
        var key = string.Create(All.Count, which, (marks, isIn) =>
        {
            for (var plot = 0; plot < marks.Length; plot++)
            {
                marks[plot] = isIn(plot) ? '1' : '0';
            }
        });
        if (!estimators.TryGetValue(key, out var estimator))
        {
            var plain = PlainOver(which);
            estimator = estimators[key] = (Map is null ? null : RegressionMean.Fit(plain.Sample, Map)) ?? (MeanEstimator)plain;
        }

        return estimator;
    }

    public PlainMean PlainOver(Func<int, bool> which) =>
        new(new SomePlots(All, UnitOf, [.. everyPlot.Where(which)]));

    private Dictionary<TreeGroup, List<(int Plot, double[] Sums)>> SortIntoGroups()
    {
        Dictionary<TreeGroup, List<(int Plot, double[] Sums)>> groups = [];
        for (var plot = 0; plot < All.Count; plot++)
        {
            foreach (var (group, sums) in All[plot].Groups)
            {
                (groups.TryGetValue(group, out var plots) ? plots : groups[group] = []).Add((plot, sums));
            }
        }

        return groups;
    }
}
