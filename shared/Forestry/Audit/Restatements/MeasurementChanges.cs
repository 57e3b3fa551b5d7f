using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Inventories;
using static System.FormattableString;

namespace ForestCarbon.Forestry.Restatements;

/// <summary>Sorts what differs between two inventories into new measurements, corrected ones and areas.</summary>
internal sealed class MeasurementChanges
{
    private static readonly Visit NoRows = new() { Plot = "", Campaign = "" };

    private readonly Edits added = new();
    private readonly Edits corrected = new();
    private readonly Edits areas = new();

    private MeasurementChanges(Inventory before, Inventory after)
    {
        var held = before.Held.Select(visit => KeyOf(visit.Plot, visit.Campaign)).ToHashSet();
        foreach (var (key, old, now) in Paired(before.Visits, after.Visits, KeyOf))
        {
            SortVisit(key, old, now, wasHeld: held.Contains(key));
        }

        foreach (var (key, old, now) in Paired(before.Stands, after.Stands, KeyOf))
        {
            SortStand(key, old, now);
        }

        foreach (var (_, old, now) in Paired(before.Strata, after.Strata, row => KeyOf(row.Name, row.Campaign)))
        {
            if (Describe(old) != Describe(now))
            {
                areas.Strata = after.Strata;
                var row = (now ?? old)!;
                areas.Details.Add($"{row.Name}{(row.Campaign is null ? "" : $" from {row.Campaign}")}: {Describe(old)} to {Describe(now)}");
            }
        }

        if (!AreSame(before.Points, after.Points, point => point with { Source = null }))
        {
            areas.Points = after.Points;
            areas.Details.Add(Invariant($"The first phase: {before.Points.Count:N0} points to {after.Points.Count:N0}, or other values"));
        }
    }

    public static IEnumerable<InputChange> Between(Inventory before, Inventory after)
    {
        var sorted = new MeasurementChanges(before, after);
        (CauseKind Kind, string Label, Edits Edits)[] all =
        [
            (CauseKind.NewMeasurements, "New measurements", sorted.added),
            (CauseKind.CorrectedMeasurements, "Corrected measurements", sorted.corrected),
            (CauseKind.Areas, "Areas and strata", sorted.areas),
        ];
        return all.Where(each => each.Edits.Details.Count > 0)
            .Select(each => InputChange.Of(each.Kind, each.Label, each.Edits.Details, each.Edits.Make));
    }

    /// <summary>Spells plots as the later inventory does, so that a mixture of the two keeps each plot whole.</summary>
    public static Inventory SpeltAs(Inventory before, Inventory after)
    {
        var plots = after.Visits.Select(visit => visit.Plot).ToHashSet(StringComparer.OrdinalIgnoreCase);
        return before with
        {
            Visits = [.. before.Visits.Select(visit => plots.TryGetValue(visit.Plot, out var name) ? visit with { Plot = name } : visit)],
        };
    }

    private static string KeyOf(string name, string? campaign) => $"{name}\n{campaign}";

    private static string KeyOf(Visit visit) => KeyOf(visit.Plot, visit.Campaign);

    private static string KeyOf(Stand stand) => KeyOf(stand.Name, stand.Campaign);

    private static IEnumerable<(string Key, T? Old, T? Now)> Paired<T>(IEnumerable<T> before, IEnumerable<T> after, Func<T, string> keyOf)
        where T : class
    {
        var old = before.DistinctBy(keyOf).ToDictionary(keyOf);
        var now = after.DistinctBy(keyOf).ToDictionary(keyOf);
        return old.Keys.Union(now.Keys).OrderBy(CampaignOrder.SortKey, StringComparer.Ordinal)
            .Select(key => (key, old.GetValueOrDefault(key), now.GetValueOrDefault(key)));
    }

    private static string Describe(Stratum? row) => row is null ? "not listed" : string.Concat(
        row.AreaHa is { } areaHa ? Invariant($"{areaHa} ha") : "no area",
        row.StockedFraction == 1 ? "" : Invariant($", {row.StockedFraction} stocked"),
        row.PlantedYear is { } year ? Invariant($", planted {year}") : "",
        row.Control is null ? "" : $", control {row.Control}",
        row.Unit is null ? "" : $", in unit {row.Unit}",
        row.PostStratum == true ? ", a post-stratum" : "",
        string.Concat(row.Columns?.Cells.Select(cell => $", {cell.Key} {cell.Value}") ?? []));

    private static Visit Heading(Visit visit) => WithRowsOf(visit, NoRows) with { Source = null };

    private static Visit WithRowsOf(Visit heading, Visit rows) =>
        heading with { Trees = rows.Trees, Quadrats = rows.Quadrats, Soil = rows.Soil, Felled = rows.Felled, Logs = rows.Logs };

    private static bool AreSame<T>(IReadOnlyList<T> old, IReadOnlyList<T> now, Func<T, T> content)
        where T : notnull =>
        old.Count == now.Count && (old.SequenceEqual(now) || old.CountBy(content).ToHashSet().SetEquals(now.CountBy(content)));

    private void SortVisit(string key, Visit? old, Visit? now, bool wasHeld)
    {
        var name = $"Plot {(now ?? old)!.Plot}, {(now ?? old)!.Campaign}";
        if (old is null || now is null)
        {
            var detail = now is null ? $"{name}: no longer counts" : wasHeld ? $"{name}: no longer held" : name;
            (old is null && !wasHeld ? added : corrected).Edit(key, detail, _ => now);
            return;
        }

        // Rows of a kind that the visit had none of are new, such as soil that comes back from the laboratory later.
        void SortRows<T>(string what, Func<Visit, IReadOnlyList<T>> rows, Func<T, T> content, Func<Visit, Visit> take)
            where T : notnull
        {
            if (!AreSame(rows(old), rows(now), content))
            {
                (rows(old).Count == 0 ? added : corrected).Edit(key, $"{name}: {what}", visit => take(visit!));
            }
        }

        SortRows("trees", visit => visit.Trees, row => row with { Source = null }, visit => visit with { Trees = now.Trees });
        SortRows("quadrats", visit => visit.Quadrats, row => row with { Source = null }, visit => visit with { Quadrats = now.Quadrats });
        SortRows("soil", visit => visit.Soil, row => row with { Source = null }, visit => visit with { Soil = now.Soil });
        SortRows("felled trees", visit => visit.Felled, row => row with { Source = null }, visit => visit with { Felled = now.Felled });
        SortRows("logs", visit => visit.Logs ?? [], row => row with { Source = null }, visit => visit with { Logs = now.Logs });
        if (Heading(old) != Heading(now))
        {
            corrected.Edit(key, $"{name}: the plot's row", visit => WithRowsOf(now, visit!));
        }
    }

    private void SortStand(string key, Stand? old, Stand? now)
    {
        var name = $"Stand {(now ?? old)!.Name}, {(now ?? old)!.Campaign}";
        if (old is null || now is null)
        {
            (old is null ? added : corrected).EditStand(key, now is null ? $"{name}: no longer counts" : name, _ => now);
            return;
        }

        if (old.AreaHa != now.AreaHa)
        {
            areas.EditStand(key, Invariant($"{name}: {old.AreaHa} ha to {now.AreaHa} ha"), stand => stand! with { AreaHa = now.AreaHa });
        }

        if (old with { AreaHa = now.AreaHa, Source = now.Source } != now)
        {
            corrected.EditStand(key, name, stand => now with { AreaHa = stand!.AreaHa });
        }
    }

    /// <summary>What one cause does to an inventory. An edit gets null for what is not there, and gives null to remove it.</summary>
    private sealed class Edits
    {
        private readonly List<(string Key, Func<Visit?, Visit?> Edit)> visits = [];
        private readonly List<(string Key, Func<Stand?, Stand?> Edit)> stands = [];

        public List<string> Details { get; } = [];

        public IReadOnlyList<Stratum>? Strata { get; set; }

        public IReadOnlyList<SamplePoint>? Points { get; set; }

        public void Edit(string key, string detail, Func<Visit?, Visit?> edit)
        {
            visits.Add((key, edit));
            Details.Add(detail);
        }

        public void EditStand(string key, string detail, Func<Stand?, Stand?> edit)
        {
            stands.Add((key, edit));
            Details.Add(detail);
        }

        public EstimateInputs Make(EstimateInputs inputs) => inputs with
        {
            Inventory = inputs.Inventory with
            {
                Strata = Strata ?? inputs.Inventory.Strata,
                Points = Points ?? inputs.Inventory.Points,
                Visits = Edited(inputs.Inventory.Visits, KeyOf, visits),
                Stands = Edited(inputs.Inventory.Stands, KeyOf, stands),
            },
        };

        private static List<T> Edited<T>(IEnumerable<T> rows, Func<T, string> keyOf, List<(string Key, Func<T?, T?> Edit)> edits)
            where T : class
        {
            var byKey = rows.DistinctBy(keyOf).ToDictionary(keyOf, T? (row) => row);
            foreach (var (key, edit) in edits)
            {
                byKey[key] = edit(byKey.GetValueOrDefault(key));
            }

            return [.. byKey.Values.OfType<T>()];
        }
    }
}
