using ForestCarbon.Contracts.Documents;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Erasures;

namespace ForestCarbon.Reporting.Screens;

/// <summary>A cell of the finest grid, in hundredths of a degree. Every wider grid is made of these.</summary>
internal readonly record struct GridCell(int North, int East)
{
    private const int PerDegree = 100;

    // About 3 km. A degree of longitude is half as long at 60 degrees north.
    private const int NearNorth = 3;
    private const int NearEast = 6;

    public static GridCell? Of(PlotVisit visit) => visit is { Latitude: { } latitude, Longitude: { } longitude }
        ? new GridCell(IndexOf(latitude, 90), IndexOf(longitude, 180))
        : null;

    public bool IsNear(GridCell other) => Math.Abs(North - other.North) <= NearNorth && Math.Abs(East - other.East) <= NearEast;

    public (double Latitude, double Longitude) CentreOn(double gridDegrees)
    {
        var width = Math.Round(gridDegrees * PerDegree);
        double CentreOf(int index) => (Math.Floor(index / width) + 0.5) * width / PerDegree;
        return (CentreOf(North), CentreOf(East));
    }

    private static int IndexOf(double degrees, int limit) => Math.Min((int)Math.Floor((decimal)degrees * PerDegree), limit * PerDegree - 1);
}

/// <summary>
/// Remembers the cell that each plot was first shown in. If two fixes of one plot, or two plots of one cluster, were shown in
/// neighbouring cells, a viewer would know that they lie on the line between them.
/// </summary>
internal sealed class ShownCells(StateStore state)
{
    private const string Name = "plots";

    private static readonly DocumentKind<Dictionary<string, List<GridCell>>> Kind = new(Shredder.ShownCells);

    /// <returns>The cell of each visit, in their order; null for one with no position.</returns>
    public async Task<GridCell?[]> OfAsync(string project, IReadOnlyList<PlotVisit> visits, CancellationToken cancel)
    {
        GridCell?[] shown = [];
        Dictionary<string, List<GridCell>>? Assign(Dictionary<string, List<GridCell>>? stored)
        {
            var cells = stored ?? [];
            var before = cells.Values.Sum(each => each.Count);
            var clusters = visits.Where(visit => visit.Cluster is not null).ToLookup(visit => visit.Cluster);
            shown = [.. visits.Select(visit => Place(visit, clusters[visit.Cluster], cells))];
            return cells.Values.Sum(each => each.Count) > before ? cells : null;
        }

        await state.UpdateAsync(Kind, project, Name, Assign, cancel);
        return shown;
    }

    // A position that was corrected by kilometres gets a cell of its own.
    private static GridCell? Place(PlotVisit visit, IEnumerable<PlotVisit> cluster, Dictionary<string, List<GridCell>> cells)
    {
        if (GridCell.Of(visit) is not { } own)
        {
            return null;
        }

        List<GridCell> KnownOf(PlotVisit plot) => cells.GetValueOrDefault(plot.Plot.ToUpperInvariant()) ?? [];
        var cell = cluster.Prepend(visit).SelectMany(KnownOf).FirstOrDefault(own.IsNear, own);
        cells[visit.Plot.ToUpperInvariant()] = [.. KnownOf(visit).Union([cell])];
        return cell;
    }
}
