using ForestCarbon.Platform.Features;

namespace ForestCarbon.Platform.Caches;

internal sealed class CachesFeature : IFeature
{
    public void Add(IServiceCollection services, HostPlan plan)
    {
        services.AddSingleton<StoredCache>();
        services.AddSingleton<CacheSweep>();
        services.AddHostedService<CacheKeeper>();
    }
}
