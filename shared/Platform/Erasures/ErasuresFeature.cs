using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Features;
using ForestCarbon.Platform.Settings;
using ForestCarbon.Platform.Telemetry;

namespace ForestCarbon.Platform.Erasures;

/// <summary>What every service needs to know of erasures. Ingestion carries them out.</summary>
internal sealed class ErasuresFeature : IFeature
{
    public void Add(IServiceCollection services, HostPlan plan)
    {
        services.AddSingleton<ErasureLog>();
        services.AddSingleton<ErasedProjects>();
        services.AddSingleton<ErasureMarks>();
        services.AddSingleton<Shredder>();
        services.AddSingleton<Tombstones>();
        services.AddHostedService<Watch>();
    }

    /// <summary>Each request looks at its project's mark. This is for the replicas that get none.</summary>
    private sealed class Watch(ErasureMarks marks, Instruments instruments, ConsumerNames consumers, PlatformSettings settings)
        : BackgroundService
    {
        protected override async Task ExecuteAsync(CancellationToken stoppingToken)
        {
            using var timer = new PeriodicTimer(TimeSpan.FromSeconds(settings.CatchUpSeconds));
            do
            {
                // Readiness and the consumers report a store that cannot be read.
                await LookAsync(stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
            while (await timer.WaitForNextTickAsync(stoppingToken));
        }

        private async Task LookAsync(CancellationToken cancel)
        {
            await foreach (var mark in marks.NoticeAllAsync(cancel).Where(mark => mark.IsWhole))
            {
                // Work that the erasure cut off is never tried again, and must not raise an alert for ever.
                foreach (var consumer in consumers.All)
                {
                    instruments.CaughtUp(consumer, mark.Project);
                }
            }
        }
    }
}
