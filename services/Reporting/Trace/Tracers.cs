using ForestCarbon.Forestry.Library;
using ForestCarbon.Forestry.Tracing;
using ForestCarbon.Platform.Caches;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Reporting.Reports;
using ForestCarbon.Reporting.Results;

namespace ForestCarbon.Reporting.Trace;

/// <summary>Keeps the tracers of the reports that are being read, so that only the first question about one weighs all its plots.</summary>
internal sealed class Tracers(ContentStore content, ResultCache results, Edition newest, IHostApplicationLifetime lifetime)
    : IRemembers, IDisposable
{
    private readonly LoadingCache<Tracer> cache = new(capacity: 4, TimeSpan.FromMinutes(20));

    public Task<Tracer> OfAsync(string project, Report report) => cache.GetAsync((project, report.Id), async () =>
    {
        var stopping = lifetime.ApplicationStopping;
        var manifest = await results.ManifestAsync(project, report, stopping);
        var inputs = await content.LoadInputsAsync(project, manifest, newest, stopping);
        return await Task.Factory.StartNew(
            () => new Tracer(inputs, stopping), stopping, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    });

    public void Forget(string project) => cache.Clear();

    public void Dispose() => cache.Dispose();
}
