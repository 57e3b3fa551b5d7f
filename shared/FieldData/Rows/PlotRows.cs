using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Parts;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.FieldData.Tables;

namespace ForestCarbon.FieldData.Rows;

/// <summary>The plot's own columns, from a plots table or a flat tree table.</summary>
internal static class PlotRows
{
    public static PlotDetails DetailsOf(Row row)
    {
        // Where nothing was measured, crews leave the size blank or write 0.
        var mayLackSize = row.Notation is not null && (FieldNotation.IsZero(row.Cell(Columns.ForestShare))
            || (row.Cell(Columns.Visited) is { } visited && row.Edition.YesNo.Find(visited) == false));
        double? SizeOf(Column column) => mayLackSize && FieldNotation.IsZero(row.Cell(column)) ? null : row.Number(column);

        var details = new PlotDetails
        {
            Stratum = row.Text(Columns.Stratum),
            AreaM2 = SizeOf(Columns.AreaM2),
            RadiusM = SizeOf(Columns.RadiusM),
            BafM2Ha = SizeOf(Columns.BafM2Ha),
            SlopeDeg = row.Number(Columns.SlopeDeg),
            SmallAreaM2 = row.Number(Columns.SmallAreaM2),
            SmallBelowCm = row.Number(Columns.SmallBelowCm),
            MinDbhCm = row.Number(Columns.MinDbhCm),
            Latitude = row.Number(Columns.Latitude),
            Longitude = row.Number(Columns.Longitude),
            Cleared = row.Code(Columns.Cleared, row.Edition.YesNo),
            Visited = row.Code(Columns.Visited, row.Edition.YesNo),
            Cluster = row.Text(Columns.Cluster),
            ForestShare = row.Number(Columns.ForestShare),
            SampledShare = SizeOf(Columns.SampledShare),
            ForestGained = row.Number(Columns.ForestGained),
            ForestLost = row.Number(Columns.ForestLost),
            TransectM = Sought(row.Number(Columns.TransectM)),
            LogAreaM2 = Sought(row.Number(Columns.LogAreaM2)),
        };
        if (details.Visited != false && row.Cell(Columns.ForestShare) is null && OthersHaveShares(row.Layout))
        {
            row.Notation!.Note("share_assumed", Columns.ForestShare, "This plot has no forest share, and counts as wholly forest. "
                + "If it is not, fill in its share, which is 0 for other land.");
        }

        return details;
    }

    // On a form, a blank is the usual way to say that all is forest.
    private static bool OthersHaveShares(TableLayout layout) => layout is { Kind: TableKind.Plots, Table.Kind: null }
        && layout[Columns.ForestShare] is { Cells: [var cell] } && !ExportHeaders.IsForm(layout.Table.Headers)
        && layout.Samples.HasAny(cell);

    // A line of no length says that no wood was sought.
    private static double? Sought(double? size) => size > 0 ? size : null;
}
