using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Inventories;

namespace ForestCarbon.Estimation.Previews;

/// <summary>What the plots say of the design. Visits that reading holds back are not among them.</summary>
/// <param name="Clusters">How many the plots name.</param>
/// <param name="PartForest">How many plots are not wholly forest.</param>
/// <param name="Points">Of a first phase.</param>
/// <param name="DecayClasses">Of the lying wood.</param>
internal sealed record PlotFacts(
    int Count,
    int Clusters,
    int PartForest,
    int Points,
    IReadOnlyList<NamedStratum> Strata,
    IReadOnlyList<PlotColumn> Columns,
    IReadOnlyList<string> DecayClasses)
{
    public static PlotFacts Of(Inventory inventory)
    {
        static int PlotsOf(IEnumerable<Visit> visits) => visits.DistinctBy(visit => visit.Plot).Count();

        var visits = inventory.Visits;
        var strata = visits.GroupBy(visit => visit.Stratum, StringComparer.OrdinalIgnoreCase)
            .Select(stratum => new NamedStratum(stratum.Key, PlotsOf(stratum)))
            .OrderBy(stratum => stratum.Name ?? "", CampaignOrder.Naturally);
        var columns = visits.SelectMany(visit => visit.Columns?.Cells ?? [])
            .GroupBy(cell => OtherColumns.KeyOf(cell.Key))
            .Select(cells => new PlotColumn(
                cells.First().Key,
                cells.DistinctBy(cell => cell.Value).Count(),
                cells.All(cell => PlotCells.NumberIn(cell.Value) is not null)));
        var classes = visits.SelectMany(visit => visit.Logs ?? []).Select(log => log.Decay).Distinct(StringComparer.OrdinalIgnoreCase);
        return new PlotFacts(
            PlotsOf(visits),
            visits.Select(visit => visit.Cluster).OfType<string>().Distinct().Count(),
            PlotsOf(visits.Where(visit => visit.ForestPart != (visit.SampledShare ?? 1))),
            inventory.Points.Count,
            [.. strata],
            [.. columns],
            [.. classes.Order(StringComparer.Ordinal)]);
    }
}

/// <param name="Name">Null for the plots that name no stratum.</param>
internal sealed record NamedStratum(string? Name, int Plots);

/// <param name="Values">How many different ones it has.</param>
internal sealed record PlotColumn(string Name, int Values, bool Numeric);
