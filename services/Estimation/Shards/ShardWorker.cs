using ForestCarbon.Contracts.Equations;
using ForestCarbon.Contracts.Runs;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Library;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Results;

namespace ForestCarbon.Estimation.Shards;

/// <summary>Does shard jobs, one for each core at a time, whichever replica's run they belong to.</summary>
internal sealed class ShardWorker(ContentStore content, ShardResults results, Leases leases, Edition newest) : IDisposable
{
    private readonly SemaphoreSlim cores = new(Environment.ProcessorCount);

    /// <summary>Does a job that was offered, unless it is done or cleared, another holds it, or it is for another release.</summary>
    public async Task TryOfferedAsync(string project, string hash, CancellationToken cancel)
    {
        if (await results.FindJobAsync(project, hash, cancel) is { } job && job.CanBeDoneWith(newest))
        {
            await TryAsync(project, hash, () => EstimateAsync(project, job, cancel), cancel);
        }
    }

    /// <summary>Does a shard of this replica's own run.</summary>
    /// <returns>Null if another has done it, or is doing it.</returns>
    public Task<ShardResult?> TryOwnAsync(string project, PlannedShard shard, CancellationToken cancel) =>
        TryAsync(project, shard.Hash, shard.EstimateAsync, cancel);

    public void Dispose() => cores.Dispose();

    private async Task<ShardResult?> TryAsync(string project, string hash, Func<Task<ShardResult>> estimate, CancellationToken cancel)
    {
        ShardResult? result = null;
        async Task DoAsync()
        {
            result = await estimate();
            await results.PutAsync(project, hash, result, cancel);
        }

        await cores.WaitAsync(cancel);
        try
        {
            if (!results.IsInMemory(project, hash) && await results.FindEntryAsync(project, hash, cancel) is null)
            {
                await leases.TryHoldAsync(project, $"shard.{hash}", DoAsync, cancel);
            }

            return result;
        }
        finally
        {
            cores.Release();
        }
    }

    private async Task<ShardResult> EstimateAsync(string project, ShardJob job, CancellationToken cancel)
    {
        var method = await content.GetAsync(RunDocuments.Methods, project, job.Method, cancel);
        var equations = await content.GetManyAsync(EquationDocuments.Definitions, project, job.Equations, cancel);
        var library = await content.GetAsync(RunDocuments.Libraries, project, job.Library, cancel);
        var species = await content.GetAsync(RunDocuments.SpeciesTables, project, job.Species, cancel);
        var edition = newest.Numbered(job.Edition).WithSpecies(species);
        var shard = await LoadShardAsync(project, job, cancel);
        var estimator = new ShardEstimator(EstimationPlan.For(job.Facts, method, equations, library, edition));
        return await LongCalculation.RunAsync(() => estimator.Estimate(shard, cancel), cancel);
    }

    private async Task<Shard> LoadShardAsync(string project, ShardJob job, CancellationToken cancel)
    {
        List<string> hashes = [.. job.Plots.SelectMany(plot => plot, (_, visit) => visit.Hash)];
        var stored = hashes.Zip(await content.GetManyAsync(UploadDocuments.Visits, project, hashes, cancel)).ToDictionary();
        Visit Respelt(ShardVisit visit) => stored[visit.Hash] with { Campaign = visit.Campaign, Stratum = visit.Stratum };
        return new Shard([.. job.Plots.Select(plot => plot.Select(Respelt).ToList())]);
    }
}
