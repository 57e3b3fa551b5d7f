using System.Collections.ObjectModel;
using System.Text.Json.Serialization;
using ForestCarbon.Forestry.Allometry;
using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Results;

namespace ForestCarbon.Forestry.Plots;

/// <summary>Visits that are in the same samples, so that their draws can be summed and let go.</summary>
/// <param name="Years">
/// Of the visit and the plot's later ones, which decide the moving windows that it is in. Empty without windows.
/// </param>
public readonly record struct SampleCell(string Stratum, string Campaign, string Years)
{
    /// <summary>Set where the cell holds only the visits in one domain.</summary>
    [JsonInclude]
    internal string? Domain { get; init; }

    /// <summary>Set where each visit counts times its value of this covariate.</summary>
    [JsonInclude]
    internal string? Term { get; init; }
}

/// <summary>One visit as the sampling design sees it: values per hectare, with the change that ends at it.</summary>
/// <param name="ExtrapolatedCarbonTHa">Live above-ground carbon from outside its equation's range.</param>
public sealed record Observation(PlotVisit Visit, IReadOnlyDictionary<Measure, double> Values, double ExtrapolatedCarbonTHa)
{
    public int? Year { get; init; }

    public double? Age { get; init; }

    /// <summary>The campaign that its change starts from, if it has one.</summary>
    public string? ChangeFrom { get; init; }

    /// <summary>Each group's part of the values, in the order of <see cref="TreeGroups.Measures"/>.</summary>
    public IReadOnlyDictionary<TreeGroup, double[]> Groups { get; init; } = ReadOnlyDictionary<TreeGroup, double[]>.Empty;

    /// <summary>See <see cref="Fallbacks.CarbonTHa"/>.</summary>
    [JsonInclude]
    internal double[]? FallbackCarbonTHa { get; init; }

    /// <summary>Set where the plot was in another stratum when its change began.</summary>
    [JsonInclude]
    internal string? EarlierStratum { get; init; }

    /// <summary>See <see cref="PlotChange.Revaluation"/>.</summary>
    [JsonInclude]
    internal double Revaluation { get; init; }

    /// <summary>The share of the whole plot that was forest when its change began. Null where that is the share it has now.</summary>
    [JsonInclude]
    internal double? EarlierForestPart { get; init; }

    /// <summary>See <see cref="VisitEstimate.Covariates"/>.</summary>
    [JsonInclude]
    internal IReadOnlyList<CovariateTerm>? Covariates { get; init; }

    /// <summary>How much of a whole plot it is.</summary>
    internal double Size => Visit.SampledShare ?? 1;

    /// <summary>Its forest, as a share of a whole plot.</summary>
    internal double ForestPart => Visit.ForestShare ?? Size;

    internal UnitName Unit => UnitName.Of(Visit.Cluster, Visit.Plot);

    public SampleCell Cell { get; init; }

    /// <summary>Over the draws, for each measure or sum of pools that is drawn.</summary>
    public IReadOnlyDictionary<Measure, double> ModelVariances { get; init; } = ReadOnlyDictionary<Measure, double>.Empty;

    public double? this[Measure measure] =>
        Values.TryGetValue(measure, out var value) ? value : measure.Quantity == Quantity.NetArea ? ForestPart : null;

    /// <param name="domain">Null for all plots.</param>
    internal bool IsIn(string? domain) => domain is null || Visit.Domains?.Contains(domain) == true;

    /// <summary>The share of a whole plot that a value can come from. Where it is 0, the value is known to be 0.</summary>
    internal double ExposureTo(Measure measure) => measure switch
    {
        { IsAreaChange: true } => Size,
        { IsChange: false } => ForestPart,
        { IsOfForestPart: true } => Math.Min(ForestPart, EarlierForestPart ?? ForestPart),
        _ => Math.Max(ForestPart, EarlierForestPart ?? ForestPart),
    };
}

public readonly record struct EquationTally(EquationKey Key, int Trees, int OutOfRange, int Stands = 0)
{
    public int? Logs { get; init; }
}

/// <summary>What the forest's estimate needs of a plot, once its trees can be let go.</summary>
public sealed record PlotSummary(
    string Name,
    IReadOnlyList<Observation> Observations,
    IReadOnlyList<HeldVisit> Held,
    IReadOnlyList<Problem> Problems,
    IReadOnlyList<EquationTally> Equations,
    IReadOnlyList<MeanTreeChoice> MeanTrees)
{
    public static PlotSummary Of(string name, PlotEstimate plot, Method method)
    {
        var meanTrees = method.Route == Route.MeanTree ? plot.Visits.Select(visit => MeanTree.Choose(visit.Visit, visit.Trees)) : [];
        var observations = plot.Visits.Select((visit, index) => Observe(visit, plot.Visits.Skip(index), method) with
        {
            EarlierStratum = index > 0 && plot.Visits[index - 1].Stratum != visit.Stratum ? plot.Visits[index - 1].Stratum : null,
            EarlierForestPart = visit.Change is not null && plot.Visits[index - 1].Visit.ForestPart != visit.Visit.ForestPart
                ? plot.Visits[index - 1].Visit.ForestPart
                : null,
        });
        return new PlotSummary(name, [.. observations], plot.Held, plot.Problems, Tally(plot), [.. meanTrees.OfType<MeanTreeChoice>()]);
    }

    private static int? YearOf(VisitEstimate estimate) => CampaignOrder.YearNamed(estimate.Visit.Campaign) ?? estimate.Visit.Date?.Year;

    private static Observation Observe(VisitEstimate estimate, IEnumerable<VisitEstimate> fromHereOn, Method method)
    {
        var visit = estimate.Visit;
        var place = new PlotVisit(
            visit.Plot,
            visit.Campaign,
            estimate.Stratum,
            visit.Date,
            visit.Latitude,
            visit.Longitude,
            visit.Trees.Count)
        {
            Cluster = visit.Cluster,
            ForestShare = visit.ForestShare,
            SampledShare = visit.SampledShare,
            Domains = PlotCells.DomainsOf(visit with { Stratum = estimate.Stratum }, method),
        };
        var values = estimate.Change is { } change ? estimate.Values.Concat(change.Values).ToDictionary() : estimate.Values;
        var extrapolatedKg = estimate.Trees.Where(tree => tree.Extrapolated).Sum(tree => tree.CarbonKg(Pool.Aboveground) * tree.PerHa);
        return new Observation(place, values, extrapolatedKg / 1000)
        {
            Year = YearOf(estimate),
            Cell = new SampleCell(
                estimate.Stratum,
                visit.Campaign,
                method.WindowYears is null ? "" : string.Join(',', fromHereOn.Select(YearOf))),
            FallbackCarbonTHa = Fallbacks.CarbonTHa(estimate.Trees),
            Age = estimate.Age,
            Covariates = estimate.Covariates,
            ChangeFrom = estimate.Change?.FromCampaign,
            Revaluation = estimate.Change?.Revaluation ?? 0,
            Groups = TreeGroups.Split(estimate, method.DiameterClassCm),
        };
    }

    // A ratio may serve a change and neither of its stocks.
    private static List<EquationTally> Tally(PlotEstimate plot)
    {
        var ofStocks = Tally(plot.Visits);
        var reweighed = plot.Visits.SelectMany(visit => visit.Change?.Reweighed is var (before, after) ? new[] { before, after } : []);
        var ofLogs = plot.Visits
            .SelectMany(visit => visit.Logs ?? [])
            .SelectMany(log => log.Recipe.Served())
            .CountBy(served => served.Key)
            .Select(served => new EquationTally(served.Key, 0, 0) { Logs = served.Value });
        return [.. ofStocks, .. Tally(reweighed).Where(tally => !ofStocks.Exists(known => known.Key == tally.Key)), .. ofLogs];
    }

    private static List<EquationTally> Tally(IEnumerable<VisitEstimate> visits) =>
    [
        .. visits
            .SelectMany(visit => Runs(visit.Trees))
            .AggregateBy(run => (run.First.Recipe, run.First.Extrapolated), 0, (trees, run) => trees + run.Trees)
            .SelectMany(alike => alike.Key.Recipe.Served().Select(served =>
                new EquationTally(served.Key, alike.Value, alike.Key.Extrapolated && served == alike.Key.Recipe.Main ? alike.Value : 0))),
    ];

    // Neighbouring trees are mostly served alike, and comparing is much quicker than hashing.
    private static IEnumerable<(TreeEstimate First, int Trees)> Runs(IReadOnlyList<TreeEstimate> trees)
    {
        for (var (start, end) = (0, 1); start < trees.Count; end++)
        {
            if (end == trees.Count || trees[end].Extrapolated != trees[start].Extrapolated || trees[end].Recipe != trees[start].Recipe)
            {
                yield return (trees[start], end - start);
                start = end;
            }
        }
    }
}
