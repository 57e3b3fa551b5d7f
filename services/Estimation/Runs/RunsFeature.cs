using System.Text.Json;
using ForestCarbon.Contracts.Runs;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Versions;
using ForestCarbon.Platform.Access;
using ForestCarbon.Platform.Consumers;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Features;
using ForestCarbon.Platform.Http;
using ForestCarbon.Platform.Results;

namespace ForestCarbon.Estimation.Runs;

internal sealed class RunsFeature : IFeature
{
    public void Add(IServiceCollection services, HostPlan plan)
    {
        services.AddSingleton<RunLog>();
        services.AddSingleton<RunCalculator>();
        services.AddSingleton<Runner>();
        services.AddSingleton<RunProgress>();
        services.AddConsumer<RunScheduler>();
    }

    public void Map(IEndpointRouteBuilder routes)
    {
        var runs = routes.MapGroup("/api/v1/runs").WithTags("Runs").Needs(Right.Read);
        runs.MapGet("", ListAsync).WithSummary("List the finished runs, newest first, with the problems of those that were refused");
        runs.MapGet("/latest", LatestAsync).WithSummary("Show the newest finished run");
        runs.MapGet("/{id:long}", GetAsync).WithSummary("Show a run");
        runs.MapGet("/{id:long}/manifest", ManifestAsync).Produces<RunManifest>()
            .WithSummary("Give the hashes of a run's inputs. The SHA-256 of these bytes is the report's id");
        runs.MapGet("/progress", ProgressAsync).WithSummary("Show how far the newest run has come");
    }

    private static async Task<Page<RunView>> ListAsync(
        ProjectScope scope, [AsParameters] Paging paging, RunLog runs, BlobStore blobs, CancellationToken cancel)
    {
        var page = paging.Of((await runs.ReadAsync(scope.Project, cancel)).Reverse());
        return page.With(await Task.WhenAll(page.Items.Select(run => ViewAsync(scope.Project, run, blobs, cancel))));
    }

    private static async Task<RunView> LatestAsync(ProjectScope scope, RunLog runs, BlobStore blobs, CancellationToken cancel) =>
        await runs.ReadAsync(scope.Project, cancel) is [.., var last]
            ? await ViewAsync(scope.Project, last, blobs, cancel)
            : throw ApiException.NotFound("No run has finished yet. One follows each upload.");

    private static async Task<RunView> GetAsync(long id, ProjectScope scope, RunLog runs, BlobStore blobs, CancellationToken cancel) =>
        await ViewAsync(scope.Project, await FindAsync(id, scope, runs, cancel), blobs, cancel);

    private static async Task<IResult> ManifestAsync(
        long id, ProjectScope scope, RunLog runs, RunManifests manifests, CancellationToken cancel)
    {
        var run = await FindAsync(id, scope, runs, cancel);
        return TypedResults.Bytes(await manifests.JsonAsync(scope.Project, run.Kept, cancel), "application/json");
    }

    private static async Task<ProgressView> ProgressAsync(ProjectScope scope, RunProgress progress, CancellationToken cancel) =>
        await progress.FindAsync(scope.Project, cancel) ?? throw ApiException.NotFound("No run has started yet. One follows each upload.");

    private static async Task<Run> FindAsync(long id, ProjectScope scope, RunLog runs, CancellationToken cancel) =>
        (await runs.ReadAsync(scope.Project, cancel)).Find(run => run.Id == id) ?? throw ApiException.NotFound($"There is no run {id}.");

    private static async Task<RunView> ViewAsync(string project, Run run, BlobStore blobs, CancellationToken cancel)
    {
        var problems = run.Status == RunStatus.Refused
            ? JsonSerializer.Deserialize<EstimateResult>(
                await blobs.ReadAllAsync(project, run.Kept.Result, cancel), ForestJson.Options)!.Problems
            : [];
        return new RunView(run.Id, run.Status, run.Report, run.Manifest, run.Uploads, run.Covers, run.When, problems);
    }
}

/// <param name="Problems">Why it was refused. A completed run's warnings are in its report.</param>
internal sealed record RunView(
    long Id,
    RunStatus Status,
    string? Report,
    string Manifest,
    int Uploads,
    JournalPositions Covers,
    DateTimeOffset When,
    IReadOnlyList<Problem> Problems);
