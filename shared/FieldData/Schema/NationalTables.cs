using ForestCarbon.Contracts.Uploads;
using static ForestCarbon.FieldData.Schema.Columns;

namespace ForestCarbon.FieldData.Schema;

/// <summary>The tables, columns and checks that edition 2 adds for national inventories.</summary>
internal static class NationalTables
{
    public static readonly ReaderChange[] Changes =
    [
        .. Added(TableKind.Plots, TableSchema.DesignColumns),
        .. Added(TableKind.Trees, [.. StatedMasses, .. TableSchema.DesignColumns]),
        .. Added(TableKind.Strata, EstimationUnit, PostStratum, ConvertedFrom, SoilType),
        new NewTable(TableKind.Points, [[Plot]]),
        .. Added(TableKind.Points, Campaign, Stratum, Cluster),
        new NewTable(TableKind.Logs, [[Plot], [LogDiameterCm], [Decay]]),
        .. Added(TableKind.Logs, Species, TopDiameterCm, LengthM, Count, Date, Campaign),
        new NewRule(ReaderRule.OtherColumnsKept),
        new NewVisitCheck(PhysicalChecks.OddLogs),
        new NewVisitCheck(PhysicalChecks.TreesOutsideTheForest),
    ];

    private static IEnumerable<NewColumn> Added(TableKind table, params Column[] columns) =>
        columns.Select(column => new NewColumn(table, column));
}
