using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Reading;
using ForestCarbon.FieldData.Replay;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Ingestion.Files;
using ForestCarbon.Platform.Access;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Erasures;
using ForestCarbon.Platform.Features;
using ForestCarbon.Platform.Http;

namespace ForestCarbon.Ingestion.Uploads;

internal sealed class UploadsFeature : IFeature
{
    private const string Route = "/api/v1/uploads";

    public void Add(IServiceCollection services, HostPlan plan)
    {
        services.AddSingleton(new MultipartFiles(plan.Configuration));
        services.AddSingleton<UploadList>();
        services.AddSingleton<UploadEditions>();
        services.AddSingleton<UploadExtras>();
        services.AddSingleton<UploadIntake>();
    }

    public void Map(IEndpointRouteBuilder routes)
    {
        var uploads = routes.MapGroup(Route).WithTags("Uploads");
        uploads.MapPost("", PostAsync).Needs(Right.Upload).Accepts<IFormFileCollection>("multipart/form-data", "*/*").TakesMapping()
            .TakesEdition().WithSummary("Upload files, one part for each")
            .WithDescription("202 means stored for good. 'column', 'code' and 'set' may repeat, and are spelt as the flags of estimate.");
        uploads.MapPost("/dry-run", DryRunAsync).Needs(Right.Upload).Accepts<IFormFileCollection>("multipart/form-data", "*/*")
            .TakesMapping().TakesEdition().WithSummary("Show what files would give on their own, and store nothing");
        uploads.MapGet("", ListAsync).Needs(Right.Read).WithSummary("List the uploads, newest first");
        uploads.MapGet("/{id}", GetAsync).Needs(Right.Read).WithSummary("Show an upload");
        uploads.MapGet("/{id}/files/{hash}", DownloadAsync).Needs(Right.Read).WithSummary("Give a file as it was sent");
    }

    public static Accepted<UploadView> Stored(ProjectScope scope, UploadView view) =>
        TypedResults.Accepted($"{Route}/{view.Id}?project={scope.Project}", DeviceScreen.Apply(scope, view));

    private static async Task<Accepted<UploadView>> PostAsync(
        ProjectScope scope, HttpRequest request, MultipartFiles parts, SavedMappings mappings, UploadIntake intake)
    {
        var cancel = request.HttpContext.RequestAborted;
        using var upload = new IncomingUpload(await mappings.ForAsync(scope.Project, request));
        upload.Edition = MappingQuery.EditionOf(request);
        await parts.ReadAsync(request, upload, cancel);
        return Stored(scope, await intake.AcceptAsync(scope, upload, cancel));
    }

    private static async Task<DryRun> DryRunAsync(
        ProjectScope scope, HttpRequest request, MultipartFiles parts, SavedMappings mappings, UploadEditions editions)
    {
        var cancel = request.HttpContext.RequestAborted;
        using var upload = new IncomingUpload(await mappings.ForAsync(scope.Project, request));
        await parts.ReadAsync(request, upload, cancel);
        var read = upload.Read(await editions.ChoiceAsync(scope, MappingQuery.EditionOf(request), cancel));
        var dryRun = DryRun.Of(read.Reading);
        var problems = new ProblemList();
        problems.AddRange(dryRun.Problems, dryRun.ProblemCounts);
        problems.AddRange(UnreadSheets.Warnings(read, upload.OpenerOf));
        return dryRun with { Problems = problems.Listed, ProblemCounts = problems.Counts };
    }

    private static async Task<Page<UploadView>> ListAsync(
        ProjectScope scope, [AsParameters] Paging paging, UploadList uploads, ContentStore content, CancellationToken cancel)
    {
        var page = paging.Of((await uploads.ReadAsync(scope.Project, cancel)).Uploads.Values.OrderByDescending(upload => upload.Sequence));
        List<string> hashes = [.. page.Items.Select(item => item.Receipt)];
        var receipts = await content.GetManyAsync(UploadDocuments.Receipts, scope.Project, hashes, cancel);
        return page.With(page.Items.Zip(receipts, UploadView.Of));
    }

    private static Task<UploadView> GetAsync(string id, ProjectScope scope, UploadIntake intake, CancellationToken cancel) =>
        intake.GetAsync(scope.Project, id, cancel);

    private static async Task<PushStreamHttpResult> DownloadAsync(
        string id, string hash, ProjectScope scope, UploadIntake intake, BlobStore blobs, ErasureLog erasures, CancellationToken cancel)
    {
        var file = (await GetAsync(id, scope, intake, cancel)).Files.FirstOrDefault(file => file.Hash == hash)
            ?? throw ApiException.NotFound("That upload has no file with that hash.");
        await erasures.RefuseIfGoneAsync(scope.Project, hash, cancel);
        return TypedResults.Stream(body => blobs.CopyToAsync(scope.Project, hash, body, cancel), "application/octet-stream", file.Name);
    }
}
