using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Sampling;

namespace ForestCarbon.Forestry.Land;

/// <summary>
/// The sampling error of each line of a campaign's table. A line is estimated like a domain: every plot stays in the sample, with the
/// part of its values that belongs to the line.
/// </summary>
internal sealed class LandErrors(CampaignLand campaign, Method method)
{
    public List<LandError> Of(LandTable table)
    {
        List<LandError> errors = [];
        var categories = table.Rows.Select(row => row.Category).Distinct().ToList();
        foreach (var code in LandCodes.All)
        {
            var own = categories.FindAll(category => LandCodes.Holds(code, category));
            if (own.Count > 0)
            {
                errors.Add(errors.Count > 0 && own.Count == categories.Count ? errors[0] with { Code = code } : Of(table, code, own));
            }
        }

        return errors;
    }

    private static double? StandardError(IEnumerable<WeightedMean> terms) =>
        new WeightedSum(terms).SamplingSpread() is { } spread ? Math.Sqrt(spread.Variance) : null;

    private LandError Of(LandTable table, string code, List<LandCategory> categories)
    {
        var entries = campaign.Entries
            .Where(entry => entry.IsInTable && categories.Contains(entry.Kind.Origin.CategoryIn(table.Year, method.YearsConverted)))
            .ToLookup(entry => entry.Column == LandColumn.Area);
        var drained = entries[true].Where(entry => entry.Kind.Soil == SoilKind.Drained);
        List<WeightedMean> changes =
        [
            .. TermsOf(entries[false], times: 1),
            .. method.DrainedOrganicSoil is { } factor ? TermsOf(drained, -factor.EmissionTCHaYr) : [],
        ];
        var drainedHa = table.Rows.Where(row => categories.Contains(row.Category)).Sum(row => row.DrainedHa);
        return new LandError(
            code,
            StandardError(TermsOf(entries[true], times: 1)),
            changes.Count == 0 ? null : StandardError(changes),
            drainedHa == 0 ? null : Math.Abs(drainedHa) * method.DrainedOrganicSoil?.Sd);
    }

    // A stratum with no part in the line adds no error, and neither does one of known area that lies in it whole.
    private IEnumerable<WeightedMean> TermsOf(IEnumerable<LandEntry> entries, double times)
    {
        foreach (var alike in entries.GroupBy(entry => entry.Measure))
        {
            var parts = alike.AggregateBy(entry => entry.Of.Plot.Visit.Plot, 0.0, (sum, entry) => sum + entry.Value).ToDictionary();
            foreach (var term in campaign.Sample.TotalStock(alike.Key).Terms)
            {
                var plots = (term.Stratum as PlotSample)?.Plots ?? [];
                var count = plots.Count(plot => parts.ContainsKey(plot.Visit.Plot));
                var isExact = alike.Key == Measure.Area && !term.Stratum.HasShares && count == plots.Count;
                if (count > 0)
                {
                    yield return term with { Weight = term.Weight * times, Slice = isExact ? default : new Slice(ByPlot: parts) };
                }
            }
        }
    }
}
