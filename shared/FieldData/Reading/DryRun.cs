using ForestCarbon.FieldData.Parts;
using ForestCarbon.FieldData.Tables;
using ForestCarbon.FieldData.Visits;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.FieldData.Reading;

/// <summary>What a set of files would give on its own. Counts of plots and trees are those of whole visits.</summary>
public sealed record DryRun(
    IReadOnlyList<TableDescription> Tables,
    int Strata,
    int Plots,
    int Visits,
    int Trees,
    int Stands,
    int HarvestTrees,
    IReadOnlyList<string> Campaigns,
    IReadOnlyList<HeldVisit> Held,
    IReadOnlyList<Problem> Problems,
    IReadOnlyDictionary<string, int> ProblemCounts)
{
    /// <summary>The rows' errors, each cause once.</summary>
    public IReadOnlyList<Cause> Causes { get; init; } = [];

    /// <summary>The points of a first phase.</summary>
    public int Points { get; init; }

    /// <summary>The visits at which nobody reached the plot.</summary>
    public int Unreached { get; init; }

    public int Clusters { get; init; }

    public int Logs { get; init; }

    public bool HasErrors => Held.Count > 0 || Problems.Any(problem => problem.Severity == Severity.Error);

    public static DryRun Of(FieldReading reading)
    {
        var inventory = InventoryAssembler.Assemble(reading);
        var campaigns = inventory.Visits.Select(visit => visit.Campaign).Concat(inventory.Stands.Select(stand => stand.Campaign));
        return new DryRun(
            reading.Tables,
            inventory.Strata.DistinctBy(stratum => stratum.Name).Count(),
            inventory.Visits.DistinctBy(visit => visit.Plot).Count(),
            inventory.Visits.Count,
            inventory.Visits.Sum(visit => visit.Trees.Count),
            inventory.Stands.Count,
            reading.Harvest.Count,
            [.. campaigns.Distinct().Order(StringComparer.Ordinal)],
            inventory.Held,
            inventory.Problems,
            inventory.ProblemCounts)
        {
            Causes = reading.Causes,
            Points = inventory.Points.Count,
            Unreached = inventory.Unreached.Count,
            Clusters = inventory.Visits.Select(visit => visit.Cluster).OfType<string>().Distinct().Count(),
            Logs = inventory.Visits.Sum(visit => visit.Logs?.Count ?? 0),
        };
    }
}
