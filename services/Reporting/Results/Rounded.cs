using ForestCarbon.Forestry.Results;

namespace ForestCarbon.Reporting.Results;

/// <summary>Figures for a reader, rounded to their interval on either side of the point: 389,000 ± 16,000 as well as 37.5 ± 5.1.</summary>
internal static class Rounded
{
    private const int Digits = 2;

    /// <summary>The second number is always half the 95% interval.</summary>
    public static string WithInterval(Figure figure) =>
        HalfWidth(figure) is > 0 and var half ? $"{Value(figure)} ± {Bound(half, half)}" : Value(figure);

    public static string Value(Figure figure) => Value(figure.Value, HalfWidth(figure));

    /// <summary>Keeps two digits of a whole number that is smaller than its interval, so that 400 ± 16,000 does not read as 0.</summary>
    public static string Value(double? value, double? halfWidth) => Text(value, Places(value, halfWidth));

    /// <summary>Such as <c>373,000 to 404,000</c>.</summary>
    public static string Interval(Figure figure) =>
        $"{Bound(figure.Low95, HalfWidth(figure))} to {Bound(figure.High95, HalfWidth(figure))}";

    public static double? HalfWidth(Figure figure) => figure.High95 - figure.Value;

    /// <summary>True of an amount that cannot be negative, such as a stock, whose interval says that it might be.</summary>
    public static bool ReachesBelowZero(Figure? figure) => figure is
    {
        Low95: < 0,
        Quantity: Quantity.CarbonDensity or Quantity.CarbonStock or Quantity.Co2Stock or Quantity.NetArea or Quantity.Stems
            or Quantity.BasalArea or Quantity.Volume or Quantity.DominantHeight or Quantity.Mai,
    };

    /// <summary>An end of an interval. Near zero it keeps a digit, since its sign says whether the interval holds zero.</summary>
    public static string Bound(double? bound, double? halfWidth)
    {
        var places = halfWidth > 0 ? PlacesOf(halfWidth.Value) : Rounding.DecimalsFor(bound);
        var isLost = bound is { } known && known != 0 && Math.Abs(known) < Math.Pow(10, -places);
        return Text(bound, isLost ? Math.Max(places, PlacesOf(Math.Abs(bound!.Value)) - 1) : places);
    }

    // At -3 a number is rounded to thousands.
    private static int Places(double? value, double? halfWidth) => halfWidth > 0 && value is { } known && known != 0
        ? Math.Max(PlacesOf(halfWidth.Value), Math.Min(0, PlacesOf(Math.Abs(known))))
        : Rounding.DecimalsFor(value, halfWidth);

    private static int PlacesOf(double size) => Math.Min(Digits - 1 - (int)Math.Floor(Math.Log10(size)), 4);

    private static string Text(double? value, int places)
    {
        var step = Math.Pow(10, -places);
        return places < 0 && value is { } known
            ? Rounding.Number(Math.Round(known / step, MidpointRounding.AwayFromZero) * step, 0)
            : Rounding.Number(value, Math.Max(places, 0));
    }
}
