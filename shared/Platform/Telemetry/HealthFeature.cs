using System.Diagnostics.Metrics;
using ForestCarbon.Contracts.Journals;
using ForestCarbon.Platform.Disks;
using ForestCarbon.Platform.Features;
using ForestCarbon.Platform.Storage;
using Microsoft.AspNetCore.Diagnostics.HealthChecks;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace ForestCarbon.Platform.Telemetry;

/// <summary>A service is ready while it can write to its disks. Without the broker it is degraded, and still answers 200.</summary>
internal sealed class HealthFeature : IFeature
{
    public void Add(IServiceCollection services, HostPlan plan)
    {
        services.AddSingleton<DiskRoom>();
        services.AddSingleton<WriteProbe>();
        var checks = services.AddHealthChecks().AddCheck<StoreCheck>("store", HealthStatus.Unhealthy, tags: [], TimeSpan.FromSeconds(3));
        if (plan.Services.Any(service => service is ServiceNames.Ingestion or ServiceNames.Reporting))
        {
            checks.AddCheck<SpoolCheck>("spool");
        }

        services.AddSingleton<IHealthCheckPublisher, HealthGauge>();
        services.Configure<HealthCheckPublisherOptions>(gauge => gauge.Period = TimeSpan.FromSeconds(15));
    }

    public void Map(IEndpointRouteBuilder routes)
    {
        var health = routes.MapGroup("/health").AllowAnonymous();
        health.MapHealthChecks("/live", new HealthCheckOptions { Predicate = _ => false, ResponseWriter = WriteAsync });
        health.MapHealthChecks("/ready", new HealthCheckOptions { ResponseWriter = WriteAsync });
    }

    // Anyone may ask, so the answer holds no error text: that could name hosts.
    private static Task WriteAsync(HttpContext context, HealthReport report) => context.Response.WriteAsJsonAsync(
        new { report.Status, Checks = report.Entries.ToDictionary(entry => entry.Key, entry => entry.Value.Status) });

    /// <summary>Shows readiness to Prometheus, which reads only metrics.</summary>
    private sealed class HealthGauge : IHealthCheckPublisher
    {
        private Measurement<int>[] latest = [];

        public HealthGauge(IMeterFactory meters) => meters.Create(Tracing.Name)
            .CreateObservableGauge("forestcarbon.healthy", () => latest, description: "1 while the store, spool or bus can be used.");

        public Task PublishAsync(HealthReport report, CancellationToken cancellationToken)
        {
            latest = [.. report.Entries.Select(check => Measure(check.Key, check.Value.Status))];
            return Task.CompletedTask;
        }

        private static Measurement<int> Measure(string check, HealthStatus status) =>
            new(status == HealthStatus.Healthy ? 1 : 0, KeyValuePair.Create<string, object?>("check", check));
    }

    private sealed class StoreCheck(IDocumentStore store, DiskRoom disks, WriteProbe probe) : IHealthCheck
    {
        public async Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken)
        {
            await store.CheckFormatAsync(cancellationToken).WaitAsync(cancellationToken);
            disks.ProbeStore();
            await probe.RunAsync().WaitAsync(cancellationToken);
            return HealthCheckResult.Healthy();
        }
    }

    /// <summary>Uploads and bundles pass through the temporary folder.</summary>
    private sealed class SpoolCheck(DiskRoom disks) : IHealthCheck
    {
        public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken)
        {
            disks.ProbeSpool();
            return Task.FromResult(HealthCheckResult.Healthy());
        }
    }
}
