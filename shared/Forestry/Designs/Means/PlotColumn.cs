using ForestCarbon.Forestry.Plots;
using ForestCarbon.Forestry.Results;

namespace ForestCarbon.Forestry.Sampling;

/// <summary>A part of a measure: its value on the plots of one domain, or that of one group of trees. The default is all of it.</summary>
/// <param name="ByPlot">Any other part, by the name of each plot that has some.</param>
internal readonly record struct Slice(string? Domain = null, TreeGroup? Group = null, IReadOnlyDictionary<string, double>? ByPlot = null);

/// <summary>
/// One measure on the plots of a stratum. A plot with no forest is a known zero. So where some forest plots lack the measure, a mean of
/// the known values would hold too many zeros: the others then give a value per hectare of forest, and all plots the forest's share.
/// </summary>
internal sealed class PlotColumn
{
    private readonly StratumPlots plots;
    private readonly Measure measure;
    private readonly double[] values;
    private readonly double[] exposures;
    private readonly double[] areas;

    // Set only where forest plots lack the measure.
    private readonly MeanEstimator? forestShare;
    private readonly double scale = 1;

    public PlotColumn(StratumPlots plots, Measure measure)
    {
        this.plots = plots;
        this.measure = measure;
        var all = plots.All;
        (Known, values, exposures, areas) = (new bool[all.Count], new double[all.Count], new double[all.Count], new double[all.Count]);
        for (var plot = 0; plot < all.Count; plot++)
        {
            var value = all[plot][measure];
            Known[plot] = value is not null;
            values[plot] = value ?? 0;
            exposures[plot] = all[plot].ExposureTo(measure);

            // A height is not an amount per hectare, so each plot that has one counts once.
            areas[plot] = measure.Quantity != Quantity.DominantHeight ? all[plot].ForestPart : Known[plot] ? 1 : 0;
        }

        bool IsDue(int plot) => !(measure.IsChange || measure.IsAreaChange) || all[plot].ChangeFrom is not null;
        var isMeasured = Known.Contains(true);
        if (!plots.HasShares)
        {
            Estimator = plots.Over(plot => Known[plot]);
        }
        else if (measure.IsAreaChange)
        {
            // A plot that states no share is wholly forest at both visits, so it gained and lost none.
            Estimator = plots.Over(plot => Known[plot] || (isMeasured && IsDue(plot) && all[plot].EarlierForestPart is null));
        }
        else if (Enumerable.Range(0, all.Count).All(plot => Known[plot] || exposures[plot] == 0 || !IsDue(plot)))
        {
            Estimator = plots.Over(plot => isMeasured && IsDue(plot));
        }
        else
        {
            Estimator = plots.PlainOver(plot => Known[plot] && (exposures[plot] > 0 || values[plot] != 0));
            forestShare = plots.Over(IsDue);
            scale = forestShare.Mean(exposures) / Estimator.Mean(exposures);
        }

        IsKnown = Estimator.Sample.Places.Length > 0 && double.IsFinite(scale);
    }

    /// <summary>Which plots have a value.</summary>
    public bool[] Known { get; }

    public bool IsKnown { get; }

    public MeanEstimator Estimator { get; }

    public bool IsAllZero => Array.TrueForAll(values, value => value == 0);

    public double Mean(Slice slice) => MeanOf(ValuesIn(slice));

    /// <summary>Any other value of the plots, with this measure's weights.</summary>
    public double MeanOf(double[] other) => scale * Estimator.Mean(other);

    /// <summary>The share of the stratum that is forest in the domain, as the plots with this measure show it.</summary>
    public double ForestShare(string? domain) => MeanOf(Within(domain, areas));

    public IEnumerable<(Observation Plot, double Weight)> Weights(string? domain, double times) => Estimator.Sample.Places
        .Select((place, index) => (Place: place, Weight: Estimator.WeightOf(index, times * scale)))
        .Where(each => Known[each.Place] && plots.All[each.Place].IsIn(domain))
        .Select(each => (plots.All[each.Place], each.Weight));

    public IEnumerable<(string? Term, double Weight)> WeightsOfSums(double times) => Estimator.WeightsOfSums(times * scale);

    public double MeanWeight(double times) => times * scale / Estimator.Sample.Size;

    /// <summary>Marks the sampling units that show something of it, which are all that its error can be learnt from.</summary>
    public void MarkUnitsShowing(string? domain, bool[] units)
    {
        foreach (var place in plots.PlacesIn(domain))
        {
            units[plots.UnitOf[place]] |= values[place] != 0 || (Known[place] && exposures[place] > 0 && !measure.IsAreaChange);
        }
    }

    /// <param name="ratio">For a density: its value. Its error is that of the total of y - ratio x.</param>
    public void AddDeviations(Slice slice, double? ratio, double times, Deviations into)
    {
        var linear = ValuesIn(slice);
        if (ratio is { } perArea)
        {
            linear = Less(linear, perArea, Within(slice.Domain, areas));
        }

        if (forestShare is null)
        {
            Estimator.AddDeviations(linear, times, into);
            return;
        }

        var perExposure = Estimator.Mean(linear) / Estimator.Mean(exposures);
        Estimator.AddDeviations(Less(linear, perExposure, exposures), times * scale, into);
        forestShare.AddDeviations(exposures, times * perExposure, into);
    }

    private static double[] Less(double[] minuend, double times, double[] subtrahend)
    {
        var difference = new double[minuend.Length];
        for (var plot = 0; plot < difference.Length; plot++)
        {
            difference[plot] = minuend[plot] - (times * subtrahend[plot]);
        }

        return difference;
    }

    private double[] Within(string? domain, double[] all)
    {
        if (domain is null)
        {
            return all;
        }

        var inside = new double[all.Length];
        foreach (var place in plots.PlacesIn(domain))
        {
            inside[place] = all[place];
        }

        return inside;
    }

    private double[] ValuesIn(Slice slice) => Within(slice.Domain, slice switch
    {
        { Group: { } group } => ValuesOf(group),
        { ByPlot: { } parts } => [.. plots.All.Select(plot => parts.GetValueOrDefault(plot.Visit.Plot))],
        _ => values,
    });

    private double[] ValuesOf(TreeGroup group)
    {
        var index = TreeGroups.Measures.ToList().IndexOf(measure);
        var ofGroup = new double[values.Length];
        foreach (var (plot, sums) in plots.PlotsByGroup.GetValueOrDefault(group, []).Where(each => Known[each.Plot]))
        {
            ofGroup[plot] = sums[index];
        }

        return ofGroup;
    }
}
