using System.Globalization;
using ClosedXML.Excel;

namespace ForestCarbon.BrowserTests.EndToEnd;

/// <summary>The tutorial's spreadsheet, read without the product's reader.</summary>
internal sealed class TutorialSheet
{
    public const string Name = "invented-planting.xlsx";
    public const string Slip = "1o.8";
    public const string Correction = "10.8";

    private const int HeaderRow = 3;

    public TutorialSheet()
    {
        using var workbook = new XLWorkbook(Path);
        var sheet = workbook.Worksheet("Trees");
        string HeaderOf(IXLCell cell) => sheet.Cell(HeaderRow, cell.Address.ColumnNumber).GetString();
        Rows = [.. sheet.RowsUsed(row => row.RowNumber() > HeaderRow)
            .Select(row => row.CellsUsed().ToDictionary(HeaderOf, cell => cell.GetFormattedString()))];
    }

    public static string Path { get; } = Repository.PathOf($"samples/tutorial/{Name}");

    public IReadOnlyList<Dictionary<string, string>> Rows { get; }

    /// <summary>The carbon in a stratum's trees and their roots, once the slip is corrected.</summary>
    public Total Stock(string stratum, double hectares)
    {
        var plots = Rows.Where(row => row["Stratum"] == stratum).GroupBy(row => (row["Block"], row["Plot"]));
        return Total.OfPlots(hectares, plots.Select(trees => TropicalDefaults.CarbonTonnesPerHa(trees.Sum(AbovegroundTonnesPerHa))));
    }

    private static double AbovegroundTonnesPerHa(Dictionary<string, string> tree)
    {
        double Cell(string header) => double.Parse(tree[header].Replace(Slip, Correction), CultureInfo.InvariantCulture);
        var tonnes = TropicalDefaults.AbovegroundKg(Cell("DBH"), Cell("Height (m)"), Cell("Wood density (g/cm3)")) / 1000;
        return tonnes * 10_000 / Cell("Plot area (m2)");
    }
}
