using ForestCarbon.Platform.Features;

namespace ForestCarbon.Platform.Results;

/// <summary>Services that share a process share these too, and so their caches.</summary>
internal sealed class ResultsFeature : IFeature
{
    public void Add(IServiceCollection services, HostPlan plan)
    {
        services.AddSingleton<RunManifests>();
        services.AddSingleton<ShardResults>();
        services.AddSingleton<ShardedEstimator>();
        services.AddSingleton<ResultRemaker>();
        services.AddSingleton<RunResults>();
    }

    // Made at the start, so that its counter is there from the start.
    public void Use(IApplicationBuilder app) => app.ApplicationServices.GetRequiredService<ResultRemaker>();
}
