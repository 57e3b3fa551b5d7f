using ForestCarbon.Estimation.Shards;
using ForestCarbon.Platform.Caches;
using ForestCarbon.Platform.Results;

namespace ForestCarbon.Estimation.Runs;

/// <param name="Manifest">The hash of the run's inputs, and so the id that its report will have.</param>
/// <param name="ShardsReused">Found done at the start.</param>
/// <param name="Replicas">How many processes worked out the shards that are done and still cached.</param>
internal sealed record ProgressView(
    string Manifest,
    DateTimeOffset Started,
    bool Finished,
    int Shards,
    int ShardsDone,
    int ShardsReused,
    int Replicas)
{
    /// <summary>From 0 to 1. Summing the shards counts as one more.</summary>
    public double Progress => Finished ? 1 : ShardsDone / (Shards + 1.0);
}

/// <summary>How far a project's newest run has come. It is read from the store, so any replica can tell.</summary>
internal sealed class RunProgress(StartedRuns started, ShardResults results, RunLog runs)
{
    public async Task<ProgressView?> FindAsync(string project, CancellationToken cancel)
    {
        if (await started.FindNewestAsync(project, cancel) is not { } run)
        {
            return null;
        }

        // A run that was cut off may never end, if a later one that needs no shards takes its place.
        var isFinished = (await runs.ReadAsync(project, cancel)).Exists(ended => ended.Manifest == run.Manifest || ended.When > run.When);
        var done = (await Task.WhenAll(run.Jobs.Select(job => results.FindEntryAsync(project, job, cancel)))).OfType<CacheEntry>().ToList();
        return new ProgressView(
            run.Manifest,
            run.When,
            isFinished,
            run.Jobs.Count,
            isFinished ? run.Jobs.Count : done.Count,
            run.Reused,
            done.DistinctBy(shard => shard.Writer).Count());
    }
}
