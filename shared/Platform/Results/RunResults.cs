using System.IO.Pipelines;
using System.Text.Json;
using ForestCarbon.Contracts.Runs;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Versions;
using ForestCarbon.Platform.Caches;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Erasures;
using ForestCarbon.Platform.Storage;

namespace ForestCarbon.Platform.Results;

/// <summary>
/// Any run's result, from memory, from the store, or remade. A result can be hundreds of megabytes, so callers share one making and
/// few are kept. Most need only its outline, which is all but the plots.
/// </summary>
public sealed class RunResults(
    ResultRemaker remaker, StoredCache cache, BlobStore blobs, Leases leases, ErasureLog erasures, IHostApplicationLifetime lifetime)
    : IRemembers, IDisposable
{
    private const int MostRemakesAtOnce = 2;

    private readonly LoadingCache<EstimateResult> wholes = new(capacity: 2, TimeSpan.FromMinutes(2));
    private readonly LoadingCache<EstimateResult> outlines = new(capacity: 32, TimeSpan.FromHours(12));
    private readonly SemaphoreSlim turns = new(MostRemakesAtOnce);

    private CancellationToken Stopping => lifetime.ApplicationStopping;

    public Task<EstimateResult> WholeAsync(string project, KeptRun run, CancellationToken cancel) => wholes
        .GetAsync((project, run.Id, run.Result), () => run.IsWhole ? ReadAsync(project, run.Result) : RemakeInTurnAsync(project, run))
        .WaitAsync(cancel);

    /// <summary>The result without its plots, their figures and their mean trees.</summary>
    public Task<EstimateResult> OutlineAsync(string project, KeptRun run, CancellationToken cancel) =>
        outlines.GetAsync((project, run.Id, run.Result), () => FindOutlineAsync(project, run)).WaitAsync(cancel);

    /// <summary>Caches what a run has just given, so that its first readers need not remake it. The plots stay in memory only.</summary>
    public async Task OfferAsync(string project, KeptRun run, EstimateResult result, CancellationToken cancel)
    {
        var outline = OutlineOf(result);
        await PackAsync(project, OutlineName(run), outline, cancel);
        wholes.Offer((project, run.Id, run.Result), result);
        outlines.Offer((project, run.Id, run.Result), outline);
    }

    public void Forget(string project)
    {
        wholes.Clear();
        outlines.Clear();
    }

    public void Dispose()
    {
        wholes.Dispose();
        outlines.Dispose();
        turns.Dispose();
    }

    private static string OutlineName(KeptRun run) => $"outline.{run.Id}.{run.Result[..16]}";

    private static string WholeName(KeptRun run) => $"result.{run.Id}.{run.Result[..16]}";

    private static EstimateResult OutlineOf(EstimateResult result) =>
        result with { Figures = [.. result.Figures.Where(figure => figure.Scope != Scope.Plot)], Plots = [], MeanTrees = [] };

    // One that differs is not stored, so that it goes with the fault that caused it.
    private Task PackAsync(string project, string name, EstimateResult result, CancellationToken cancel) =>
        result.ProblemCounts.ContainsKey(HeadlineFigures.DiffersCode)
            ? Task.CompletedTask
            : cache.PackAsync(project, name, stream => JsonSerializer.Serialize(stream, result, ForestJson.Options), cancel);

    // An erasure may have emptied the cache while the result was being remade.
    private async Task PackRemadeAsync(string project, KeptRun run, string name, EstimateResult result)
    {
        await PackAsync(project, name, result, Stopping);
        if ((await erasures.ReadAsync(project, Stopping)).CountedAt(run.Covers.Ingestion) is not null)
        {
            await cache.RemoveAsync(project, name, Stopping);
        }
    }

    private Task<EstimateResult?> UnpackAsync(string project, string name) =>
        cache.UnpackAsync(project, name, stream => JsonSerializer.Deserialize<EstimateResult>(stream, ForestJson.Options), Stopping);

    private async Task<EstimateResult> FindOutlineAsync(string project, KeptRun run)
    {
        if (await UnpackAsync(project, OutlineName(run)) is { } cached)
        {
            return cached;
        }

        var outline = OutlineOf(await WholeAsync(project, run, Stopping));
        await PackRemadeAsync(project, run, OutlineName(run), outline).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return outline;
    }

    private async Task<EstimateResult> RemakeInTurnAsync(string project, KeptRun run)
    {
        EstimateResult? result = null;
        async Task RemakeAndShareAsync()
        {
            if ((result = await UnpackAsync(project, WholeName(run))) is null)
            {
                (result, var wasCostly) = await remaker.RemakeAsync(project, run, Stopping);

                // From cached shards it is quicker to remake a result than to read it.
                await (wasCostly ? PackRemadeAsync(project, run, WholeName(run), result) : Task.CompletedTask);
            }
        }

        await turns.WaitAsync(Stopping);
        try
        {
            await leases.HoldAsync(project, WholeName(run), RemakeAndShareAsync, Stopping);
            return result!;
        }
        catch (Exception fault) when (DocumentStores.IsFault(fault))
        {
            // A full disk takes no lease and no cache entry, and reports must still open.
            return result ?? (await remaker.RemakeAsync(project, run, Stopping)).Result;
        }
        finally
        {
            turns.Release();
        }
    }

    // Parsed as the chunks arrive, so that the text is never whole in memory.
    private async Task<EstimateResult> ReadAsync(string project, string hash)
    {
        var pipe = new Pipe(new PipeOptions(minimumSegmentSize: 1 << 16, useSynchronizationContext: false));
        var filling = FillAsync(project, hash, pipe.Writer);
        try
        {
            return (await JsonSerializer.DeserializeAsync<EstimateResult>(pipe.Reader.AsStream(), ForestJson.Options))!;
        }
        finally
        {
            await pipe.Reader.CompleteAsync();
            await filling;
        }
    }

    private async Task FillAsync(string project, string hash, PipeWriter writer)
    {
        await using var stream = writer.AsStream();
        await blobs.CopyToAsync(project, hash, stream, CancellationToken.None);
    }
}
