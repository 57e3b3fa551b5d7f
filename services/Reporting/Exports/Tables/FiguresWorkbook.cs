using System.Text.Json;
using ClosedXML.Excel;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Versions;
using ForestCarbon.Reporting.Exports.Sheets;
using ForestCarbon.Reporting.Exports.Sources;

namespace ForestCarbon.Reporting.Exports.Tables;

internal static class FiguresWorkbook
{
    private const int RowsThatSetWidths = 200;

    public static void Write(ExportSource source, Stream stream)
    {
        var result = source.Result;
        FlatTable[] tables =
        [
            ResultTables.Figures(result.Figures.Where(figure => figure.Scope != Scope.Plot)),
            ResultTables.Plots(result),
            ResultTables.Breakdowns(result),
            ResultTables.Deductions(result),
            ResultTables.Equations(result),
            ResultTables.Problems(result),
            About(source),
        ];
        using var workbook = new XLWorkbook();
        foreach (var table in tables)
        {
            Add(workbook, table);
        }

        // The newer sheets come last, since programs read the others by their place too. The workbook still opens on its summary.
        var summary = new SummarySheet(workbook.AddWorksheet("Summary")).Write(source);
        ColumnKey.Write(workbook.AddWorksheet("Key"), tables, new PlotValues(result).Measures);
        summary.SetTabActive().SetTabSelected().SetTabColor(XLColor.FromHtml(SummarySheet.Green));
        workbook.SaveAs(stream);
    }

    private static FlatTable About(ExportSource source) => new(
        "About",
        ["item", "value"],
        [
            ["title", source.Title],
            ["report", source.ReportId],
            ["method", JsonSerializer.Serialize(source.Method, ForestJson.Canonical)],
            ["empty cells", "Unknown, which is not zero."],
            ["plots", "The figures of single plots are on the sheet Plots, a row for each visit."],
            .. from campaign in source.Result.Campaigns
               where campaign is { Design: not null, Plots: > 0 }
               select new object?[] { $"design of {campaign.Name}", string.Join(' ', DesignWords.Of(campaign)) },
        ]);

    // A table that outgrows a sheet goes on in another.
    private static void Add(XLWorkbook workbook, FlatTable table)
    {
        foreach (var (index, rows) in table.Rows.Chunk(XLHelper.MaxRowNumber - 1).DefaultIfEmpty([]).Index())
        {
            var sheet = workbook.AddWorksheet(index == 0 ? table.Name : $"{table.Name} {index + 1}");
            for (var column = 0; column < table.Columns.Count; column++)
            {
                sheet.Cell(1, column + 1).Put(table.Columns[column]).Style.Font.Bold = true;
                var longest = rows.Take(RowsThatSetWidths).Select(row => row[column] is string or Enum ? $"{row[column]}".Length : 0);
                sheet.Column(column + 1).Width = Math.Clamp(longest.Append(table.Columns[column].Length).Max() + 4, 14, 60);
                Fill(sheet.Column(column + 1), table.Columns[column], [.. rows.Select(row => row[column])]);
            }

            sheet.SheetView.FreezeRows(1);
            sheet.Range(1, 1, rows.Length + 1, table.Columns.Count).SetAutoFilter();
        }
    }

    // A format changes what is shown. The cell keeps every digit.
    private static void Fill(IXLColumn column, string name, List<object?> values)
    {
        var shared = NumberFormats.OfColumn(name, values);
        if (shared is not null)
        {
            column.Style.NumberFormat.Format = shared;
        }

        foreach (var (row, value) in values.Index())
        {
            var cell = column.Cell(row + 2).Put(value);
            if (shared is null && value is double number)
            {
                cell.Style.NumberFormat.Format = NumberFormats.OfSize(number);
            }
        }
    }
}
