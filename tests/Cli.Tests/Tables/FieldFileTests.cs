using System.Text.Json;
using ClosedXML.Excel;

namespace ForestCarbon.Cli.Tests.Tables;

public sealed class FieldFileTests : IDisposable
{
    private const string Trees = "plot,year,area_m2,species,dbh_cm,subplot,remarks\n"
        + "A,2020,100,Picea abies,10,1,<b>\nA,2020,100,Picea abies,12,2,\nB,2020,100,,,,\n";

    private readonly ScratchFolder folder = new();
    private readonly ScratchFolder written = new();

    public void Dispose()
    {
        folder.Dispose();
        written.Dispose();
    }

    [Fact]
    public async Task A_doubt_stands_above_the_figures_and_what_was_passed_over_is_listed_everywhere()
    {
        folder.Write("trees.csv", Trees);

        var text = (await CliRun.Of("estimate", folder.Path, "--draws", "0", "--out", written.Path)).Output;
        var json = (await CliRun.Of("estimate", folder.Path, "--draws", "0", "--json")).Json;
        var html = File.ReadAllText(written["report.html"]);

        Assert.StartsWith("trees.csv:1: warning column_may_matter: 'subplot'", text);
        Assert.Contains("Not read from trees.csv: remarks, subplot.", text);
        Assert.Contains("Counted as empty: 1 of 2 plots.", text);
        Assert.Equal(["remarks", "subplot"], json.GetProperty("unread_columns").EnumerateArray().Select(each => TextOf(each, "column")));
        Assert.Equal(1, json.GetProperty("campaigns")[0].GetProperty("empty_plots").GetInt32());
        Assert.InRange(html.IndexOf("A column of trees.csv may matter"), 0, html.IndexOf("<div class=\"headlines\">"));
        Assert.All(["Not read from trees.csv", "1 plot with no trees"], notice => Assert.Contains(notice, html));
        Assert.Equal(0, (await CliRun.Of("verify", written["bundle.zip"])).Exit);
    }

    [Fact]
    public async Task Writing_a_bundle_warns_of_the_unread_sheet_that_goes_into_it()
    {
        using var workbook = new XLWorkbook();
        workbook.AddWorksheet("Trees").FirstCell().InsertData(Trees.TrimEnd().Split('\n').Select(line => line.Split(',')));
        workbook.AddWorksheet("Payroll").FirstCell().InsertData(new string[][] { ["employee", "salary"], ["A", "100"] });
        workbook.SaveAs(folder["field.xlsx"]);

        var run = await CliRun.Of("estimate", folder["field.xlsx"], "--draws", "0", "--out", written.Path);

        Assert.Equal(0, run.Exit);
        Assert.Contains("field.xlsx/Payroll: warning sheet_in_bundles", run.Error);
    }

    [Fact]
    public async Task Soil_alone_gives_no_figure_for_trees_and_its_bundle_verifies()
    {
        folder.Write("soil.csv", "plot,year,depth_cm,bulk_density_g_cm3,carbon_pct\nA,2020,0-30,1,2\nB,2020,0-30,1,4\n"
            + "A,2025,0-30,1,2.5\nB,2025,0-30,1,4.5\n");

        var run = await CliRun.Of("estimate", folder.Path, "--json", "--out", written.Path);

        var totals = run.Json.GetProperty("figures").EnumerateArray()
            .Where(figure => TextOf(figure, "scope") == "total" && figure.GetProperty("value").ValueKind == JsonValueKind.Number)
            .ToLookup(figure => (TextOf(figure, "quantity"), TextOf(figure, "pool")), figure => figure.GetProperty("value").GetDouble());
        Assert.Equal([90, 105], totals[("carbon_density", "all")]);
        Assert.Equal([3], totals[("carbon_change", "soil")]);
        Assert.DoesNotContain(totals, total => total.Key.Item2 is "aboveground" or "dead_wood" || total.Key.Item1 == "basal_area");
        Assert.Equal(0, (await CliRun.Of("verify", written["bundle.zip"])).Exit);
    }

    [Fact]
    public async Task A_refusal_tells_each_cause_once_and_its_mapping_file_gets_the_table_read()
    {
        var rows = Enumerable.Range(0, 300).Select(row => $"P{row % 30},Picea abies,20,{(row < 290 ? 1 : 2)}\n");
        folder.Write("trees.csv", $"plot,species,dbh_cm,status\n{string.Concat(rows)}");
        var path = written["mapping.json"];

        var refused = await CliRun.Of("estimate", folder.Path, "--suggest-mapping", path);
        var filled = new Queue<string>(["live", "dead", "400", "2020"]);
        File.WriteAllText(path, string.Concat(File.ReadAllText(path).Split("\"FILL_IN\"")
            .Select(part => filled.TryDequeue(out var value) ? $"{part}\"{value}\"" : part)));
        var again = await CliRun.Of("estimate", folder.Path, "--mapping", path, "--draws", "0", "--json");

        Assert.Equal((1, 0), (refused.Exit, again.Exit));
        Assert.Contains("300 times in all", refused.Error);
        Assert.Contains("Values: '1' (290), '2' (10).", refused.Error);
        Assert.InRange(refused.Error.Count(letter => letter == '\n'), 5, 20);
    }

    [Fact]
    public async Task A_mapping_file_that_is_there_is_not_written_over()
    {
        folder.Write("trees.csv", "plot,species,DBH\nA,Oak,10\n");
        written.Write("mapping.json", "mine");

        var run = await CliRun.Of("inspect", folder.Path, "--suggest-mapping", written["mapping.json"]);

        Assert.Contains("The mapping was not saved", run.Error);
        Assert.Equal("mine", File.ReadAllText(written["mapping.json"]));
    }

    private static string? TextOf(JsonElement row, string name) => row.GetProperty(name).GetString();
}
