using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Plots;
using ForestCarbon.Forestry.Results;

namespace ForestCarbon.Forestry.Sampling;

/// <summary>A stratum's plots, as a random sample of clusters or of single plots.</summary>
internal sealed class PlotSample(string name, string campaign, StratumPlots sample) : StratumSample(name, campaign)
{
    private readonly Dictionary<Measure, PlotColumn> columns = [];
    private readonly Dictionary<(Measure, Slice), double?> means = [];

    public StratumPlots Sample => sample;

    public IReadOnlyList<Observation> Plots => sample.All;

    /// <summary>The rows of the strata table that it stands for: several where post-strata were merged.</summary>
    public IReadOnlyList<Stratum> Rows { get; init; } = [];

    /// <summary>The campaign's clusters that lie in more than one stratum, numbered from 0.</summary>
    public IReadOnlyDictionary<UnitName, int> Straddling { get; init; } = new Dictionary<UnitName, int>();

    /// <summary>The treeless stratum that this one is compared with.</summary>
    public string? Control { get; init; }

    public bool IsControl { get; init; }

    /// <summary>Its plots are independent, whole and of equal weight.</summary>
    public bool IsSimple =>
        sample is { HasShares: false, Map: null } && sample.Units.Count == Plots.Count && Straddling.Count == 0 && PostStratumFactor == 1;

    public override IReadOnlySet<Measure> Measures { get; } = sample.All.SelectMany(plot => plot.Values.Keys).ToHashSet();

    public override IReadOnlySet<string> Domains { get; } =
        sample.All.Where(IsOrWasForest).SelectMany(plot => plot.Visit.Domains ?? []).ToHashSet();

    public override bool HasShares => sample.HasShares;

    public override bool HasForest { get; } = sample.All.Any(IsOrWasForest);

    public override double ExtrapolatedCarbonTHa => PartOfAboveground(plot => plot.ExtrapolatedCarbonTHa);

    private (int Place, int Number)[] SharedUnits => field ??= Shared(sample.Units.Cast<UnitName?>());

    private (int Place, int Number)[] SharedRows => field ??= Shared(sample.Map?.ErrorRows.Select(row => row.Unit) ?? []);

    public override double CarbonTHaOn(Fallback kind) => PartOfAboveground(plot => plot.FallbackCarbonTHa?[(int)kind] ?? 0);

    public PlotColumn ColumnOf(Measure measure) =>
        columns.TryGetValue(measure, out var column) ? column : columns[measure] = new PlotColumn(sample, measure);

    public override double? Mean(Measure measure, Slice slice = default)
    {
        if (!means.TryGetValue((measure, slice), out var mean))
        {
            var isKnown = (slice.Domain is null || Domains.Contains(slice.Domain))
                && ColumnOf(measure).IsKnown
                && IsWhole(measure)
                && PlacesWith([measure], slice.Domain).Count > 0;
            mean = means[(measure, slice)] = isKnown ? ColumnOf(measure).Mean(slice) : null;
        }

        return mean;
    }

    public override double ForestShare(Measure measure, string? domain) => ColumnOf(measure).ForestShare(domain);

    public override int PlotsWith(IReadOnlyList<Measure> measures, string? domain = null)
    {
        var used = PlacesWith(measures, domain);
        return sample.HasDividedPlots ? WholePlots.Among(used.Select(place => Plots[place])) : used.Count;
    }

    // Each pool may rest on other plots. Summing each unit's scaled deviations before squaring keeps their covariance.
    public override StratumSpread? SamplingSpread(IReadOnlyList<WeightedMean> terms)
    {
        var varying = terms.Where(term => !IsExact(term)).ToList();
        if (varying.Count == 0)
        {
            return new StratumSpread(Spread.None);
        }

        var estimators = varying.Select(term => ColumnOf(term.Measure).Estimator).Distinct().ToList();
        if (estimators.Exists(estimator => estimator.Sample.Units < 2))
        {
            return null;
        }

        var deviations = new Deviations(sample.Units.Count, sample.Map?.ErrorRows.Count ?? 0);
        varying.ForEach(term => ColumnOf(term.Measure).AddDeviations(term.Slice, term.Ratio, term.Weight, deviations));
        var units = estimators.Count == 1
            ? estimators[0].Sample.Units
            : estimators.SelectMany(estimator => estimator.Sample.Places, (_, place) => sample.UnitOf[place]).Distinct().Count();
        var isPartial = (HasShares || terms[0].Slice.Domain is not null) && terms[0].Slice.Group is null;
        double degrees = units - estimators.Max(estimator => estimator.Parameters);

        // Over all land, a few cleared plots make most of the change's variance, which is then known as poorly as from a few plots.
        degrees = isPartial && HasShares && terms[0].Measure.IsChange ? Math.Min(degrees, deviations.DegreesByKurtosis(units)) : degrees;
        return new StratumSpread(new Spread(deviations.Variance, degrees))
        {
            Straddling = Array.ConvertAll(SharedUnits, unit => (unit.Number, deviations.OfUnits[unit.Place])),
            StraddlingInFirstPhase = Array.ConvertAll(SharedRows, row => (row.Number, deviations.OfFirstPhase[row.Place])),
            Showing = isPartial ? UnitsShowing(varying) : null,
        };
    }

    // A plot without the group is a zero in it, so only the plots that have it need summing.
    public override IEnumerable<GroupMean> GroupMeans(Measure measure)
    {
        var index = TreeGroups.Measures.ToList().IndexOf(measure);
        var known = ColumnOf(measure).Known;
        var count = known.AsSpan().Count(true);
        foreach (var (group, plots) in sample.PlotsByGroup)
        {
            var (sum, squares, isSeen) = (0.0, 0.0, false);
            foreach (var (plot, values) in plots)
            {
                if (known[plot])
                {
                    (sum, squares, isSeen) = (sum + values[index], squares + (values[index] * values[index]), true);
                }
            }

            if (isSeen)
            {
                double? varianceOfMean = count < 2 ? null : Math.Max(0, squares - (sum * sum / count)) / (count - 1) / count;
                yield return new GroupMean(group, sum / count, varianceOfMean);
            }
        }
    }

    private static bool IsOrWasForest(Observation plot) => plot.ForestPart > 0 || plot.EarlierForestPart > 0 || plot.Visit.Trees > 0;

    private List<int> PlacesWith(IReadOnlyList<Measure> measures, string? domain)
    {
        var columnsKnown = measures.Select(measure => ColumnOf(measure).Known).ToArray();
        List<int> places = [];
        foreach (var place in sample.PlacesIn(domain))
        {
            var isKnown = false;
            foreach (var known in columnsKnown)
            {
                isKnown |= known[place];
            }

            if (isKnown)
            {
                places.Add(place);
            }
        }

        return places;
    }

    private double PartOfAboveground(Func<Observation, double> part) =>
        IsSimple ? Plots.Average(part) : ColumnOf(Measure.Carbon(Pool.Aboveground)).MeanOf([.. Plots.Select(part)]);

    private bool IsWhole(Measure measure)
    {
        if (!measure.NeedsEveryPlot)
        {
            return true;
        }

        var known = ColumnOf(measure).Known;
        var due = measure.RestsOnTags ? ColumnOf(measure with { Quantity = Quantity.CarbonChange }).Known : null;
        return Enumerable.Range(0, Plots.Count).All(plot => known[plot] || due?[plot] == false || Plots[plot].ExposureTo(measure) == 0);
    }

    // A control was chosen for having no trees, so that zero is known even from one plot. So is the area of land that is all forest.
    private bool IsExact(WeightedMean term) => term.Measure == Measure.Area
        ? !HasShares && term.Slice == default
        : IsControl && term.Measure.Pool <= Pool.DeadWood && ColumnOf(term.Measure).IsAllZero;

    private (int Own, int[] Straddling) UnitsShowing(List<WeightedMean> terms)
    {
        var shows = new bool[sample.Units.Count];
        terms.ForEach(term => ColumnOf(term.Measure).MarkUnitsShowing(term.Slice.Domain, shows));
        int[] shared = [.. SharedUnits.Where(unit => shows[unit.Place]).Select(unit => unit.Number)];
        return (shows.AsSpan().Count(true) - shared.Length, shared);
    }

    private (int Place, int Number)[] Shared(IEnumerable<UnitName?> units) => Straddling.Count == 0
        ? []
        : [.. units.Index()
            .Where(unit => unit.Item is { } name && Straddling.ContainsKey(name))
            .Select(unit => (unit.Index, Straddling[unit.Item!.Value]))];
}
