using System.Runtime.InteropServices;
using System.Text.Json;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Versions;

namespace ForestCarbon.FieldData.Forms;

/// <summary>What a correction's file says of one row.</summary>
/// <param name="Table">Null for a row that was removed.</param>
/// <param name="Was">The earlier text of the cells that were changed.</param>
/// <param name="From">Where the row was before this correction. Null for a new one.</param>
public sealed record CorrectionLine(
    int Line, TableKind? Table, IReadOnlyDictionary<string, string> Cells, IReadOnlyDictionary<string, string> Was, SourceLine? From)
{
    public bool IsUntouched => Table is not null && From is not null && Was.Count == 0;
}

/// <summary>Reads back the remarks in the file of a visit's correction, which the reader of visits passes over.</summary>
public static class CorrectionLines
{
    public static IReadOnlyList<CorrectionLine> Parse(byte[] file)
    {
        using var document = JsonDocument.Parse(file);
        CorrectionLine LineOf(JsonElement row, TableKind? table)
        {
            file.AsSpan().Overlaps(JsonMarshal.GetRawUtf8Value(row), out var offset);
            return new CorrectionLine(
                1 + file.AsSpan(0, offset).Count((byte)'\n'),
                table,
                TextsIn(row),
                row.TryGetProperty("was", out var was) ? TextsIn(was) : [],
                row.TryGetProperty("from", out var from) ? from.Deserialize<SourceLine?>(ForestJson.Options) : null);
        }

        IEnumerable<CorrectionLine> LinesOf(JsonElement visit) => TextColumns.Measurements
            .SelectMany(table => ListIn(visit, TextColumns.NameOf(table)).Select(row => LineOf(row, table)))
            .Prepend(LineOf(visit, TableKind.Plots));

        var root = document.RootElement;
        return [.. ListIn(root, "visits").SelectMany(LinesOf), .. ListIn(root, "removed").Select(row => LineOf(row, table: null))];
    }

    private static List<JsonElement> ListIn(JsonElement holder, string name) =>
        holder.TryGetProperty(name, out var list) ? [.. list.EnumerateArray()] : [];

    private static Dictionary<string, string> TextsIn(JsonElement row) => row.EnumerateObject()
        .Where(member => member.Value.ValueKind == JsonValueKind.String)
        .ToDictionary(member => member.Name, member => member.Value.GetString()!);
}

/// <summary>Follows rows back through corrections, which repeat every row of their visit whether or not they change it.</summary>
/// <param name="fileOf">Gives the file of an upload that is a correction, and null for any other upload or an erased one.</param>
public sealed class CorrectionTrail(Func<string, Task<byte[]?>> fileOf)
{
    private readonly Dictionary<string, ILookup<int, CorrectionLine>> corrections = [];

    /// <summary>Empty for an upload that is no correction.</summary>
    public async Task<ILookup<int, CorrectionLine>> LinesAsync(string upload)
    {
        if (!corrections.TryGetValue(upload, out var lines))
        {
            corrections[upload] = lines = (await fileOf(upload) is { } file ? CorrectionLines.Parse(file) : []).ToLookup(line => line.Line);
        }

        return lines;
    }

    /// <summary>The line that gave the row its present values: the crew's own, unless a correction changed or added it.</summary>
    public Task<SourceLine> LastWrittenAsync(SourceLine row) => FollowAsync(row, line => line.IsUntouched);

    /// <summary>The line that first brought the row.</summary>
    public Task<SourceLine> FirstWrittenAsync(SourceLine row) => FollowAsync(row, line => line.From is not null);

    // An upload's id is the hash of its file, so no correction can lead back to itself.
    private async Task<SourceLine> FollowAsync(SourceLine row, Func<CorrectionLine, bool> leadsOn)
    {
        while (row.Upload is { } upload && (await LinesAsync(upload))[row.Line].FirstOrDefault(leadsOn) is { From: { } earlier })
        {
            row = earlier;
        }

        return row;
    }
}
