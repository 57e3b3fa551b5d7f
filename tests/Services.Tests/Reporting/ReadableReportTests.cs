using System.Net;
using System.Text.RegularExpressions;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Reporting.Exports.Html;
using ForestCarbon.Reporting.Exports.Sources;
using ForestCarbon.Reporting.Results;
using static ForestCarbon.Services.Tests.Reporting.MadeUpForest;

namespace ForestCarbon.Services.Tests.Reporting;

public sealed class ReadableReportTests
{
    // 20 t C/ha above ground and then 16, with a quarter as much in roots, on 100 ha. The control's plots are bare.
    private static readonly ExportSource Shrinking = Estimate(
        Plain with { TargetPrecisionPct = 7.5 },
        [Stratum("North", 100) with { Control = "Heath" }, Stratum("Heath", null)],
        [
            .. from size in new[] { 18, 19, 20, 21, 22 }
               from year in new[] { 2020, 2024 }
               let dbh = year == 2020 ? size : 0.8 * size
               select Visit($"P{size}", "North", year, dbh) with { Latitude = 65 + (size / 100.0), Longitude = -14 },
            Visit("H1", "Heath", 2024),
            Visit("H2", "Heath", 2024),
        ]);

    [Theory]
    [InlineData(388_528, 15_966, "389,000 ± 16,000", "373,000 to 404,000")]
    [InlineData(37.46, 5.13, "37.5 ± 5.1", "32.3 to 42.6")]
    [InlineData(-1234.5, 251, "-1,230 ± 250", "-1,490 to -980")]
    [InlineData(412, 16_200, "410 ± 16,000", "-16,000 to 17,000")]
    [InlineData(16_300, 16_040, "16,000 ± 16,000", "300 to 32,000")]
    [InlineData(0, 2340, "0 ± 2,300", "-2,300 to 2,300")]
    public void A_figure_is_rounded_to_its_interval_and_no_end_loses_its_sign(double value, double half, string text, string interval)
    {
        var figure = new Figure(Scope.Total, "total", "2024", Quantity.CarbonStock, Pool.All)
        {
            Value = value,
            Low95 = value - half,
            High95 = value + half,
        };

        Assert.Equal((text, interval), (Rounded.WithInterval(figure), Rounded.Interval(figure)));
    }

    [Fact]
    public void The_summary_says_what_was_lost_and_counts_only_the_plots_behind_the_total()
    {
        var overview = Shrinking.Overview();
        var html = Shrinking.Text("report.html");

        Assert.StartsWith(
            "At campaign 2024, 100 ha of forest held 2,000 ± 200 tonnes of carbon (t C), or 20.0 ± 2.0 t C/ha.", overview.Summary[0]);
        Assert.StartsWith(
            "The forest lost 125 ± 12 t C/yr, or 1.25 ± 0.12 t C/ha/yr. That is a net emission of 458 ± 45", overview.Summary[1]);
        Assert.StartsWith("The stock rests on 5 plots in 1 stratum, measured 1 Aug 2024.", overview.Summary[2]);
        Assert.Equal("5 plots · 1 stratum · 100 ha net · measured 1 Aug 2024 · 2 control plots besides", overview.Coverage);
        Assert.Contains("Plots needed for a 95% interval of ± 7.5% of the mean", html);
        Assert.DoesNotMatch("All but soil(?! and fine roots)", html);
        Assert.Equal(["no_model_error"], overview.Caveats.Select(caveat => caveat.Code));
    }

    [Fact]
    public void Tables_figures_and_references_are_numbered_in_order_and_every_link_leads_somewhere()
    {
        var html = Shrinking.Text("report.html");
        html = html[..html.IndexOf("</main>", StringComparison.Ordinal)];
        List<string> All(string pattern) => [.. Regex.Matches(html, pattern).Select(match => match.Groups[1].Value)];

        Assert.All([@">Table (\d+)", @">Figure (\d+)", @"id=""reference-(\d+)", @"""ordinal"">(\d+)"], pattern =>
            Assert.Equal(Enumerable.Range(1, Math.Max(All(pattern).Count, 1)).Select(number => $"{number}"), All(pattern)));
        Assert.Equal(All("(<table)").Count, All("(<caption)").Count);
        Assert.Empty(All("href=\"#([^\"]+)").Except(All(" id=\"([^\"]+)")));
    }

    [Fact]
    public void A_thin_report_says_so_and_gives_no_advice_that_is_meant_for_a_terminal()
    {
        var thin = Estimate([Stratum("North", null)], Visit("A", "North", 2020, 10), Visit("B", "North", 2020, 20));
        var assumed = Problem.Warning("climate_assumed", "Set climate, or state the factors, in method.json.");
        thin = thin with { Title = "Trial (simulated)", Result = thin.Result with { Problems = [assumed], Held = [new("C", "2020")] } };
        var html = WebUtility.HtmlDecode(thin.Text("report.html"));
        using var workbook = thin.Workbook("figures.xlsx");

        Assert.Equal(
            ["held", "no_area", "below_zero", "no_model_error", "climate_assumed"], thin.Overview().Caveats.Select(each => each.Code));
        Assert.Contains("1 of 3 plot visits is held for errors, and in no figure.", html);
        Assert.Contains("95% interval -61 to 98, though no stock can be below zero", html);
        Assert.Contains("or another amount that cannot be negative, its interval reaches below zero.", html);
        Assert.Contains("""<html lang="en" class="draft simulated">""", html);
        Assert.Contains("There is no map, because no plot has a position.", html);
        Assert.DoesNotContain("method.json", html);
        Assert.DoesNotContain("method.json", workbook.Worksheet("Problems").Cell("H2").GetText());
    }

    [Fact]
    public void The_map_keeps_to_scale_and_does_not_tear_at_the_date_line()
    {
        var frame = new MapFrame([new(-17, 179.5), new(-16, -179.5)]);
        var (west, south) = frame.Place(new(-17, 179.5));
        var (east, north) = frame.Place(new(-16, -179.5));

        Assert.Equal(Math.Cos(double.DegreesToRadians(16.5)), (east - west) / (south - north), 9);
        Assert.Equal(111_195, (south - north) / frame.ScaleBar.Length * frame.ScaleBar.Metres, 3);
        Assert.Contains(-179.5, frame.Meridians().Select(line => line.Degrees));
    }

    [Fact]
    public void The_workbook_opens_on_its_summary_and_keeps_its_released_sheets_in_place()
    {
        using var workbook = Shrinking.Workbook("figures.xlsx");
        var summary = workbook.Worksheets.Single(sheet => sheet.TabActive);
        var stock = summary.RowsUsed().Single(row => row.Cell(1).GetString() == "Carbon stock");
        var key = workbook.Worksheet("Key").RowsUsed().Select(row => (row.Cell(1).GetText(), row.Cell(2).GetText()));
        var columns = workbook.Worksheets.Take(7)
            .SelectMany(sheet => sheet.Row(1).CellsUsed(), (sheet, cell) => (sheet.Name, cell.GetText()));

        Assert.Equal(
            ["Figures", "Plots", "Breakdowns", "CDM deduction", "Equations", "Problems", "About", "Summary", "Key"],
            workbook.Worksheets.Select(sheet => sheet.Name));
        Assert.Equal(["Summary"], workbook.Worksheets.Where(sheet => sheet.TabSelected).Select(sheet => sheet.Name));
        Assert.Equal([2000, 200, 1800, 2200], stock.Cells(2, 5).Select(cell => cell.Value.GetNumber()));
        Assert.Equal("#,##0.00", workbook.Worksheet("Figures").Cell("G2").Style.NumberFormat.Format);
        Assert.Equal("0.00000", workbook.Worksheet("Plots").Cell("E6").Style.NumberFormat.Format);
        Assert.Empty(columns.Except(key));
    }
}
