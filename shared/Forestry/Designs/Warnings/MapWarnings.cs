using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Results;
using static System.FormattableString;

namespace ForestCarbon.Forestry.Sampling;

/// <summary>Says where a map or a first phase was not used, or where its regression deserves less trust than its interval says.</summary>
internal static class MapWarnings
{
    private const int FewestUnitsPerParameter = 10;
    private const double MostSds = 4;

    public static IEnumerable<Problem> Of(CampaignSample campaign, EstimationPlan plan)
    {
        var strata = campaign.Forest.OfType<PlotSample>().ToList();
        if (plan.Points.Count > 0 && strata.Count > 0 && strata.TrueForAll(stratum => stratum.Sample.Map is not { Points: > 0 }))
        {
            var why = plan.Covariates.Columns.Count == 0 ? "the method names no covariates"
                : strata.TrueForAll(stratum => stratum.Sample.Map?.ErrorRows.Count == 0) ? "the strata give the means of a whole map"
                : "none belongs to that campaign";
            yield return Problem.Warning("points_unused", $"The first-phase points change nothing in {campaign.Name}, because {why}.");
        }

        var hasUnits = strata.Exists(stratum => stratum.Rows.Any(row => row.Unit is not null));
        if (hasUnits && plan.Method.Design is null && plan.Design == SamplingDesign.Stratified)
        {
            yield return Problem.Warning(
                "design_assumed",
                "The strata name estimation units, and the method names no design, so each stratum counts as sampled by itself. "
                + "If the plots were sorted into the strata afterwards, set the design to post-stratified.");
        }

        foreach (var warning in strata.Where(stratum => stratum.Sample.Map is not null).SelectMany(Of))
        {
            yield return warning;
        }
    }

    private static IEnumerable<Problem> Of(PlotSample stratum)
    {
        var place = $"stratum {stratum.Name} in {stratum.Campaign}";
        var estimators = stratum.Measures.Select(stratum.ColumnOf).Where(column => column.IsKnown).Select(column => column.Estimator);
        var regressions = estimators.OfType<RegressionMean>().Distinct().ToList();
        if (stratum.ColumnOf(Measure.Area).Estimator is not RegressionMean whole)
        {
            yield return Problem.Warning(
                "map_not_used",
                $"The plots of {place} are too few, or too alike, to be regressed on the covariates, so they give a plain mean.");
            yield break;
        }

        if (regressions.Append(whole).MinBy(each => (double)each.Sample.Units / each.Parameters) is { } weakest
            && weakest.Sample.Units < FewestUnitsPerParameter * weakest.Parameters)
        {
            yield return Problem.Warning(
                "few_plots_for_map",
                $"A regression in {place} fits {weakest.Parameters} numbers to {weakest.Sample.Units} sampling units. With fewer than "
                + $"{FewestUnitsPerParameter} units to each, its interval is too narrow. Use fewer covariates or classes.");
        }

        if (whole.Unmatched().ToList() is { Count: > 0 } unmatched)
        {
            yield return Problem.Warning(
                "class_not_sampled",
                $"The plots of {place} cannot be weighed to match the map in {Wording.Some(unmatched)}. Land in a class that has no plot "
                + "is taken to be like the commonest class. Merge it with one that it resembles.");
        }

        if (FarFromMap(stratum).ToList() is { Count: > 0 } far)
        {
            yield return Problem.Warning(
                "map_mean_differs",
                $"The plots of {place} differ from the map by more than chance explains: {Wording.Some(far)}. "
                + "Check that both are in the same unit and cover the same land, since the estimate follows the map.");
        }
    }

    private static IEnumerable<string> FarFromMap(PlotSample stratum)
    {
        var (map, plain) = (stratum.Sample.Map!, stratum.Sample.PlainOver(_ => true));
        foreach (var (term, name) in map.Terms.Index())
        {
            double[] values = [.. stratum.Plots.Select(plot => plot.Size * map.ValueOf(plot, term))];
            var deviations = new Deviations(stratum.Sample.Units.Count, firstPhaseRows: 0);
            plain.AddDeviations(values, 1, deviations);
            if (deviations.Variance > 0 && Math.Abs(plain.Mean(values) - map.Means[term]) > MostSds * Math.Sqrt(deviations.Variance))
            {
                yield return Invariant($"{name} averages {plain.Mean(values):G4} on them and {map.Means[term]:G4} on the map");
            }
        }
    }
}
