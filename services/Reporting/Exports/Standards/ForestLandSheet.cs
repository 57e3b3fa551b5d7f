using ClosedXML.Excel;
using ForestCarbon.Reporting.Exports.Sheets;

namespace ForestCarbon.Reporting.Exports.Standards;

/// <summary>One sheet in the columns of the UNFCCC's common reporting format. Each call writes below the last.</summary>
internal sealed class ForestLandSheet
{
    private const int FirstRow = 8;
    private const int LastColumn = 20;
    private const string Digits = "0.000";

    private static readonly (int Offset, string Text)[] Subheadings =
        [(0, "Gains"), (1, "Losses"), (2, "Net change"), (5, "Mineral soils"), (6, "Organic soils")];

    private readonly IXLWorksheet sheet;
    private int nextRow = FirstRow;

    public ForestLandSheet(IXLWorksheet sheet, string title, string subtitle)
    {
        this.sheet = sheet;
        sheet.Cell(1, 1).Put(title).Style.Font.SetBold().Font.SetFontSize(14);
        sheet.Cell(2, 1).Put(subtitle);
        WriteHeadings();
        sheet.SheetView.Freeze(FirstRow - 1, 2);
        sheet.PageSetup.SetPageOrientation(XLPageOrientation.Landscape).FitToPages(1, 0);
    }

    public void WriteRows(IEnumerable<ForestLandRow> rows)
    {
        foreach (var row in rows)
        {
            sheet.Cell(nextRow, row.IsSubdivision ? 2 : 1).Put(row.Name);
            Entry[] entries = [row.AreaKha, row.MineralKha, row.OrganicKha, .. row.PerHa, .. row.KtC, row.NetCo2Kt];
            foreach (var (column, entry) in entries.Index())
            {
                sheet.Cell(nextRow, 3 + column).Put(entry.Shown);
            }

            if (!row.IsSubdivision)
            {
                sheet.Range(nextRow, 1, nextRow, LastColumn).Style.Font.Bold = true;
            }

            nextRow++;
        }

        AlignNumbers(sheet.Range(FirstRow, 3, nextRow - 1, LastColumn));
        sheet.Range(4, 1, nextRow - 1, LastColumn).Style
            .Border.SetInsideBorder(XLBorderStyleValues.Thin)
            .Border.SetOutsideBorder(XLBorderStyleValues.Thin);
        nextRow++;
    }

    /// <summary>A small table beside the official one. Its rows' names span two columns.</summary>
    public void WriteAside(string title, IReadOnlyList<string> headings, IReadOnlyList<(string Name, object?[] Cells)> rows)
    {
        if (rows.Count == 0)
        {
            return;
        }

        var top = nextRow;
        foreach (var (name, cells) in rows.Prepend((title, [.. headings])))
        {
            sheet.Cell(nextRow, 1).Put(name);
            foreach (var (column, cell) in cells.Index())
            {
                sheet.Cell(nextRow, 3 + column).Put(cell);
            }

            nextRow++;
        }

        AlignNumbers(sheet.Range(top, 3, nextRow - 1, 2 + headings.Count));
        sheet.Range(top, 1, top, 2 + headings.Count).Style.Font.SetBold().Fill.SetBackgroundColor(XLColor.FromHtml("#E8EFEA"));
        sheet.Range(top, 3, top, 2 + headings.Count).Style.Alignment.SetWrapText();
        sheet.Row(top).Height = headings.Any(heading => heading.Length > 12) ? 60 : 15;
        nextRow++;
    }

    public void WriteNotes(IEnumerable<string> notes)
    {
        foreach (var note in notes)
        {
            sheet.Cell(nextRow++, 1).Put(note);
        }
    }

    private static void AlignNumbers(IXLRange range) =>
        range.Style.NumberFormat.SetFormat(Digits).Alignment.SetHorizontal(XLAlignmentHorizontalValues.Right);

    private void WriteHeadings()
    {
        void Heading(string text, int top, int left, int bottom, int right) =>
            sheet.Range(top, left, bottom, right).Merge().FirstCell().Put(text);

        Heading("Land-use category", 4, 1, 7, 1);
        Heading("Subdivision", 4, 2, 7, 2);
        Heading("Activity data", 4, 3, 4, 5);
        Heading("Total area", 5, 3, 6, 3);
        Heading("Area of mineral soil", 5, 4, 6, 4);
        Heading("Area of organic soil", 5, 5, 6, 5);
        Heading("(kha)", 7, 3, 7, 5);
        foreach (var (left, title, perArea, unit) in new[]
        {
            (6, "Implied carbon-stock-change factors", " per area", "(t C/ha)"),
            (13, "Changes in carbon stock", "", "(kt C)"),
        })
        {
            Heading(title, 4, left, 4, left + 6);
            Heading($"Carbon stock change in living biomass{perArea}", 5, left, 5, left + 2);
            Heading($"Net carbon stock change in dead wood{perArea}", 5, left + 3, 6, left + 3);
            Heading($"Net carbon stock change in litter{perArea}", 5, left + 4, 6, left + 4);
            Heading($"Net carbon stock change in soils{perArea}", 5, left + 5, 5, left + 6);
            foreach (var (offset, text) in Subheadings)
            {
                sheet.Cell(6, left + offset).Put(text);
            }

            Heading(unit, 7, left, 7, left + 6);
        }

        Heading("Net CO2 emissions/ removals", 4, LastColumn, 6, LastColumn);
        sheet.Cell(7, LastColumn).Put("(kt)");
        var style = sheet.Range(4, 1, 7, LastColumn).Style;
        style.Font.SetBold().Fill.SetBackgroundColor(XLColor.FromHtml("#E8EFEA"));
        style.Alignment.SetWrapText()
            .Alignment.SetHorizontal(XLAlignmentHorizontalValues.Center)
            .Alignment.SetVertical(XLAlignmentVerticalValues.Center);
        sheet.Rows(5, 6).Height = 45;
        sheet.Column(1).Width = 42;
        sheet.Column(2).Width = 26;
        sheet.Columns(3, LastColumn).Width = 12;
    }
}
