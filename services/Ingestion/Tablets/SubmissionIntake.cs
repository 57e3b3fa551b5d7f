using ForestCarbon.Contracts.Journals;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Forms;
using ForestCarbon.FieldData.Replay;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.Ingestion.Files;
using ForestCarbon.Ingestion.Ledgers;
using ForestCarbon.Ingestion.Uploads;
using ForestCarbon.Platform.Access;
using ForestCarbon.Platform.Disks;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Erasures;
using ForestCarbon.Platform.Http;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;

namespace ForestCarbon.Ingestion.Tablets;

/// <summary>Takes a tablet's request: the XML becomes an upload once, and each request may add photos to it.</summary>
internal sealed class SubmissionIntake(
    UploadIntake intake, UploadList uploads, DiskRoom disks, LedgerSteps steps, ErasureLog erasures, BlobStore blobs, ReaderEdition newest)
{
    private const int MostMegabytes = 100;
    private const string XmlPart = "xml_submission_file";
    private const string FileName = "submission.xml";

    public async Task<UploadView> AcceptAsync(ProjectScope scope, HttpRequest request, CancellationToken cancel)
    {
        using var form = new IncomingUpload(Mapping.None, UploadKind.Form);
        using var photos = new IncomingUpload(Mapping.None);
        await MultipartFiles.ReadPartsAsync(request, MostMegabytes, part => TakeAsync(part, form, photos, cancel));
        if (form.Files is not [var file])
        {
            throw ApiException.BadRequest($"Send one form, as the part '{XmlPart}'.");
        }

        if (file.Bytes > Submission.MostBytes)
        {
            throw new ApiException(StatusCodes.Status413PayloadTooLarge, $"A form's XML may have {Submission.MostBytes:N0} bytes.");
        }

        Task<IReadOnlyList<IEvent>> EventsOfForm(LedgerIndex ledger, ReadUpload read)
        {
            var submission = Submission.Parse(form.BytesOf(file), FileName, newest);
            return submission.SaysMoreThan(newest.Numbered(read.Reading.Edition))
                ? throw ApiException.Conflict($"The project's method pins edition {read.Reading.Edition}, which cannot read all of "
                    + "this form's answers. Keep the form, and send it again once the office has lifted that pin.")
                : EventsAsync(scope, submission, read, ledger, cancel);
        }

        disks.RequireForUpload(photos.Files.Sum(photo => photo.Bytes));
        var view = await intake.AcceptAsync(scope, form, cancel, EventsOfForm);
        var erased = await erasures.ReadAsync(scope.Project, cancel);
        photos.Drop(photo => erased.OfFile(photo.Hash) is not null);

        // Also those that came before, which mends a damaged one.
        await photos.StoreAsync(scope.Project, blobs, cancel);
        if (photos.Files.Except(view.Photos).Any())
        {
            IReadOnlyList<IEvent> Attach(UploadBook book) =>
                photos.Files.Except(book.Uploads[view.Id].Photos).ToList() is [_, ..] fresh ? [new PhotosAttached(view.Id, fresh)] : [];

            await uploads.CommitAsync(scope.Project, scope.Caller.Actor, Attach, cancel);
        }

        return DeviceScreen.Apply(scope, view);
    }

    // Other parts with no file, such as *isIncomplete*, change nothing: the visit counts from its first request.
    private static Task TakeAsync(MultipartSection part, IncomingUpload form, IncomingUpload photos, CancellationToken cancel)
    {
        if (HeaderUtilities.RemoveQuotes(part.GetContentDispositionHeader()?.Name ?? "") == XmlPart)
        {
            return form.AddAsync(FileName, part.Body, cancel);
        }

        return part.AsFileSection() is null ? Task.CompletedTask : photos.AddAsync(MultipartFiles.NameOf(part), part.Body, cancel);
    }

    private async Task<IReadOnlyList<IEvent>> EventsAsync(
        ProjectScope scope, Submission submission, ReadUpload read, LedgerIndex ledger, CancellationToken cancel)
    {
        var upload = read.Receipt.Id;
        if (submission.FormId != ProjectForms.IdOf(scope.Project))
        {
            throw ApiException.NotFound("This form is not this project's. Send it from the project that it was downloaded in.");
        }

        var book = await uploads.ReadAsync(scope.Project, cancel);
        if (book.Instances.TryGetValue(submission.InstanceId, out var same))
        {
            // If another replica has just taken these very bytes, the ledger is behind, and the decision will be made again.
            return same == upload
                ? []
                : throw ApiException.Conflict("This form has already come with other answers. Send the change as an edit or a new form.");
        }

        if (submission.DeprecatedId is not { } edited)
        {
            return [new SubmissionReceived(upload, submission.InstanceId)];
        }

        if (!book.Instances.TryGetValue(edited, out var earlier))
        {
            throw ApiException.NotFound("This is an edit of a form that has not come yet. Send that one first.");
        }

        if (book.Edited.Contains(edited))
        {
            throw ApiException.Conflict("The form that this edits has been edited already. Edit the newest one.");
        }

        // A tablet may take back only what it sent. Its edit of another's form is a second opinion, and so a conflict.
        // So is an edit that moves the plot to another stratum.
        var isAnothers = book.Uploads[earlier].Who.Id != scope.Caller.Actor.Id && !scope.Caller.May(Right.Analyse);
        if (isAnothers || await MovesPlotAsync(scope.Project, read, ledger, cancel))
        {
            return [new SubmissionReceived(upload, submission.InstanceId)];
        }

        var received = new SubmissionReceived(upload, submission.InstanceId, edited);
        return ledger.Counts(earlier) ? [received, new UploadWithdrawn(earlier, "Edited on the tablet", upload)] : [received];
    }

    private async Task<bool> MovesPlotAsync(string project, ReadUpload read, LedgerIndex ledger, CancellationToken cancel)
    {
        var sent = read.Reading.Parts.ToLookup(part => part.PlotKey);
        var known = await steps.LoadAsync(project, ledger, sent.Select(plot => plot.Key), cancel);
        return known.Plots.Any(plot => !plot.Value.Standing.MovedBy([.. sent[plot.Key]]).IsEmpty);
    }
}
