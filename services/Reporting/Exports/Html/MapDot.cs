using ForestCarbon.Reporting.Exports.Sources;
using ForestCarbon.Reporting.Results;

namespace ForestCarbon.Reporting.Exports.Html;

/// <summary>One plot on the map, or several that would hide each other. So the drawing's size has a limit too.</summary>
/// <param name="Value">The mean of its plots. Null where they have no forest or no figure.</param>
internal sealed record MapDot(double X, double Y, double? Value)
{
    public const double Radius = 4.5;

    private const double Reach = 1.5 * Radius;

    /// <summary>The darkest last, so that they are drawn on top.</summary>
    public static List<MapDot> Of(IEnumerable<MapPlot> placed, MapFrame frame)
    {
        // Each dot is kept by the cell that it lies in, so a plot need only look in its own cell and the eight around it.
        Dictionary<(int, int), List<Gathering>> cells = [];
        foreach (var plot in placed)
        {
            var (x, y) = frame.Place(Position.Of(plot));
            var (column, row) = ((int)(x / Reach), (int)(y / Reach));
            var around = Enumerable.Range(0, 9)
                .SelectMany(at => cells.GetValueOrDefault((column - 1 + (at % 3), row - 1 + (at / 3))) ?? []);
            if (around.FirstOrDefault(dot => double.Hypot(dot.X - x, dot.Y - y) < Reach) is { } near)
            {
                near.Plots.Add(plot);
            }
            else
            {
                cells[(column, row)] = [.. cells.GetValueOrDefault((column, row)) ?? [], new Gathering(x, y, [plot])];
            }
        }

        return [.. cells.Values.SelectMany(dots => dots).Select(dot => new MapDot(dot.X, dot.Y, dot.Mean)).OrderBy(dot => dot.Value)];
    }

    private sealed record Gathering(double X, double Y, List<MapPlot> Plots)
    {
        public double? Mean => Plots.TrueForAll(plot => plot.ForestShare == 0) ? null : Plots.Average(plot => plot.Value);
    }
}
