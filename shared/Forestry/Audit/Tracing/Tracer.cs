using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Figures;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Plots;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Sampling;

namespace ForestCarbon.Forestry.Tracing;

/// <summary>
/// Takes the figures of one estimate apart. A figure is linear in its strata, plots and rows, so the contributions at each level sum
/// to the item above. Making one weighs every plot once; opening a plot then weighs that plot alone. Threads may share it.
/// </summary>
public sealed class Tracer
{
    private readonly ForestSample forest;
    private readonly ILookup<string, Visit> visitsByPlot;

    // A stratum's sample works its means out on first use.
    private readonly Lock turn = new();

    public Tracer(EstimateInputs inputs, CancellationToken cancellation = default)
    {
        var settled = SettledForest.Of(inputs with { Method = inputs.Method with { Draws = 0 } }, cancellation);
        forest = settled.Forest;
        visitsByPlot = settled.Counted.Inventory.Visits.ToLookup(visit => visit.Plot);
    }

    /// <summary>Whether the parts sum to a reported figure, as they do unless another engine made it.</summary>
    public bool AgreesWith(Figure figure)
    {
        var isSampled = forest.Campaigns.Any(campaign => campaign.Name == figure.Campaign
            && (figure.Scope != Scope.Stratum || campaign.All.Any(stratum => stratum.Name == figure.Name)));
        var parts = !isSampled ? null : figure.Scope == Scope.Plot ? Rows(figure, figure.Name) : Strata(figure);
        var gap = parts?.Sum(part => part.Contribution) - figure.Value;
        return gap is { } known && Math.Abs(known) <= 1e-9 * (1 + parts!.Sum(part => Math.Abs(part.Contribution)));
    }

    /// <summary>The strata and stands in a figure above the plot.</summary>
    public IReadOnlyList<TraceItem> Strata(Figure figure)
    {
        lock (turn)
        {
            return LargestFirst(FigureSums.IsStatedArea(figure, CampaignOf(figure))
                ? Areas(figure)
                : TermsOf(figure).GroupBy(term => term.Stratum).Select(terms => StratumItem(terms.Key, [.. terms])));
        }
    }

    /// <summary>A stratum's plots, or a stand's one row. Empty if the figure does not rest on that stratum.</summary>
    public IReadOnlyList<TraceItem> Plots(Figure figure, string stratum)
    {
        lock (turn)
        {
            var terms = TermsOf(figure).Where(term => term.Stratum.Name == stratum).ToList();
            return terms is [{ Stratum: StandSample stand }, ..]
                ? [StratumItem(stand, terms) with { Opens = false, Equations = EquationRoles.Of(stand.Estimate) }]
                : LargestFirst(new WeightedSum(terms).PlotWeights().GroupBy(each => each.Plot.Visit).Select(PlotItem));
        }
    }

    /// <summary>A plot's trees, quadrats and cores. Null if the figure does not rest on that plot.</summary>
    public IReadOnlyList<TraceItem>? Rows(Figure figure, string plot)
    {
        List<PlotWeight> weights;
        lock (turn)
        {
            weights = figure.Scope == Scope.Plot
                ? OwnWeights(figure, plot)
                : [.. new WeightedSum(TermsOf(figure)).PlotWeights().Where(each => each.Plot.Visit.Plot == plot)];
        }

        if (weights.Count == 0)
        {
            return null;
        }

        if (weights[0].Measure.IsArea)
        {
            return [.. weights.GroupBy(each => each.Plot.Visit).Select(PlotItem)];
        }

        // A quadrat or a core stands only for the forest part of its plot.
        double RowWeight(PlotWeight each) => each.Weight * (each.Measure.IsOfForestPart ? each.Plot.ExposureTo(each.Measure) : 1);
        var rows = new VisitRows(forest.Plan, PlotEstimate.Of(forest.Plan, visitsByPlot[plot]), weights[0].Plot.Visit.Campaign);
        return LargestFirst(rows.Items(weights.Select(each => (each.Measure, RowWeight(each)))));
    }

    private static List<TraceItem> LargestFirst(IEnumerable<TraceItem> items) =>
        [.. items.OrderByDescending(item => Math.Abs(item.Contribution))];

    private List<PlotWeight> OwnWeights(Figure figure, string plot) =>
    [
        .. from observation in CampaignOf(figure).Observations
           where observation.Visit.Plot == plot && plot == figure.Name
           from measure in new Measure(figure.Quantity, figure.Pool).Summands()
           where observation[measure] is not null
           select new PlotWeight(observation, measure, 1),
    ];

    private TraceItem PlotItem(IGrouping<PlotVisit, PlotWeight> weights)
    {
        var (plot, campaign) = (weights.Key.Plot, weights.Key.Campaign);
        var terms = weights.Select(each => new TraceTerm(each.Measure.Pool, each.Plot[each.Measure]!.Value, each.Weight));
        return new TraceItem(TraceKind.Plot, plot, campaign, [.. terms])
        {
            Opens = !weights.First().Measure.IsArea,
            Sources = TraceItem.Known(visitsByPlot[plot].First(visit => visit.Campaign == campaign).Source),
        };
    }

    private static TraceItem StratumItem(StratumSample stratum, List<WeightedMean> means)
    {
        var terms = means.Select(term => new TraceTerm(term.Measure.Pool, term.Mean, term.Weight));
        var isWhole = !stratum.HasShares && means[0].Slice.Domain is null;
        return Described(stratum, [.. terms]) with
        {
            Opens = true,
            NetAreaHa = stratum.AreaHaFor(means[0].Measure) * (isWhole ? 1 : stratum.Mean(Measure.Area, means[0].Slice)),
            Plots = stratum.PlotsWith([.. means.Select(term => term.Measure)], means[0].Slice.Domain),
        };
    }

    private IEnumerable<TraceItem> Areas(Figure figure)
    {
        return from stratum in FigureSums.StrataOf(figure, CampaignOf(figure))
               let areaHa = figure.Quantity == Quantity.NetArea ? stratum.NetAreaHa : stratum.GrossAreaHa
               where areaHa is not null
               select Described(stratum, [new TraceTerm(Pool: null, areaHa.Value, Weight: 1)]);
    }

    private static TraceItem Described(StratumSample stratum, IReadOnlyList<TraceTerm> terms)
    {
        var stand = (stratum as StandSample)?.Estimate.Stand;
        return new TraceItem(stand is null ? TraceKind.Stratum : TraceKind.Stand, stratum.Name, stratum.Campaign, terms)
        {
            NetAreaHa = stratum.NetAreaHa,
            Sources = TraceItem.Known(stratum is PlotSample plots ? plots.Rows.Select(row => row.Source) : [stand!.Source]),
        };
    }

    private IReadOnlyList<WeightedMean> TermsOf(Figure figure) =>
        figure.Scope == Scope.Plot || FigureSums.IsStatedArea(figure, CampaignOf(figure))
            ? []
            : FigureSums.Of(figure, CampaignOf(figure)).Terms;

    private CampaignSample CampaignOf(Figure figure) => forest.Campaigns.First(campaign => campaign.Name == figure.Campaign);
}
