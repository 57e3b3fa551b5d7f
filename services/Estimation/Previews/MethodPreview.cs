using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Results;

namespace ForestCarbon.Estimation.Previews;

/// <summary>What a change of the method would do.</summary>
/// <param name="Version">Of the method that it is compared with.</param>
/// <param name="NewProblems">Those of a kind that there is not now, or all errors if the estimate would be refused.</param>
/// <param name="Draws">Set where a method asks for more draws than a preview takes, so that the intervals may differ a little.</param>
internal sealed record MethodPreview(int Version, TrialOutcome Before, TrialOutcome After, IReadOnlyList<Problem> NewProblems, int? Draws)
{
    private const int MostOfOneKind = 3;

    public static MethodPreview Of(int version, EstimateResult before, EstimateResult after, int? draws)
    {
        var known = before.Problems.Select(problem => problem.Code).ToHashSet();
        var problems = after.Problems
            .Where(problem => after.Refused ? problem.Severity == Severity.Error : !known.Contains(problem.Code))
            .GroupBy(problem => problem.Code)
            .SelectMany(kind => kind.Take(MostOfOneKind));
        return new MethodPreview(version, TrialOutcome.Of(before), TrialOutcome.Of(after), [.. problems], draws);
    }
}

/// <param name="Campaign">The latest, which the overview opens on. Null in a refusal.</param>
/// <param name="Held">How many visits are left out for their errors.</param>
/// <param name="Figures">The total's headline figures. Where strata have no areas, and so no total, each stratum's.</param>
internal sealed record TrialOutcome(bool Refused, string? Campaign, int Plots, int Held, IReadOnlyList<Figure> Figures)
{
    private const int MostStrataFigures = 24;

    public static TrialOutcome Of(EstimateResult result)
    {
        if (result.Campaigns is not [.., var latest])
        {
            return new TrialOutcome(result.Refused, Campaign: null, Plots: 0, result.Held.Count, []);
        }

        var figures = result.Figures.Where(figure => figure.Campaign == latest.Name && figure.Value is not null).ToList();
        var totals = figures.FindAll(figure => figure.Scope == Scope.Total && IsHeadline(figure));
        var strata = figures.Where(figure => figure
            is { Scope: Scope.Stratum, Quantity: Quantity.CarbonDensity or Quantity.CarbonChange, Pool: Pool.All });
        return new TrialOutcome(
            Refused: false, latest.Name, latest.Plots, result.Held.Count, totals.Count > 0 ? totals : [.. strata.Take(MostStrataFigures)]);
    }

    private static bool IsHeadline(Figure figure) => figure is
    {
        Quantity: Quantity.CarbonStock or Quantity.CarbonDensity or Quantity.CarbonStockChange or Quantity.CarbonChange,
        Pool: Pool.All,
    };
}
