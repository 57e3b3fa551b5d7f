using System.Net;
using System.Reflection;
using ForestCarbon.Platform.Integrity;
using ForestCarbon.Platform.Storage;
using Microsoft.Data.Sqlite;
using static ForestCarbon.TestSupport.TinyInventory;

namespace ForestCarbon.Services.Tests.Mishaps;

/// <summary>SQLite's own limits stand in for the disk: they give the same errors, and need no mount.</summary>
public sealed class FullDiskTests
{
    [Theory]
    [InlineData("max_page_count = 1", "max_page_count = 1000000", HttpStatusCode.InsufficientStorage, "no room")]
    [InlineData("query_only = ON", "query_only = OFF", HttpStatusCode.ServiceUnavailable, "cannot write")]
    public async Task Readiness_is_red_while_the_store_takes_no_writes(string fault, string cure, HttpStatusCode status, string words)
    {
        await using var installation = await Installation.CreateAsync(StoreKind.Sqlite);
        var host = await installation.StartAsync("ingestion");
        var api = await host.Api.NewProjectAsync();
        var store = host.Get<IDocumentStore>();
        var large = Plot("A", [.. Enumerable.Repeat(10, 2000)]);
        await ReadinessBecomesAsync(api, HttpStatusCode.OK);

        await SetAsync(store, fault);

        Assert.Contains(words, (await api.TryUploadAsync("", large)).Expect(status).Text("detail"));
        await ReadinessBecomesAsync(api, HttpStatusCode.ServiceUnavailable);
        (await api.GetAsync("/health/live")).Expect(HttpStatusCode.OK);
        Assert.Empty(await api.ListAsync("uploads"));
        Assert.Empty(await api.ListAsync("visits"));

        await SetAsync(store, cure);

        await ReadinessBecomesAsync(api, HttpStatusCode.OK);
        Assert.False((await api.UploadAsync(large)).GetProperty("duplicate").GetBoolean());
        Assert.Empty((await StoreCheck.RunAsync(store, project: null, default)).Damage);
    }

    [Fact]
    public async Task A_disk_under_its_reserve_is_not_ready_and_begins_no_upload()
    {
        await using var installation = await Installation.CreateAsync(StoreKind.Sqlite);
        Assert.SkipWhen(new DriveInfo(installation.DataFolder).AvailableFreeSpace > 1e12, "The disk has more room than can be reserved.");
        installation.Settings["ForestCarbon:FreeMegabytes"] = "1000000";
        var host = await installation.StartAsync("ingestion");
        var api = await host.Api.NewProjectAsync();

        var checks = (await api.GetAsync("/health/ready")).Expect(HttpStatusCode.ServiceUnavailable).GetProperty("checks");

        Assert.Equal(("unhealthy", "unhealthy"), (checks.Text("store"), checks.Text("spool")));
        (await api.TryUploadAsync("", Plot("A", 10))).Expect(HttpStatusCode.InsufficientStorage);
        Assert.Empty(await host.Get<IDocumentStore>().KeysAsync("chunks"));
    }

    private static Task<ApiReply> ReadinessBecomesAsync(ApiClient api, HttpStatusCode status) =>
        Poll.UntilAsync(() => api.GetAsync("/health/ready"), reply => reply.Status == status, $"readiness {status}");

    // Both limits belong to a connection, so they are set on the one that writes, in its turn.
    private static async Task SetAsync(IDocumentStore store, string pragma)
    {
        T Field<T>(string name) => (T)store.GetType().GetField(name, BindingFlags.Instance | BindingFlags.NonPublic)!.GetValue(store)!;
        var turn = Field<SemaphoreSlim>("writeTurn");
        await turn.WaitAsync();
        using var command = new SqliteCommand($"PRAGMA {pragma}", Field<SqliteConnection>("writer"));
        await command.ExecuteNonQueryAsync();
        turn.Release();
    }
}
