using System.Collections.Immutable;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.FieldData.Ledger;

/// <summary>A project's strata, stands and points, one row for each name and campaign. An unchanged table stays the same object.</summary>
public sealed record AreaTables
{
    public ImmutableSortedDictionary<string, Stratum> Strata { get; private init; } =
        ImmutableSortedDictionary.Create<string, Stratum>(StringComparer.OrdinalIgnoreCase);

    public ImmutableSortedDictionary<string, Stand> Stands { get; private init; } =
        ImmutableSortedDictionary.Create<string, Stand>(StringComparer.OrdinalIgnoreCase);

    public ImmutableSortedDictionary<string, SamplePoint> Points { get; private init; } =
        ImmutableSortedDictionary.Create<string, SamplePoint>(StringComparer.OrdinalIgnoreCase);

    /// <summary>The rows that a correction changed or removed. Sending them again does not bring them back.</summary>
    private ImmutableList<Stratum> Overruled { get; init; } = [];

    internal AreaTables With(SentAreas sent, List<Problem> notices) => sent.IsCorrection
        ? Corrected(sent.Strata)
        : WithStrata(sent.Strata, sent.AreListed, notices).WithStands(sent.Stands, notices).WithPoints(sent.Points ?? [], notices);

    private AreaTables Corrected(IReadOnlyList<Stratum> strata) => this with
    {
        Strata = Strata.Clear().SetItems(strata.Select(row => KeyValuePair.Create(KeyOf(row.Name, row.Campaign), row))),
        Overruled = [.. Overruled.Concat(Strata.Values).Where(old => !strata.Any(row => Repeats(row, old, isListed: true)))],
    };

    internal AreaTables WithStrata(IReadOnlyList<Stratum> sent, bool areListed, List<Problem> notices)
    {
        var strata = Strata;
        foreach (var row in sent.Where(row => areListed || !Strata.Values.Any(known => Repeats(row, known, areListed))))
        {
            if (Overruled.Exists(old => Repeats(row, old, areListed)))
            {
                notices.Add(LedgerProblems.AlreadyReviewed($"this row of stratum {row.Name}", row.Source));
                continue;
            }

            var key = KeyOf(row.Name, row.Campaign);
            var known = strata.GetValueOrDefault(key);
            var stratum = areListed || known is null ? row : WithCarried(known, row);
            if (known is null || known with { Source = null } != stratum with { Source = null })
            {
                strata = strata.SetItem(key, stratum);
                notices.AddRange(known is null ? [] : [LedgerProblems.Replaced($"stratum {row.Name}", known.Source, row.Source)]);
            }
        }

        return this with { Strata = strata };
    }

    internal AreaTables WithStands(IReadOnlyList<Stand> sent, List<Problem> notices)
    {
        var stands = Stands;
        foreach (var stand in sent)
        {
            var key = KeyOf(stand.Name, stand.Campaign);
            var known = stands.GetValueOrDefault(key);
            if (known is null || known with { Source = null } != stand with { Source = null })
            {
                stands = stands.SetItem(key, stand);
                notices.AddRange(known is null ? [] : [LedgerProblems.Replaced($"stand {stand.Name}", known.Source, stand.Source)]);
            }
        }

        return this with { Stands = stands };
    }

    // A new map changes every point, so one notice stands for all.
    internal AreaTables WithPoints(IReadOnlyList<SamplePoint> sent, List<Problem> notices)
    {
        var changed = sent.Select(point => (Point: point, Known: Points.GetValueOrDefault(KeyOf(point.Plot, point.Campaign))))
            .Where(each => each.Known is null || each.Known with { Source = each.Point.Source } != each.Point)
            .ToList();
        if (changed.FindAll(each => each.Known is not null) is [var first, ..] replaced)
        {
            var what = replaced.Count == 1 ? $"point {first.Point.Plot}" : $"{replaced.Count:N0} points, starting with {first.Point.Plot}";
            notices.Add(LedgerProblems.Replaced(what, first.Known!.Source, first.Point.Source));
        }

        var rows = changed.Select(each => KeyValuePair.Create(KeyOf(each.Point.Plot, each.Point.Campaign), each.Point));
        return changed.Count == 0 ? this : this with { Points = Points.SetItems(rows) };
    }

    internal static string KeyOf(string name, string? campaign) => $"{name}\n{campaign}";

    // A stocked fraction of 1 is what a table without that column gives.
    private static Stratum WithCarried(Stratum known, Stratum carried) => known with
    {
        AreaHa = carried.AreaHa,
        StockedFraction = carried.StockedFraction == 1 ? known.StockedFraction : carried.StockedFraction,
        Source = carried.Source,
    };

    private static bool Repeats(Stratum row, Stratum known, bool isListed) =>
        known.Name.Equals(row.Name, StringComparison.OrdinalIgnoreCase)
        && (isListed ? row : WithCarried(known, row)) with { Name = known.Name, Source = known.Source } == known;
}
