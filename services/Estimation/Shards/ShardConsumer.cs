using ForestCarbon.Contracts.Runs;
using ForestCarbon.Platform.Projects;
using MassTransit;

namespace ForestCarbon.Estimation.Shards;

/// <summary>Takes shards from the queue that all replicas share. The message is acknowledged once the result is stored.</summary>
internal sealed class ShardConsumer(ShardWorker worker) : IConsumer<ShardOffered>
{
    public Task Consume(ConsumeContext<ShardOffered> context) => Project.IsValidId(context.Message.Project)
        ? worker.TryOfferedAsync(context.Message.Project, context.Message.Job, context.CancellationToken)
        : Task.CompletedTask;
}
