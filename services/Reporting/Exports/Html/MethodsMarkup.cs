using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Reporting.Exports.Sources;
using static System.FormattableString;
using Route = ForestCarbon.Forestry.Methods.Route;

namespace ForestCarbon.Reporting.Exports.Html;

/// <summary>The methods that this estimate used, and no others.</summary>
internal static class MethodsMarkup
{
    public static Chapter Of(ExportSource source, References references) => new(
        "methods", "Methods", Markup.Facts(Steps(source.Result, source.Method).Select(step => (step.Name, references.Cited(step.Text)))));

    private static IEnumerable<(string Name, string Text)> Steps(EstimateResult result, Method method)
    {
        bool Has(Func<Figure, bool> which) =>
            result.Figures.Any(figure => figure.Scope == Scope.Stratum && figure.Value is not null && which(figure));

        if (result.Plots.Count > 0)
        {
            yield return ("Trees", Trees(method.Route)
                + " Roots come from a root equation or a felled tree, else from a root:shoot ratio.");
            yield return ("Sampling", Sampling(result.Campaigns[^1])
                + "Intervals use Student's t, with Satterthwaite's degrees of freedom for totals. "
                + "A pool that was not sampled on a plot is estimated from the plots that have it.");
            yield return ("Model error", ModelError(method) + TransferError(result));
        }

        if (result.HeightCurves.Count > 0)
        {
            yield return ("Heights", "A height that was not measured comes from a curve of height on diameter, listed below."
                + (result.Edition > 1 ? " It is adjusted to the tree's own height at another visit, or else to its plot." : ""));
        }

        if (Has(figure => figure.Pool is Pool.Litter or Pool.GroundVegetation))
        {
            yield return ("Litter and vegetation",
                "Dry mass per area × carbon content, averaged over each plot's quadrats (Snorrason et al. 2002).");
        }

        if (Has(figure => figure.Pool is Pool.LyingDeadWood))
        {
            yield return ("Lying dead wood", "Volume on lines or of whole logs × the density of its decay class × carbon fraction.");
        }

        if (Has(figure => figure.Pool is Pool.Soil))
        {
            var limit = method.EquivalentSoilMassTHa is { } mass
                ? Invariant($"{mass} t/ha of fine earth")
                : Invariant($"{method.SoilDepthCm} cm");
            yield return ("Soil",
                $"Thickness × bulk density × carbon content, less stones, summed down to {limit} (Snorrason et al. 2002).");
        }

        if (Has(figure => figure.Quantity is Quantity.CarbonChange))
        {
            yield return ("Change", Change(result, method));
        }

        if (Has(figure => figure.Quantity is Quantity.AreaChange))
        {
            yield return ("Land-use change", "Area gained and lost comes from the forest shares of plots that were seen at both visits. "
                + "The change in trees includes that land; the change in soil and litter does not.");
        }

        if (method.WindowYears is { } years)
        {
            yield return ("Moving window",
                $"Each window pools every plot's latest visit in {Wording.Count(years, "year")}, so it lags a growing forest.");
        }

        if (result.Equations.Any(use => use.Stands > 0))
        {
            yield return ("Stands", "Volume × basic density × expansion factor × carbon fraction. The interval is the root of the "
                + "summed squares of the four relative intervals (Tobin & Nieuwenhuis 2005, equations 1 and 4).");
        }

        var climate = result.Climate ?? method.Climate ?? Climate.Boreal;
        yield return ("Defaults",
            $"Where the project states no factor, those for a {Wording.Word(climate)} climate serve. CO₂ is carbon × 44/12.");
        yield return ("Edition", $"The rules, the library and the species names are those of edition {result.Edition ?? 1}.");
    }

    private static string Sampling(CampaignSummary campaign)
    {
        var design = campaign.Design;
        string?[] sentences =
        [
            design?.Kind == SamplingDesign.PostStratified
                ? "Post-stratified within estimation units (Bechtold & Patterson 2005), with no finite-population correction. "
                : "Stratified random sampling, weighted by area, with no finite-population correction. ",
            design?.Clustered == true ? "The cluster is the sampling unit. " : null,
            design?.PartForest == true ? "A figure per hectare is a total over the estimated area of forest, with a ratio's error. " : null,
            design?.Covariates.Count > 0 ? "Each stratum's mean is Mandallaz's regression estimate (Hill et al. 2021). " : null,
        ];
        return string.Concat(sentences);
    }

    private static string Trees(Route route) => route switch
    {
        Route.VolumeBef => "Mass above ground is stem volume × basic density × expansion factor (Einarsson et al. 2004).",
        Route.MeanTree => "Mass is stem volume × the mass per volume of each plot's felled mean tree (Snorrason et al. 2002).",
        Route.Stated => "Each tree's mass or carbon is that in its row. What a row does not state follows the usual factors.",
        _ => "Mass above ground comes from each tree's allometric equation.",
    };

    private static string Change(EstimateResult result, Method method)
    {
        string?[] sentences =
        [
            "Each permanent plot's change is divided by its own interval, then estimated like a stock.",
            method.GrowingSeason is { } season ? $"The interval is in growing seasons, from {season.Start} to {season.End}." : null,
            result.Edition > 1 ? "A tree has one equation and one root:shoot ratio at both visits." : null,
            result.Edition > 1 ? "A stratum's rate applies to the area that it had at both dates." : null,
            method.GrowthEstimator == GrowthEstimator.StartingValue ? "An angle-count tree keeps its first trees per hectare." : null,
            "The roots of dead and cut trees count as lost at once.",
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    private static string TransferError(EstimateResult result) => result.UncertaintyBudget.Any(budget => budget.Transfer > 0)
        ? " An equation or ratio that was made elsewhere is also off by a factor that all its trees share, drawn once."
        : "";

    private static string ModelError(Method method)
    {
        var measurement = method.MeasurementSd is { } sd
            ? Invariant($"Measurement error has a standard deviation of {sd.DbhCm} cm in diameter and {sd.HeightM} m in height.")
            : "No measurement error was stated.";
        return method.Draws == 0
            ? "Turned off: the intervals hold sampling error alone, and so are too narrow."
            : Invariant($"Monte Carlo, {method.Draws:N0} draws from seed {method.Seed}. ")
                + $"Coefficients and factors are drawn once for all trees, and residuals for each. {measurement}";
    }
}
