using ForestCarbon.Forestry.Changes;
using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Plots;
using ForestCarbon.Forestry.Pools;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Vectors;

namespace ForestCarbon.Forestry.Tracing;

/// <summary>Splits a visit's values per hectare among its trees, logs, quadrats and cores.</summary>
internal sealed class VisitRows(EstimationPlan plan, PlotEstimate plot, string campaign)
{
    private readonly VisitEstimate visit = plot.Visits.Single(each => each.Visit.Campaign == campaign);

    /// <param name="weights">The measures that the figure draws on, each with this plot's weight in it.</param>
    public IEnumerable<TraceItem> Items(IEnumerable<(Measure Measure, double Weight)> weights) => weights
        .SelectMany(
            each => Shares(each.Measure), (each, share) => (share.Row, Term: new TraceTerm(each.Measure.Pool, share.Value, each.Weight)))
        .GroupBy(each => each.Row, each => each.Term)
        .Select(terms => ItemOf(terms.Key, [.. terms]));

    private static TraceItem ItemOf(Row row, IReadOnlyList<TraceTerm> terms)
    {
        var measured = row.Visit.Visit;
        return row switch
        {
            { Tree: { } tree } => new TraceItem(TraceKind.Tree, tree.Tree.TagAsWritten, measured.Campaign, terms)
            {
                Part = row.Part,
                Tree = tree,
                Equations = EquationRoles.Of(tree),
                Sources = TraceItem.Known(tree.Tree.Source),
            },
            { Log: { } log } => new TraceItem(TraceKind.Log, Name: null, measured.Campaign, terms)
            {
                Log = log,
                Equations = EquationRoles.Of(log),
                Sources = TraceItem.Known(log.Piece.Source),
            },
            { Quadrat: { } quadrat } =>
                new TraceItem(TraceKind.Quadrat, quadrat.Name, measured.Campaign, terms) { Sources = TraceItem.Known(quadrat.Source) },
            _ => new TraceItem(TraceKind.Core, row.Core, measured.Campaign, terms)
            {
                Sources = TraceItem.Known(measured.Soil.Where(layer => layer.Core == row.Core).Select(layer => layer.Source)),
            },
        };
    }

    private static double? TreeValue(TreeEstimate tree, Measure measure, VisitEstimate of) => measure switch
    {
        { Pool: { } pool } when pool == Pool.DeadWood == tree.IsLive => null,
        { Quantity: Quantity.CarbonDensity, Pool: { } pool } => tree.CarbonKg(pool) * tree.PerHa / 1000,
        { Quantity: Quantity.BiomassDensity, Pool: { } pool } => tree.BiomassKg(pool) * tree.PerHa / 1000,
        _ when !tree.IsLive => null,
        { Quantity: Quantity.Stems } => tree.PerHa,
        { Quantity: Quantity.BasalArea } => tree.BasalAreaM2 * tree.PerHa,
        { Quantity: Quantity.Volume } => tree.VolumeDm3 * tree.PerHa / 1000,
        { Quantity: Quantity.Mai } => tree.VolumeDm3 * tree.PerHa / 1000 / of.Age,
        { Quantity: Quantity.DominantHeight } when tree.DominantShare > 0 => tree.DominantShare * tree.Size.Height,
        _ => null,
    };

    private static IEnumerable<(Row Row, double Value)> Known(IEnumerable<(Row Row, double? Value)> shares) =>
        shares.Where(share => share.Value is not null).Select(share => (share.Row, share.Value!.Value));

    private static IEnumerable<(Row Row, double Value)> Averaged(IEnumerable<(Row Row, double? Value)> samples)
    {
        var known = Known(samples).ToList();
        return known.Select(sample => (sample.Row, sample.Value / known.Count));
    }

    private static double? ValueAlone(Measure measure, Action<Dictionary<Measure, double>> estimate)
    {
        Dictionary<Measure, double> values = [];
        estimate(values);
        return values.TryGetValue(measure, out var value) ? value : null;
    }

    private IEnumerable<(Row Row, double Value)> Shares(Measure measure) =>
        measure.IsChange ? Changes(measure, visit.Change!) : Stocks(measure, visit);

    private IEnumerable<(Row Row, double Value)> Changes(Measure measure, PlotChange change)
    {
        var pool = measure.Pool!.Value;
        var (earlier, later) = change.Reweighed ?? (plot.Visits.Single(each => each.Visit.Campaign == change.FromCampaign), visit);
        if (!Measure.LivingPools.Contains(pool))
        {
            return Stocks(Measure.Carbon(pool), earlier).Select(share => (share.Row, -share.Value / change.Years))
                .Concat(Stocks(Measure.Carbon(pool), later).Select(share => (share.Row, share.Value / change.Years)));
        }

        var earlierTrees = earlier.Trees.ToHashSet();
        return change.Terms
            .Where(term => !measure.RestsOnTags || term.IsIn(measure.Quantity))
            .Select(term => (new Row(earlierTrees.Contains(term.Tree) ? earlier : later, term.Tree, term.Part), term.CarbonTHaYr(pool)));
    }

    private IEnumerable<(Row Row, double Value)> Stocks(Measure measure, VisitEstimate of) => measure switch
    {
        { Pool: Pool.LyingDeadWood } => of.Logs!.Select((log, index) =>
            (new Row(of) { Log = log, Index = index }, measure.Quantity == Quantity.BiomassDensity ? log.BiomassTHa : log.CarbonTHa)),
        { Pool: Pool.Litter or Pool.GroundVegetation } => Averaged(Quadrats(measure, of)),
        { Pool: Pool.Soil or Pool.FineRoots } or { Quantity: Quantity.SoilMass } => Averaged(Cores(measure, of)),
        _ => Known(of.Trees.Where(tree => tree.PerHa > 0).Select(tree => (new Row(of, tree), TreeValue(tree, measure, of)))),
    };

    // Each sample is estimated as if it were the plot's only one, with the carbon content that it borrows from the others.
    private IEnumerable<(Row Row, double? Value)> Quadrats(Measure measure, VisitEstimate of)
    {
        var quadrats = of.Visit.Quadrats.Where(quadrat => quadrat.Pool == measure.Pool).ToList();
        var borrowedPct = quadrats.Average(quadrat => quadrat.CarbonPct);
        foreach (var (index, quadrat) in quadrats.Index())
        {
            var alone = of.Visit with { Quadrats = [quadrat with { CarbonPct = quadrat.CarbonPct ?? borrowedPct }] };
            var row = new Row(of) { Quadrat = quadrat, Index = index };
            yield return (row, ValueAlone(measure, values => plan.Quadrats.AddTo(values, alone, of.Stratum, [])));
        }
    }

    private IEnumerable<(Row Row, double? Value)> Cores(Measure measure, VisitEstimate of)
    {
        var borrowedPct = of.Visit.Soil.Average(layer => layer.FineRootsCarbonPct);
        var layers = of.Visit.Soil.Select(layer => layer with { FineRootsCarbonPct = layer.FineRootsCarbonPct ?? borrowedPct });
        foreach (var core in layers.GroupBy(layer => layer.Core))
        {
            var alone = of.Visit with { Soil = [.. core] };
            yield return (new Row(of) { Core = core.Key }, ValueAlone(measure, values => SoilCores.AddTo(values, alone, plan.Method, [])));
        }
    }

    /// <summary>Tells one tree, log, quadrat or core from another, across the pools that it adds to.</summary>
    private sealed record Row(VisitEstimate Visit, TreeEstimate? Tree = null, Quantity? Part = null)
    {
        public Quadrat? Quadrat { get; init; }

        public LogEstimate? Log { get; init; }

        public int Index { get; init; }

        public string? Core { get; init; }
    }
}
