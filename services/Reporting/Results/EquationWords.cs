using System.Globalization;
using ForestCarbon.Forestry.Allometry;
using ForestCarbon.Forestry.Results;
using static System.FormattableString;

namespace ForestCarbon.Reporting.Results;

/// <summary>An equation written out, with every digit of its numbers unless a format rounds them.</summary>
internal static class EquationWords
{
    public static IEnumerable<EquationUse> AllIn(EstimateResult result) => [.. result.Equations, .. result.Factors, .. result.HeightCurves];

    public static string Coefficients(Equation equation, string? format = null) => equation.ByAge is { } ages
        ? string.Join(", ", ages.Select(point => Invariant($"{Text(point.Value, format)} at age {point.Age}")))
        : string.Join(", ", equation.Coefficients.Select(coefficient => $"{coefficient.Key} = {Text(coefficient.Value, format)}"));

    public static string Range(Equation equation, string? format = null) => string.Join(
        ", ", (equation.Range ?? []).Select(range => $"{range.Key} {Text(range.Value[0], format)} to {Text(range.Value[1], format)}"));

    private static string Text(double number, string? format) => number.ToString(format, CultureInfo.InvariantCulture);
}
