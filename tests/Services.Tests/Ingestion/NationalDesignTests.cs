using System.Net;
using System.Text.Json;
using ForestCarbon.Services.Tests.Audit;

namespace ForestCarbon.Services.Tests.Ingestion;

public sealed class NationalDesignTests
{
    [Theory]
    [InlineData("clusters", "owner=state")]
    [InlineData("post-stratified", "\"kind\":\"post")]
    [InlineData("map", "\"covariates\":[\"canopy_m\"]")]
    [InlineData("two-phase", "\"first_phase_points\":300")]
    [InlineData("logs", "\"pool\":\"lying_dead_wood\"")]
    [InlineData("stated", "\"plots_not_reached\":6")]
    public async Task The_services_give_the_figures_of_estimate_in_a_bundle_that_verifies(string design, string expected)
    {
        var tables = NationalSample.Tables(design);
        var api = await SharedHost.NewProjectAsync();
        await api.AddEquationsAsync(TinyInventory.EquationsJson());
        foreach (var table in tables[..^1])
        {
            await api.UploadAsync(table);
        }

        await api.SetMethodAsync(NationalSample.Method(design));
        await api.UploadAsync(tables[^1]);
        var report = await api.ReportAsync(tables.Count);

        var offline = await EstimateAsync(design, tables);
        Assert.Empty(report.List("held"));
        Assert.Contains(expected, Compact(report));
        Assert.Equal(Figures(offline), Figures(report));
        Assert.Equal(Compact(offline.GetProperty("campaigns")), Compact(report.GetProperty("campaigns")));
        Assert.Equal(0, (await Printed.ByVerifyAsync(await api.BundleAsync(report.Text("id")))).Exit);
    }

    [Fact]
    public async Task Points_and_unreached_plots_outlast_a_restart_and_points_go_with_their_upload()
    {
        var tables = NationalSample.Tables("two-phase");
        await using var installation = await Installation.CreateAsync();
        var first = await installation.StartAsync();
        var api = await first.Api.NewProjectAsync();
        await api.SetMethodAsync(NationalSample.Method("two-phase"));
        await api.AddEquationsAsync(TinyInventory.EquationsJson());
        await api.UploadAsync([.. tables]);
        var before = await api.ReportAsync(1);
        await first.DisposeAsync();

        api = api with { Address = (await installation.StartAsync()).Address };
        var remapped = await api.UploadAsync(("points.csv", tables[0].Text.Replace(".25", ".75")));
        var after = await api.ReportAsync(2);
        await api.WithdrawUploadAsync(remapped);
        var restored = await api.ReadAsync($"reports/{await api.NextReportAsync(after.Text("id"))}");

        Assert.Contains("300 points", remapped.List("problems").Single(each => each.Text("code") == "part_replaced").Text("message"));
        Assert.NotEqual(Figures(before), Figures(after));
        Assert.Equal(Figures(before), Figures(restored));
        Assert.Equal(12, (await api.ListAsync("visits?status=unreached")).Count);
        Assert.Equal(0, (await Printed.ByVerifyAsync(await api.BundleAsync(restored.Text("id")))).Exit);
    }

    [Fact]
    public async Task A_correction_keeps_all_that_it_does_not_edit()
    {
        var api = await TinyInventory.NewProjectAsync();
        var sent = """
            { "visits": [{ "plot": "A", "campaign": "2020", "area_m2": 100, "cluster": "7", "forest_share": 0.5, "sampled_share": 0.75,
                "forest_gained": 0.25, "forest_lost": 0, "log_area_m2": 50, "columns": { "owner": "state", "canopy_m": 1.125 },
                "trees": [{ "species": "fir", "dbh_cm": 10, "aboveground_kg": 40, "roots_kg": 9, "aboveground_carbon_kg": 21,
                            "roots_carbon_kg": 4 }],
                "logs": [{ "diameter_cm": 20, "top_diameter_cm": 12, "length_m": 3, "decay": "sound", "species": "fir" }] }],
              "strata": [{ "stratum": "all", "area_ha": 5, "unit": "east", "post_stratum": "yes", "converted_from": "grassland",
                           "soil_type": "organic", "columns": { "canopy_m": 9.5 } }],
              "points": [{ "plot": "B", "columns": { "canopy_m": 3 } }] }
            """;
        (await api.PostAsync("visits", sent)).Expect(HttpStatusCode.Accepted);
        var before = await api.ReviewAsync("A");

        var after = await api.DecideAsync("corrections", "A", Reviewing.Edit("plots/1", "columns.owner", "private"));
        var strata = await api.ReadAsync($"projects/{api.Project}/strata");
        var unchanged = new { version = strata.GetProperty("version"), reason = "Checked", strata = strata.GetProperty("strata") };
        var corrected = (await api.PostAsync($"projects/{api.Project}/strata/corrections", unchanged)).Expect(HttpStatusCode.OK);

        static List<string> Cells(JsonElement review) => [.. review.List("rows").Select(row => Compact(row.GetProperty("cells")))];
        Assert.Equal([11, 6, 5], before.List("rows").Select(row => row.GetProperty("cells").GetPropertyCount()));
        Assert.Equal(Cells(before).Select(row => row.Replace("state", "private")), Cells(after));
        Assert.Equal("1.125", after.Column("columns.canopy_m"));
        Assert.Equal(8, corrected.List("strata")[0].GetPropertyCount());
        Assert.Equal(Compact(strata.GetProperty("strata")), Compact(corrected.GetProperty("strata")));
    }

    private static async Task<JsonElement> EstimateAsync(string design, List<(string Name, string Text)> tables)
    {
        using var folder = new ScratchFolder();
        tables.ForEach(table => folder.Write(table.Name, table.Text));
        folder.Write("method.json", NationalSample.Method(design));
        folder.Write("equations.json", TinyInventory.EquationsJson());
        var printed = await Printed.ByAsync("estimate", folder.Path, "--json");
        Assert.True(printed.Exit == 0, printed.Json.GetProperty("problems").GetRawText());
        return printed.Json;
    }

    private static List<string> Figures(JsonElement report) => [.. report.List("figures").Select(Compact)];

    private static string Compact(JsonElement json) => JsonSerializer.Serialize(json);
}
