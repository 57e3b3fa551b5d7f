using ForestCarbon.Contracts.Journals;
using ForestCarbon.Forestry.Problems;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Simplify;

namespace ForestCarbon.Ingestion.Strata;

/// <param name="Who">Null where none are stored.</param>
internal sealed record BoundariesView(IReadOnlyList<BoundaryView> Strata, Actor? Who, DateTimeOffset? When);

/// <summary>Boundaries with the plots, and what is amiss between them.</summary>
internal sealed record CheckedBoundaries(
    IReadOnlyList<BoundaryView> Strata, IReadOnlyList<PlacedPlot> Plots, IReadOnlyList<Problem> Problems)
{
    /// <summary>Of a file: the property that named the strata. It is empty where all features are one stratum.</summary>
    public string? Property { get; init; }

    /// <summary>Of a file: the properties that could name them.</summary>
    public IReadOnlyList<NameProperty>? Properties { get; init; }
}

/// <param name="AreaHa">On the ellipsoid, from the whole shape.</param>
/// <param name="Outline">The coordinates of a GeoJSON MultiPolygon. It is for drawing, and a detailed shape is simplified.</param>
internal sealed record BoundaryView(string Name, double AreaHa, int Features, double[][][][] Outline)
{
    private const int MostCornersDrawn = 20_000;
    private const int StepsAcrossShape = 2_000;
    private const int Decimals = 6;

    public static List<BoundaryView> Of(IReadOnlyList<StratumShape> strata)
    {
        var isDetailed = strata.Sum(stratum => stratum.Shape.NumPoints) > MostCornersDrawn;
        double[][][][] OutlineOf(Geometry shape) =>
            [.. PolygonsOf(shape).SelectMany(polygon => isDetailed ? Simplified(polygon) : [polygon]).Select(RingsOf)];

        return [.. strata.Select(each => new BoundaryView(each.Name, each.AreaHa, each.Features, OutlineOf(each.Shape)))];
    }

    private static IEnumerable<Polygon> PolygonsOf(Geometry shape) =>
        PolygonExtracter.GetPolygons(shape).Cast<Polygon>().Where(polygon => !polygon.IsEmpty);

    private static IEnumerable<Polygon> Simplified(Polygon polygon) =>
        PolygonsOf(DouglasPeuckerSimplifier.Simplify(polygon, polygon.EnvelopeInternal.MaxExtent / StepsAcrossShape));

    private static double[][][] RingsOf(Polygon polygon) => [.. polygon.Holes.Prepend(polygon.Shell).Select(CornersOf)];

    private static double[][] CornersOf(LinearRing ring) =>
        Array.ConvertAll(ring.Coordinates, corner => new[] { Math.Round(corner.X, Decimals), Math.Round(corner.Y, Decimals) });
}
