using System.Text.Json;
using ForestCarbon.Contracts.Runs;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Versions;
using ForestCarbon.Reporting.Bundles.Format;
using ForestCarbon.Reporting.Summary;

namespace ForestCarbon.Reporting.Bundles.Verifying;

/// <summary>Sets a recorded result beside the recomputed one, as JSON, so that no recorded member is passed over unseen.</summary>
/// <param name="figures">As recomputed.</param>
internal sealed class ResultComparison(IEnumerable<Figure> figures, ProblemList problems)
{
    private const string Figures = "figures";
    private const int MostShownCharacters = 80;
    private static readonly string[] KeyMembers =
        ["scope", "name", "plot", "id", "campaign", "by", "group", "stratum", "factor", "quantity", "pool"];

    // Every result of format 1 has these. A later release may add other members, which an older result rightly lacks.
    private static readonly string[] AlwaysRecorded =
        [Figures, "campaigns", "equations", "factors", "held", "value", "se_sampling", "se_model", "se", "low95", "high95", "p_value"];

    private readonly SortedSet<string> notRecorded = new(StringComparer.Ordinal);

    private readonly Dictionary<(Scope, string, string), double> areasHa = figures
        .Where(figure => figure.Quantity == Quantity.NetArea)
        .ToDictionary(figure => (figure.Scope, figure.Name, figure.Campaign), figure => figure.Value ?? 0);

    public void Compare(JsonElement recorded, JsonElement recomputed)
    {
        CompareMembers(recorded, recomputed, new Place(Section: null, Index: 0, recomputed));
        CompareWarnings(recorded, recomputed);
        if (notRecorded.Count > 0)
        {
            problems.Warning(
                "not_recorded", BundlePaths.Result, $"It lacks what this release also gives: {string.Join(", ", notRecorded)}.");
        }
    }

    private static string Shown(JsonElement value) =>
        value.GetRawText() is var text && text.Length > MostShownCharacters ? $"{text[..MostShownCharacters]}..." : text;

    private static string KeyOf(JsonElement row) => row.ValueKind != JsonValueKind.Object ? "" : string.Join(", ", KeyMembers
        .Select(name => row.TryGetProperty(name, out var value) && value.ValueKind == JsonValueKind.String ? value.GetString() : null)
        .OfType<string>());

    private double Allowed(Place place, string member, double recomputed)
    {
        var row = place.Section == Figures ? place.Row.Deserialize<Figure>(ForestJson.Options) : null;
        return (place.Section, member) switch
        {
            (_, "se_model" or "se" or "low95" or "high95")
                when row is not null && Tolerance.OfDrawn(row, () => areasHa[(row.Scope, row.Name, row.Campaign)]) is { } drawn => drawn,
            (_, "p_value") when row?.SeModel is not null => Tolerance.DrawnShare,
            ("uncertainty_budget", _) => Tolerance.DrawnShare,
            ("height_curves", _) => Tolerance.Of(recomputed, Tolerance.FittedCurve),
            _ => Tolerance.Of(recomputed),
        };
    }

    private void CompareMembers(JsonElement recorded, JsonElement recomputed, Place place)
    {
        foreach (var member in recorded.EnumerateObject())
        {
            // A fitted curve's hash is over digits that may differ between processors; the curve itself is compared.
            if ((place.Section, member.Name) is (null, "problems" or "problem_counts") or ("height_curves", "hash"))
            {
                continue;
            }

            if (!recomputed.TryGetProperty(member.Name, out var again))
            {
                Differs(place, $"has '{member.Name}', which this release does not give");
            }
            else if (place.Section is null && member.Value.ValueKind == JsonValueKind.Array && again.ValueKind == JsonValueKind.Array)
            {
                CompareRows(member.Name, member.Value, again);
            }
            else
            {
                CompareValues(member.Value, again, place, member.Name);
            }
        }

        foreach (var lacking in recomputed.EnumerateObject().Select(member => member.Name)
            .Where(name => !recorded.TryGetProperty(name, out _)))
        {
            if (AlwaysRecorded.Contains(lacking))
            {
                Differs(place, $"lacks '{lacking}'");
            }
            else if (recomputed.GetProperty(lacking).ValueKind != JsonValueKind.Null)
            {
                notRecorded.Add(lacking);
            }
        }
    }

    private void CompareRows(string section, JsonElement recorded, JsonElement recomputed)
    {
        foreach (var (index, (row, again)) in recorded.EnumerateArray().Zip(recomputed.EnumerateArray()).Index())
        {
            if (JsonElement.DeepEquals(row, again))
            {
                continue;
            }

            var place = new Place(section, index, again);
            if (KeyOf(row) != KeyOf(again))
            {
                // Every later row would differ too.
                Differs(place, $"is recorded as ({KeyOf(row)})");
                return;
            }

            CompareValues(row, again, place, "value");
        }

        var (count, expected) = (recorded.GetArrayLength(), recomputed.GetArrayLength());
        problems.Require(
            count == expected, "result_differs", BundlePaths.Result, $"'{section}' has {count} rows, and the raw files give {expected}.");
    }

    private void CompareValues(JsonElement recorded, JsonElement recomputed, Place place, string member)
    {
        switch (recorded.ValueKind, recomputed.ValueKind)
        {
            case (JsonValueKind.Object, JsonValueKind.Object):
                CompareMembers(recorded, recomputed, place);
                break;
            case (JsonValueKind.Array, JsonValueKind.Array) when recorded.GetArrayLength() == recomputed.GetArrayLength():
                foreach (var (item, again) in recorded.EnumerateArray().Zip(recomputed.EnumerateArray()))
                {
                    CompareValues(item, again, place, member);
                }

                break;
            case (JsonValueKind.Number, JsonValueKind.Number)
                when Math.Abs(recorded.GetDouble() - recomputed.GetDouble()) is var gap
                    && (gap == 0 || gap <= Allowed(place, member, recomputed.GetDouble())):
                break;
            case var _ when !JsonElement.DeepEquals(recorded, recomputed):
                Differs(place, $"has {member} {Shown(recorded)}, but the raw files give {Shown(recomputed)}");
                break;
        }
    }

    // Checks grow stricter and their words change from release to release, so this cannot fail a bundle. What is new is shown.
    private void CompareWarnings(JsonElement recorded, JsonElement recomputed)
    {
        static Dictionary<string, int> Counts(JsonElement result) =>
            result.GetProperty("problems")
                .EnumerateArray()
                .CountBy(problem => problem.GetProperty("code").GetString() ?? "")
                .ToDictionary();
        var (then, now) = (Counts(recorded), Counts(recomputed));
        foreach (var code in then.Keys.Union(now.Keys).Where(code => then.GetValueOrDefault(code) != now.GetValueOrDefault(code)))
        {
            var counts =
                $"It lists {then.GetValueOrDefault(code)} of the problem '{code}', and this release finds {now.GetValueOrDefault(code)}.";
            problems.Warning("problems_differ", BundlePaths.Result, counts);
        }
    }

    private void Differs(Place place, string how) => problems.Error(
        place.Section == Figures ? "figure_differs" : "result_differs",
        BundlePaths.Result,
        place.Section is null ? $"The result {how}." : $"{place.Section}[{place.Index}] ({KeyOf(place.Row)}) {how}.");

    /// <param name="Section">One of the result's lists; null above them.</param>
    /// <param name="Row">As recomputed.</param>
    private readonly record struct Place(string? Section, int Index, JsonElement Row);
}
