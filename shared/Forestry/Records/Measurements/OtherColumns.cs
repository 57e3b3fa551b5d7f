using System.Collections.Concurrent;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace ForestCarbon.Forestry.Inventories;

/// <summary>
/// A row's cells in columns that have no fixed meaning, as text by header. Headers match whatever their case, spaces and punctuation.
/// Numbers have a decimal point, and blank cells are left out.
/// </summary>
[JsonConverter(typeof(Converter))]
public sealed class OtherColumns : IEquatable<OtherColumns>
{
    private const int MostRemembered = 10_000;

    // The same few headers are looked up on every plot.
    private static readonly ConcurrentDictionary<string, string> Keys = new();

    private readonly KeyValuePair<string, string>[] cells;

    /// <param name="cells">Where two headers match, the first counts.</param>
    public OtherColumns(IEnumerable<KeyValuePair<string, string>> cells) =>
        this.cells = [.. cells.DistinctBy(cell => KeyOf(cell.Key)).OrderBy(cell => cell.Key, StringComparer.Ordinal)];

    /// <summary>In the order of their headers.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> Cells => cells;

    public string? this[string header]
    {
        get
        {
            var key = KeyOf(header);
            foreach (var (own, text) in cells)
            {
                if (own == header || KeyOf(own) == key)
                {
                    return text;
                }
            }

            return null;
        }
    }

    public bool Equals(OtherColumns? other) => other is not null && cells.SequenceEqual(other.cells);

    public override bool Equals(object? obj) => Equals(obj as OtherColumns);

    public override int GetHashCode() => cells.Aggregate(0, (hash, cell) => HashCode.Combine(hash, cell.Key, cell.Value));

    /// <summary>The same for every spelling of a header.</summary>
    internal static string KeyOf(string header) =>
        Keys.TryGetValue(header, out var key) ? key : Keys.Count < MostRemembered ? Keys.GetOrAdd(header, Squash) : Squash(header);

    // What follows an equals sign is a class, and there punctuation tells "<5" from ">5".
    private static string Squash(string header)
    {
        var parts = header.Split('=', 2, StringSplitOptions.TrimEntries);
        parts[0] = string.Concat(parts[0].Where(char.IsLetterOrDigit)).ToUpperInvariant();
        return string.Join('=', parts);
    }

    internal sealed class Converter : JsonConverter<OtherColumns>
    {
        public override OtherColumns Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            new(JsonSerializer.Deserialize<Dictionary<string, string>>(ref reader, options)!);

        public override void Write(Utf8JsonWriter writer, OtherColumns value, JsonSerializerOptions options)
        {
            writer.WriteStartObject();
            foreach (var (header, text) in value.cells)
            {
                writer.WriteString(header, text);
            }

            writer.WriteEndObject();
        }
    }
}
