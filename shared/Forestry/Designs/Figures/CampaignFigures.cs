using ForestCarbon.Forestry.Plots;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Sampling;
using ForestCarbon.Forestry.Vectors;

namespace ForestCarbon.Forestry.Figures;

/// <summary>The rows that one campaign reports. What one stratum or plot has and another lacks is a row of nulls there.</summary>
internal sealed class CampaignFigures(CampaignSample campaign, ModelError modelError)
{
    public IEnumerable<Figure> All() =>
    [
        .. campaign.Forest.Count == 0 ? [] : Rows(Scope.Total, Figure.TotalName, isPaired: PairedSites.Total(campaign) is not null),
        .. campaign.All.SelectMany(stratum => Rows(Scope.Stratum, stratum.Name, isPaired: PairedSites.Of(campaign, stratum) is not null)),
        .. campaign.Domains.SelectMany(domain => Rows(Scope.Domain, domain, isPaired: false)),
        .. campaign.ForEachStratum(stratum => Plots(stratum).ToList()).SelectMany(rows => rows),
    ];

    /// <summary>One figure above the plot, with its errors.</summary>
    public Figure Filled(Figure row)
    {
        if (FigureSums.IsStatedArea(row, campaign))
        {
            var strata = FigureSums.StrataOf(row, campaign).ToList();
            var areaHa = strata.TrueForAll(stratum => stratum.NetAreaHa is not null)
                ? strata.Sum(stratum => row.Quantity == Quantity.NetArea ? stratum.NetAreaHa : stratum.GrossAreaHa)
                : null;
            return row with { Value = areaHa, SeModel = SeModelOf(areaHa, variance: 0) };
        }

        var sum = FigureSums.Of(row, campaign);
        return sum.Value is { } value
            ? Intervals.Fill(row with { Plots = sum.Plots }, value, sum.SamplingSpread(), modelError.SpreadOf(sum))
            : row;
    }

    private IEnumerable<Figure> Rows(Scope scope, string name, bool isPaired)
    {
        Figure Row(Quantity quantity, Pool? pool = null) => Filled(new Figure(scope, name, campaign.Name, quantity, pool));
        List<Figure> figures = [];
        foreach (var measure in campaign.Measures)
        {
            figures.Add(Row(measure.Quantity, measure.Pool));
            if (measure.Quantity is Quantity.CarbonDensity or Quantity.CarbonChange)
            {
                var tonnes = Row(measure.IsChange ? Quantity.CarbonStockChange : Quantity.CarbonStock, measure.Pool);
                figures.Add(tonnes);
                figures.Add(AsCo2(tonnes, measure.IsChange ? Quantity.Co2StockChange : Quantity.Co2Stock));
            }

            if (measure.Quantity == Quantity.CarbonDensity && isPaired)
            {
                figures.Add(Row(Quantity.Sequestration, measure.Pool));
            }
        }

        figures.AddRange(scope == Scope.Domain ? [] : [Row(Quantity.GrossArea)]);
        figures.Add(Row(Quantity.NetArea));
        figures.AddRange(campaign.HasAreaChanges ? Measure.AreaChanges.Select(measure => Row(measure.Quantity)) : []);
        return figures.OrderBy(figure => figure.Quantity);
    }

    private double? SeModelOf(double? value, double variance) => value is not null && modelError.IsDrawn ? Math.Sqrt(variance) : null;

    private static Figure AsCo2(Figure carbon, Quantity quantity) => carbon with
    {
        Quantity = quantity,
        Value = carbon.Value * Quantities.Co2PerCarbon,
        SeSampling = carbon.SeSampling * Quantities.Co2PerCarbon,
        SeModel = carbon.SeModel * Quantities.Co2PerCarbon,
        Se = carbon.Se * Quantities.Co2PerCarbon,
        Low95 = carbon.Low95 * Quantities.Co2PerCarbon,
        High95 = carbon.High95 * Quantities.Co2PerCarbon,
    };

    // A window's plots are already listed under their own campaigns.
    private IEnumerable<Figure> Plots(StratumSample sample)
    {
        if (campaign.IsWindow || sample is not PlotSample stratum)
        {
            yield break;
        }

        var measures = campaign.Measures
            .Select(measure => (measure, Summands: measure.Summands().Where(stratum.Measures.Contains).ToArray()))
            .ToList();
        var stocks = measures.FindAll(each => !each.measure.IsChange);
        foreach (var plot in stratum.Plots)
        {
            foreach (var (measure, summands) in plot.ChangeFrom is null ? stocks : measures)
            {
                var value = Sum(plot, summands);
                yield return new Figure(Scope.Plot, plot.Visit.Plot, campaign.Name, measure.Quantity, measure.Pool)
                {
                    Value = value,
                    SeModel = SeModelOf(value, plot.ModelVariances.GetValueOrDefault(measure)),
                };
            }
        }
    }

    // Unknown if the plot lacks a pool that its stratum has.
    private static double? Sum(Observation plot, Measure[] summands)
    {
        double? sum = summands.Length == 0 ? null : 0;
        foreach (var summand in summands)
        {
            sum += plot[summand];
        }

        return sum;
    }
}
