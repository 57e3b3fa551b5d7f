using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Mappings;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.Forestry.Library;
using ForestCarbon.Ingestion.Files;
using ForestCarbon.Ingestion.Uploads;
using ForestCarbon.Platform.Access;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Erasures;
using ForestCarbon.Platform.Features;
using ForestCarbon.Platform.Http;

namespace ForestCarbon.Ingestion.Previews;

internal sealed class PreviewsFeature : IFeature
{
    public void Add(IServiceCollection services, HostPlan plan)
    {
        services.AddSingleton<TrialEstimate>();
        services.AddSingleton<Previewer>();
    }

    // A preview quotes the project's other uploads, so a device has only the dry run.
    public void Map(IEndpointRouteBuilder routes)
    {
        var uploads = routes.MapGroup("/api/v1/uploads").WithTags("Uploads");
        uploads.MapPost("/preview", PreviewAsync).Needs(Right.Analyse).Accepts<IFormFileCollection>("multipart/form-data", "*/*")
            .TakesMapping().TakesEdition().WithSummary("Show what files would do to the project, and store nothing");
        uploads.MapPost("/{id}/preview", PreviewAgainAsync).Needs(Right.Analyse).TakesJson<Mapping>().TakesMapping().TakesEdition()
            .WithSummary("Show what reading an upload again with the body's mapping would do, and store nothing");
        uploads.MapGet("/{id}/rows", RowsAsync).Needs(Right.Read)
            .WithSummary("Give the rows that an upload's problems name, outside its visits");
        uploads.MapGet("/species", ListSpecies).NeedsCaller(Right.Read).WithSummary("List the names that a species code can be given");
    }

    private static IEnumerable<string> ListSpecies(Edition newest) =>
        newest.SpeciesTable.Known.Select(known => known.Name).Order(StringComparer.Ordinal);

    private static async Task<UploadPreview> PreviewAsync(
        ProjectScope scope, HttpRequest request, MultipartFiles parts, SavedMappings mappings, Previewer previewer)
    {
        var cancel = request.HttpContext.RequestAborted;
        using var upload = new IncomingUpload(await mappings.ForAsync(scope.Project, request));
        upload.Edition = MappingQuery.EditionOf(request);
        await parts.ReadAsync(request, upload, cancel);
        return await previewer.OfAsync(scope, upload, rereads: null, cancel);
    }

    private static async Task<UploadPreview> PreviewAgainAsync(
        string id, ProjectScope scope, HttpRequest request, SavedMappings mappings, Previewer previewer, [AsParameters] Stored stored)
    {
        var cancel = request.HttpContext.RequestAborted;
        var earlier = await stored.Intake.GetAsync(scope.Project, id, cancel);
        if (earlier.Kind != UploadKind.Tables)
        {
            throw ApiException.Conflict("Only tables are read by rules. This upload came from a form, from JSON or from a correction.");
        }

        var body = await request.ReadBytesAsync();
        var mapping = await mappings.ForAsync(scope.Project, request, body.Length == 0 ? null : MappingFlags.ReadJson(body, "request"));
        using var upload = await stored.OpenAsync(scope, earlier with { Mapping = mapping }, cancel);
        upload.Edition = MappingQuery.EditionOf(request);
        return await previewer.OfAsync(scope, upload, rereads: id, cancel);
    }

    private static async Task<List<FileRows>> RowsAsync(
        string id, ProjectScope scope, [AsParameters] Stored stored, ReaderEdition newest, CancellationToken cancel)
    {
        var earlier = await stored.Intake.GetAsync(scope.Project, id, cancel);
        if (earlier.Tables is null)
        {
            return [];
        }

        using var upload = await stored.OpenAsync(scope, earlier, cancel);

        // A plot's problem may lie in another upload's file of the same name. The visit's review shows those rows.
        var own = earlier.Problems.Where(problem => problem.Plot is null || earlier.Status == UploadStatus.Refused);
        return CitedRows.Of(upload, earlier.Tables, own, newest.Numbered(earlier.Edition));
    }

    private sealed record Stored(UploadIntake Intake, BlobStore Blobs, ErasureLog Erasures)
    {
        public async Task<IncomingUpload> OpenAsync(ProjectScope scope, UploadView upload, CancellationToken cancel)
        {
            foreach (var file in upload.Files)
            {
                await Erasures.RefuseIfGoneAsync(scope.Project, file.Hash, cancel);
            }

            var receipt = new UploadReceipt(upload.Id, upload.Files, upload.Mapping);
            return await IncomingUpload.ReopenAsync(scope.Project, receipt, Blobs, cancel);
        }
    }
}
