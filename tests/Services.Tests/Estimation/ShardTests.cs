using System.Net;
using System.Text.Json;
using ForestCarbon.Contracts.Runs;
using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Library;
using ForestCarbon.Forestry.Versions;
using ForestCarbon.Platform.Caches;
using ForestCarbon.Platform.Documents;

namespace ForestCarbon.Services.Tests.Estimation;

public sealed class ShardTests
{
    private static readonly (string, string)[] Inventory = [ManyPlots.Method(draws: 50), ManyPlots.Trees(plots: 900, treesPerPlot: 3)];

    [Fact]
    public async Task After_a_restart_one_more_plot_redoes_one_shard_and_gives_what_the_estimator_does()
    {
        await using var installation = await Installation.CreateAsync();
        var first = await installation.StartAsync();
        var api = await first.Api.NewProjectAsync();
        await api.UploadAsync(Inventory);
        await api.ReportAsync(1);
        var before = (await api.GetAsync("runs/progress")).Json;
        await first.DisposeAsync();
        var second = await installation.StartAsync();
        api = api with { Address = second.Address };

        await api.UploadAsync(TinyInventory.Plot("new", 10, 20));

        var report = await api.ReportAsync(2);
        var after = (await api.GetAsync("runs/progress")).Json;
        Assert.Equal((0, true), (before.Number("shards_reused"), before.Number("shards") > 2));
        Assert.Equal(before.Number("shards") - 1, after.Number("shards_reused"));
        Assert.Equal(
            (report.Text("id"), 1, after.Number("shards")),
            (after.Text("manifest"), after.Number("progress"), after.Number("shards_done")));
        await AssertAsEstimatorAsync(second, api, report);
    }

    [Fact]
    public async Task A_new_height_moves_the_curve_and_so_redoes_every_shard_that_uses_it()
    {
        await using var installation = await Installation.CreateAsync();
        var host = await installation.StartAsync();
        var api = await host.Api.NewProjectAsync();
        Assert.Equal(HttpStatusCode.NotFound, (await api.GetAsync("runs/progress")).Status);
        await api.UploadAsync(Inventory);
        await api.ReportAsync(1);

        await api.UploadAsync(("trees.csv", "plot,campaign,area_m2,species,dbh_cm,height_m\nnew,2020,200,Picea abies,20,12\n"));

        var report = await api.ReportAsync(2);
        Assert.Equal(0, (await api.GetAsync("runs/progress")).Json.Number("shards_reused"));
        var cached = (await host.Get<StoredCache>().ListAsync(api.Project, "shard.", default)).Count;
        Assert.Equal((await api.GetAsync("runs/progress")).Json.Number("shards"), cached);
        await AssertAsEstimatorAsync(host, api, report);
    }

    [Fact]
    public async Task Names_in_another_case_are_one_and_a_new_area_redoes_no_shard()
    {
        await using var installation = await Installation.CreateAsync();
        var host = await installation.StartAsync();
        var api = await (await host.Api.NewProjectAsync()).WithTinyMethodAsync();
        const string Header = "plot,campaign,stratum,area_m2,species,dbh_cm\n";
        await api.UploadAsync(("strata.csv", "stratum,area_ha\nEast,10\n"), ("trees.csv", $"{Header}A,First,east,100,Picea abies,10\n"));
        await api.UploadAsync(("trees.csv", $"{Header}B,first,EAST,100,Picea abies,20\n"));
        await api.ReportAsync(2);

        await api.UploadAsync(("strata.csv", "stratum,area_ha\nEast,20\n"));

        var report = await api.ReportAsync(3);
        var progress = (await api.GetAsync("runs/progress")).Json;
        Assert.Equal(250, report.Figure("carbon_stock", "aboveground"), 1e-9);
        Assert.Equal(progress.Number("shards"), progress.Number("shards_reused"));
        await AssertAsEstimatorAsync(host, api, report);
    }

    private static async Task AssertAsEstimatorAsync(EmbeddedHost host, ApiClient api, JsonElement report)
    {
        var content = host.Get<ContentStore>();
        var run = (await api.ListAsync("runs")).First(each => each.Text("report") == report.Text("id")).Number("id");
        var manifest = RunDocuments.Manifests.Read((await api.GetAsync($"runs/{run}/manifest")).Bytes);
        var expected = JsonSerializer.SerializeToElement(
            Estimator.Estimate(await content.LoadInputsAsync(api.Project, manifest, Edition.Newest, default)), ForestJson.Options);
        Assert.All(
            expected.EnumerateObject(),
            member => Assert.Equal(member.Value.GetRawText(), report.GetProperty(member.Name).GetRawText()));
    }
}
