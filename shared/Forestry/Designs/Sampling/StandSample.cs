using ForestCarbon.Forestry.Allometry;
using ForestCarbon.Forestry.Distributions;
using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Plots;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Stands;

namespace ForestCarbon.Forestry.Sampling;

/// <summary>
/// A stand as a stratum. Its errors add in quadrature (Tobin &amp; Nieuwenhuis 2005, equation 4):
/// the volume's as sampling error, the factors' as model error.
/// </summary>
internal sealed class StandSample : StratumSample
{
    private readonly Dictionary<Measure, double> values;

    public StandSample(StandEstimate estimate, Method method)
        : base(estimate.Stand.Name, estimate.Stand.Campaign)
    {
        var stand = estimate.Stand;
        Estimate = estimate;
        GrossAreaHa = stand.AreaHa;
        NetAreaHa = stand.AreaHa;
        values = new()
        {
            [Measure.Biomass(Pool.Aboveground)] = estimate.AbovegroundTHa,
            [Measure.Biomass(Pool.Belowground)] = estimate.RootsTHa,
            [Measure.Carbon(Pool.Aboveground)] = estimate.AbovegroundTHa * estimate.CarbonFraction.Value,
            [Measure.Carbon(Pool.Belowground)] = estimate.RootsTHa * estimate.CarbonFraction.Value,
        };

        // Reported volumes are of the whole stem, which a timber volume is not.
        if (stand is { VolumeBasis: VolumeBasis.Total, Age: > 0 })
        {
            values[new Measure(Quantity.Volume)] = stand.VolumeM3Ha;
            values[new Measure(Quantity.Mai)] = stand.VolumeM3Ha / stand.Age;
        }

        Measures = values.Keys.ToHashSet();
        Domains = (method.GroupBy ?? [])
            .Select(column => PlotCells.NameOf(column, OtherColumns.KeyOf(column) == "STRATUM" ? stand.Name : null))
            .ToHashSet();
    }

    public StandEstimate Estimate { get; }

    public override IReadOnlySet<Measure> Measures { get; }

    /// <summary>A stand has no columns to be grouped by, so it lies among the blanks.</summary>
    public override IReadOnlySet<string> Domains { get; }

    public override double ExtrapolatedCarbonTHa =>
        Estimate.Factors.Any(factor => factor.Held) ? values[Measure.Carbon(Pool.Aboveground)] : 0;

    private double VolumeRelativeSd => (Estimate.Stand.VolumeCiPct ?? 0) / 100 / TwoSided.Normal95;

    /// <summary>
    /// How far each factor's standard error moves the stands among the terms. Stands that share a factor share its error.
    /// </summary>
    public static List<(Candidate Factor, double Sd)> FactorErrors(IReadOnlyList<WeightedMean> terms) =>
    [
        .. terms
            .SelectMany(term => term.Measure.IsArea ? [] : (term.Stratum as StandSample)?.FactorErrors(term) ?? [])
            .GroupBy(error => error.Factor.Source.Key, (_, shared) => (shared.First().Factor.Source, shared.Sum(error => error.Sd))),
    ];

    public override double CarbonTHaOn(Fallback kind) =>
        kind == Fallbacks.OfDensity(Estimate.Density.Source) ? values[Measure.Carbon(Pool.Aboveground)] : 0;

    public override double? Mean(Measure measure, Slice slice = default) =>
        slice.Domain is not null && !Domains.Contains(slice.Domain) ? null
        : values.TryGetValue(measure, out var value) ? value
        : measure == Measure.Area ? 1
        : null;

    public override double ForestShare(Measure measure, string? domain) => 1;

    public override int PlotsWith(IReadOnlyList<Measure> measures, string? domain = null) => 0;

    public override StratumSpread? SamplingSpread(IReadOnlyList<WeightedMean> terms)
    {
        var amount = terms.Sum(term => term.Weight * values.GetValueOrDefault(term.Measure));
        return new StratumSpread(Spread.None with { Variance = Math.Pow(amount * VolumeRelativeSd, 2) });
    }

    public override IEnumerable<GroupMean> GroupMeans(Measure measure)
    {
        var variance = Math.Pow(values[measure] * VolumeRelativeSd, 2);
        var whole = new GroupMean(new TreeGroup(Grouping.Species, Estimate.Species), values[measure], variance);
        return [whole, whole with { Group = new TreeGroup(Grouping.DiameterClass) }];
    }

    private IEnumerable<(StandFactor Factor, double Sd)> FactorErrors(WeightedMean term)
    {
        StandFactor[] factors = term.Measure.Quantity switch
        {
            Quantity.CarbonDensity => [Estimate.Density, Estimate.Expansion, Estimate.CarbonFraction],
            Quantity.BiomassDensity => [Estimate.Density, Estimate.Expansion],
            _ => [],
        };

        // A borrowed ratio adds its error to the roots, unless a whole-tree factor has already fixed their sum with the rest.
        var addsRoots = term.Measure.Pool == Pool.Belowground && Estimate.Expansion.Source.Definition.To == TreePart.Aboveground;
        if (addsRoots && Estimate.RootShoot.Source.TransferLogSd is not null)
        {
            factors = [.. factors, Estimate.RootShoot];
        }

        return factors.Select(factor => (factor, term.Weight * values[term.Measure] * (factor.RelativeSd ?? 0)));
    }
}
