using System.Text.Json;

namespace ForestCarbon.Ingestion.Strata;

/// <summary>Reads JSON of any shape. What is absent, or of another kind, is empty.</summary>
internal static class LooseJson
{
    public static JsonElement Member(this JsonElement element, string name) =>
        element.Members().LastOrDefault(member => member.Name == name).Value;

    public static IEnumerable<(string Name, JsonElement Value)> Members(this JsonElement element) =>
        element.ValueKind == JsonValueKind.Object ? element.EnumerateObject().Select(each => (Decoded(() => each.Name), each.Value)) : [];

    public static IEnumerable<JsonElement> Items(this JsonElement element) =>
        element.ValueKind == JsonValueKind.Array ? element.EnumerateArray() : [];

    /// <summary>A GIS writes the whole number 3 of a decimal column as 3.0, and the plots call that stratum 3.</summary>
    public static string? Text(this JsonElement element) => element.ValueKind switch
    {
        JsonValueKind.String => Decoded(() => element.GetString()!),
        JsonValueKind.Number when element.TryGetDecimal(out var number) && decimal.IsInteger(number) =>
            FormattableString.Invariant($"{number:0}"),
        JsonValueKind.Number => element.GetRawText(),
        _ => null,
    };

    private static string Decoded(Func<string> read)
    {
        try
        {
            return read();
        }
        catch (InvalidOperationException)
        {
            throw BoundaryFile.Refusal("A text in the file has a broken character. Export the layer again, in UTF-8.");
        }
    }
}
