using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;

namespace ForestCarbon.Ingestion.Strata;

/// <summary>
/// Areas on the WGS 84 ellipsoid. As GeoJSON has it, an edge is straight in longitude and latitude. By Green's theorem a ring's area
/// is then the integral, along its edges, of the area between the equator and the edge.
/// </summary>
internal static class EllipsoidArea
{
    private const double EquatorialRadiusM = 6_378_137;
    private const double Flattening = 1 / 298.257223563;
    private const double PolarRadiusM = EquatorialRadiusM * (1 - Flattening);
    private const double SquareMetresPerHectare = 10_000;

    // Simpson's rule is right to about twelve digits over so short a step.
    private const double LongestStepDegrees = 0.25;

    private static readonly double Eccentricity = Math.Sqrt(Flattening * (2 - Flattening));

    /// <summary>Of its polygons, less their holes, whichever way their rings run.</summary>
    public static double HectaresOf(Geometry shape) => PolygonExtracter.GetPolygons(shape).Cast<Polygon>()
        .Sum(polygon => SquareMetresOf(polygon.Shell) - polygon.Holes.Sum(SquareMetresOf)) / SquareMetresPerHectare;

    private static double SquareMetresOf(LinearRing ring)
    {
        var corners = ring.Coordinates;

        // Measuring from the ring's own latitude keeps a small area from being the difference of two huge ones.
        var origin = corners.Length == 0 ? 0 : Band(corners[0].Y);
        return Math.Abs(corners.Zip(corners.Skip(1), (from, to) => (MeanBand(from.Y, to.Y) - origin) * Radians(to.X - from.X)).Sum());
    }

    private static double MeanBand(double fromLatitude, double toLatitude)
    {
        var steps = Math.Max(1, (int)Math.Ceiling(Math.Abs(toLatitude - fromLatitude) / LongestStepDegrees));
        var step = (toLatitude - fromLatitude) / steps;
        return Enumerable.Range(0, steps)
            .Select(index => fromLatitude + (index * step))
            .Average(start => (Band(start) + (4 * Band(start + (step / 2))) + Band(start + step)) / 6);
    }

    /// <summary>The area from the equator to a latitude, in square metres for each radian of longitude.</summary>
    private static double Band(double latitude)
    {
        var sine = Math.Sin(Radians(latitude));
        var scaled = Eccentricity * sine;
        return PolarRadiusM * PolarRadiusM / 2 * ((sine / (1 - (scaled * scaled))) + (Math.Atanh(scaled) / Eccentricity));
    }

    private static double Radians(double degrees) => double.DegreesToRadians(degrees);
}
