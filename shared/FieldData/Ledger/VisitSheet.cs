using System.Globalization;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Forms;
using ForestCarbon.FieldData.Parts;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.FieldData.Visits;
using ForestCarbon.Forestry.Inventories;

namespace ForestCarbon.FieldData.Ledger;

/// <summary>Writes parts back as text for a reviewer. Read again, the text gives the same numbers to the last bit.</summary>
public static class VisitSheet
{
    public static VisitText Of(VisitName visit, IReadOnlyList<VisitPart> parts) => new(
        PlotRowOf(visit, parts),
        [.. parts.SelectMany(part =>
            RowsOf(part).Concat(BadRowsOf(part)).OrderBy(row => row.Source?.Line).Select(row => Marked(row, part)))],
        parts.Any(part => part.Kind == PartKind.Trees));

    public static RowText Of(Stratum stratum) => Row(
        TableKind.Strata,
        stratum.Source,
        (Columns.Stratum, stratum.Name),
        (Columns.AreaHa, stratum.AreaHa),
        (Columns.StockedFraction, stratum.StockedFraction),
        (Columns.PlantedYear, stratum.PlantedYear),
        (Columns.Control, stratum.Control),
        (Columns.Campaign, stratum.Campaign),
        (Columns.EstimationUnit, stratum.Unit),
        (Columns.PostStratum, stratum.PostStratum is { } isPostStratum ? CodeWords.YesNo.WordFor(isPostStratum) : null),
        (Columns.ConvertedFrom, stratum.ConvertedFrom),
        (Columns.SoilType, stratum.SoilType)).With(stratum.Columns);

    private static RowText PlotRowOf(VisitName visit, IReadOnlyList<VisitPart> parts)
    {
        var details = parts.Select(part => part.Details).OfType<PlotDetails>().Aggregate(new PlotDetails(), PlotDetailsMerge.Merge);
        var date = parts.Where(part => part.Kind is PartKind.Plot or PartKind.Trees).Min(part => part.Date) ?? parts.Min(part => part.Date);
        var row = Row(
            TableKind.Plots,
            parts.MinBy(part => part.Kind)?.Source,
            (Columns.Plot, visit.Plot),
            (Columns.Campaign, visit.Campaign),
            (Columns.Date, date?.ToString("O", CultureInfo.InvariantCulture)),
            (Columns.Stratum, details.Stratum),
            (Columns.AreaM2, details.AreaM2),
            (Columns.RadiusM, details.RadiusM),
            (Columns.BafM2Ha, details.BafM2Ha),
            (Columns.SlopeDeg, details.SlopeDeg),
            (Columns.SmallAreaM2, details.SmallAreaM2),
            (Columns.SmallBelowCm, details.SmallBelowCm),
            (Columns.MinDbhCm, details.MinDbhCm),
            (Columns.Latitude, details.Latitude),
            (Columns.Longitude, details.Longitude),
            (Columns.Cluster, details.Cluster),
            (Columns.ForestShare, details.ForestShare),
            (Columns.SampledShare, details.SampledShare),
            (Columns.ForestGained, details.ForestGained),
            (Columns.ForestLost, details.ForestLost),
            (Columns.TransectM, details.TransectM),
            (Columns.LogAreaM2, details.LogAreaM2),
            (Columns.Visited, details.Visited is { } visited ? CodeWords.YesNo.WordFor(visited) : null),
            (Columns.Cleared, details.Cleared is { } cleared ? CodeWords.YesNo.WordFor(cleared) : null))
            .With(PlotDetailsMerge.ColumnsOf(parts));

        // A cell of the plot that could not be read stays as it was written, and stays an error until it is mended.
        var unread = parts.SelectMany(part => part.BadRows.SelectMany(bad => bad.Cells).Where(cell =>
            (part.Kind is PartKind.Plot or PartKind.Trees ? TextColumns.Of(TableKind.Plots) : TextColumns.VisitKey).Contains(cell.Key)));
        return unread.Aggregate(row, (filled, cell) => filled.Cells.ContainsKey(cell.Key) ? filled : filled.With(cell.Key, cell.Value));
    }

    private static IEnumerable<RowText> RowsOf(VisitPart part) =>
    [
        .. part.Trees.Select(Of).Select(row => part.LiveTreesOnly == true ? row.With(Columns.Status.Name, null) : row),
        .. part.Quadrats.Select(Of),
        .. part.Soil.Select(Of),
        .. part.Felled.Select(Of),
        .. (part.Logs ?? []).Select(Of),
    ];

    private static IEnumerable<RowText> BadRowsOf(VisitPart part)
    {
        if (part.Kind == PartKind.Plot)
        {
            return [];
        }

        var table = part.Kind == PartKind.CheckTrees ? TableKind.Trees : Enum.Parse<TableKind>(part.Kind.ToString());
        return part.BadRows.Select(bad =>
            new RowText(table, RowText.NoCells.SetItems(bad.Cells.Where(cell => TextColumns.Of(table).Contains(cell.Key))))
            {
                Source = bad.Source,
            });
    }

    private static RowText Marked(RowText row, VisitPart part) =>
        part.Kind == PartKind.CheckTrees ? row.With(Columns.CheckCrew.Name, CodeWords.YesNo.WordFor(true)) : row;

    private static RowText Of(Tree tree) => Row(
        TableKind.Trees,
        tree.Source,
        (Columns.Tree, tree.Tag),
        (Columns.Species, tree.Species),
        (Columns.DbhCm, tree.DbhCm),
        (Columns.D05Cm, tree.D05Cm),
        (Columns.HeightM, tree.HeightM),
        (Columns.Status, FieldWords.Status.WordFor(tree.Status)),
        (Columns.Count, tree.Count == 1 ? null : tree.Count),
        (Columns.PerHa, tree.PerHa),
        (Columns.WoodDensity, tree.WoodDensityGCm3),
        (Columns.PomM, tree.PomM),
        (Columns.Decay, tree.Decay),
        (Columns.Broken, tree.Broken is { } isBroken ? CodeWords.YesNo.WordFor(isBroken) : null),
        (Columns.AbovegroundKg, tree.Stated?.AbovegroundKg),
        (Columns.RootsKg, tree.Stated?.RootsKg),
        (Columns.AbovegroundCarbonKg, tree.Stated?.AbovegroundCarbonKg),
        (Columns.RootsCarbonKg, tree.Stated?.RootsCarbonKg));

    private static RowText Of(LyingPiece log) => Row(
        TableKind.Logs,
        log.Source,
        (Columns.LogDiameterCm, log.DiameterCm),
        (Columns.Decay, log.Decay),
        (Columns.Species, log.Species),
        (Columns.TopDiameterCm, log.TopDiameterCm),
        (Columns.LengthM, log.LengthM));

    private static RowText Of(Quadrat quadrat) => Row(
        TableKind.Quadrats,
        quadrat.Source,
        (Columns.Quadrat, quadrat.Name),
        (Columns.Pool, CodeWords.Pools.WordFor(quadrat.Pool)),
        (Columns.QuadratAreaM2, quadrat.AreaM2),
        (Columns.DryMassG, quadrat.DryMassG),
        (Columns.CarbonPct, quadrat.CarbonPct));

    private static RowText Of(SoilLayer layer) => Row(
        TableKind.Soil,
        layer.Source,
        (Columns.Core, layer.Core),
        (Columns.TopCm, layer.TopCm),
        (Columns.BottomCm, layer.BottomCm),
        (Columns.BulkDensity, layer.BulkDensityGCm3),
        (Columns.CarbonPct, layer.CarbonPct),
        (Columns.StonesPct, layer.StonesPct),
        (Columns.FineRootsGL, layer.FineRootsGL),
        (Columns.FineRootsCarbonPct, layer.FineRootsCarbonPct),
        (Columns.BedrockCm, layer.BedrockCm));

    private static RowText Of(FelledComponent felled) => Row(
        TableKind.Felled,
        felled.Source,
        (Columns.Tree, felled.Tree),
        (Columns.VolumeDm3, felled.VolumeDm3),
        (Columns.Component, felled.Component),
        (Columns.FreshKg, felled.FreshKg),
        (Columns.SampleFreshG, felled.SampleFreshG),
        (Columns.SampleDryG, felled.SampleDryG),
        (Columns.CarbonPct, felled.CarbonPct));

    private static RowText Row(TableKind table, SourceLine? source, params (Column Column, object? Value)[] cells) => cells.Aggregate(
        new RowText(table, RowText.NoCells) { Source = source },
        (row, cell) => row.With(cell.Column.Name, Convert.ToString(cell.Value, CultureInfo.InvariantCulture)));
}
