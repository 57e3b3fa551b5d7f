using ForestCarbon.Reporting.Exports.Sources;

namespace ForestCarbon.Reporting.Exports.Html;

/// <summary>Fits positions into a drawing, north up, with east and north to the same scale at the middle latitude.</summary>
internal sealed class MapFrame
{
    public const double Width = 720;

    private const double LeastHeight = 240;
    private const double MostHeight = 400;
    private const double Margin = 44;
    private const double MetresPerDegree = 111_195;

    // About 200 m, for a single plot.
    private const double LeastDegrees = 0.002;

    private readonly bool crossesDateLine;
    private readonly Position centre;
    private readonly double perDegreeNorth;
    private readonly double perDegreeEast;

    public MapFrame(IReadOnlyList<Position> positions)
    {
        static double Span(IEnumerable<double> values) => values.Max() - values.Min();
        var longitudes = positions.Select(position => position.Longitude);
        crossesDateLine = Span(longitudes) > 180 && Span(longitudes.Select(each => each < 0 ? each + 360 : each)) < Span(longitudes);
        var easts = longitudes.Select(Unwrapped).ToList();
        var norths = positions.Select(position => position.Latitude).ToList();
        centre = new Position((norths.Min() + norths.Max()) / 2, (easts.Min() + easts.Max()) / 2);
        var narrowing = Math.Max(Math.Cos(double.DegreesToRadians(centre.Latitude)), 0.05);
        var tall = Math.Max(Span(norths), LeastDegrees);
        var wide = Math.Max(Span(easts) * narrowing, LeastDegrees);
        perDegreeNorth = Math.Min((Width - (4 * Margin)) / wide, (MostHeight - (2 * Margin)) / tall);
        perDegreeEast = perDegreeNorth * narrowing;
        Height = Math.Round(Math.Max((tall * perDegreeNorth) + (2 * Margin), LeastHeight));
    }

    public double Height { get; }

    /// <summary>A round distance, and its length in the drawing.</summary>
    public (double Metres, double Length) ScaleBar
    {
        get
        {
            var metres = RoundStep(70 / perDegreeNorth * MetresPerDegree);
            return (metres, metres / MetresPerDegree * perDegreeNorth);
        }
    }

    /// <summary>The least of 1, 2 or 5 times a power of ten that is at least this.</summary>
    public static double RoundStep(double least)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        return power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
    }

    public (double X, double Y) Place(Position position) => (
        (Width / 2) + ((Unwrapped(position.Longitude) - centre.Longitude) * perDegreeEast),
        (Height / 2) - ((position.Latitude - centre.Latitude) * perDegreeNorth));

    public IEnumerable<(double Degrees, double Y)> Parallels() => Lines(centre.Latitude, perDegreeNorth, Height)
        .Where(line => Math.Abs(line.Degrees) <= 90)
        .Select(line => (line.Degrees, Height - line.At));

    public IEnumerable<(double Degrees, double X)> Meridians() => Lines(centre.Longitude, perDegreeEast, Width)
        .Select(line => (Math.IEEERemainder(line.Degrees, 360), line.At));

    private static IEnumerable<(double Degrees, double At)> Lines(double middle, double perDegree, double length)
    {
        var step = RoundStep(80 / perDegree);
        var reach = ((length / 2) - Margin) / perDegree;
        for (var index = Math.Ceiling((middle - reach) / step); index * step <= middle + reach; index++)
        {
            yield return (index * step, (length / 2) + (((index * step) - middle) * perDegree));
        }
    }

    private double Unwrapped(double longitude) => crossesDateLine && longitude < 0 ? longitude + 360 : longitude;
}
