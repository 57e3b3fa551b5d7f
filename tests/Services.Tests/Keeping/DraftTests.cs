using System.Net;
using ForestCarbon.Contracts.Runs;
using ForestCarbon.Forestry.Versions;
using ForestCarbon.Platform.Caches;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Storage;
using ForestCarbon.Services.Tests.Audit;
using Microsoft.Extensions.DependencyInjection;
using static ForestCarbon.TestSupport.TinyInventory;

namespace ForestCarbon.Services.Tests.Keeping;

/// <summary>A draft keeps its headline figures and a recipe, and all the rest of it is remade.</summary>
public sealed class DraftTests
{
    private static readonly Dictionary<string, string> Impatient = new() { ["Prefer"] = "respond-async" };

    [Fact]
    public async Task An_old_draft_is_remade_once_and_byte_for_byte_when_all_caches_are_gone()
    {
        await using var installation = await Installation.CreateAsync();
        var writer = await installation.StartAsync();
        var api = await writer.Api.NewProjectAsync();
        await api.AddEquationsAsync(EquationsJson());
        await api.UploadAsync(ManyPlots.Method(draws: 20), ManyPlots.Trees(plots: 12, treesPerPlot: 6));
        var id = (await api.ReportAsync(1)).Text("id");
        const string Trace = "/trace?quantity=carbon_density&pool=aboveground";
        string[] parts = ["", "/overview", "/map", "/exports/figures.csv", Trace, "/bundle.zip"];
        var before = await Task.WhenAll(parts.Select(part => api.GetAsync($"reports/{id}{part}")));
        await api.AddEquationsAsync(EquationsJson(a: 2));
        await api.SetMethodAsync(MethodJson);
        await api.UploadAsync(Plot("new", 30));
        await api.ReportAsync(2);
        var run = (await api.ListAsync("runs")).First(each => each.Text("report") == id).Number("id");
        var headline = (await api.GetAsync($"reports/{id}/status")).Json.Text("result");
        await writer.DisposeAsync();
        var store = new WatchedStore(installation.OpenStore(), _ => Task.CompletedTask);
        await ClearAsync(store);
        var reader = await installation.StartAsync(adjust: services => services.AddSingleton<IDocumentStore>(_ => store));
        api = api with { Address = reader.Address };

        await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => api.GetAsync($"reports/{id}")));

        // Only a remake reads the headline, and reading a blob asks for its key twice.
        Assert.Equal(2, store.KeysRead.Count(key => key == $"{api.Project}/{headline}"));
        Assert.All(before, reply => Assert.Equal(HttpStatusCode.OK, reply.Status));
        var after = await Task.WhenAll(parts.Select(part => api.GetAsync($"reports/{id}{part}")));
        Assert.Equal(before.Select(reply => reply.Bytes), after.Select(reply => reply.Bytes));
        Assert.Equal(id, ContentHash.OfBytes((await api.GetAsync($"runs/{run}/manifest")).Bytes));
        Assert.NotEmpty((await api.GetAsync($"reports/latest/explanation?from={id}")).Expect(HttpStatusCode.OK).List("causes"));
        Assert.Empty(await store.ScanKeysAsync(RunDocuments.Manifests.Collection, KeyRange.All, 1, default));
    }

    [Fact]
    public async Task A_draft_that_is_remade_differently_says_so_and_a_published_report_is_never_remade()
    {
        await using var installation = await Installation.CreateAsync();
        var writer = await installation.StartAsync();
        async Task<ApiClient> ProjectAsync(int dbhCm)
        {
            var api = await (await writer.Api.NewProjectAsync()).WithTinyMethodAsync();
            await api.UploadAsync(Plot("A", dbhCm));
            await api.ReportAsync(1);
            return api;
        }

        var (draft, published, other) = (await ProjectAsync(10), await ProjectAsync(10), await ProjectAsync(20));
        (await published.PostAsync("reports/latest/publication")).Expect(HttpStatusCode.OK);
        await PlantShardAsync(writer.Get<StoredCache>(), other.Project, draft.Project);
        await PlantShardAsync(writer.Get<StoredCache>(), other.Project, published.Project);
        await writer.DisposeAsync();
        var address = (await installation.StartAsync("reporting")).Address;
        (draft, published) = (draft with { Address = address }, published with { Address = address });

        var problem = (await draft.ReportAsync(1)).List("problems")[0];
        Assert.Equal(HeadlineFigures.DiffersCode, problem.Text("code"));
        Assert.Contains("was 5 t C/ha, and is now 20 t C/ha", problem.Text("message"));
        Assert.Contains("not the figures that were first reported", (await draft.GetAsync("reports/latest/overview")).Text);
        Assert.Equal(HttpStatusCode.Conflict, (await draft.PostAsync("reports/latest/publication")).Status);
        Assert.Equal(5, (await published.ReportAsync(1)).Carbon(), 1e-9);
    }

    [Fact]
    public async Task A_bundle_whose_headline_was_changed_does_not_verify()
    {
        var api = await NewProjectAsync();
        await api.UploadAsync(Plot("A", 10));
        await api.ReportAsync(1);

        var spoilt = new Unpacked(await api.BundleAsync("latest")).Rewrite("headline.json", text => text.Replace(":5}", ":6}")).Rehash();

        Assert.Equal(("not_in_journal", "headline.json"), (await spoilt.VerifyAsync()).Problems[0]);
    }

    [Fact]
    public async Task A_caller_that_will_not_wait_is_told_where_to_ask_again_for_a_bundle_or_a_publication()
    {
        await using var installation = await Installation.CreateAsync();
        installation.Settings["ForestCarbon:StoredCacheMegabytes"] = "0";
        var host = await installation.StartAsync();
        var api = await (await host.Api.NewProjectAsync()).WithTinyMethodAsync();
        await api.UploadAsync(Plot("A", 10));
        var id = (await api.ReportAsync(1)).Text("id");
        var impatient = api with { Headers = Impatient };
        Task<ApiReply> FinishedAsync(Func<Task<ApiReply>> ask) => Poll.UntilAsync(ask, reply => (int)reply.Status != 202, "the build");
        var (publishing, bundling) = (default(ApiReply), default(ApiReply));

        // As if another replica were at work on the publication, which holds up the queue.
        async Task AskAsync()
        {
            publishing = await impatient.PostAsync("reports/latest/publication", new { label = "First" });
            await api.UploadAsync(Plot("B", 20));
            await api.ReportAsync(2);
            bundling = await impatient.GetAsync("reports/latest/bundle.zip");
        }

        await host.Get<Leases>().HoldAsync(api.Project, $"publication.{id}", AskAsync, default);

        Assert.Equal((HttpStatusCode.Accepted, HttpStatusCode.Accepted), (publishing.Status, bundling.Status));
        var published = await FinishedAsync(() => impatient.PostAsync(publishing.Headers["Location"], new { label = "First" }));
        Assert.Equal((id, "published"), (published.Json.Text("id"), published.Json.Text("status")));
        var bundle = await FinishedAsync(() => impatient.GetAsync(bundling.Headers["Location"]));
        Assert.Empty((await Printed.ByVerifyAsync(bundle.Bytes)).Problems);
    }

    [Fact]
    public async Task A_run_of_edition_1_whose_draws_would_fill_the_memory_is_refused_once()
    {
        var api = await NewProjectAsync();
        await api.SetMethodAsync("""{ "edition": 1, "library": false, "carbon_fraction": 0.5, "draws": 100000 }""");
        var rows = Enumerable.Range(0, 200).Select(plot => $"P{plot},S{plot},2020,100,Picea abies,10\n");

        await api.UploadAsync(("trees.csv", "plot,stratum,campaign,area_m2,species,dbh_cm\n" + string.Concat(rows)));

        var run = await api.WaitForAsync("runs/latest", latest => latest.Text("status") == "refused");
        Assert.Equal("too_large", run.List("problems").Single().Text("code"));
    }

    [Fact]
    public async Task Rows_that_were_only_sent_again_stand_once_the_first_sending_is_withdrawn()
    {
        var api = await NewProjectAsync();
        (string, string) WithA(string plot) => ("trees.csv", $"{Plot("A", 10).Text}{plot},2020,100,1,Picea abies,20\n");
        var first = await api.UploadAsync(Plot("A", 10));
        await api.UploadAsync(WithA("B"));
        await api.UploadAsync(WithA("C"));
        (await api.PostAsync($"uploads/{first.Text("id")}/withdrawal", new { reason = "Sent twice" })).Expect(HttpStatusCode.OK);

        var changed = await api.UploadAsync(Plot("A", 30));

        Assert.Contains("part_replaced", changed.GetRawText());
        Assert.Equal((45 + 20 + 20) / 3.0, (await api.ReportAsync(4)).Carbon(), 1e-9);
    }

    private static async Task ClearAsync(WatchedStore store)
    {
        foreach (var collection in (await store.ListCollectionsAsync(default)).Where(CacheCollections.Contains))
        {
            await store.DeleteAsync(collection, await store.ScanKeysAsync(collection, KeyRange.All, 1000, default), default);
        }
    }

    // Another project's shard under this one's name stands for a release that computes wrongly.
    private static async Task PlantShardAsync(StoredCache cache, string from, string into)
    {
        using var wrong = new MemoryStream();
        await cache.TryCopyAsync(from, (await cache.ListAsync(from, "shard.", default)).Single().Name, wrong, default);
        var name = (await cache.ListAsync(into, "shard.", default)).Single().Name;
        await cache.RemoveAsync(await cache.ListAsync(into, "", default), default);
        await cache.PutAsync(into, name, wrong, TimeSpan.Zero, default);
    }
}
