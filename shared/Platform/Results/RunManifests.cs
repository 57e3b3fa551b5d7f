using ForestCarbon.Contracts.Equations;
using ForestCarbon.Contracts.Runs;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Platform.Caches;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Journals;

namespace ForestCarbon.Platform.Results;

/// <summary>A manifest lists every visit, so it is not kept for each run. It is remade from the run's recipe and the journals.</summary>
public sealed class RunManifests(ContentStore content, UploadLog uploads, EquationLog equations) : IDisposable
{
    private readonly LoadingCache<RunManifest> recent = new(capacity: 4, TimeSpan.FromMinutes(20));

    /// <summary>Every id rests on this, and on how the two states are folded. For old entries neither may ever change.</summary>
    public static RunManifest Of(RunRecipe recipe, Method method, UploadState uploads, EquationRegistry equations)
    {
        var inventory = uploads.Inventory;
        return new RunManifest
        {
            Format = recipe.Format,
            Engine = recipe.Engine,
            Edition = recipe.Edition,
            Method = recipe.Method,
            Library = recipe.Library,
            Species = recipe.Species,
            Equations = Sorted(equations.All.Where(version => version.ServesUnder(method)).Select(version => version.Hash)),
            Visits = Sorted(inventory.Plots.Values.SelectMany(plot => plot.Visits).Select(visit => visit.Hash)),
            Findings = Sorted(inventory.Plots.Values.Select(plot => plot.Findings).OfType<string>()),
            Warnings = inventory.Warnings,
            Strata = inventory.Strata,
            Stands = inventory.Stands,
            Points = inventory.Points,
            Uploads = uploads.Uploads,
        };
    }

    /// <exception cref="InvalidDataException">The store no longer gives the manifest whose hash is the run's id.</exception>
    public Task<RunManifest> GetAsync(string project, KeptRun run, CancellationToken cancel) => run.Recipe is { } recipe
        ? recent.GetAsync((project, run.Id), () => RemakeAsync(project, run, recipe, CancellationToken.None)).WaitAsync(cancel)
        : content.GetAsync(RunDocuments.Manifests, project, run.Id, cancel);

    /// <summary>The bytes whose SHA-256 is the run's id.</summary>
    public async Task<byte[]> JsonAsync(string project, KeptRun run, CancellationToken cancel) =>
        await content.FindJsonAsync(RunDocuments.Manifests, project, run.Id, cancel)
            ?? RunDocuments.Manifests.Write(await GetAsync(project, run, cancel));

    public void Dispose() => recent.Dispose();

    private static List<string> Sorted(IEnumerable<string> hashes) => [.. hashes.Order(StringComparer.Ordinal)];

    private async Task<RunManifest> RemakeAsync(string project, KeptRun run, RunRecipe recipe, CancellationToken cancel)
    {
        if (await content.FindJsonAsync(RunDocuments.Manifests, project, run.Id, cancel) is { } published)
        {
            return RunDocuments.Manifests.Read(published);
        }

        var sent = await uploads.ReadAsync(project, cancel);
        var registry = await equations.ReadAsync(project, cancel);
        var manifest = Of(
            recipe,
            await content.GetAsync(RunDocuments.Methods, project, recipe.Method, cancel),
            sent.Position == run.Covers.Ingestion ? sent : await uploads.ReadAtAsync(project, run.Covers.Ingestion, cancel),
            registry.Position == run.Covers.Equations ? registry : await equations.ReadAtAsync(project, run.Covers.Equations, cancel));
        return RunDocuments.Manifests.HashOf(manifest) == run.Id
            ? manifest
            : throw new InvalidDataException($"The journals no longer give the inputs of report {run.Id}. Restore a backup.");
    }
}
