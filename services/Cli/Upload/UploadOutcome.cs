using System.Text.Json;
using ForestCarbon.Cli.Terminal;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Versions;

namespace ForestCarbon.Cli.Upload;

/// <summary>How far an upload got, in the service's own answers.</summary>
internal sealed record UploadOutcome
{
    /// <summary>Null unless the files are stored and count.</summary>
    public string? Id => Upload?.GetProperty("id").GetString();

    public JsonElement? Upload { get; init; }

    public JsonElement? DryRun { get; init; }

    public JsonElement? Report { get; init; }

    public IReadOnlyList<Problem> Problems { get; init; } = [];

    public void Write(TextWriter output, TextWriter error)
    {
        TerminalText.WriteProblems(error, Problems);
        foreach (var line in Lines())
        {
            output.WriteLine(TerminalText.Safe(line));
        }
    }

    private static IEnumerable<string> Totals(JsonElement report)
    {
        var result = report.Deserialize<EstimateResult>(ForestJson.Options)!;
        yield return $"Report {report.GetProperty("id")}. Visits that count: {result.Plots.Count:N0}. Held: {result.Held.Count:N0}.";
        foreach (var figure in report.GetProperty("figures").EnumerateArray().Where(IsHeadline))
        {
            var value = Rounding.Number(figure.GetProperty("value").GetDouble(), 1);
            yield return $"  {figure.GetProperty("campaign")}: {value} {figure.GetProperty("unit")} in all pools";
        }
    }

    private static bool IsHeadline(JsonElement figure) => figure.GetProperty("scope").ValueEquals("total")
        && figure.GetProperty("pool").ValueEquals("all")
        && figure.GetProperty("quantity").GetString() is "carbon_density" or "carbon_stock"
        && figure.GetProperty("value").ValueKind == JsonValueKind.Number;

    private IEnumerable<string> Lines()
    {
        if (DryRun is { } dryRun)
        {
            yield return $"Nothing was stored. Visits: {dryRun.GetProperty("visits")}. Trees: {dryRun.GetProperty("trees")}. "
                + $"Strata: {dryRun.GetProperty("strata")}. Held: {dryRun.GetProperty("held").GetArrayLength()}.";
        }

        if (Upload is { } upload)
        {
            yield return (upload.GetProperty("status").GetString(), upload.GetProperty("duplicate").GetBoolean()) switch
            {
                _ when upload.TryGetProperty("repaired", out var repaired) && repaired.GetBoolean() =>
                    $"These files came before, as upload {Id}. The store's copy was damaged, and they have mended it.",
                ("withdrawn", _) => $"These files came before, as upload {Id}, which was withdrawn. Nothing changed.",
                (_, true) => $"These files came before, as upload {Id}. Nothing changed.",
                _ => $"Stored as upload {Id}.",
            };
            if (Problems.Any(problem => problem is { Severity: Severity.Error, Plot: not null }))
            {
                yield return "Visits with errors are held for review. The others count.";
            }
        }

        foreach (var line in Report is { } report ? Totals(report) : [])
        {
            yield return line;
        }
    }
}
