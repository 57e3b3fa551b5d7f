using ForestCarbon.Forestry.Distributions;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Sampling;

namespace ForestCarbon.Forestry.Figures;

/// <summary>Joins the sampling error and the model error of a figure into its interval.</summary>
internal static class Intervals
{
    /// <summary>With no sampling error there is no interval.</summary>
    public static Figure Fill(Figure figure, double value, Spread? sampling, Spread? model)
    {
        // Adding zero turns a negative zero into the plain one.
        figure = figure with { Value = value + 0.0, SeModel = model is { } known ? Math.Sqrt(known.Variance) : null };
        if (sampling is not { } spread)
        {
            return figure;
        }

        var variance = spread.Variance + (model?.Variance ?? 0);
        var degrees = spread.Variance > 0 ? spread.DegreesOfFreedom * Math.Pow(variance / spread.Variance, 2) : double.PositiveInfinity;
        if (model is { DegreesOfFreedom: < double.PositiveInfinity } fitted)
        {
            // Satterthwaite's formula adds the parts' reciprocals.
            degrees = 1 / ((1 / degrees) + (Math.Pow(fitted.Variance / variance, 2) / fitted.DegreesOfFreedom));
        }

        var se = Math.Sqrt(variance);
        var halfWidth = TwoSided.Student95(degrees) * se;
        var isDifference = figure.Quantity is Quantity.CarbonChange or Quantity.CarbonStockChange or Quantity.Sequestration
            or Quantity.AreaChange;
        return figure with
        {
            SeSampling = Math.Sqrt(spread.Variance),
            Se = se,
            Low95 = value - halfWidth,
            High95 = value + halfWidth,
            PValue = isDifference && se > 0 ? TwoSided.PValue(value / se, degrees) : null,
        };
    }
}
