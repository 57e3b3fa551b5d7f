using static System.FormattableString;

namespace ForestCarbon.Services.Tests.Ingestion;

/// <summary>Writes GeoJSON.</summary>
internal static class MadeUpMap
{
    public static string Square(double west, double south, double side) => Invariant(
        $"[[{west},{south}],[{west + side},{south}],[{west + side},{south + side}],[{west},{south + side}],[{west},{south}]]");

    public static string Polygon(params string[] rings) => $$"""{ "type": "Polygon", "coordinates": [{{string.Join(',', rings)}}] }""";

    /// <param name="features">Each one's property <c>zone</c> and its geometry, as JSON.</param>
    public static string Features(params (string Zone, string Geometry)[] features)
    {
        var written = features.Select((feature, index) => $$"""
            { "type": "Feature", "properties": { "name": "Block {{index}}", "zone": {{feature.Zone}} }, "geometry": {{feature.Geometry}} }
            """);
        return $$"""{ "type": "FeatureCollection", "features": [{{string.Join(',', written)}}] }""";
    }
}
