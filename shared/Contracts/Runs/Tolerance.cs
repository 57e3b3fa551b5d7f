using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Uncertainty;

namespace ForestCarbon.Contracts.Runs;

/// <summary>How far a recomputed number may lie from the recorded one.</summary>
public static class Tolerance
{
    public const double Plain = 1e-9;

    // A change of nearly nothing is the difference of large numbers, and has their rounding.
    private const double SmallestSize = 1e-3;

    /// <summary>For a fitted curve's own parameters, which a search finds less sharply than it does the heights that they give.</summary>
    public const double FittedCurve = 1e-6;

    public const double DrawnShare = 10 * DrawTolerance.Relative;

    public static double Of(double recomputed, double relative = Plain) => relative * Math.Max(Math.Abs(recomputed), SmallestSize);

    /// <summary>For the errors and the interval of a figure that has a model error; null for any other figure.</summary>
    /// <param name="areaHa">Gives the net area of the figure's stratum, domain or total.</param>
    public static double? OfDrawn(Figure figure, Func<double> areaHa)
    {
        if (figure is not { Value: { } value, SeModel: { } seModel })
        {
            return null;
        }

        var hectares = figure.Quantity switch
        {
            Quantity.CarbonStock or Quantity.CarbonStockChange => areaHa(),
            Quantity.Co2Stock or Quantity.Co2StockChange => areaHa() * Quantities.Co2PerCarbon,
            _ => 1,
        };
        return (DrawTolerance.Relative * Math.Max(Math.Abs(value), seModel)) + (DrawTolerance.PerHectare * hectares);
    }
}
