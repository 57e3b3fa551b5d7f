using System.Diagnostics;
using System.Text.Json;
using ForestCarbon.Contracts.Journals;
using ForestCarbon.Contracts.Runs;
using ForestCarbon.Forestry.Library;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Versions;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Journals;
using ForestCarbon.Platform.Results;
using ForestCarbon.Platform.Telemetry;

namespace ForestCarbon.Estimation.Runs;

/// <summary>Makes one run: stores its headline figures, then commits them with the recipe for the rest.</summary>
internal sealed class Runner(
    RunLog runs, RunCalculator calculator, RunResults results, ContentStore content, BlobStore blobs, JournalStore journals, Edition newest)
{
    public async Task RunAsync(string project, ProjectSnapshot snapshot, CancellationToken cancel)
    {
        using var activity = ContinueTraceOf(await NewUploadAsync(project, snapshot.Uploads.Position, cancel));
        var method = snapshot.Methods.Current.Method;
        var edition = newest.Numbered(method.Edition);
        var library = edition.LibraryUnder(method);
        var recipe = new RunRecipe(
            RunManifest.CurrentFormat,
            Engine.Version,
            edition.Number,
            snapshot.Methods.Current.Hash,
            await content.PutAsync(RunDocuments.Libraries, project, library, cancel),
            await content.PutAsync(RunDocuments.SpeciesTables, project, edition.Species, cancel));
        await content.PutAsync(RunDocuments.Methods, project, method, cancel);
        var outcome = await OutcomeAsync(project, snapshot, recipe, snapshot.BrokenPins(method, library), cancel);
        await runs.RecordAsync(project, snapshot.Positions, outcome, cancel);
    }

    // A run takes in what came while it waited, so the entry that woke it need not be the upload that it reports.
    private static Activity? ContinueTraceOf(JournalEntry? upload)
    {
        ActivityLink[] waker = Activity.Current is { } current ? [new(current.Context)] : [];
        return upload is null
            ? null
            : Tracing.Source.StartActivity("estimation.run", ActivityKind.Internal, Tracing.ContextOf(upload), links: waker);
    }

    /// <summary>Ingestion's entry at the position, unless the last run covered it already.</summary>
    private async Task<JournalEntry?> NewUploadAsync(string project, long position, CancellationToken cancel) =>
        await runs.ReadAsync(project, cancel) is [.., var last] && last.Covers.Ingestion >= position
            ? null
            : await journals.GetAsync(ServiceNames.Ingestion, project, position, cancel);

    private async Task<IEvent> OutcomeAsync(
        string project, ProjectSnapshot snapshot, RunRecipe recipe, IReadOnlyList<Problem> brokenPins, CancellationToken cancel)
    {
        var manifest = RunManifests.Of(recipe, snapshot.Methods.Current.Method, snapshot.Uploads, snapshot.Equations);
        var id = RunDocuments.Manifests.HashOf(manifest);
        var covers = snapshot.Positions;

        // One id has one headline for ever, even if another processor would round a draw differently.
        if (brokenPins.Count == 0 && (await runs.ReadAsync(project, cancel)).Find(run => run.Report == id) is { } earlier)
        {
            var entry = await journals.GetAsync(ServiceNames.Estimation, project, earlier.Id, cancel);
            return entry.EventsOf<EstimateCompleted>().Single() with { Covers = covers };
        }

        async Task<IEvent> RefusalAsync(EstimateResult result)
        {
            var problems = await blobs.PutAsync(project, JsonSerializer.SerializeToUtf8Bytes(result, ForestJson.Options), cancel);
            return new EstimateRefused(id, problems.Hash, manifest.Uploads.Count, covers) { Recipe = recipe };
        }

        async Task<IEvent> CompletionAsync(EstimateResult result)
        {
            var headline = await blobs.PutAsync(project, HeadlineFigures.Of(result).ToBytes(), cancel);
            await results.OfferAsync(project, new KeptRun(id, headline.Hash, IsWhole: false, covers, recipe), result, cancel);
            return new EstimateCompleted(id, headline.Hash, manifest.Uploads.Count, covers)
            {
                Recipe = recipe,
                Served = await content.PutAsync(ServedList.Kind, project, ServedList.Of(result), cancel),
            };
        }

        try
        {
            var result = brokenPins.Count > 0
                ? new EstimateResult { Refused = true, Problems = brokenPins }
                : await calculator.CalculateAsync(project, id, manifest, cancel);
            return await (result.Refused ? RefusalAsync(result) : CompletionAsync(result));
        }
        catch (Exception fault) when (IsOutOfMemory(fault))
        {
            // Trying again would only fill the memory again, whether it ran out in working the result out or in writing it.
            const string Message = "The service ran out of memory. Take fewer draws, strata or domains, or give the service more memory. "
                + "The next upload or change of method starts a new run.";
            return await RefusalAsync(new EstimateResult { Refused = true, Problems = [Problem.Error("out_of_memory", Message)] });
        }
    }

    private static bool IsOutOfMemory(Exception fault) =>
        fault is OutOfMemoryException || (fault is AggregateException many && many.InnerExceptions.Any(IsOutOfMemory));
}
