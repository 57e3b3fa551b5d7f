using ForestCarbon.Forestry.Plots;

namespace ForestCarbon.Forestry.Sampling;

/// <summary>Counts plots as people do: the rows of a plot that was divided between owners or forest types are one.</summary>
internal static class WholePlots
{
    private const double Tolerance = 1e-3;

    public static int Among(IEnumerable<Observation> rows) =>
        rows.GroupBy(row => row.Unit).Sum(unit => Math.Max(1, (int)Math.Ceiling(unit.Sum(row => row.Size) - Tolerance)));
}
