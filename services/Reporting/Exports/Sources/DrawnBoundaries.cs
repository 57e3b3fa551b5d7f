using ForestCarbon.Contracts.Uploads;
using ForestCarbon.Platform.Documents;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.IO;

namespace ForestCarbon.Reporting.Exports.Sources;

/// <summary>The strata's boundaries, as a map needs them.</summary>
internal static class DrawnBoundaries
{
    public static Task<StoredBoundaries?> FindAsync(StateStore state, string project, CancellationToken cancel) =>
        state.FindAsync(StoredBoundaries.Kind, project, StoredBoundaries.Name, cancel);

    public static List<StratumOutline> ToOutlines(this StoredBoundaries boundaries) =>
        [.. boundaries.Strata.Select(each => new StratumOutline(each.Name, RingsOf(each.Shape))).Where(outline => outline.Rings.Count > 0)];

    private static List<IReadOnlyList<Position>> RingsOf(byte[] shape) =>
    [
        .. from polygon in PolygonExtracter.GetPolygons(new WKBReader().Read(shape)).Cast<Polygon>()
           from ring in polygon.Holes.Prepend(polygon.Shell)
           where !ring.IsEmpty
           select Array.ConvertAll(ring.Coordinates, corner => new Position(corner.Y, corner.X)),
    ];
}
