using ForestCarbon.Contracts.Journals;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Replay;
using ForestCarbon.Ingestion.Files;
using ForestCarbon.Ingestion.Ledgers;
using ForestCarbon.Ingestion.Uploads;
using ForestCarbon.Platform.Access;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Features;
using ForestCarbon.Platform.Http;

namespace ForestCarbon.Ingestion.Reviews;

internal sealed class UploadReviewsFeature : IFeature
{
    public void Add(IServiceCollection services, HostPlan plan) => services.AddSingleton<SettingsDesk>();

    public void Map(IEndpointRouteBuilder routes)
    {
        var upload = routes.MapGroup("/api/v1/uploads/{id}").WithTags("Review").Needs(Right.Analyse);
        upload.MapGet("/settings", SettingsAsync).WithSummary("Say what has become of the method and equations that came with an upload");
        upload.MapPost("/withdrawal", WithdrawAsync).TakesJson<WithdrawalRequest>()
            .WithSummary("Take an upload's rows out. Its files are kept")
            .WithDescription("'undo_method' also brings back the method from before it, even if the upload is withdrawn already.");
        upload.MapPost("/rereading", RereadAsync).TakesJson<RereadingRequest>().TakesMapping().TakesEdition()
            .WithSummary("Read an upload's files again, with the query's mapping and edition, in the upload's place");
    }

    private static Task<UploadSettings> SettingsAsync(string id, ProjectScope scope, SettingsDesk settings, CancellationToken cancel) =>
        settings.OfAsync(scope.Project, id, cancel);

    private static async Task<UploadView> WithdrawAsync(
        string id, ProjectScope scope, HttpRequest request, LedgerLog ledgers, UploadIntake intake, SettingsDesk settings)
    {
        var cancel = request.HttpContext.RequestAborted;
        var wanted = await Reasoned.ReadAsync<WithdrawalRequest>(request);
        if ((await intake.GetAsync(scope.Project, id, cancel)).Status == UploadStatus.Refused)
        {
            throw ApiException.Conflict("This upload was refused, so nothing of it counts.");
        }

        async Task<IReadOnlyList<IEvent>> DecideAsync(LedgerIndex ledger)
        {
            var undoing = wanted.UndoMethod ? await settings.UndoAsync(scope.Project, id, wanted.Reason, cancel) : [];
            return ledger.Counts(id) ? [new UploadWithdrawn(id, wanted.Reason), .. undoing] : undoing;
        }

        await ledgers.DecideAsync(scope, DecideAsync, cancel);
        return await intake.GetAsync(scope.Project, id, cancel) with { Settings = await settings.OfAsync(scope.Project, id, cancel) };
    }

    private static async Task<UploadView> RereadAsync(
        string id, ProjectScope scope, HttpRequest request, SavedMappings mappings, UploadIntake intake, BlobStore blobs)
    {
        var cancel = request.HttpContext.RequestAborted;
        var wanted = await Reasoned.ReadAsync<RereadingRequest>(request);
        var earlier = await intake.GetAsync(scope.Project, id, cancel);
        if (earlier.Kind == UploadKind.Correction)
        {
            throw ApiException.Conflict("A correction cannot be read again. Make a new one.");
        }

        async Task<IReadOnlyList<IEvent>> EventsAsync(LedgerIndex ledger, ReadUpload read)
        {
            var successor = (await intake.GetAsync(scope.Project, id, cancel)).Withdrawal?.ReplacedBy;
            if (successor is not null && ledger.Counts(successor))
            {
                throw ApiException.Conflict($"Upload {successor} has taken this one's place. Read that one again, or withdraw it first.");
            }

            var reread = new UploadReread(read.Receipt.Id, id, wanted.Reason);
            return ledger.Counts(id) ? [new UploadWithdrawn(id, wanted.Reason, read.Receipt.Id), reread] : [reread];
        }

        var receipt = earlier.Kind == UploadKind.Tables
            ? new UploadReceipt(id, earlier.Files, await mappings.ForAsync(scope.Project, request, wanted.Mapping))
            : new UploadReceipt(id, earlier.Files, Mapping.None) { Kind = earlier.Kind };
        using var upload = await IncomingUpload.ReopenAsync(scope.Project, receipt, blobs, cancel);
        upload.Edition = MappingQuery.EditionOf(request);
        var view = await intake.AcceptAsync(scope, upload, cancel, EventsAsync, rereads: id);
        var stillCounts = view.Id != id && (await intake.GetAsync(scope.Project, id, cancel)).Status == UploadStatus.Accepted;
        return stillCounts
            ? throw ApiException.Conflict($"These files already count with that mapping too, as upload {view.Id}. Withdraw this one.")
            : view;
    }
}
