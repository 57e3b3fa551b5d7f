using ForestCarbon.Ingestion.Uploads;
using ForestCarbon.Platform.Access;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Erasures;
using ForestCarbon.Platform.Features;
using ForestCarbon.Platform.Http;

namespace ForestCarbon.Ingestion.Tablets;

internal sealed class PhotosFeature : IFeature
{
    private static ReadOnlySpan<byte> JpegStart => [0xFF, 0xD8, 0xFF];

    private static ReadOnlySpan<byte> PngStart => [0x89, 0x50, 0x4E, 0x47, 0x0D, 0x0A, 0x1A, 0x0A];

    public void Map(IEndpointRouteBuilder routes) => routes.MapGet("/api/v1/uploads/{id}/photos/{hash}", GetAsync)
        .Needs(Right.Read).WithTags("Tablets").WithSummary("Give a photo that came with a tablet's form");

    private static async Task<PushStreamHttpResult> GetAsync(
        string id, string hash, ProjectScope scope, UploadIntake intake, BlobStore blobs, ErasureLog erasures, CancellationToken cancel)
    {
        var photo = (await intake.GetAsync(scope.Project, id, cancel)).Photos.FirstOrDefault(file => file.Hash == hash)
            ?? throw ApiException.NotFound("That upload has no photo with that hash.");
        await erasures.RefuseIfGoneAsync(scope.Project, hash, cancel);

        // The bytes decide the type, never the sender: anything that a browser could run is only offered for saving.
        var type = ImageTypeOf(await blobs.ReadChunksAsync(scope.Project, hash, cancel).FirstAsync(cancel));
        return TypedResults.Stream(
            body => blobs.CopyToAsync(scope.Project, hash, body, cancel),
            type ?? "application/octet-stream",
            type is null ? photo.Name : null);
    }

    private static string? ImageTypeOf(ReadOnlySpan<byte> start) =>
        start.StartsWith(JpegStart) ? "image/jpeg" : start.StartsWith(PngStart) ? "image/png" : null;
}
