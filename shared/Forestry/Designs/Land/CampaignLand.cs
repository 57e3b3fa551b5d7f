using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Plots;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Sampling;

namespace ForestCarbon.Forestry.Land;

/// <summary>Hectares, or tonnes of carbon a year, on one kind of land.</summary>
internal readonly record struct LandAmount(LandKind Kind, LandColumn Column, double Amount);

/// <summary>One campaign's area and change, summed for each kind of land. It is not yet sorted into any year's categories.</summary>
internal sealed class CampaignLand
{
    public CampaignLand(EstimationPlan plan, CampaignSample sample, Func<Observation, PlotLand> landOf, LandStatements reader)
    {
        Sample = sample;
        Year = YearOf(sample);
        Entries = LandEntries.Of(sample, landOf);
        var ofPlots = Entries
            .AggregateBy(entry => (entry.Kind, entry.Column), 0.0, (sum, entry) => sum + (entry.Of.Weight * entry.Value))
            .Select(sum => new LandAmount(sum.Key.Kind, sum.Key.Column, sum.Value));
        Amounts = [.. ofPlots, .. sample.Forest.OfType<StandSample>().Select(stand => AreaOf(plan, stand, reader))];

        var lost = sample.TotalStock(new Measure(Quantity.AreaLost));
        AreaLost = lost.Value;
        DeforestedArea = AreaLost is null
            ? null
            : lost.PlotWeights().Where(each => landOf(each.Plot).Kept.Count == 0).Sum(each => each.Weight * each.Plot[each.Measure]);
    }

    public CampaignSample Sample { get; }

    public int? Year { get; }

    public IReadOnlyList<LandEntry> Entries { get; }

    public IReadOnlyList<LandAmount> Amounts { get; }

    public double? AreaLost { get; }

    public double? DeforestedArea { get; }

    // A campaign that took several years has its middle one, and a window its last.
    private static int? YearOf(CampaignSample sample)
    {
        var years = sample.Observations.Select(plot => plot.Year)
            .Concat(sample.Forest.OfType<StandSample>().Select(stand => stand.Estimate.Stand.Date?.Year))
            .OfType<int>()
            .Order()
            .ToList();
        return CampaignOrder.YearNamed(sample.Name) ?? (years.Count == 0 ? null : years[sample.IsWindow ? ^1 : years.Count / 2]);
    }

    // A stand has no change. Its past is in the row of the strata that has its name, or else in its age.
    private LandAmount AreaOf(EstimationPlan plan, StandSample sample, LandStatements reader)
    {
        var stand = sample.Estimate.Stand;
        var row = plan.Strata.At(stand.Name, stand.Campaign);
        var planted = reader.YearOf(row) ?? (Year - (int)Math.Round(stand.Age));
        var origin = reader.OriginOf(LandStatements.CellOf(row?.ConvertedFrom, row?.Source), planted, isConverted: false, stand.Source);
        var soil = reader.SoilOf(LandStatements.CellOf(row?.SoilType, row?.Source));
        return new LandAmount(new LandKind(stand.Name, origin, soil), LandColumn.Area, stand.AreaHa);
    }
}
