using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.Forestry.Estimates;

/// <summary>Which stratum a visit lies in, and that stratum's area in each campaign.</summary>
public sealed class StrataTable
{
    private readonly CampaignOrder campaigns;
    private readonly Dictionary<string, List<Stratum>> rows;
    private readonly HashSet<string> controls;

    internal StrataTable(IReadOnlyList<Stratum> strata, CampaignOrder campaigns)
    {
        this.campaigns = campaigns;
        rows = strata
            .OrderBy(stratum => stratum.Campaign, Comparer<string?>.Create(campaigns.Compare))
            .GroupBy(stratum => stratum.Name, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(group => group.Key, group => group.ToList(), StringComparer.OrdinalIgnoreCase);
        controls = strata.Select(stratum => stratum.Control).OfType<string>().ToHashSet(StringComparer.OrdinalIgnoreCase);
        Names = [.. rows.Keys.Where(name => !IsControl(name)).Order(CampaignOrder.Naturally)];
    }

    /// <summary>The strata that the table lists, without the controls.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>What a plot's own estimate can depend on, in an order that the order of the rows does not affect.</summary>
    internal IEnumerable<Stratum> RowsWithoutAreas => rows
        .OrderBy(named => named.Key, StringComparer.Ordinal)
        .SelectMany(named => named.Value, (_, row) => row with { AreaHa = null, StockedFraction = 1, Columns = null, Source = null });

    public bool IsControl(string name) => controls.Contains(name);

    /// <summary>The row that holds in a campaign: the latest that does not start after it.</summary>
    public Stratum? At(string name, string campaign) =>
        rows.GetValueOrDefault(name)?.FindLast(row => campaigns.Compare(row.Campaign, campaign) <= 0);

    /// <summary>Null where the table does not settle it.</summary>
    public string? StratumOf(Visit visit) => Named(visit.Stratum);

    /// <summary>The stratum that a row means by this cell. Null where the table does not settle it.</summary>
    internal string? Named(string? written)
    {
        if (rows.Count == 0)
        {
            return written ?? Stratum.DefaultName;
        }

        if (written is not { } name)
        {
            return Names.Count == 1 && controls.Count == 0 ? Names[0] : null;
        }

        return rows.TryGetValue(name, out var listed) ? listed[0].Name : controls.TryGetValue(name, out var control) ? control : null;
    }

    internal string? StratumOf(Visit visit, List<Problem> problems)
    {
        var stratum = StratumOf(visit);
        if (stratum is null)
        {
            var problem = visit.Stratum is null
                ? Problem.Error("missing_value", $"Plot {visit.Plot} needs a stratum: one of {Wording.Some(Names)}.")
                : Problem.Error(
                    "unknown_stratum",
                    $"Stratum '{visit.Stratum}' of plot {visit.Plot} is not in the strata table. Add it, or mend the name.");
            problems.Add(problem.At(visit.Source, "stratum"));
        }

        return stratum;
    }
}
