using System.Collections.Concurrent;
using ForestCarbon.Forestry.Plots;
using ForestCarbon.Forestry.Uncertainty;
using ForestCarbon.Forestry.Uncertainty.Programs;
using ForestCarbon.Forestry.Vectors;

namespace ForestCarbon.Forestry.Estimates;

/// <summary>Estimates and draws shards under one plan. Several threads may use it at once.</summary>
public sealed class ShardEstimator
{
    private readonly EstimationPlan plan;
    private readonly TreePrograms programs;
    private readonly ConcurrentBag<PlotDrawer> idleDrawers = [];

    public ShardEstimator(EstimationPlan plan)
        : this(plan, Kernel.Widest)
    {
    }

    internal ShardEstimator(EstimationPlan plan, Kernel kernel)
    {
        this.plan = plan;
        var settings = new DrawSettings(plan.Method.Draws, RandomKey.Of(plan.Method.Seed), kernel);
        programs = new TreePrograms(plan.Method, plan.Rules.PoolsOwnVariates && settings.Draws > 0 ? settings.WithPool() : settings);
    }

    public ShardResult Estimate(Shard shard, CancellationToken cancellation = default)
    {
        var drawer = idleDrawers.TryTake(out var idle) ? idle : new PlotDrawer(programs);
        List<PlotSummary> plots = [];
        DrawsByCell cells = [];
        foreach (var visits in shard.Plots)
        {
            cancellation.ThrowIfCancellationRequested();
            var plot = PlotEstimate.Of(plan, visits);
            var summary = PlotSummary.Of(visits[0].Plot, plot, plan.Method);
            plots.Add(plan.Method.Draws > 0 ? drawer.Draw(plot, summary, cells) : summary);
        }

        idleDrawers.Add(drawer);
        return new ShardResult(plots, cells);
    }

    /// <summary>On all cores. The results come in the shards' order, each as soon as it and those before it are done.</summary>
    internal IEnumerable<ShardResult> Estimate(IReadOnlyList<Shard> shards, IProgress<double>? progress, CancellationToken cancellation)
    {
        var plots = shards.Sum(shard => shard.Plots.Count);
        var done = 0;
        ShardResult EstimateAndTell(Shard shard)
        {
            var result = Estimate(shard, cancellation);
            progress?.Report((double)Interlocked.Add(ref done, shard.Plots.Count) / plots);
            return result;
        }

        return Partitioner.Create(shards, EnumerablePartitionerOptions.NoBuffering)
            .AsParallel()
            .AsOrdered()
            .WithCancellation(cancellation)
            .WithMergeOptions(ParallelMergeOptions.NotBuffered)
            .Select(EstimateAndTell);
    }
}
