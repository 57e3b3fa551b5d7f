using ForestCarbon.Contracts.Runs;
using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Platform.Results;
using MassTransit;

namespace ForestCarbon.Estimation.Shards;

/// <summary>
/// Gets a run's shards done. It offers those that are not cached to all replicas, and works through them itself from the other end.
/// So a run finishes with no broker at all, and a shard whose replica has died, or whose result was cleared, is redone here.
/// </summary>
internal sealed class ShardCoordinator(ShardResults results, ShardWorker worker, StartedRuns started, IBus bus, TimeProvider clock)
{
    private static readonly TimeSpan AskEvery = TimeSpan.FromMilliseconds(50);

    public async Task<EstimateResult> ShareAsync(
        string project, string manifest, Func<IShardSource, Task<EstimateResult>> estimate, CancellationToken cancel)
    {
        // Publishing waits without end while the broker is down, so it is given up when the work is done.
        using var needed = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        var run = new SharedRun(this, project, manifest, needed.Token);
        EstimateResult result;
        try
        {
            result = await estimate(run);
        }
        finally
        {
            await needed.CancelAsync();
            await Task.WhenAll(run.Offers).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        // The method of a refused run is likely to be put back, and then the old shards serve again.
        await (result.Refused ? Task.CompletedTask : results.KeepOnlyAsync(project, run.Jobs, cancel));
        return result;
    }

    /// <returns>The shards that have no result yet.</returns>
    private async Task<List<PlannedShard>> StartAsync(
        string project, string manifest, IReadOnlyList<PlannedShard> shards, CancellationToken cancel)
    {
        var missing = await shards.ToAsyncEnumerable()
            .Where(shard => !results.IsInMemory(project, shard.Hash))
            .Where(async (shard, stop) => await results.FindEntryAsync(project, shard.Hash, stop) is null)
            .ToListAsync(cancel);
        await started.RecordAsync(project, manifest, [.. shards.Select(shard => shard.Hash)], shards.Count - missing.Count, cancel);
        return missing;
    }

    private async Task OfferAsync(string project, IEnumerable<PlannedShard> shards, CancellationToken cancel)
    {
        foreach (var shard in shards)
        {
            await results.PutJobAsync(project, shard.Hash, shard.Job, CancellationToken.None);
            await bus.Publish(new ShardOffered(project, shard.Hash), cancel).WaitAsync(cancel);
        }
    }

    private async Task<ShardResult> ObtainAsync(string project, PlannedShard shard, CancellationToken cancel)
    {
        while (true)
        {
            var result = await results.FindAsync(project, shard.Hash, cancel) ?? await worker.TryOwnAsync(project, shard, cancel);
            if (result is not null)
            {
                return result;
            }

            await Task.Delay(AskEvery, clock, cancel);
        }
    }

    private sealed class SharedRun(ShardCoordinator coordinator, string project, string manifest, CancellationToken cancel) : IShardSource
    {
        public HashSet<string> Jobs { get; } = [];

        public List<Task> Offers { get; } = [];

        public async Task PlanAsync(IReadOnlyList<PlannedShard> shards)
        {
            Jobs.UnionWith(shards.Select(shard => shard.Hash));
            var missing = await coordinator.StartAsync(project, manifest, shards, cancel);
            Offers.Add(Task.Run(() => coordinator.OfferAsync(project, missing.Skip(1).Reverse(), cancel), cancel));
        }

        public Task<ShardResult> GetAsync(PlannedShard shard) => coordinator.ObtainAsync(project, shard, cancel);
    }
}
