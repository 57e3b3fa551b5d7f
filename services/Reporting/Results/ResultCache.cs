using System.Text.Json;
using ForestCarbon.Contracts.Journals;
using ForestCarbon.Contracts.Runs;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Versions;
using ForestCarbon.Platform.Caches;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Journals;
using ForestCarbon.Platform.Results;
using ForestCarbon.Reporting.Reports;
using ForestCarbon.Reporting.Screens;

namespace ForestCarbon.Reporting.Results;

/// <summary>A report's manifest and result, whether they are kept whole or must be remade.</summary>
internal sealed class ResultCache(
    RunResults results, RunManifests manifests, JournalStore journals, BlobStore blobs, ContentStore content, ResultScreen screens)
    : IRemembers, IDisposable
{
    private readonly LoadingCache<ILookup<string, MapPlot>> maps = new(capacity: 8, TimeSpan.FromHours(12));

    /// <summary>The run that gave the report, with the whole result that publishing kept.</summary>
    public async Task<KeptRun> RunOfAsync(string project, Report report, CancellationToken cancel)
    {
        var run = KeptRun.In(await journals.GetAsync(ServiceNames.Estimation, project, report.Run, cancel))!;
        return report.PublishedResult is { } whole ? run with { Result = whole, IsWhole = true } : run;
    }

    public async Task<RunManifest> ManifestAsync(string project, Report report, CancellationToken cancel) =>
        await manifests.GetAsync(project, await RunOfAsync(project, report, cancel), cancel);

    public async Task<Method> MethodAsync(string project, Report report, CancellationToken cancel)
    {
        // A recipe names it too, and spares remaking the manifest.
        var run = await RunOfAsync(project, report, cancel);
        var hash = run.Recipe?.Method ?? (await manifests.GetAsync(project, run, cancel)).Method;
        return await content.GetAsync(RunDocuments.Methods, project, hash, cancel);
    }

    public async Task<EstimateResult> WholeAsync(string project, Report report, CancellationToken cancel) =>
        await ScreenedAsync(project, report, results.WholeAsync, cancel);

    /// <summary>What the pages need of a result: all but its plots and their figures.</summary>
    public async Task<EstimateResult> OutlineAsync(string project, Report report, CancellationToken cancel) =>
        await ScreenedAsync(project, report, results.OutlineAsync, cancel);

    /// <summary>One value for each visit, by campaign.</summary>
    public Task<ILookup<string, MapPlot>> MapAsync(string project, Report report, CancellationToken cancel) => maps
        .GetAsync(
            (project, report.Id, report.Screen?.Fingerprint),
            async () => MapPlot.ByCampaign(await WholeAsync(project, report, CancellationToken.None)))
        .WaitAsync(cancel);

    /// <summary>Writes the <c>estimate</c> object. One that is kept whole goes out as it is, unparsed.</summary>
    public async Task WriteAsync(string project, Report report, Stream destination, CancellationToken cancel)
    {
        var run = await RunOfAsync(project, report, cancel);
        await (run.IsWhole && report.Screen is null
            ? blobs.CopyToAsync(project, run.Result, destination, cancel)
            : JsonSerializer.SerializeAsync(destination, await WholeAsync(project, report, cancel), ForestJson.Options, cancel));
    }

    public void Forget(string project) => maps.Clear();

    public void Dispose() => maps.Dispose();

    private async Task<EstimateResult> ScreenedAsync(
        string project, Report report, Func<string, KeptRun, CancellationToken, Task<EstimateResult>> read, CancellationToken cancel)
    {
        var result = await read(project, await RunOfAsync(project, report, cancel), cancel);
        return report.Screen is { } screen ? await screens.ApplyAsync(project, result, screen, cancel) : result;
    }
}
