using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Reporting.Results;
using static ForestCarbon.Forestry.Results.Rounding;
using Route = ForestCarbon.Forestry.Methods.Route;

namespace ForestCarbon.Reporting.Summary;

/// <summary>The comparisons and plans that the method asked for.</summary>
internal static class AnalysisSection
{
    public static Section? Of(EstimateResult result, Method method, CampaignSummary campaign)
    {
        var target = FormattableString.Invariant($"a 95% interval of ± {method.TargetPrecisionPct:0.##}% of the mean");
        Table[] tables =
        [
            .. Table.Trimmed(
                "Tree carbon by a second route",
                [new("Pool"), new("Route"), new("This report", "t C/ha"), new("Second route", "t C/ha"), new("p")],
                result.RouteComparison.Where(row => row.Scope == Scope.Total && row.Campaign == campaign.Name).Select(row => Row.OfText(
                    Labels.Of(row.Pool), RouteName(row.OtherRoute), Number(row.Value), Number(row.OtherValue), PValue(row.PValue)))),
            .. Table.Trimmed(
                "How far the total moves with each factor",
                [new("Factor or equation"), new("If 10% lower", "%"), new("If 10% higher", "%")],
                result.Sensitivity.Where(row => row.Campaign == campaign.Name).Select(row =>
                    Row.OfText(FactorName(row.Factor), Number(row.LowerPct, 1), Number(row.HigherPct, 1)))),
            .. Table.Trimmed(
                $"Plots needed for {target}, from sampling error alone, in all but soil and fine roots",
                [new("Stratum"), new("For"), new("Plots now"), new("Plots needed")],
                result.PlotsNeeded.Where(row => row.Campaign == campaign.Name).Select(row =>
                    Row.OfText(row.Stratum, StockOrChange(row.Quantity), Number(row.Plots, 0), Number(row.PlotsNeeded, 0)))),
        ];
        const string Note = "Asked for by the project's method. None of these changes a figure.";
        return tables.Length == 0 ? null : new Section("analyses", "Checks and planning", Note, null, tables);
    }

    private static string RouteName(Route route) => route switch
    {
        Route.VolumeBef => "Volume × expansion factor",
        Route.MeanTree => "Mean tree",
        Route.Stated => "Stated masses",
        _ => "Mass equations",
    };

    private static string FactorName(string response) => response switch
    {
        "aboveground" => "Mass above ground",
        "belowground" => "Mass of roots",
        "root_shoot" => "Root:shoot ratio",
        "bef" => "Expansion factor",
        _ => Labels.Sentence(response),
    };

    private static string StockOrChange(Quantity quantity) => quantity == Quantity.CarbonChange ? "Change" : "Stock";
}
