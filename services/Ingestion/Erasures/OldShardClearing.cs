using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Erasures;
using ForestCarbon.Platform.Journals;

namespace ForestCarbon.Ingestion.Erasures;

/// <summary>
/// Deletes the shards' results that the first release stored. Each of its reports has its whole result in a blob of its own, so
/// nothing reads them. It is repeated, since replicas of that release may run on for a while.
/// </summary>
internal sealed partial class OldShardClearing(
    Shredder shredder, JournalStore journals, ContentStore content, ILogger<OldShardClearing> log) : BackgroundService
{
    private static readonly TimeSpan Every = TimeSpan.FromHours(1);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Every);
        do
        {
            await TryAsync(() => ClearAllAsync(stoppingToken), stoppingToken);
        }
        while (await timer.WaitForNextTickAsync(stoppingToken));
    }

    private async Task ClearAllAsync(CancellationToken cancel)
    {
        foreach (var project in await shredder.ProjectsWithOldShardsAsync(cancel))
        {
            await TryAsync(() => ClearAsync(project, cancel), cancel);
        }
    }

    // Blobs are named by their bytes, and a file that someone sent may have any bytes.
    private async Task ClearAsync(string project, CancellationToken cancel)
    {
        var past = await ProjectPast.ReadAsync(project, journals, content, cancel);
        await shredder.DeleteOldShardsAsync(project, past.Files.Concat(past.Runs.Select(run => run.Result)).ToHashSet(), cancel);
    }

    private async Task TryAsync(Func<Task> clear, CancellationToken cancel)
    {
        try
        {
            await clear();
        }
        catch (Exception fault) when (!cancel.IsCancellationRequested)
        {
            LogUnfinished(fault.Message);
        }
    }

    [LoggerMessage(LogLevel.Warning, "The first release's shards could not be cleared, which is tried again in an hour: {Error}")]
    private partial void LogUnfinished(string error);
}
