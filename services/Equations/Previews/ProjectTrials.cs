using ForestCarbon.Contracts.Equations;
using ForestCarbon.Contracts.Journals;
using ForestCarbon.Contracts.Runs;
using ForestCarbon.Equations.Registry;
using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Library;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Platform.Caches;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Journals;
using ForestCarbon.Platform.Results;

namespace ForestCarbon.Equations.Previews;

/// <summary>Each project's latest run. A refused one counts, since a project may be waiting for the very equation on trial.</summary>
internal sealed class LatestRuns(JournalStore journals) : Projection<KeptRun?>(journals, ServiceNames.Estimation, null)
{
    protected override ValueTask<KeptRun?> ApplyAsync(KeptRun? state, JournalEntry entry, CancellationToken cancel) =>
        ValueTask.FromResult(KeptRun.In(entry) ?? state);
}

/// <summary>Runs trials one at a time, since each holds a whole inventory, and keeps only their answers.</summary>
internal sealed class ProjectTrials(
    LatestRuns runs, RunManifests manifests, EquationLog log, ContentStore content, Edition newest, IHostApplicationLifetime lifetime)
    : IRemembers, IDisposable
{
    private readonly LoadingCache<List<Reach>> reaches = new(capacity: 256, TimeSpan.FromHours(12));
    private readonly SemaphoreSlim turn = new(1);

    public async Task<List<Reach>> ReachAsync(string project, IReadOnlyList<EquationView> versions, CancellationToken cancel)
    {
        if (versions.Count == 0)
        {
            return [];
        }

        var run = await runs.ReadAsync(project, cancel);
        var registry = await log.ReadAsync(project, cancel);
        var key = (project, run?.Id, registry.Position, string.Concat(versions.Select(version => version.Hash)));
        List<Reach> ReachOfEach(ProjectTrial trial) => [.. versions.Select(version => trial.ReachOf(version.Definition))];
        return await reaches.GetAsync(key, () => RunAsync(project, ReachOfEach, lifetime.ApplicationStopping)).WaitAsync(cancel);
    }

    public async Task<T> RunAsync<T>(string project, Func<ProjectTrial, T> work, CancellationToken cancel)
    {
        await turn.WaitAsync(cancel);
        try
        {
            var inputs = await InputsAsync(project, cancel);
            return await LongCalculation.RunAsync(() => work(new ProjectTrial(inputs, cancel)), cancel);
        }
        finally
        {
            turn.Release();
        }
    }

    public void Forget(string project) => reaches.Clear();

    public void Dispose()
    {
        reaches.Dispose();
        turn.Dispose();
    }

    // The equations are the registry's, since the run that follows an approval may not have ended.
    private async Task<EstimateInputs> InputsAsync(string project, CancellationToken cancel)
    {
        var inputs = await runs.ReadAsync(project, cancel) is { } run
            ? await content.LoadInputsAsync(project, await manifests.GetAsync(project, run, cancel), newest, cancel)
            : new EstimateInputs(new Inventory(), new Method()) { Edition = newest };
        var serving = (await log.ReadAsync(project, cancel)).All.Where(version => version.ServesUnder(inputs.Method));
        List<string> hashes = [.. serving.Select(version => version.Hash)];
        return inputs with { Equations = await content.GetManyAsync(EquationDocuments.Definitions, project, hashes, cancel) };
    }
}
