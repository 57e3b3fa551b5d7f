using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using ForestCarbon.Forestry.Problems;
using NetTopologySuite.Geometries;

namespace ForestCarbon.Ingestion.Strata;

/// <param name="Number">Its place in the file, from 1.</param>
/// <param name="Properties">Those that hold a text or a number.</param>
internal sealed record MapFeature(int Number, IReadOnlyDictionary<string, string> Properties, IReadOnlyList<Polygon> Polygons);

/// <summary>The features of a GeoJSON file that have an area.</summary>
/// <param name="WithoutArea">The numbers of the features that are or hold points or lines, or have no shape.</param>
internal sealed partial record BoundaryFile(IReadOnlyList<MapFeature> Features, IReadOnlyList<int> WithoutArea)
{
    public const int MostMegabytes = 16;
    public const string ProblemCode = "bad_boundaries";
    public const string Simplify = "Simplify the shapes in your GIS, or merge those of each stratum, and export them again.";

    private const int MostFeatures = 20_000;

    /// <exception cref="InputRefusedException">With the first fault, and what to do about it.</exception>
    public static BoundaryFile Read(ReadOnlyMemory<byte> content)
    {
        using var document = Parse(content);
        var root = document.RootElement;
        CheckReferenceSystem(root);
        List<JsonElement> listed = root.Member("type").Text() == "FeatureCollection" ? [.. root.Member("features").Items()] : [root];
        if (listed.Count > MostFeatures)
        {
            throw Refusal($"The file has {listed.Count:N0} features, and {MostFeatures:N0} are the most. {Simplify}");
        }

        var shapes = new ShapeReader();
        List<MapFeature> features = [];
        List<int> withoutArea = [];
        foreach (var (number, feature) in listed.Select((feature, index) => (index + 1, feature)))
        {
            var geometry = feature.Member("type").Text() == "Feature" ? feature.Member("geometry") : feature;
            var (polygons, isWhole) = shapes.Read(geometry, number);
            features.AddRange(polygons.Count > 0 ? [new MapFeature(number, PropertiesOf(feature), polygons)] : []);
            withoutArea.AddRange(isWhole && polygons.Count > 0 ? [] : [number]);
        }

        return features.Count > 0
            ? new BoundaryFile(features, withoutArea)
            : throw Refusal("The file has no polygon. Points and lines have no area, so export the strata as polygons, in GeoJSON.");
    }

    public static InputRefusedException Refusal(string message) => new(Problem.Error(ProblemCode, message));

    private static JsonDocument Parse(ReadOnlyMemory<byte> content)
    {
        var text = content.Span.StartsWith(Encoding.UTF8.Preamble) ? content[Encoding.UTF8.Preamble.Length..] : content;
        const string Remedy = "Export the layer from your GIS as GeoJSON, in UTF-8. A shapefile, KML or GeoPackage cannot be read.";
        try
        {
            return System.Text.Unicode.Utf8.IsValid(text.Span)
                ? JsonDocument.Parse(text)
                : throw Refusal($"The file is not GeoJSON. {Remedy}");
        }
        catch (JsonException fault)
        {
            throw Refusal($"The file is not GeoJSON: it cannot be read from line {fault.LineNumber + 1} on. {Remedy}");
        }
    }

    // Older GeoJSON may name its system. Small projected coordinates would otherwise pass for degrees.
    private static void CheckReferenceSystem(JsonElement root)
    {
        var stated = root.Member("crs").Member("properties");
        if ((stated.Member("name").Text() ?? stated.Member("code").Text()) is { } name && !InDegrees().IsMatch(name))
        {
            throw Refusal($"The file is in the coordinate system {name[..Math.Min(name.Length, 80)]}. {ShapeReader.UseDegrees}");
        }
    }

    private static Dictionary<string, string> PropertiesOf(JsonElement feature)
    {
        Dictionary<string, string> properties = [];
        foreach (var (name, value) in feature.Member("properties").Members())
        {
            if (value.Text()?.Trim() is { Length: > 0 } text)
            {
                properties[name] = text;
            }
        }

        return properties;
    }

    // WGS 84, and ETRS89 and NAD83, which lie within about two metres of it.
    [GeneratedRegex(@"(^|[:/])(CRS8[34]|4326|4979|4258|4269)$", RegexOptions.IgnoreCase)]
    private static partial Regex InDegrees();
}
