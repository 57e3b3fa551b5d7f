using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Plots;

namespace ForestCarbon.Forestry.Sampling;

/// <summary>The plots that are estimated as one stratum, with the rows of the strata table that they stand for.</summary>
internal sealed record StratumGroup(string Name, IReadOnlyList<Stratum> Rows, IReadOnlyList<Observation> Plots)
{
    public double? AreaHa => Rows.Count > 0 && Rows.All(row => row.AreaHa is not null) ? Rows.Sum(row => row.AreaHa) : null;

    public double? NetAreaHa => AreaHa is null ? null : Rows.Sum(row => row.AreaHa * row.StockedFraction);

    public double PostStratumFactor { get; init; } = 1;
}

/// <summary>Strata that were drawn after the sample, within estimation units (Bechtold &amp; Patterson 2005).</summary>
internal static class PostStrata
{
    private const int FewestUnits = 2;

    /// <param name="strata">With those that have an area and no plot.</param>
    /// <param name="mergesAll">Each estimation unit becomes one stratum, as if there were no map.</param>
    public static IEnumerable<StratumGroup> Of(IReadOnlyList<StratumGroup> strata, bool mergesAll)
    {
        var clusterSizes = strata.SelectMany(stratum => stratum.Plots)
            .GroupBy(plot => plot.Unit)
            .ToDictionary(unit => unit.Key, unit => unit.Sum(plot => plot.Size));
        return strata.Any(stratum => stratum.AreaHa is null)
            ? strata
            : strata.GroupBy(UnitOf, StringComparer.OrdinalIgnoreCase)
                .Where(unit => unit.Any(stratum => stratum.Plots.Count > 0))
                .SelectMany(unit => WithFactors(Merged([.. unit], mergesAll), clusterSizes));
    }

    public static string UnitOf(StratumGroup stratum) => stratum.Rows[0].Unit ?? "";

    // Every plot of an estimation unit had the same chance, so any of its strata may be merged. The choice looks at no measurement.
    private static List<StratumGroup> Merged(List<StratumGroup> strata, bool mergesAll)
    {
        bool IsShort(StratumGroup stratum) => mergesAll || stratum.Plots.DistinctBy(plot => plot.Unit).Count() < FewestUnits;
        while (strata.Count > 1 && strata.Exists(IsShort))
        {
            strata = [.. strata.OrderBy(stratum => stratum.AreaHa).ThenBy(stratum => stratum.Name, StringComparer.Ordinal)];
            var (first, second) = (strata.First(IsShort), strata.First(other => other != strata.First(IsShort)));
            List<Stratum> rows = [.. first.Rows.Concat(second.Rows).OrderBy(row => row.Name, CampaignOrder.Naturally)];
            var merged = new StratumGroup(string.Join(" + ", rows.Select(row => row.Name)), rows, [.. first.Plots, .. second.Plots]);
            strata = [.. strata.Except([first, second]), merged];
        }

        return strata;
    }

    // A stratum adds (W + (1 - W) / n) s^2 / n to the variance of the unit's mean, where a fixed number of plots would add W^2 s^2 / n_h.
    // A cluster that straddles strata counts in each by its share of plots there.
    private static IEnumerable<StratumGroup> WithFactors(List<StratumGroup> strata, Dictionary<UnitName, double> clusterSizes)
    {
        double UnitsIn(StratumGroup stratum) => stratum.Plots.Sum(plot => plot.Size / clusterSizes[plot.Unit]);
        var (areaHa, units) = (strata.Sum(stratum => stratum.AreaHa!.Value), strata.Sum(UnitsIn));
        return from stratum in strata
               let share = stratum.AreaHa!.Value / areaHa
               let factor = UnitsIn(stratum) * (share + ((1 - share) / units)) / (units * share * share)
               select share > 0 && strata.Count > 1 ? stratum with { PostStratumFactor = factor } : stratum;
    }
}
