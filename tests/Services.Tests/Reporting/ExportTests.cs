using System.Text.Json;
using ForestCarbon.Reporting.Exports;
using ForestCarbon.Reporting.Exports.Sheets;
using ForestCarbon.Reporting.Exports.Sources;
using static ForestCarbon.Services.Tests.Reporting.MadeUpForest;

namespace ForestCarbon.Services.Tests.Reporting;

public sealed class ExportTests
{
    private static ExportSource Named(string stratum) => Estimate(
        [Stratum(stratum, 100)], Visit("A", stratum, 2020, 10) with { Latitude = 65, Longitude = -14.5 }, Visit("B", stratum, 2020, 20));

    [Fact]
    public void The_csv_holds_every_figure_and_leaves_the_unknown_empty()
    {
        var source = Named("North");
        var lines = source.Text("figures.csv").TrimEnd().Split("\r\n");

        Assert.Equal("scope,name,campaign,quantity,pool,unit,value,se_sampling,se_model,se,low95,high95,p_value,plots", lines[0]);
        Assert.StartsWith("total,total,2020,carbon_density,aboveground,t C/ha,15,5,,5,-48.53102368", lines[1]);
        Assert.Contains("plot,B,2020,carbon_density,belowground,t C/ha,5,,,,,,,", lines);
        Assert.Equal(source.Result.Figures.Count + 1, lines.Length);
    }

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("@SUM(A1)", "'@SUM(A1)")]
    [InlineData(" -2+3", "' -2+3")]
    [InlineData("a;=1+1", "\"a;=1+1\"")]
    [InlineData("say \"hi\", twice", "\"say \"\"hi\"\", twice\"")]
    [InlineData("Suðurland", "Suðurland")]
    public void Text_in_a_csv_cannot_become_a_formula_and_a_negative_number_stays_one(string text, string written)
    {
        var csv = ExportsFeature.Buffered(new FlatTable("t", ["name", "value"], [[text, -1.5]]).WriteCsv);

        Assert.Equal($"name,value\r\n{written},-1.5\r\n", new StreamReader(csv).ReadToEnd());
    }

    [Theory]
    [InlineData("=1+1")]
    [InlineData("'quoted")]
    [InlineData("007")]
    [InlineData("<script>alert(1)</script>")]
    public void A_name_stays_text_in_both_workbooks(string name)
    {
        using var figures = Named(name).Workbook("figures.xlsx");
        using var table = Named(name).Workbook("unfccc-table-4a.xlsx");

        Assert.Equal(name, figures.Worksheet("Plots").Cell("C2").Value.GetText());
        Assert.Equal(name, table.Worksheet(1).Cell("B9").Value.GetText());
        Assert.Equal(15, figures.Worksheet("Figures").Cell("G2").Value.GetNumber(), 9);
        Assert.DoesNotContain(figures.Worksheets.Concat(table.Worksheets).SelectMany(sheet => sheet.CellsUsed()), cell => cell.HasFormula);
    }

    [Fact]
    public void Plots_are_points_by_longitude_then_latitude_and_one_with_no_position_stays_in()
    {
        var features = JsonDocument.Parse(Named("North").Text("plots.geojson")).RootElement.GetProperty("features");

        Assert.Equal("""{"type":"Point","coordinates":[-14.5,65]}""", features[0].GetProperty("geometry").GetRawText());
        Assert.Equal(JsonValueKind.Null, features[1].GetProperty("geometry").ValueKind);
        Assert.Equal(20, features[1].GetProperty("properties").GetProperty("carbon_density_aboveground_t_c_ha").GetDouble(), 9);
    }

    [Fact]
    public void The_printed_report_gives_figures_versions_and_caveats_and_escapes_names()
    {
        var html = (Named("<script>alert(1)</script>") with { Title = "</title><b>" }).Text("report.html");

        Assert.Contains("<td>15 ± 64</td>", html);
        Assert.Contains("Version 3, project", html);
        Assert.Contains("Made up &lt;i&gt;here&lt;/i&gt;", html);
        Assert.Contains("Trees are not linear.", html);
        Assert.Contains("the intervals hold sampling error alone", html);
        Assert.Contains("Unknown, and not in the totals: lying dead wood, litter, ground vegetation, fine roots, soil.", html);
        Assert.DoesNotContain("<script>alert", html);
        Assert.DoesNotContain("</title><b>", html);
    }

    [Fact]
    public void One_call_writes_every_file()
    {
        using var folder = new ScratchFolder();

        var names = ReportExports.WriteAll(Named("North"), folder["out"]);

        Assert.Equal(["report.html", "figures.csv", "figures.xlsx", "plots.geojson", "unfccc-table-4a.xlsx", "cdm-deduction.csv"], names);
        Assert.Equal(Named("North").Text("figures.csv"), File.ReadAllText(folder["out/figures.csv"]));
    }
}
