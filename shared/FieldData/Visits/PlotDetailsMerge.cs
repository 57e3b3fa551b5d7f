using ForestCarbon.FieldData.Checks;
using ForestCarbon.FieldData.Parts;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.FieldData.Visits;

/// <summary>Several rows may state a plot's columns. A blank gives way; two values must agree.</summary>
internal static class PlotDetailsMerge
{
    public const string ClusterRemedy = "If plots are numbered within clusters, give --column plot=cluster+plot; else make them agree.";

    private static readonly (Column Column, Func<PlotDetails, object?> Value)[] MustAgree =
    [
        (Columns.Stratum, details => details.Stratum),
        (Columns.AreaM2, details => details.AreaM2),
        (Columns.RadiusM, details => details.RadiusM),
        (Columns.BafM2Ha, details => details.BafM2Ha),
        (Columns.SlopeDeg, details => details.SlopeDeg),
        (Columns.SmallAreaM2, details => details.SmallAreaM2),
        (Columns.SmallBelowCm, details => details.SmallBelowCm),
        (Columns.MinDbhCm, details => details.MinDbhCm),
        (Columns.Cleared, details => details.Cleared),
        (Columns.Visited, details => details.Visited),
        (Columns.Cluster, details => details.Cluster),
        (Columns.ForestShare, details => details.ForestShare),
        (Columns.SampledShare, details => details.SampledShare),
        (Columns.ForestGained, details => details.ForestGained),
        (Columns.ForestLost, details => details.ForestLost),
        (Columns.TransectM, details => details.TransectM),
        (Columns.LogAreaM2, details => details.LogAreaM2),
    ];

    public static PlotDetails Merge(PlotDetails first, PlotDetails second) => new()
    {
        Stratum = first.Stratum ?? second.Stratum,
        AreaM2 = first.AreaM2 ?? second.AreaM2,
        RadiusM = first.RadiusM ?? second.RadiusM,
        BafM2Ha = first.BafM2Ha ?? second.BafM2Ha,
        SlopeDeg = first.SlopeDeg ?? second.SlopeDeg,
        SmallAreaM2 = first.SmallAreaM2 ?? second.SmallAreaM2,
        SmallBelowCm = first.SmallBelowCm ?? second.SmallBelowCm,
        MinDbhCm = first.MinDbhCm ?? second.MinDbhCm,
        Latitude = first.Latitude ?? second.Latitude,
        Longitude = first.Longitude ?? second.Longitude,
        Cleared = first.Cleared ?? second.Cleared,
        Visited = first.Visited ?? second.Visited,
        Cluster = first.Cluster ?? second.Cluster,
        ForestShare = first.ForestShare ?? second.ForestShare,
        SampledShare = first.SampledShare ?? second.SampledShare,
        ForestGained = first.ForestGained ?? second.ForestGained,
        ForestLost = first.ForestLost ?? second.ForestLost,
        TransectM = first.TransectM ?? second.TransectM,
        LogAreaM2 = first.LogAreaM2 ?? second.LogAreaM2,
    };

    /// <summary>Where both have a column, the first counts.</summary>
    public static OtherColumns? Merge(OtherColumns? first, OtherColumns? second) =>
        first is null || second is null ? first ?? second : new OtherColumns([.. first.Cells, .. second.Cells]);

    public static OtherColumns? ColumnsOf(IEnumerable<VisitPart> parts) => parts
        .OrderBy(part => (!part.HasOnlyColumns, part.Kind))
        .Select(part => part.Columns)
        .Aggregate((OtherColumns?)null, Merge);

    public static IEnumerable<Problem> Disagreements(PlotDetails first, PlotDetails second, string plot, SourceLine? firstSource)
    {
        if (first == second)
        {
            yield break;
        }

        foreach (var (column, valueOf) in MustAgree)
        {
            if ((valueOf(first), valueOf(second)) is ({ } one, { } other)
                && !$"{one}".Equals($"{other}", StringComparison.OrdinalIgnoreCase))
            {
                var remedy = column == Columns.Stratum
                    ? "If plots are numbered within strata, give --column plot=stratum+plot; else make them agree."
                    : column == Columns.Cluster ? ClusterRemedy
                    : TableSchema.DesignColumns.Contains(column) ? "Make them agree."
                    : "Make them agree; for nested plots use small_area_m2 or per_ha.";
                var message = $"Plot {plot} has {column.Name} {other} here, "
                    + $"and {one} in the rows from line {firstSource?.Line} of {firstSource?.File}.";
                yield return Problem.Error("conflicting_values", $"{message} {remedy}") with { Column = column.Name };
            }
        }

        if (Positions.FarApartM(first.Latitude, first.Longitude, second.Latitude, second.Longitude) is { } metres)
        {
            var message = $"This position is {metres:N0} m from that of plot {plot} on line {firstSource?.Line}. "
                + "Check the plot's name and the position.";
            yield return Problem.Warning("position_far", message) with { Column = Columns.Latitude.Name };
        }
    }
}
