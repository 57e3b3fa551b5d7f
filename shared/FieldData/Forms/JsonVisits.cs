using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using System.Text.Unicode;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Cells;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.FieldData.Forms;

/// <summary>Reads visits from JSON: one visit, a list of them, or an object with <c>visits</c>, strata and points.</summary>
public sealed class JsonVisits
{
    public const int Format = 1;

    private const string ProblemCode = "bad_visit";

    private static readonly JsonDocumentOptions Options = new() { MaxDepth = 8, AllowDuplicateProperties = false };

    // Kept in the raw file for people to read.
    private static readonly string[] Remarks = ["note", "from", "was"];
    private static readonly string[] EnvelopeKeys = ["format", "visits", "strata", "reason", "corrects", "removed", "note"];

    private readonly ReadOnlyMemory<byte> json;
    private readonly string file;
    private readonly ReaderEdition edition;
    private readonly List<int> lineStarts = [0];

    private JsonVisits(ReadOnlyMemory<byte> content, string file, ReaderEdition edition)
    {
        json = content.Span.StartsWith(Encoding.UTF8.Preamble) ? content[Encoding.UTF8.Preamble.Length..] : content;
        this.file = file;
        this.edition = edition;
        while (json.Span[lineStarts[^1]..].IndexOf((byte)'\n') is >= 0 and var length)
        {
            lineStarts.Add(lineStarts[^1] + length + 1);
        }
    }

    private IEnumerable<TableKind> Lists => TextColumns.Measurements.Where(edition.Has);

    /// <exception cref="InputRefusedException">It is not JSON, or not in the shape of visits.</exception>
    public static TextUpload Parse(ReadOnlyMemory<byte> content, string file, ReaderEdition? edition = null) =>
        new JsonVisits(content, file, edition ?? ReaderEdition.Newest).Parse();

    private TextUpload Parse()
    {
        if (!Utf8.IsValid(json.Span))
        {
            throw Refusal(null, "This is not UTF-8 text. Send JSON as UTF-8.");
        }

        try
        {
            using var document = JsonDocument.Parse(json, Options);
            var upload = UploadOf(document.RootElement);
            return upload is { Visits: [], Strata: [], Points: [] }
                ? throw Refusal(1, "There is no visit in this. Send at least one.")
                : upload;
        }
        catch (JsonException fault)
        {
            throw Refusal((int?)fault.LineNumber + 1, $"Mend the JSON: {fault.Message.Split(" LineNumber:")[0]}");
        }
        catch (InvalidOperationException)
        {
            throw Refusal(null, "Some text has half of a \\u pair. Send whole characters.");
        }
    }

    private TextUpload UploadOf(JsonElement root)
    {
        if (root.ValueKind != JsonValueKind.Object)
        {
            return new TextUpload(file, [.. ObjectsIn(root, "visits").Select(VisitOf)], [], edition);
        }

        var points = default(JsonElement);
        var hasPoints = edition.Has(TableKind.Points) && root.TryGetProperty("points", out points);
        if (!root.TryGetProperty("visits", out var visits) & !root.TryGetProperty("strata", out var strata) && !hasPoints)
        {
            return new TextUpload(file, [VisitOf(root)], [], edition);
        }

        string[] known = hasPoints ? [.. EnvelopeKeys, "points"] : EnvelopeKeys;
        if (root.EnumerateObject().Select(member => member.Name).Except(known).FirstOrDefault() is { } unknown)
        {
            throw Refusal(LineOf(root), $"'{HeaderText.Excerpt(unknown)}' is not a key beside 'visits'. Put it in each visit.");
        }

        if (root.TryGetProperty("format", out var format) && format.GetRawText() != $"{Format}")
        {
            throw Refusal(LineOf(format), $"This release reads visits of format {Format}.");
        }

        return new TextUpload(
            file,
            [.. ObjectsIn(visits, "visits").Select(VisitOf)],
            [.. ObjectsIn(strata, "strata").Select(row => RowOf(row, TableKind.Strata))],
            edition)
        {
            Points = [.. ObjectsIn(points, "points").Select(row => RowOf(row, TableKind.Points))],
        };
    }

    private VisitText VisitOf(JsonElement visit)
    {
        IEnumerable<RowText> RowsOf(TableKind table) => visit.TryGetProperty(TextColumns.NameOf(table), out var list)
            ? ObjectsIn(list, TextColumns.NameOf(table)).Select(row => RowOf(row, table))
            : [];

        var listsTrees = visit.TryGetProperty("trees", out var trees) && trees.ValueKind == JsonValueKind.Array;
        return new VisitText(RowOf(visit, TableKind.Plots), [.. Lists.SelectMany(RowsOf)], listsTrees);
    }

    private RowText RowOf(JsonElement json, TableKind table)
    {
        var row = new RowText(table, RowText.NoCells) { Source = new SourceLine(file, LineOf(json)) };
        string[] lists = table == TableKind.Plots ? [.. Lists.Select(TextColumns.NameOf)] : [];
        var takesFurther = FurtherColumns.AreTakenBy(table, edition);
        foreach (var member in json.EnumerateObject().Where(member => !Remarks.Contains(member.Name) && !lists.Contains(member.Name)))
        {
            if (takesFurther && (member.Name == FurtherColumns.Key || FurtherColumns.IsOne(member.Name)))
            {
                row = FurtherIn(member).Aggregate(row, WithFurther);
                continue;
            }

            // Passing over a misspelt key would lose a measurement.
            row = TextColumns.Of(table, edition).Contains(member.Name)
                ? row.With(member.Name, TextOf(member))
                : throw Refusal(LineOf(member.Value), $"'{HeaderText.Excerpt(member.Name)}' is not a key of {TextColumns.NameOf(table)}. "
                    + $"Use {string.Join(", ", TextColumns.Of(table, edition).Concat(lists))} or note."
                    + (takesFurther ? $" Columns of your own go in an object called {FurtherColumns.Key}." : ""));
        }

        return row;
    }

    private List<JsonProperty> FurtherIn(JsonProperty member) => member.Value.ValueKind switch
    {
        _ when member.Name != FurtherColumns.Key => [member],
        JsonValueKind.Object => [.. member.Value.EnumerateObject()],
        JsonValueKind.Null => [],
        _ => throw Refusal(LineOf(member.Value), $"Give the {FurtherColumns.Key} as an object, with a value for each name."),
    };

    private RowText WithFurther(RowText row, JsonProperty cell) => FurtherColumns.Fits(cell.Name, TextOf(cell))
        ? row.With(FurtherColumns.HeaderOf(FurtherColumns.NameIn(cell.Name)), TextOf(cell))
        : throw Refusal(LineOf(cell.Value), $"Give a column a name and a value of at most {FieldLimits.MostKeyCharacters} characters.");

    private string? TextOf(JsonProperty member) => member.Value.ValueKind switch
    {
        JsonValueKind.String or JsonValueKind.Null => member.Value.GetString(),
        JsonValueKind.Array or JsonValueKind.Object => throw Refusal(LineOf(member.Value), $"Give '{member.Name}' a number or a text."),
        _ => member.Value.GetRawText(),
    };

    private List<JsonElement> ObjectsIn(JsonElement list, string name) => list.ValueKind switch
    {
        JsonValueKind.Undefined or JsonValueKind.Null => [],
        JsonValueKind.Array when list.EnumerateArray().All(item => item.ValueKind == JsonValueKind.Object) => [.. list.EnumerateArray()],
        _ => throw Refusal(LineOf(list), $"Give the {name} as a list of objects."),
    };

    private int LineOf(JsonElement element)
    {
        json.Span.Overlaps(JsonMarshal.GetRawUtf8Value(element), out var offset);
        var index = lineStarts.BinarySearch(offset);
        return index >= 0 ? index + 1 : ~index;
    }

    private InputRefusedException Refusal(int? line, string message) =>
        new(Problem.Error(ProblemCode, message) with { File = file, Line = line });
}
