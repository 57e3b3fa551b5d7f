using System.Net;
using ForestCarbon.Platform.Caches;
using ForestCarbon.Platform.Integrity;
using ForestCarbon.Platform.Results;
using ForestCarbon.Services.Tests.Ingestion;
using MongoDB.Bson;
using MongoDB.Driver;
using MongoDB.Driver.Core.Clusters;
using MongoDB.Driver.Core.Connections;
using MongoDB.Driver.Core.Servers;
using static ForestCarbon.TestSupport.TinyInventory;

namespace ForestCarbon.Services.Tests.Mishaps;

/// <summary>A wrapper around the store throws what the runtime or MongoDB's driver would. No memory or disk is really filled.</summary>
public sealed class FailingStoreTests(WatchedHost watched) : IClassFixture<WatchedHost>
{
    private const int OutOfDiskSpace = 14031;
    private const int NotWritablePrimary = 10107;

    [Fact]
    public async Task A_run_that_runs_out_of_memory_is_refused_once_and_the_next_upload_starts_another()
    {
        var api = await watched.NewProjectAsync();

        // While a shard is worked out, and while the result is written.
        foreach (var (index, stage) in new[] { "/shard.", "/outline." }.Index())
        {
            var faults = 0;
            watched.BeforeWriteOf(api, (collection, key) => collection == "cache_chunks" && key.Contains(stage)
                ? throw new InsufficientMemoryException($"Fault {Interlocked.Increment(ref faults)}")
                : Task.CompletedTask);

            await api.UploadAsync(Plot($"P{index}", 10));

            var run = await api.WaitForAsync("runs/latest", latest => latest.Number("uploads") == index + 1);
            Assert.Equal(("refused", "out_of_memory", 1), (run.Text("status"), run.Codes().Single(), faults));
            Assert.Empty(await api.ListAsync("failures"));
        }

        watched.Store.BeforeWrite = (_, _) => Task.CompletedTask;
        await api.UploadAsync(Plot("P2", 10));
        Assert.Equal(5, (await api.ReportAsync(3)).Carbon(), 1e-9);
    }

    [Fact]
    public async Task Readiness_is_red_while_MongoDB_refuses_writes_and_a_cleared_draft_still_opens()
    {
        var api = await watched.NewProjectAsync();
        await api.UploadAsync(Plot("A", 10));
        await api.ReportAsync(1);
        var cache = watched.Host.Get<StoredCache>();
        await cache.RemoveAsync(await cache.ListAsync(api.Project, "", default), default);
        watched.Host.Get<RunResults>().Forget(api.Project);

        watched.Store.BeforeWrite = (_, _) => throw Refusal(OutOfDiskSpace);
        (await api.TryUploadAsync("", Plot("B", 20))).Expect(HttpStatusCode.InsufficientStorage);
        watched.Store.BeforeWrite = (_, _) => throw Refusal(NotWritablePrimary);
        (await api.TryUploadAsync("", Plot("B", 20))).Expect(HttpStatusCode.ServiceUnavailable);

        var checks = (await api.GetAsync("/health/ready")).Expect(HttpStatusCode.ServiceUnavailable).GetProperty("checks");
        Assert.Equal(("unhealthy", "healthy"), (checks.Text("store"), checks.Text("spool")));
        (await api.GetAsync("/health/live")).Expect(HttpStatusCode.OK);
        (await api.GetAsync("reports/latest/overview")).Expect(HttpStatusCode.OK);

        watched.Store.BeforeWrite = (_, _) => Task.CompletedTask;
        await Poll.UntilAsync(() => api.GetAsync("/health/ready"), reply => reply.Status == HttpStatusCode.OK, "readiness");
        Assert.False((await api.UploadAsync(Plot("B", 20))).GetProperty("duplicate").GetBoolean());
        Assert.Empty((await StoreCheck.RunAsync(watched.Store, project: null, default)).Damage);
    }

    private static MongoCommandException Refusal(int code) => new(
        new ConnectionId(new ServerId(new ClusterId(), new IPEndPoint(IPAddress.Loopback, 0))),
        "The write was refused.",
        new BsonDocument(),
        new BsonDocument("code", code));
}
