using System.Diagnostics.Metrics;
using ForestCarbon.Platform.Settings;
using ForestCarbon.Platform.Storage;
using ForestCarbon.Platform.Telemetry;

namespace ForestCarbon.Platform.Caches;

/// <summary>Sweeps the stored cache each minute, and as soon as this process has added much to it. It also measures the store.</summary>
internal sealed partial class CacheKeeper(
    StoredCache cache,
    CacheSweep sweep,
    IDocumentStore store,
    PlatformSettings settings,
    IMeterFactory meters,
    TimeProvider clock,
    ILogger<CacheKeeper> log) : BackgroundService
{
    // So a process takes the cache over its bound by about this part of it at most.
    private const int PartsOfBound = 16;

    private static readonly TimeSpan TrimEvery = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan TidyEvery = TimeSpan.FromHours(1);

    private readonly SemaphoreSlim grown = new(0);
    private long added;
    private long? cacheBytes;
    private long? storeBytes;

    public override void Dispose()
    {
        cache.Grew -= NoteGrowth;
        grown.Dispose();
        base.Dispose();
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        AddGauges();
        cache.Grew += NoteGrowth;
        var tidied = DateTimeOffset.MinValue;
        while (true)
        {
            try
            {
                storeBytes = await store.MeasureBytesAsync(stoppingToken);
                cacheBytes = await sweep.TrimAsync(stoppingToken);
                if (clock.GetUtcNow() - tidied > TidyEvery)
                {
                    await sweep.TidyAsync(stoppingToken);
                    tidied = clock.GetUtcNow();
                }
            }
            catch (Exception fault) when (!stoppingToken.IsCancellationRequested)
            {
                LogFault(fault);
            }

            await grown.WaitAsync(TrimEvery, stoppingToken);
        }
    }

    private static long[] IfKnown(long? bytes) => bytes is { } known ? [known] : [];

    private void NoteGrowth(long bytes)
    {
        if (Interlocked.Add(ref added, bytes) > settings.StoredCacheBytes / PartsOfBound && grown.CurrentCount == 0)
        {
            Interlocked.Exchange(ref added, 0);
            grown.Release();
        }
    }

    private void AddGauges()
    {
        var meter = meters.Create(Tracing.Name);
        void Add(string name, Func<long?> read, string description) => meter.CreateObservableGauge(
            $"forestcarbon.{name}", () => IfKnown(read()).Select(bytes => new Measurement<long>(bytes)), "By", description);

        Add("store.size", () => storeBytes, "What the store takes on its disk, with the cache.");
        Add("store.capacity", () => settings.StoreCapacityBytes, "The room that the store has been given.");
        Add("cache.size", () => cacheBytes, "What the stored cache holds.");
        Add("cache.limit", () => settings.StoredCacheBytes, "What the stored cache may hold.");
    }

    [LoggerMessage(LogLevel.Warning, "The cache could not be swept. That is tried again within a minute.")]
    private partial void LogFault(Exception fault);
}
