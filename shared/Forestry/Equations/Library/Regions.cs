using System.Globalization;

namespace ForestCarbon.Forestry.Library;

/// <summary>Countries, and the regions that the library's equations come from.</summary>
internal static class Regions
{
    public const string Europe = "Europe";
    public const string NorthAmerica = "North America";

    private static readonly List<Region> All = [.. EmbeddedData.Rows("Edition2.regions.tsv").Select(Region.Of)];

    private static readonly Dictionary<string, Region> ByKey = All
        .SelectMany(region => region.OtherNames.Prepend(region.Name), (region, name) => KeyValuePair.Create(NameKey.Of(name), region))
        .DistinctBy(named => named.Key)
        .ToDictionary();

    /// <summary>The regions that a position can be placed in or out of.</summary>
    public static IEnumerable<string> Mapped => All.Where(region => region.Boxes.Length > 0).Select(region => region.Name);

    public static IEnumerable<string> Names => All.Select(region => region.Name);

    public static bool IsKnown(string name) => ByKey.ContainsKey(NameKey.Of(name));

    /// <summary>The place under the table's name for it, and then each wider region that it lies in. Empty if it is unknown.</summary>
    public static IReadOnlyList<string> Lineage(string name) =>
        ByKey.GetValueOrDefault(NameKey.Of(name)) is { } region ? [region.Name, .. Lineage(region.Within)] : [];

    public static bool Holds(string name, double latitude, double longitude) => Array.Exists(
        ByKey[NameKey.Of(name)].Boxes,
        box => latitude >= box[0] && longitude >= box[1] && latitude <= box[2] && longitude <= box[3]);

    /// <param name="Boxes">Each is its south, west, north and east edge, in degrees.</param>
    private sealed record Region(string Name, string Within, string[] OtherNames, double[][] Boxes)
    {
        public static Region Of(string[] cells) => new(
            cells[0],
            cells[1],
            EmbeddedData.ListIn(cells, 2),
            Array.ConvertAll(EmbeddedData.ListIn(cells, 3), box => Array.ConvertAll(box.Split(','), Degrees)));

        private static double Degrees(string text) => double.Parse(text, CultureInfo.InvariantCulture);
    }
}
