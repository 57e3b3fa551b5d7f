using ForestCarbon.Forestry.Methods;

namespace ForestCarbon.Forestry.Allometry;

/// <summary>The factors that a method states, as equations, so that they are chosen, cited and drawn like any other.</summary>
internal static class StatedFactors
{
    public static IEnumerable<Equation> Of(Method method)
    {
        (string Response, Factor? Factor)[] stated =
        [
            (Responses.CarbonFraction, method.CarbonFraction),
            (Responses.RootShoot, method.RootShoot),
            (Responses.DeadWoodFactor, method.DeadWoodFactor),
        ];
        return
        [
            .. stated.Where(each => each.Factor is not null).Select(each => AsEquation(each.Response, each.Factor!)),
            .. (method.LyingWoodDensity ?? []).Select(each => OfLogs(each.Key.Trim().ToLowerInvariant(), each.Value)),
            OfStatedMasses(method.StatedErrorPct / 100),
        ];
    }

    private static Equation OfLogs(string decay, Factor density) => AsEquation(Responses.LyingWoodDensity, density) with
    {
        Id = $"method-lying-wood-density-{decay}",
        Unit = "g/cm3",
        LyingClass = decay,
    };

    private static Equation OfStatedMasses(double? relativeError) => AsEquation(Responses.StatedMass, new Factor(1)) with
    {
        Id = "stated-mass",
        Covariance = null,
        Transfer = relativeError is { } share ? new Transfer(Math.Round(Math.Sqrt(Math.Log(1 + (share * share))), 6)) : null,
        Source = "Stated in each tree's row",
        Caveat = "The table's masses are taken as they are. The equations behind them are not known here.",
    };

    private static Equation AsEquation(string response, Factor factor) => new()
    {
        Id = $"method-{response.Replace('_', '-')}",
        Species = ["*"],
        Response = response,
        Unit = "ratio",
        Formula = "a",
        Coefficients = new() { ["a"] = factor.Value },
        Covariance = [[factor.Sd * factor.Sd]],
        Source = "Stated in the method",
    };
}
