using ForestCarbon.Contracts.Equations;
using ForestCarbon.Forestry.Library;
using ForestCarbon.Forestry.Restatements;
using ForestCarbon.Forestry.Versions;
using ForestCarbon.Platform.Caches;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Reporting.Reports;
using ForestCarbon.Reporting.Results;

namespace ForestCarbon.Reporting.Restatements;

/// <summary>Works explanations out one at a time, since each is many estimates, and keeps the recent ones.</summary>
internal sealed class Explanations(ContentStore content, ResultCache results, Edition newest, IHostApplicationLifetime lifetime)
    : IRemembers, IDisposable
{
    private readonly LoadingCache<Explanation> cache = new(capacity: 64, TimeSpan.FromHours(12));
    private readonly SemaphoreSlim turn = new(1);

    private CancellationToken Stopping => lifetime.ApplicationStopping;

    public Task<Explanation> BetweenAsync(string project, Report from, Report to) => cache.GetAsync(
        (project, from.Id, to.Id),
        async () => await ExplainAsync(await StatementOfAsync(project, from), await StatementOfAsync(project, to)));

    /// <summary>The report against itself with one version in the place of any other of its id.</summary>
    public Task<Explanation> PreviewAsync(string project, Report report, EquationVersion version) => cache.GetAsync(
        (project, report.Id, version.Hash),
        async () =>
        {
            var before = await StatementOfAsync(project, report);
            if (before.Inputs.Method.Pin?.GetValueOrDefault(version.Id, version.Version) is { } pinned && pinned != version.Version)
            {
                var note =
                    $"The method pins version {pinned} of '{version.Id}', so approving this one changes nothing until the pin is moved.";
                return await ExplainAsync(before, before) with { Notes = [note] };
            }

            var definition = await content.GetAsync(EquationDocuments.Definitions, project, version.Hash, Stopping);
            var inputs = before.Inputs with { Equations = [.. before.Inputs.Equations.Where(other => other.Id != version.Id), definition] };
            var explanation = await ExplainAsync(before, new Statement(inputs, Engine.Version));
            const string NoEffect = "This version would change nothing: it serves already, or would serve no tree.";
            return explanation.Causes.Count > 0 ? explanation : explanation with { Notes = [.. explanation.Notes, NoEffect] };
        });

    public void Forget(string project) => cache.Clear();

    public void Dispose()
    {
        cache.Dispose();
        turn.Dispose();
    }

    private async Task<Statement> StatementOfAsync(string project, Report report)
    {
        var manifest = await results.ManifestAsync(project, report, Stopping);
        var outline = await results.OutlineAsync(project, report, Stopping);
        return new Statement(await content.LoadInputsAsync(project, manifest, newest, Stopping), manifest.Engine, outline);
    }

    private async Task<Explanation> ExplainAsync(Statement before, Statement after)
    {
        await turn.WaitAsync(Stopping);
        try
        {
            return await Task.Factory.StartNew(
                () => Explainer.Explain(before, after, Stopping), Stopping, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
        finally
        {
            turn.Release();
        }
    }
}
