using ForestCarbon.Contracts.Inventories;
using ForestCarbon.FieldData.Checks;
using ForestCarbon.FieldData.Parts;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.FieldData.Visits;

/// <summary>Puts visit parts together into whole visits, and holds back those with errors.</summary>
public static class InventoryAssembler
{
    // Below this, starting the threads costs more than they save.
    private const int LeastPartsInParallel = 2_000;

    public static Inventory Assemble(FieldReading reading)
    {
        var problems = new ProblemList();
        problems.AddRange(reading.Problems, reading.ProblemCounts);

        // With a table unread, every plot would seem to lack its row, and the one real fault would drown.
        var isWhole = !reading.Problems.Any(problem => problem is
        {
            Severity: Severity.Error, Code: "missing_column" or "unknown_unit"
            or "ambiguous_column" or "unknown_table" or "unreadable_file" or "overlapping_tables" or "unmatched_mapping"
        });
        var plots = reading.Parts.Where(_ => isWhole).GroupBy(part => part.Plot, StringComparer.OrdinalIgnoreCase);
        var assembled = reading.Parts.Count < LeastPartsInParallel
            ? plots.Select(parts => AssemblePlot([.. parts]))
            : OnAllCores([.. plots]);
        return InventoryComposer.FromPlots(assembled, reading.Strata, reading.Stands, reading.Points, problems) with
        {
            UnreadColumns = UnreadColumnNotes.InOrder(reading.UnreadColumns),
        };
    }

    /// <summary>Assembles one plot from all its parts, which may come from several readings. Parts of one kind add up.</summary>
    public static PlotAssembly AssemblePlot(IReadOnlyList<VisitPart> parts) => new PlotAssembler(parts).Assemble();

    private static PlotAssembly[] OnAllCores(List<IEnumerable<VisitPart>> plots)
    {
        var assembled = new PlotAssembly[plots.Count];
        Parallel.For(0, plots.Count, index => assembled[index] = AssemblePlot([.. plots[index]]));
        return assembled;
    }
}
