using System.Net;
using System.Text.Json;
using ForestCarbon.Platform.Storage;
using static ForestCarbon.TestSupport.TinyInventory;

namespace ForestCarbon.Services.Tests.Estimation;

public sealed class MethodPreviewTests
{
    [Fact]
    public async Task A_preview_stores_nothing_and_gives_the_figures_of_the_report_that_saving_makes()
    {
        var api = await NewProjectAsync();
        await api.UploadAsync(Plot("A", 10));
        await api.UploadAsync(Plot("B", 20));
        await api.ReportAsync(2);
        const string Change = """{ "carbon_fraction": { "value": 0.4, "sd": 0.02 }, "draws": null }""";

        var preview = (await api.PostAsync($"methods/{api.Project}/preview", Change)).Expect(HttpStatusCode.OK);

        // The plots hold 5 and 20 t C/ha above ground, and a quarter more in roots.
        Assert.Equal(15.625, Density(preview.GetProperty("before")).Number("value"), 1e-9);
        var after = Density(preview.GetProperty("after"));
        Assert.Equal(12.5, after.Number("value"), 1e-9);
        var store = (await SharedHost.GetAsync()).Get<IDocumentStore>();
        Assert.Single(await store.ScanAllAsync("methods", KeyRange.Under($"{api.Project}/"), default).ToListAsync());

        (await PatchAsync(api, Change, version: 1)).Expect(HttpStatusCode.OK);
        var report = await api.WaitForAsync("reports/latest", latest => latest.Carbon() < 12);
        Assert.InRange(after.Number("se_model"), 0.5, 0.75);
        Assert.Equal(after.Number("high95"), Density(report).Number("high95"), 1e-9);
    }

    [Fact]
    public async Task A_preview_says_what_would_be_refused()
    {
        var api = await NewProjectAsync();
        await api.UploadAsync(Plot("A", 10));
        Task<ApiReply> PreviewAsync(string change) => api.PostAsync($"methods/{api.Project}/preview", change);

        var pinned = (await PreviewAsync("""{ "pin": { "square": 9 } }""")).Expect(HttpStatusCode.OK);

        Assert.True(pinned.GetProperty("after").GetProperty("refused").GetBoolean());
        Assert.Contains("version 9", pinned.List("new_problems").Single().Text("message"));
        Assert.Equal(1000, (await PreviewAsync("""{ "draws": 50000 }""")).Json.Number("draws"));
        string[] faulty = ["""{ "carbon_fraction": 47 }""", """{ "climat": null }""", """{ "draws": "many" }""", "[]", "null"];
        await Assert.AllAsync(faulty, async change => (await PreviewAsync(change)).Expect(HttpStatusCode.UnprocessableEntity));
    }

    [Fact]
    public async Task A_patch_keeps_what_it_does_not_name_and_does_not_overwrite_a_colleagues_change()
    {
        var api = await SharedHost.NewProjectAsync();
        var first = await api.SetMethodAsync("""
            { "seed": 9007199254740993, "pin": { "a": 2 }, "lying_wood_density": { "sound": 0.4 },
              "soil_depth_cm": 50, "route": "mean-tree" }
            """);

        var second = (await PatchAsync(api, """{ "climate": "tropical", "soil_depth_cm": null }""", version: 1)).Expect(HttpStatusCode.OK);

        var expected = first.GetProperty("method").GetRawText()
            .Replace("\"climate\":null", "\"climate\":\"tropical\"")
            .Replace("\"soil_depth_cm\":50", "\"soil_depth_cm\":30");
        Assert.Equal(expected, second.GetProperty("method").GetRawText());
        Assert.Contains("9007199254740993", expected);
        (await PatchAsync(api, """{ "climate": "boreal" }""", version: 1)).Expect(HttpStatusCode.Conflict);
    }

    [Fact]
    public async Task The_choices_are_the_librarys_defaults_and_what_the_plots_have()
    {
        var api = await SharedHost.NewProjectAsync();
        await api.UploadAsync(("trees.csv", """
            plot,campaign,stratum,cluster,owner,area_m2,latitude,longitude,species,dbh_cm
            A,2020,Wet,K,state,100,-3.1,-60.0,Cecropia,10
            B,2020,wet,K,town,100,-3.1001,-60.0,Cecropia,12
            """));

        var choices = (await api.GetAsync($"methods/{api.Project}/choices")).Expect(HttpStatusCode.OK);

        Assert.Equal("tropical", choices.GetProperty("defaults").Text("climate"));
        var carbon = choices.List("factors").Single(factor => factor.Text("id") == "ipcc-2006-carbon-fraction");
        Assert.Equal(0.47, carbon.GetProperty("coefficients").Number("a"));
        var plots = choices.GetProperty("plots");
        Assert.Equal((1, 2), (plots.Number("clusters"), plots.List("strata").Single().Number("plots")));
        Assert.Equal("owner", plots.List("columns").Single().Text("name"));
    }

    private static Task<ApiReply> PatchAsync(ApiClient api, string change, int version) =>
        api.SendAsync(HttpMethod.Patch, $"methods/{api.Project}?version={version}", change);

    private static JsonElement Density(JsonElement outcome) => outcome.List("figures").Single(figure =>
        (figure.Text("scope"), figure.Text("quantity"), figure.Text("pool")) == ("total", "carbon_density", "all"));
}
