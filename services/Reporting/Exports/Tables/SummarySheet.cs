using System.Globalization;
using ClosedXML.Excel;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Reporting.Exports.Sheets;
using ForestCarbon.Reporting.Exports.Sources;
using ForestCarbon.Reporting.Reports;
using ForestCarbon.Reporting.Results;

namespace ForestCarbon.Reporting.Exports.Tables;

/// <summary>The sheet that the workbook opens on: the first page of the printed report, with its figures as numbers.</summary>
internal sealed class SummarySheet(IXLWorksheet sheet)
{
    public const string Green = "#1D5C41";

    private const int Columns = 6;
    private const int CharactersInLine = 100;
    private const double LineHeight = 15;

    private int row;

    public IXLWorksheet Write(ExportSource source)
    {
        var cover = new Cover(source);
        var overview = source.Overview();
        Opening(cover);
        Heading("Summary");
        overview.Summary.ToList().ForEach(paragraph => Paragraph(paragraph));
        Heading("Serious caveats");
        var caveats = cover.Caveats(overview);
        Paragraph(cover.Acknowledgement(caveats.Count));
        caveats.ForEach(each => Paragraph($"• {each.Caveat.Statement}").Font.Bold = true);
        Figures(new FigureIndex(source.Result, source.Result.Campaigns[^1]));
        row++;
        Paragraph("± is half the 95% interval, and these figures are rounded to it. A gain is positive. "
            + "An empty cell is unknown. The other sheets keep every digit, and the sheet Key explains their columns.").Font.Italic = true;
        sheet.Column(1).Width = 36;
        sheet.Columns(2, Columns).Width = 14;
        sheet.ShowGridLines = false;
        sheet.PageSetup.FitToPages(1, 0);
        return sheet;
    }

    private void Opening(Cover cover)
    {
        Paragraph(cover.Title, scale: 1.7).Font.SetBold().Font.FontSize = 16;
        var tone = cover.Status switch
        {
            ReportStatus.Published => "#DFF0E5",
            ReportStatus.Superseded => "#F9DDD6",
            _ => "#FBECC6",
        };
        Paragraph($"{Labels.Sentence(Wording.Word(cover.Status))}. {cover.StatusText}").Fill.BackgroundColor = XLColor.FromHtml(tone);
        foreach (var warning in cover.Warnings.Concat(cover.IsSimulated ? [Cover.Simulated] : []))
        {
            Paragraph(warning).Font.Bold = true;
        }

        foreach (var (name, text) in cover.Facts)
        {
            Paragraph($"{name}: {text}");
        }
    }

    private void Figures(FigureIndex figures)
    {
        (string Name, Quantity Quantity)[] totals =
        [
            ("Carbon stock", Quantity.CarbonStock), ("Carbon stock, as CO₂", Quantity.Co2Stock),
            ("Stock per hectare", Quantity.CarbonDensity), ("Annual change", Quantity.CarbonStockChange),
            ("Annual change, as CO₂", Quantity.Co2StockChange), ("Annual change per hectare", Quantity.CarbonChange),
        ];
        Table(
            $"The whole forest, {figures.Campaign.Name}",
            [.. totals.Select(each => (each.Name, figures.Total(each.Quantity, Pool.All))), ("Net area", figures.Total(Quantity.NetArea))]);
        Table("Stock by pool", Measure.Pools.Select(pool => (Labels.Of(pool), figures.Total(Quantity.CarbonDensity, pool))));
        Table("Stock by stratum", figures.Forest.Select(name => (name, figures.Stratum(name, Quantity.CarbonDensity, Pool.All))));
    }

    private void Table(string title, IEnumerable<(string Name, Figure? Figure)> lines)
    {
        var known = lines.Where(line => line.Figure is not null).ToList();
        if (known.Count == 0)
        {
            return;
        }

        Heading(title, "Estimate", "±", "Lower 95%", "Upper 95%", "Unit");
        foreach (var (name, figure) in known)
        {
            sheet.Cell(++row, 1).Put(name).Style.Alignment.WrapText = true;
            var half = Rounded.HalfWidth(figure!);
            string[] numbers = half > 0
                ? [Rounded.Value(figure!), .. new[] { half, figure!.Low95, figure.High95 }.Select(each => Rounded.Bound(each, half))]
                : [Rounded.Value(figure!)];
            foreach (var (index, text) in numbers.Index())
            {
                var decimals = text.Split('.') is [_, var fraction] ? fraction.Length : 0;
                var cell = sheet.Cell(row, index + 2).Put(double.Parse(text, NumberStyles.Number, CultureInfo.InvariantCulture));
                cell.Style.NumberFormat.Format = NumberFormats.WithDecimals(decimals);
            }

            sheet.Cell(row, Columns).Put(Labels.Unit(figure!.Quantity)).Style.Alignment.Horizontal = XLAlignmentHorizontalValues.Right;
        }
    }

    private void Heading(params string[] titles)
    {
        row += 2;
        foreach (var (index, title) in titles.Index())
        {
            sheet.Cell(row, index + 1).Put(title).Style.Alignment.Horizontal =
                index == 0 ? XLAlignmentHorizontalValues.Left : XLAlignmentHorizontalValues.Right;
        }

        var style = sheet.Range(row, 1, row, Columns).Style;
        style.Font.SetBold().Font.FontColor = XLColor.FromHtml(Green);
        style.Border.BottomBorder = XLBorderStyleValues.Thin;
    }

    // A spreadsheet does not fit a row's height to merged cells by itself.
    private IXLStyle Paragraph(string text, double scale = 1)
    {
        sheet.Cell(++row, 1).Put(text);
        sheet.Row(row).Height = Math.Min((Math.Ceiling(text.Length * scale / CharactersInLine) * LineHeight * scale) + 3, 400);
        return sheet.Range(row, 1, row, Columns).Merge().Style.Alignment.SetWrapText().Alignment.SetVertical(XLAlignmentVerticalValues.Top);
    }
}
