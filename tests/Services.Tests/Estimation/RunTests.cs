using System.Net;
using ForestCarbon.Contracts.Runs;
using ForestCarbon.Estimation.Runs;
using ForestCarbon.Forestry.Versions;
using static ForestCarbon.TestSupport.TinyInventory;

namespace ForestCarbon.Services.Tests.Estimation;

public sealed class RunTests
{
    [Fact]
    public async Task The_same_inputs_give_the_same_report_id_which_is_the_hash_of_the_manifest()
    {
        var first = await NewProjectAsync();
        var second = await NewProjectAsync();
        await first.UploadAsync(Plot("A", 10));
        await first.UploadAsync(Plot("B", 20));
        await second.UploadAsync(Plot("B", 20));
        await second.UploadAsync(Plot("A", 10));

        var id = (await first.ReportAsync(2)).Text("id");

        Assert.Equal(id, (await second.ReportAsync(2)).Text("id"));
        var run = (await first.GetAsync("runs/latest")).Json;
        Assert.Equal(id, ContentHash.OfBytes((await first.GetAsync($"runs/{run.Number("id")}/manifest")).Bytes));
    }

    [Fact]
    public async Task A_burst_on_two_replicas_causes_a_few_runs_and_each_upload_counts_once()
    {
        await using var installation = await Installation.CreateAsync();
        var api = await (await (await installation.StartAsync()).Api.NewProjectAsync()).WithTinyMethodAsync();
        var replica = api with { Address = (await installation.StartAsync()).Address };

        await Task.WhenAll(
            Enumerable.Range(0, 80).Select(index => (index % 2 == 0 ? api : replica).UploadAsync(Plot($"P{index / 2}", 10))));

        var report = await api.ReportAsync(40);
        Assert.Equal(40, report.List("plots").Count);
        Assert.Equal(5, report.Carbon(), 1e-9);
        Assert.InRange((await api.ListAsync("runs")).Count, 1, 20);
    }

    [Fact]
    public async Task A_slow_old_run_does_not_follow_a_newer_one()
    {
        var host = await SharedHost.GetAsync();
        var api = await NewProjectAsync();
        await api.UploadAsync(Plot("A", 10));
        var old = await host.Get<RunScheduler>().SnapshotAsync(api.Project, default);
        await api.UploadAsync(Plot("B", 20));
        var newer = await api.ReportAsync(2);

        await host.Get<Runner>().RunAsync(api.Project, old, default);

        Assert.Equal(newer.Text("id"), (await api.GetAsync("runs/latest")).Json.Text("report"));
        Assert.Equal(new JournalPositions(1, 1, 1), old.Positions);
    }

    [Fact]
    public async Task A_pin_holds_an_old_version_and_a_broken_pin_refuses_the_run()
    {
        var api = await NewProjectAsync();
        await api.AddEquationsAsync(EquationsJson(a: 2));
        await api.UploadAsync(Plot("A", 10));
        var unpinned = await api.ReportAsync(1);

        await api.SetMethodAsync(MethodJson.Replace("}", """, "pin": { "square": 1 } }"""));
        var pinned = await api.WaitForAsync("reports/latest", report => report.Text("id") != unpinned.Text("id"));
        await api.SetMethodAsync(MethodJson.Replace("}", """, "pin": { "square": 7 } }"""));
        var refused = await api.WaitForAsync("runs/latest", run => run.Text("status") == "refused");

        Assert.Equal(10, unpinned.Carbon(), 1e-9);
        Assert.Equal(5, pinned.Carbon(), 1e-9);
        Assert.Contains("version 7 of 'square'", refused.List("problems").Single().Text("message"));
        Assert.Equal(pinned.Text("id"), (await api.ReportAsync(1)).Text("id"));
        Assert.Contains("These figures are out of date", (await api.GetAsync("reports/latest/exports/report.html")).Text);
    }

    [Fact]
    public async Task A_method_is_versioned_and_a_misspelt_one_is_refused()
    {
        var api = await SharedHost.NewProjectAsync();

        Assert.Equal(0, (await api.GetAsync($"methods/{api.Project}")).Json.Number("version"));
        Assert.Equal(1, (await api.SetMethodAsync("""{ "draws": 0 }""")).Number("version"));
        Assert.Equal(1, (await api.SetMethodAsync("""{"draws":0}""")).Number("version"));
        Assert.Equal(2, (await api.SetMethodAsync("""{ "draws": 10 }""")).Number("version"));
        var refusal = (await api.PutAsync($"methods/{api.Project}", """{ "drwas": 0 }""")).Expect(HttpStatusCode.UnprocessableEntity);
        Assert.Equal("bad_method", refusal.List("problems").Single().Text("code"));
    }
}
