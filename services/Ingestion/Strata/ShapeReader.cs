using System.Text.Json;
using ForestCarbon.Forestry.Problems;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Valid;
using static System.FormattableString;

namespace ForestCarbon.Ingestion.Strata;

/// <summary>Reads the geometries of one GeoJSON file. It mends nothing, since a mended ring may enclose other land.</summary>
internal sealed class ShapeReader
{
    public const string UseDegrees = "Export it again in degrees of longitude and latitude, which your GIS calls WGS 84 or EPSG:4326.";

    private const int MostCorners = 250_000;
    private const string Mend = "Mend it in your GIS, which may call this fixing or repairing geometries.";

    private int corners;
    private int feature;

    /// <returns>Its polygons, and whether they are all of it.</returns>
    public (List<Polygon> Polygons, bool IsWhole) Read(JsonElement geometry, int featureNumber)
    {
        feature = featureNumber;
        var coordinates = geometry.Member("coordinates");
        switch (geometry.Member("type").Text())
        {
            case "Polygon":
                return ([PolygonOf(coordinates)], true);
            case "MultiPolygon":
                return ([.. coordinates.Items().Select(PolygonOf)], true);
            case "GeometryCollection":
                var parts = geometry.Member("geometries").Items().Select(part => Read(part, featureNumber)).ToList();
                return ([.. parts.SelectMany(part => part.Polygons)], parts.TrueForAll(part => part.IsWhole));
            default:
                return ([], false);
        }
    }

    private static string Place(Coordinate at) => Invariant($"longitude {at.X:0.######}, latitude {at.Y:0.######}");

    private Polygon PolygonOf(JsonElement coordinates)
    {
        if (coordinates.Items().Select(RingOf).ToArray() is not [var shell, .. var holes])
        {
            throw Refusal($"has a polygon with no ring. {Mend}");
        }

        var polygon = new Polygon(shell, holes);
        if (new IsValidOp(polygon).ValidationError is not { } error)
        {
            return polygon;
        }

        var fault = error.ErrorType switch
        {
            TopologyValidationErrors.HoleOutsideShell => "a hole that lies outside its polygon",
            TopologyValidationErrors.NestedHoles => "a hole inside another hole",
            TopologyValidationErrors.DisconnectedInteriors => "holes that cut its polygon in two",
            TopologyValidationErrors.TooFewPoints => "a ring with fewer than three different corners",
            _ => "a boundary that crosses or touches itself",
        };
        throw Refusal($"has {fault}, near {Place(error.Coordinate)}. {Mend}");
    }

    private LinearRing RingOf(JsonElement positions)
    {
        var ring = positions.Items().Select(CornerOf).ToArray();
        if (ring.Length < 4 || !ring[0].Equals2D(ring[^1]))
        {
            throw Refusal($"has a ring that is not closed. A ring needs three corners, and must end where it starts. {Mend}");
        }

        return ring.Zip(ring.Skip(1)).Any(edge => Math.Abs(edge.First.X - edge.Second.X) > 180)
            ? throw Refusal("crosses the 180th meridian. Cut it in two along that line, and give both parts the same name.")
            : new LinearRing(ring);
    }

    private Coordinate CornerOf(JsonElement position)
    {
        if (++corners > MostCorners)
        {
            throw BoundaryFile.Refusal(Invariant($"The file has more than {MostCorners:N0} corners. {BoundaryFile.Simplify}"));
        }

        if (position.Items().ToArray() is not [{ ValueKind: JsonValueKind.Number } east, { ValueKind: JsonValueKind.Number } north, ..])
        {
            throw Refusal("has a corner that is not a pair of numbers. Export the layer again as GeoJSON.");
        }

        var (x, y) = (east.GetDouble(), north.GetDouble());
        return (Math.Abs(x), Math.Abs(y)) switch
        {
            ( <= 180, <= 90) => new Coordinate(x, y),
            ( <= 90, <= 180) => throw Refusal(Invariant($"has a latitude of {y:0.###}. GeoJSON gives the longitude first. {UseDegrees}")),
            _ => throw Refusal(Invariant($"has a corner at {x:0.###}, {y:0.###}, which looks like projected metres or feet. {UseDegrees}")),
        };
    }

    private InputRefusedException Refusal(string fault) => BoundaryFile.Refusal($"Feature {feature} of the file {fault}");
}
