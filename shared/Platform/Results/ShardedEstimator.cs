using ForestCarbon.Contracts.Runs;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Versions;
using ForestCarbon.Platform.Documents;

namespace ForestCarbon.Platform.Results;

/// <summary>One shard of an estimate that is under way.</summary>
/// <param name="Hash">Of the job. It names the result.</param>
/// <param name="EstimateAsync">Works the result out in this process.</param>
public sealed record PlannedShard(string Hash, ShardJob Job, Func<Task<ShardResult>> EstimateAsync);

/// <summary>Where an estimate's shards come from: a cache, another replica, or this process.</summary>
public interface IShardSource
{
    /// <summary>Comes before any of them is asked for. An estimate that holds visits back plans its shards more than once.</summary>
    Task PlanAsync(IReadOnlyList<PlannedShard> shards);

    Task<ShardResult> GetAsync(PlannedShard shard);
}

/// <summary>The services' one call to the estimator, which names each shard by all that it depends on.</summary>
public sealed class ShardedEstimator(ContentStore content)
{
    /// <param name="inputs">Those that the manifest names.</param>
    public async Task<EstimateResult> EstimateAsync(
        string project, RunManifest manifest, EstimateInputs inputs, IShardSource source, CancellationToken cancel)
    {
        var visits = await content.GetManyAsync(UploadDocuments.Visits, project, manifest.Visits, cancel);
        var hashes = visits.Zip(manifest.Visits).ToDictionary(each => KeyOf(each.First), each => each.Second);
        ShardVisit Named(Visit visit) => new(hashes[KeyOf(visit)], visit.Campaign, visit.Stratum);
        PlannedShard Planned(Shard shard, EstimationPlan plan, ShardEstimator estimator)
        {
            var job = new ShardJob
            {
                Engine = Engine.Version,
                ResultFormat = ShardResult.Format,
                Edition = inputs.Edition.Number,
                Species = manifest.Species!,
                Method = manifest.Method,
                Library = manifest.Library,
                Equations = manifest.Equations,
                Facts = plan.FactsFor(shard),
                Plots = [.. shard.Plots.Select(plot => plot.Select(Named).ToList())],
            };
            Task<ShardResult> WorkOutAsync() => LongCalculation.RunAsync(() => estimator.Estimate(shard, cancel), cancel);
            return new PlannedShard(ContentHash.Of(job), job, WorkOutAsync);
        }

        IEnumerable<ShardResult> EstimateShards(EstimationPlan plan, IReadOnlyList<Shard> shards)
        {
            var estimator = new ShardEstimator(plan);
            return InOrder([.. shards.AsParallel().AsOrdered().Select(shard => Planned(shard, plan, estimator))], source);
        }

        return await LongCalculation.RunAsync(() => Estimator.Estimate(inputs, EstimateShards, cancel), cancel);
    }

    // Only a few results are fetched ahead of the sum. Blocking is safe here, because the estimator runs on a thread of its own.
    private static IEnumerable<ShardResult> InOrder(List<PlannedShard> shards, IShardSource source)
    {
        source.PlanAsync(shards).GetAwaiter().GetResult();
        Queue<Task<ShardResult>> coming = [];
        foreach (var shard in shards)
        {
            coming.Enqueue(Task.Run(() => source.GetAsync(shard)));
            if (coming.Count > 2 * Environment.ProcessorCount)
            {
                yield return coming.Dequeue().GetAwaiter().GetResult();
            }
        }

        while (coming.TryDequeue(out var next))
        {
            yield return next.GetAwaiter().GetResult();
        }
    }

    // The inventory may spell a campaign in another case than its stored visit does.
    private static (string Plot, string Campaign) KeyOf(Visit visit) => (visit.Plot, visit.Campaign.ToUpperInvariant());
}
