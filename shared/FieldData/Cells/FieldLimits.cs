using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.FieldData.Cells;

/// <summary>How much one reading takes. Past any of these it stops with <c>too_large</c>.</summary>
public static class FieldLimits
{
    /// <summary>In all files together, after unpacking.</summary>
    public const long MostBytes = 2_000_000_000;

    /// <summary>Room for ten million trees, with their plots and samples.</summary>
    public const int MostRows = 11_000_000;

    public const int MostVisitParts = 2_000_000;
    public const int MostCampaigns = 1_000;
    public const int MostFiles = 20_000;
    public const int MostTables = 2_000;
    public const int MostColumns = 2_000;
    public const int MostOtherColumns = 200;
    public const int MostPoints = 1_000_000;
    public const int MostRowCharacters = 1_000_000;
    public const int MostKeyCharacters = 200;
    public const int MostJsonBytes = 16_000_000;

    /// <summary>A zip or workbook inside a zip is held in memory.</summary>
    public const int MostNestedBytes = 250_000_000;

    /// <summary>A workbook in a zip in a zip.</summary>
    public const int MostZipDepth = 3;
    public const int MostPackingRatio = 300;
    public const int MostXmlDepth = 64;

    /// <summary>The text of all sheets together, which is held in memory.</summary>
    public const int MostSheetCharacters = 300_000_000;

    /// <summary>From each sheet's first cell to its last, blank or not.</summary>
    public const int MostSheetCells = 100_000_000;

    /// <summary>With this many, the fault is the table's and not its rows'.</summary>
    public const int MostRowsWithErrors = 200_000;

    internal static InputRefusedException Exceeded(string file, string message) =>
        new(Problem.Error("too_large", message) with { File = file });
}
