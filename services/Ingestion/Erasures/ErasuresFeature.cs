using ForestCarbon.Contracts.Journals;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Versions;
using ForestCarbon.Ingestion.Uploads;
using ForestCarbon.Platform.Access;
using ForestCarbon.Platform.Consumers;
using ForestCarbon.Platform.Erasures;
using ForestCarbon.Platform.Features;
using ForestCarbon.Platform.Http;

namespace ForestCarbon.Ingestion.Erasures;

internal sealed class ErasuresFeature : IFeature
{
    private const string ProblemCode = "bad_erasure";
    private const int LongestReason = 2000;

    public void Add(IServiceCollection services, HostPlan plan)
    {
        services.AddSingleton<DerivedData>();
        services.AddSingleton<ErasurePlanner>();
        services.AddConsumer<FileEraser>();
        services.AddHostedService<OldShardClearing>();
        services.AddSingleton<ProjectEraser>();
        services.AddHostedService(provider => provider.GetRequiredService<ProjectEraser>());
    }

    public void Map(IEndpointRouteBuilder routes)
    {
        var api = routes.MapGroup("/api/v1").WithTags("Privacy");
        api.MapPost("/uploads/{id}/files/{hash}/erasure", EraseFileAsync).Needs(Right.Administer).TakesJson<ErasureRequest>()
            .WithSummary("Erase a file or a photo for good, with all that was made from it")
            .WithDescription("'confirm' is the file's name. If the file was read, withdraw its upload first.");
        api.MapGet("/projects/{project}/erasures", ListAsync).Needs(Right.Read).WithSummary("List the erased files, newest first");
        api.MapPost("/projects/{project}/erasure", EraseProjectAsync).NeedsInstallationAdmin().TakesJson<ErasureRequest>()
            .WithSummary("Erase a whole project for good, with its published reports")
            .WithDescription("'confirm' is the project's id. The answer is the entry that records it.");
    }

    private static async Task<ErasureView> EraseFileAsync(
        string id, string hash, ProjectScope scope, HttpRequest request, UploadIntake intake, FileEraser eraser, CancellationToken cancel)
    {
        var upload = await intake.GetAsync(scope.Project, id, cancel);
        var file = upload.Files.Concat(upload.Photos).FirstOrDefault(each => each.Hash == hash)
            ?? throw ApiException.NotFound("That upload has no file with that hash.");
        var reason = await ReasonAsync(request, file.Name, "the file's name");
        return ErasureView.Of(await eraser.EraseAsync(scope, hash, reason, cancel), isFinished: true);
    }

    private static async Task<Page<ErasureView>> ListAsync(
        ProjectScope scope, [AsParameters] Paging paging, ErasureLog erasures, ErasureMarks marks, CancellationToken cancel)
    {
        var mark = await marks.NoticeAsync(scope.Project, cancel);
        var all = (await erasures.ReadAsync(scope.Project, cancel)).All.Reverse();
        return paging.Of(all.Select(erasure => ErasureView.Of(erasure, isFinished: erasure.Entry.Sequence <= mark.Scrubbed)));
    }

    private static async Task<JournalEntry> EraseProjectAsync(
        string project, Caller caller, HttpRequest request, ProjectEraser eraser, CancellationToken cancel) =>
        await eraser.EraseAsync(project, await ReasonAsync(request, project, "the project's id"), caller.Actor, cancel);

    private static async Task<string> ReasonAsync(HttpRequest request, string name, string what)
    {
        var wanted = UserJson.Read<ErasureRequest>(await request.ReadBytesAsync(), "request", ProblemCode);
        return wanted.Confirm == name && wanted.Reason.Trim() is { Length: > 0 and <= LongestReason } reason
            ? reason
            : throw new InputRefusedException(Problem.Error(
                ProblemCode, $"Nothing was erased. Confirm with {what}, exactly, and give a reason of 1 to {LongestReason} characters."));
    }

    internal sealed record ErasureRequest
    {
        /// <summary>It is kept for good, so it should not repeat what is erased.</summary>
        public required string Reason { get; init; }

        public required string Confirm { get; init; }
    }

    /// <param name="Entry">Of Ingestion's journal, whose chain vouches for it.</param>
    /// <param name="Finished">The bytes have left the store.</param>
    internal sealed record ErasureView(
        IReadOnlyList<string> Files,
        IReadOnlyList<string> Uploads,
        string Reason,
        Actor Who,
        DateTimeOffset When,
        JournalHead Entry,
        bool Finished)
    {
        public static ErasureView Of(Erasure erasure, bool isFinished) => new(
            erasure.Erased.Files, erasure.Erased.Uploads, erasure.Erased.Reason, erasure.Who, erasure.When, erasure.Entry, isFinished);
    }
}
