using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Reporting.Exports.Sources;
using ForestCarbon.Reporting.Results;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace ForestCarbon.Reporting.Exports.Standards;

/// <summary>
/// The uncertainty discount of CDM AR-TOOL14 version 04.2 (equations 6 and 15, Appendix 2) on living trees, above and below ground.
/// The tool counts sampling error alone, at 90% confidence, with plots less strata as its degrees of freedom.
/// </summary>
/// <param name="Quantity">The carbon density or its annual change.</param>
internal sealed record CdmDeduction(
    string Campaign, Quantity Quantity, int Plots, int Strata, double Mean, double SeSampling, double? AreaHa)
{
    public const string Edition = "CDM AR-TOOL14, version 04.2";
    public const string Designs = "It applies to simple and stratified random samples of single plots on known areas of forest.";

    public double T90 => StudentT.InvCDF(0, 1, Plots - Strata, 0.95);

    /// <summary>Null for a mean of zero, which takes the whole discount.</summary>
    public double? UncertaintyPct => Mean == 0 ? null : 100 * T90 * SeSampling / Math.Abs(Mean);

    public int DiscountPct => DiscountPctFor(UncertaintyPct ?? double.PositiveInfinity);

    public double Deduction => DiscountPct / 100.0 * T90 * SeSampling;

    public double ProjectMean => Mean - Deduction;

    public double BaselineMean => Mean + Deduction;

    /// <summary>Appendix 2, Table 1. Rounding keeps an uncertainty that is on a limit from slipping over it.</summary>
    public static int DiscountPctFor(double uncertaintyPct) => Math.Round(uncertaintyPct, 9) switch
    {
        <= 10 => 0,
        <= 15 => 25,
        <= 20 => 50,
        <= 30 => 75,
        _ => 100,
    };

    /// <summary>Null where the tool's equations fit the campaign's design. Under any other they would misstate its error.</summary>
    public static string? WhyNot(CampaignSummary campaign)
    {
        string?[] features =
        [
            campaign.Design?.Clustered == true ? "clusters" : null,
            campaign.Design?.PartForest == true ? "plots that are not wholly forest" : null,
            campaign.Design?.Kind == SamplingDesign.PostStratified ? "post-strata" : null,
            campaign.Design?.Covariates.Count > 0 ? "a regression" : null,
        ];
        var found = string.Join(", ", features.OfType<string>());
        return found.Length == 0 ? null : $"The deduction of {Edition} is not computed. {Designs} This design has: {found}.";
    }

    /// <summary>Of each campaign's stock and change, where every stratum has two plots. Windows and stands have none.</summary>
    public static IEnumerable<CdmDeduction> Of(EstimateResult result)
    {
        var values = new PlotValues(result);
        var visits = result.Plots.ToLookup(visit => (visit.Campaign, visit.Stratum));
        var campaigns = result.Campaigns.Where(campaign => !campaign.Window && WhyNot(campaign) is null);
        foreach (var figures in campaigns.Select(campaign => new FigureIndex(result, campaign)))
        {
            foreach (var quantity in new[] { Quantity.CarbonDensity, Quantity.CarbonChange })
            {
                double? Living(PlotVisit visit) =>
                    values.Of(visit, new Measure(quantity, Pool.Aboveground)) + values.Of(visit, new Measure(quantity, Pool.Belowground));
                var strata = figures.Forest
                    .Where(stratum => figures.Stratum(stratum, quantity, Pool.Aboveground) is not null)
                    .Select(stratum => new Sample(
                        quantity == Quantity.CarbonChange
                            ? figures.ChangeAreaHa(stratum)
                            : figures.Stratum(stratum, Quantity.NetArea)?.Value,
                        [.. visits[(figures.Campaign.Name, stratum)].Select(Living).OfType<double>()]))
                    .ToList();
                if (figures.Total(quantity, Pool.Aboveground) is not null && strata.TrueForAll(stratum => stratum.Values.Length > 1))
                {
                    yield return Of(figures.Campaign.Name, quantity, strata);
                }
            }
        }
    }

    /// <summary>Over the whole area; per year, for a change.</summary>
    public double? AsTonnesCo2(double mean) => mean * AreaHa * Quantities.Co2PerCarbon;

    private static CdmDeduction Of(string campaign, Quantity quantity, List<Sample> strata)
    {
        var areaHa = strata.TrueForAll(stratum => stratum.AreaHa is not null) ? strata.Sum(stratum => stratum.AreaHa) : null;
        double Weight(Sample stratum) => strata.Count == 1 ? 1 : (stratum.AreaHa / areaHa)!.Value;
        var mean = strata.Sum(stratum => Weight(stratum) * stratum.Values.Mean());
        var variance = strata.Sum(stratum => Math.Pow(Weight(stratum), 2) * stratum.Values.Variance() / stratum.Values.Length);
        return new CdmDeduction(
            campaign, quantity, strata.Sum(stratum => stratum.Values.Length), strata.Count, mean, Math.Sqrt(variance), areaHa);
    }

    private sealed record Sample(double? AreaHa, double[] Values);
}
