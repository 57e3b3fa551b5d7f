using ForestCarbon.Platform.Caches;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Settings;
using ForestCarbon.Platform.Storage;
using Microsoft.Extensions.Configuration;

namespace ForestCarbon.Platform.Tests.Caches;

public sealed class StoredCacheTests : IAsyncLifetime
{
    private const int Megabyte = 1 << 20;

    private readonly Clock clock = new();
    private Installation installation;
    private IDocumentStore store;
    private StoredCache cache;
    private CacheSweep sweep;

    public async ValueTask InitializeAsync()
    {
        installation = await Installation.CreateAsync();
        store = installation.OpenStore();
        cache = new StoredCache(store, new StateStore(store), clock);
        var settings = new ConfigurationBuilder().AddInMemoryCollection([new("ForestCarbon:StoredCacheMegabytes", "2")]).Build();
        sweep = new CacheSweep(store, cache, new PlatformSettings(settings), clock);
    }

    public async ValueTask DisposeAsync()
    {
        store.Dispose();
        await installation.DisposeAsync();
    }

    [Fact]
    public async Task A_sweep_takes_what_was_unused_for_longest_and_spares_what_is_held()
    {
        await PutAsync("held", Megabyte, hold: TimeSpan.FromHours(1));
        await PutAsync("used", Megabyte);
        await PutAsync("idle", Megabyte);
        Assert.NotNull(await ReadAsync("used"));

        Assert.Equal(2 * Megabyte, await sweep.TrimAsync(default));

        Assert.Equal(["held", "used"], (await cache.ListAsync("p", "", default)).Select(entry => entry.Name));
        Assert.Equal(2, (await ChunkKeysAsync()).Count);
    }

    [Theory]
    [InlineData("chunk lost")]
    [InlineData("chunk altered")]
    [InlineData("entry altered")]
    public async Task A_damaged_entry_is_absent_and_can_be_stored_again(string damage)
    {
        var content = await PutAsync("a", Megabyte + 5);
        var last = (await ChunkKeysAsync())[^1];
        await (damage switch
        {
            "chunk lost" => store.DeleteAsync("cache_chunks", [last], default),
            "chunk altered" => store.SwapAsync("cache_chunks", new(last, 1, new byte[5], IsJson: false) { Revision = 2 }, default),
            _ => store.SwapAsync("cache_entries", new("p/a", 1, """{"bytes":"x"}"""u8.ToArray()) { Revision = 2 }, default),
        });

        Assert.Null(await ReadAsync("a"));

        await PutAsync("a", Megabyte + 5);
        Assert.Equal(content, await ReadAsync("a"));
    }

    [Fact]
    public async Task What_a_crash_left_behind_goes_once_no_writer_can_be_at_work_on_it()
    {
        await PutAsync("whole", 10);
        await PutAsync("cut off", 10);
        await store.DeleteAsync("cache_entries", ["p/cut off"], default);
        await new StateStore(store).InsertAsync(Leases.Kind, "p", "job", new Leases.Lease("dead", clock.Now), default);
        await sweep.TidyAsync(default);
        Assert.Equal(2, (await ChunkKeysAsync()).Count);

        clock.Now += TimeSpan.FromHours(1);
        await sweep.TidyAsync(default);

        Assert.StartsWith("p/whole/", Assert.Single(await ChunkKeysAsync()));
        Assert.Empty(await store.ScanKeysAsync(Leases.Kind.Collection, KeyRange.All, 1, default));
    }

    [Fact]
    public async Task The_store_uses_cleared_space_again()
    {
        for (var round = 0; round < 40; round++)
        {
            await PutAsync($"entry{round}", Megabyte);
            await sweep.TrimAsync(default);
        }

        // Three entries at most, and SQLite's log of up to 8 MB.
        Assert.InRange(await store.MeasureBytesAsync(default), 1, 16 * Megabyte);
    }

    private Task<IReadOnlyList<string>> ChunkKeysAsync() => store.ScanKeysAsync("cache_chunks", KeyRange.All, 100, default);

    private async Task<byte[]> PutAsync(string name, int length, TimeSpan hold = default)
    {
        var content = new byte[length];
        new Random(1).NextBytes(content);
        await cache.PutAsync("p", name, new MemoryStream(content), hold, default);
        clock.Now += TimeSpan.FromMinutes(10);
        return content;
    }

    private async Task<byte[]> ReadAsync(string name)
    {
        using var copy = new MemoryStream();
        return await cache.TryCopyAsync("p", name, copy, default) ? copy.ToArray() : null;
    }

    private sealed class Clock : TimeProvider
    {
        public DateTimeOffset Now { get; set; } = DateTimeOffset.UtcNow;

        public override DateTimeOffset GetUtcNow() => Now;
    }
}
