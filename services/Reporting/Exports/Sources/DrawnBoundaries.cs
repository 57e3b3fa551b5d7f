using ForestCarbon.Contracts.Documents;
using ForestCarbon.Platform.Documents;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.IO;

namespace ForestCarbon.Reporting.Exports.Sources;

/// <summary>As much of the boundaries that Ingestion keeps as a map needs. Reporting only reads them.</summary>
internal sealed record DrawnBoundaries(DateTimeOffset When, IReadOnlyList<DrawnBoundary> Strata)
{
    private static readonly DocumentKind<DrawnBoundaries> Kind = new("boundaries");

    public static Task<DrawnBoundaries?> FindAsync(StateStore state, string project, CancellationToken cancel) =>
        state.FindAsync(Kind, project, "current", cancel);

    public List<StratumOutline> ToOutlines() =>
        [.. Strata.Select(each => new StratumOutline(each.Name, RingsOf(each.Shape))).Where(outline => outline.Rings.Count > 0)];

    private static List<IReadOnlyList<Position>> RingsOf(byte[] shape) =>
    [
        .. from polygon in PolygonExtracter.GetPolygons(new WKBReader().Read(shape)).Cast<Polygon>()
           from ring in polygon.Holes.Prepend(polygon.Shell)
           where !ring.IsEmpty
           select Array.ConvertAll(ring.Coordinates, corner => new Position(corner.Y, corner.X)),
    ];
}

/// <param name="Shape">As well-known binary.</param>
internal sealed record DrawnBoundary(string Name, byte[] Shape);
