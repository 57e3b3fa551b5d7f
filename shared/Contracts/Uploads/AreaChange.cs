using System.Text.Json;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Versions;

namespace ForestCarbon.Contracts.Uploads;

public enum AreaKind
{
    Stratum,
    Stand,

    /// <summary>The first phase as a whole. Its cells may be positions, so only counts are given.</summary>
    Points,
}

/// <param name="Old">Null where there was none, as <paramref name="New"/> is where there is none any more.</param>
public sealed record ChangedValue(string Column, string? Old, string? New);

/// <summary>A change that came in an upload, and is in no figure until a reviewer accepts it.</summary>
/// <param name="Id">Depends on the new values alone, so the same row in many uploads waits once.</param>
public sealed record WaitingChange(string Id, string Upload, AreaChange Change, SourceLine? Source = null);

/// <summary>How one stratum, one stand or the first phase differs between two versions.</summary>
/// <param name="Text">All of it in words, with no full stop.</param>
public sealed record AreaChange(
    AreaKind Kind, string Text, IReadOnlyList<ChangedValue> Values, string? Name = null, string? Campaign = null)
{
    /// <summary>The code of the warning that changes wait for review.</summary>
    public const string WaitingCode = "area_change_waiting";

    private static readonly string[] NoValues = ["name", "campaign", "source"];

    /// <returns>Null if no value differs.</returns>
    public static AreaChange? Of(Stratum? old, Stratum? now) =>
        (now ?? old) is { } row ? Of(AreaKind.Stratum, row.Name, row.Campaign, old, now) : null;

    public static AreaChange? Of(Stand? old, Stand? now) =>
        (now ?? old) is { } row ? Of(AreaKind.Stand, row.Name, row.Campaign, old, now) : null;

    public static AreaChange? Of(IEnumerable<SamplePoint> old, IEnumerable<SamplePoint> now)
    {
        var pairs = Paired(old, now, point => (point.Plot, point.Campaign)).ToList();
        var (before, after) = (pairs.Count(pair => pair.Old is not null), pairs.Count(pair => pair.Now is not null));
        var changed = pairs.Count(pair => pair.Old is null || pair.Now is null || pair.Old with { Source = pair.Now.Source } != pair.Now);
        var text = FormattableString.Invariant(
            $"The first phase: from {before:N0} to {after:N0} points, with {changed:N0} added, removed or given other values");
        return changed == 0 ? null : new AreaChange(AreaKind.Points, text, [new ChangedValue("points", $"{before}", $"{after}")]);
    }

    /// <summary>Those that move the most hectares come first.</summary>
    public static IEnumerable<AreaChange> Between(IEnumerable<Stratum> old, IEnumerable<Stratum> now) =>
        Paired(old, now, row => (row.Name, row.Campaign))
            .OrderByDescending(pair => Math.Abs(NetHa(pair.Old) - NetHa(pair.Now)))
            .Select(pair => Of(pair.Old, pair.Now))
            .OfType<AreaChange>();

    public static IEnumerable<AreaChange> Between(IEnumerable<Stand> old, IEnumerable<Stand> now) =>
        Paired(old, now, row => (row.Name, row.Campaign))
            .OrderByDescending(pair => Math.Abs((pair.Old?.AreaHa ?? 0) - (pair.Now?.AreaHa ?? 0)))
            .Select(pair => Of(pair.Old, pair.Now))
            .OfType<AreaChange>();

    private static double NetHa(Stratum? row) => row?.AreaHa * row?.StockedFraction ?? 0;

    private static IEnumerable<(T? Old, T? Now)> Paired<T>(IEnumerable<T> old, IEnumerable<T> now, Func<T, (string, string?)> nameOf)
        where T : class
    {
        string KeyOf(T row) => nameOf(row) is var (name, campaign) ? $"{name}\n{campaign}" : "";
        var before = old.ToLookup(KeyOf, StringComparer.OrdinalIgnoreCase);
        var after = now.ToLookup(KeyOf, StringComparer.OrdinalIgnoreCase);
        return before.Concat(after).Select(rows => rows.Key).Distinct(StringComparer.OrdinalIgnoreCase)
            .Select(key => (before[key].FirstOrDefault(), after[key].FirstOrDefault()));
    }

    private static AreaChange? Of<T>(AreaKind kind, string name, string? campaign, T? old, T? now)
        where T : class
    {
        var (before, after) = (CellsOf(old), CellsOf(now));
        var values = before.Keys.Union(after.Keys)
            .Select(column => new ChangedValue(column, before.GetValueOrDefault(column), after.GetValueOrDefault(column)))
            .Where(value => value.Old != value.New)
            .OrderBy(value => value.Column != "area_ha")
            .ToList();
        var subject = campaign is null ? $"{kind} {name}" : $"{kind} {name} ({campaign})";
        var verb = old is null ? " added" : now is null ? " removed" : "";
        var words = values.ConvertAll(value => verb == ""
            ? $"{WordsFor(value.Column)} from {value.Old ?? "none"} to {value.New ?? "none"}"
            : $"{WordsFor(value.Column)} {value.New ?? value.Old}");
        return values.Count == 0 ? null : new AreaChange(kind, $"{subject}{verb}: {Wording.Some(words)}", values, name, campaign);
    }

    private static string WordsFor(string column) => column switch
    {
        "area_ha" => "area in hectares",
        _ when column.Contains('.', StringComparison.Ordinal) => column[(column.IndexOf('.', StringComparison.Ordinal) + 1)..],
        _ => column.Replace('_', ' '),
    };

    // From its JSON, so that a member that a row gains later is compared too.
    private static Dictionary<string, string> CellsOf<T>(T? row)
        where T : class => row is null
        ? []
        : JsonSerializer.SerializeToElement(row, ForestJson.Canonical).EnumerateObject()
            .Where(member => !NoValues.Contains(member.Name))
            .SelectMany(member => member.Value.ValueKind == JsonValueKind.Object
                ? member.Value.EnumerateObject().Select(cell => ($"{member.Name}.{cell.Name}", cell.Value.ToString()))
                : [(member.Name, member.Value.ToString())])
            .ToDictionary();
}
