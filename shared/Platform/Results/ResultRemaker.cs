using System.Diagnostics.Metrics;
using ForestCarbon.Contracts.Runs;
using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Library;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Telemetry;

namespace ForestCarbon.Platform.Results;

/// <param name="WasCostly">Most of its shards were in no cache.</param>
internal sealed record RemadeResult(EstimateResult Result, bool WasCostly);

/// <summary>Works a draft's result out again, from whatever shards are cached, and checks it against the figures that were kept.</summary>
public sealed partial class ResultRemaker(
    RunManifests manifests,
    ShardedEstimator estimator,
    ShardResults shards,
    ContentStore content,
    BlobStore blobs,
    Edition newest,
    IMeterFactory meters,
    ILogger<ResultRemaker> log)
{
    private const string Advice = "Do not quote it, and tell your administrator.";

    private readonly Tally remakes = new(meters);

    internal async Task<RemadeResult> RemakeAsync(string project, KeptRun run, CancellationToken cancel)
    {
        var headline = HeadlineFigures.Read(await blobs.ReadAllAsync(project, run.Result, cancel));
        var manifest = await manifests.GetAsync(project, run, cancel);
        var inputs = await content.LoadInputsAsync(project, manifest, newest, cancel);
        var source = new CachedOrOwn(shards, project, cancel);
        var result = await estimator.EstimateAsync(project, manifest, inputs, source, cancel);
        var difference = result.Refused ? "Its inputs are now refused." : headline.FirstDifferenceFrom(result);
        remakes.Count(differs: difference is not null);
        if (difference is not null)
        {
            LogDifference(run.Id, project);
            var message = $"This report was worked out again from its inputs, and is not what was first reported. {difference}";
            result = result.Refused ? throw new InvalidDataException(message) : Warned(result, message);
        }

        var wasCostly = 2 * source.WorkedOut > source.Jobs.Count;
        if (!wasCostly)
        {
            shards.RememberOnly(project, source.Jobs);
        }

        return new RemadeResult(result, wasCostly);
    }

    private static EstimateResult Warned(EstimateResult result, string message) => result with
    {
        Problems = [Problem.Warning(HeadlineFigures.DiffersCode, $"{message} {Advice}"), .. result.Problems],
        ProblemCounts = new Dictionary<string, int>(result.ProblemCounts) { [HeadlineFigures.DiffersCode] = 1 },
    };

    [LoggerMessage(LogLevel.Error, "Report {Report} of {Project} was remade, and differs from the headline figures that were kept.")]
    private partial void LogDifference(string report, string project);

    // Observed, so that it is seen at zero before it first rises.
    private sealed class Tally
    {
        private long same;
        private long different;

        public Tally(IMeterFactory meters) => meters.Create(Tracing.Name).CreateObservableCounter(
            "forestcarbon.remakes",
            () => new[] { Measured(same, "same"), Measured(different, "differs") },
            description: "Drafts that were worked out again, by whether their figures were those that had been kept.");

        public void Count(bool differs) => Interlocked.Increment(ref differs ? ref different : ref same);

        private static Measurement<long> Measured(long count, string outcome) =>
            new(count, new KeyValuePair<string, object?>("outcome", outcome));
    }

    // It stores no shard: those of an old draft would push out the ones that the next sync needs.
    private sealed class CachedOrOwn(ShardResults results, string project, CancellationToken cancel) : IShardSource
    {
        private int workedOut;

        public int WorkedOut => workedOut;

        public HashSet<string> Jobs { get; } = [];

        public Task PlanAsync(IReadOnlyList<PlannedShard> shards)
        {
            Jobs.UnionWith(shards.Select(shard => shard.Hash));
            return Task.CompletedTask;
        }

        public async Task<ShardResult> GetAsync(PlannedShard shard)
        {
            if (await results.FindAsync(project, shard.Hash, cancel) is { } known)
            {
                return known;
            }

            Interlocked.Increment(ref workedOut);
            return await shard.EstimateAsync();
        }
    }
}
