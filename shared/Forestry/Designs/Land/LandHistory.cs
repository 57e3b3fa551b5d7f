using ForestCarbon.Forestry.Changes;
using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Plots;
using ForestCarbon.Forestry.Results;

namespace ForestCarbon.Forestry.Land;

/// <param name="Share">Of the whole plot.</param>
internal readonly record struct ForestPiece(LandOrigin Origin, double Share);

/// <summary>A plot's forest at one visit, by origin.</summary>
/// <param name="Kept">What was forest at the visit before, too. At a first visit it is all the forest.</param>
/// <param name="Gained">Its share is 0 where the plot gained none.</param>
internal sealed record PlotLand(IReadOnlyList<ForestPiece> Kept, ForestPiece Gained, SoilKind Soil)
{
    public double KeptShare { get; } = Kept.Sum(piece => piece.Share);

    public bool HadForest { get; init; }
}

/// <summary>Follows one plot's forest from visit to visit, so that land which it gained stays converted at later ones.</summary>
/// <param name="seen">Oldest first.</param>
/// <param name="visits">In the same order.</param>
internal sealed class LandHistory(EstimationPlan plan, IReadOnlyList<Observation> seen, IReadOnlyList<Visit> visits, LandStatements reader)
{
    private const double LeastShare = 1e-9;

    private readonly bool hasColumns = visits.Any(visit => visit.Columns is { } columns
        && (columns[LandStatements.UseColumn] ?? columns[LandStatements.YearColumn] ?? columns[LandStatements.SoilColumn]) is not null);

    /// <summary>One for each visit.</summary>
    public IEnumerable<PlotLand> Follow()
    {
        var gains = Enumerable.Range(0, seen.Count).Select(GainAt).ToList();
        var firstShare = ShareAt(0);
        List<ForestPiece> later = [];
        for (var at = 0; at < seen.Count; at++)
        {
            // Nothing tells which piece a loss fell on, so each bears its part.
            var before = firstShare + later.Sum(piece => piece.Share);
            var kept = ShareAt(at) - gains[at] is > LeastShare and var share ? share : 0;
            firstShare = before > 0 ? firstShare * kept / before : kept;
            later = kept > 0 ? later.ConvertAll(piece => piece with { Share = piece.Share * kept / before }) : [];

            List<ForestPiece> pieces = firstShare > 0 ? [new(FirstOrigin(at, gains.Sum() > 0), firstShare), .. later] : [.. later];
            var gained = gains[at] > 0 ? new ForestPiece(GainedOrigin(at, hadForest: before > 0), gains[at]) : default;
            var soil = ShareAt(at) > 0 ? SoilAt(at) : SoilKind.Unstated;
            yield return new PlotLand(pieces, gained, soil) { HadForest = before > 0 };
            later.AddRange(gains[at] > 0 ? [gained] : []);
        }
    }

    private double ShareAt(int at) => seen[at].ForestPart;

    private SoilKind SoilAt(int at) => reader.SoilOf(Nearest(at, LandStatements.SoilColumn) ?? OfStratum(at, row => row.SoilType));

    private double GainAt(int at)
    {
        var yearly = at == 0 ? 0 : seen[at][new Measure(Quantity.AreaGained)] ?? 0;
        return yearly > LeastShare ? Math.Min(ShareAt(at), yearly * VisitInterval.Between(plan, visits[at - 1], visits[at]) ?? 0) : 0;
    }

    // Of the forest that the plot had when it was first seen. On a plot that grew, the columns may speak of the new part instead.
    private LandOrigin FirstOrigin(int at, bool gainsLater)
    {
        var year = reader.YearOf(Nearest(gainsLater ? 0 : at, LandStatements.YearColumn));
        var isOwn = !gainsLater || year <= seen[0].Year;
        var use = isOwn ? Nearest(gainsLater ? 0 : at, LandStatements.UseColumn) : null;
        year = isOwn ? year : null;
        return reader.OriginOf(
            use ?? OfStratum(at, row => row.ConvertedFrom), year ?? reader.YearOf(StratumAt(at)), year is not null, visits[at].Source);
    }

    // Without a year that fits, the land is taken to have changed halfway between the visits.
    private LandOrigin GainedOrigin(int at, bool hadForest)
    {
        var stated = reader.YearOf(Nearest(at, LandStatements.YearColumn));
        var isOfOtherLand = stated > seen[at].Year || (hadForest && stated <= seen[at - 1].Year);
        var year = (isOfOtherLand ? null : stated) ?? ((seen[at - 1].Year + seen[at].Year + 1) / 2);
        var use = Nearest(at, LandStatements.UseColumn) ?? OfStratum(at, row => row.ConvertedFrom);
        return reader.OriginOf(use, year, isConverted: true, visits[at].Source);
    }

    // A crew may write a plot's past down at only one of its visits.
    private LandCell? Nearest(int at, string column) => !hasColumns ? null : Enumerable.Range(0, visits.Count)
        .OrderBy(other => Math.Abs(other - at))
        .Select(other => Cell(other, column))
        .FirstOrDefault(cell => cell is not null);

    private LandCell? Cell(int at, string column) => LandStatements.CellOf(visits[at].Columns?[column], visits[at].Source);

    private LandCell? OfStratum(int at, Func<Stratum, string?> text) =>
        StratumAt(at) is { } row ? LandStatements.CellOf(text(row), row.Source) : null;

    private Stratum? StratumAt(int at) => plan.Strata.At(seen[at].Visit.Stratum, seen[at].Visit.Campaign);
}
