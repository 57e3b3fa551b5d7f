using ForestCarbon.Platform.Consumers;
using ForestCarbon.Platform.Features;
using MassTransit;

namespace ForestCarbon.Estimation.Shards;

internal sealed class ShardsFeature : IBusFeature
{
    public void Add(IServiceCollection services, HostPlan plan)
    {
        services.AddSingleton<ShardWorker>();
        services.AddSingleton<ShardCoordinator>();
        services.AddSingleton<StartedRuns>();
    }

    public void AddConsumers(IBusRegistrationConfigurator bus) => bus.AddConsumer<ShardConsumer>().Endpoint(endpoint =>
    {
        endpoint.Name = "forestcarbon-shards";

        // A replica takes no more than it can start, which leaves the rest to the others.
        endpoint.PrefetchCount = Environment.ProcessorCount;

        // The run's own replica meets the same fault, and reports it.
        endpoint.AddConfigureEndpointCallback(queue => queue.DiscardFaultedMessages());
    });
}
