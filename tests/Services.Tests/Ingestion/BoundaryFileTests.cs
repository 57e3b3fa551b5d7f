using System.Text;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Ingestion.Strata;
using static ForestCarbon.Services.Tests.Ingestion.MadeUpMap;

namespace ForestCarbon.Services.Tests.Ingestion;

public sealed class BoundaryFileTests
{
    // Both areas are in GeographicLib's test Planimeter0, read in its C# port. Its edges are geodesics: the first ring's are too.
    [Theory]
    [InlineData("[[0,0],[90,0],[90,90],[0,90],[0,0]]", 63_758_202_715_511, 1e-12)]
    [InlineData("[[-1,0],[0,-1],[1,0],[0,1],[-1,0]]", 24_619_419_146, 1e-4)]
    [InlineData("[[-1,0],[0,1],[1,0],[0,-1],[-1,0]]", 24_619_419_146, 1e-4)]
    public void An_area_is_that_of_the_ellipsoid(string ring, double squareMetres, double tolerance) =>
        Assert.Equal(1, StrataIn(Polygon(ring), "", []).Single().AreaHa * 10_000 / squareMetres, tolerance);

    [Theory]
    [InlineData(0)]
    [InlineData(64)]
    [InlineData(-45)]
    public void A_small_cell_has_the_area_that_the_radii_of_curvature_give(double latitude)
    {
        const double Side = 0.0001;
        const double EccentricitySquared = 0.00669437999014;
        var (sine, cosine) = Math.SinCos(double.DegreesToRadians(latitude + (Side / 2)));
        var radii = Math.Pow(6_378_137 / (1 - (EccentricitySquared * sine * sine)), 2) * (1 - EccentricitySquared);

        var areaHa = StrataIn(Polygon(Square(170, latitude, Side)), "", []).Single().AreaHa;

        Assert.Equal(1, areaHa * 10_000 / (radii * cosine * Math.Pow(double.DegreesToRadians(Side), 2)), 1e-8);
    }

    [Fact]
    public void Holes_are_taken_out_and_land_that_features_share_counts_once()
    {
        var file = Features(
            ("\"north\"", Polygon(Square(0, 0, 0.02), Square(0.005, 0.005, 0.01))),
            ("\"North \"", $$"""{ "type": "MultiPolygon", "coordinates": [[{{Square(1, 0, 0.01)}}], [{{Square(1.005, 0, 0.01)}}]] }"""),
            ("3.0", Polygon(Square(2, 0, 0.01))),
            ("\"Road\"", """{ "type": "LineString", "coordinates": [[0, 0], [1, 1]] }"""),
            ("\"Lost\"", "null"));
        List<Problem> problems = [];

        var strata = StrataIn(file, "zone", problems);

        Assert.Equal([("3", 1), ("north", 2)], strata.Select(stratum => (stratum.Name, stratum.Features)));
        Assert.Equal(4 - 1 + 1.5, strata[1].AreaHa / strata[0].AreaHa, 1e-6);
        Assert.Equal(["shape_without_area", "shapes_overlap"], problems.Select(problem => problem.Code));
    }

    [Theory]
    [InlineData("[[500000,6200000],[500100,6200000],[500100,6200100],[500000,6200000]]", "projected metres")]
    [InlineData("[[1e999,0],[1,0],[1,1],[1e999,0]]", "projected metres")]
    [InlineData("[[45,-110],[46,-110],[46,-111],[45,-110]]", "longitude first")]
    [InlineData("[[0,0],[1,1],[1,0],[0,1],[0,0]]", "crosses or touches itself, near longitude 0.5, latitude 0.5")]
    [InlineData("[[0,0],[1,0],[1,1],[0,1]]", "not closed")]
    [InlineData("[]", "not closed")]
    [InlineData("[[0,0],[0,0],[1,1],[0,0]]", "fewer than three")]
    [InlineData("[[0,0],[1,0],[1,1],[0,0]],[[5,5],[6,5],[6,6],[5,5]]", "hole that lies outside")]
    [InlineData("[[179,0],[-179,0],[-179,1],[179,0]]", "180th meridian")]
    [InlineData("[[0,0],[\"1\",0],[1,1],[0,0]]", "pair of numbers")]
    [InlineData("", "no ring")]
    public void A_faulty_ring_is_refused_with_its_feature(string rings, string words)
    {
        var file = Features(("1", Polygon(Square(0, 0, 1))), ("2", Polygon(rings)));

        Assert.Matches($"^Feature 2 .*{words}", RefusalOf(file));
    }

    [Theory]
    [InlineData("<kml></kml>", "not GeoJSON")]
    [InlineData("", "not GeoJSON")]
    [InlineData("[1]", "no polygon")]
    [InlineData("""{ "type": "Point", "coordinates": [1, 2] }""", "no polygon")]
    [InlineData("""{ "type": "\ud800" }""", "broken character")]
    [InlineData("""{ "crs": { "properties": { "name": "urn:ogc:def:crs:EPSG::27700" } } }""", "EPSG::27700")]
    public void What_is_no_map_in_degrees_is_refused(string file, string words) => Assert.Contains(words, RefusalOf(file));

    [Fact]
    public void Too_many_corners_are_refused() =>
        Assert.Contains("250,000 corners", RefusalOf(Polygon($"[{string.Join(',', Enumerable.Repeat("[0,0]", 250_001))}]")));

    private static string RefusalOf(string file) =>
        Assert.Throws<InputRefusedException>(() => StrataIn(file, "", [])).Problems.Single().Message;

    private static List<StratumShape> StrataIn(string file, string property, List<Problem> problems) =>
        StratumShapes.Of(BoundaryFile.Read(Encoding.UTF8.GetBytes(file)), property, known: [], problems);
}
