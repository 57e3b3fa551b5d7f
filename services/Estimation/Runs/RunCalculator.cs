using ForestCarbon.Contracts.Runs;
using ForestCarbon.Estimation.Shards;
using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Library;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Results;

namespace ForestCarbon.Estimation.Runs;

/// <summary>Works a new run out, with the shards taken from the cache or shared among the replicas.</summary>
internal sealed class RunCalculator(ContentStore content, ShardedEstimator estimator, ShardCoordinator coordinator, Edition newest)
{
    /// <summary>A run whose draws could not fit in memory is refused at once.</summary>
    /// <param name="id">The manifest's hash.</param>
    public async Task<EstimateResult> CalculateAsync(string project, string id, RunManifest manifest, CancellationToken cancel)
    {
        try
        {
            var inputs = await content.LoadInputsAsync(project, manifest, newest, cancel);
            if (!inputs.Edition.Rules.BoundsDrawMemory)
            {
                DrawMemory.Check(inputs.Inventory, inputs.Method);
            }

            return await coordinator.ShareAsync(
                project, id, shards => estimator.EstimateAsync(project, manifest, inputs, shards, cancel), cancel);
        }
        catch (InputRefusedException refusal) when (refusal.Problems is [{ Code: "too_large" }])
        {
            return new EstimateResult { Refused = true, Problems = refusal.Problems };
        }
    }
}
