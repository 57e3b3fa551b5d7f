using ForestCarbon.Contracts.Journals;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Replay;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Ingestion.Files;
using ForestCarbon.Ingestion.Ledgers;
using ForestCarbon.Platform.Access;
using ForestCarbon.Platform.Disks;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Erasures;
using ForestCarbon.Platform.Http;
using ForestCarbon.Platform.Journals;

namespace ForestCarbon.Ingestion.Uploads;

/// <summary>Gives the events that go with an upload, from the very ledger that it will follow. It throws to turn the upload away.</summary>
internal delegate Task<IReadOnlyList<IEvent>> EventsOfUpload(LedgerIndex ledger, ReadUpload upload);

/// <summary>Stores an upload, reads it, adds it to its project's ledger and commits it, exactly once.</summary>
internal sealed class UploadIntake(
    LedgerLog ledgers,
    LedgerSteps steps,
    UploadList uploads,
    UploadEditions editions,
    ChangeWriter changes,
    UploadExtras extras,
    UploadRepair repair,
    DiskRoom disks,
    ErasureLog erasures,
    ContentStore content,
    BlobStore blobs)
{
    /// <param name="rereads">
    /// The upload whose files these are. Only then may a withdrawn upload count again, so a late retry cannot undo a withdrawal.
    /// </param>
    /// <returns>Only when the upload is stored for good.</returns>
    /// <exception cref="InputRefusedException">Nothing of it can be used. It is kept and listed all the same.</exception>
    public async Task<UploadView> AcceptAsync(
        ProjectScope scope, IncomingUpload upload, CancellationToken cancel, EventsOfUpload? eventsOf = null, string? rereads = null)
    {
        await erasures.RefuseErasedAsync(scope.Project, upload.Files, cancel);
        var id = upload.Receipt.Id;
        if (rereads is null && await FindAsync(scope.Project, id, cancel) is { Status: not UploadStatus.Refused } earlier)
        {
            var known = (await uploads.ReadAsync(scope.Project, cancel)).Uploads[id];
            return earlier with { Duplicate = true, Repaired = await repair.MendAsync(scope.Project, known, upload, cancel) };
        }

        disks.RequireForUpload(upload.Files.Sum(file => file.Bytes));
        var choice = await editions.ChoiceAsync(scope, upload.Edition, cancel);
        await upload.StoreAsync(scope.Project, blobs, cancel);

        // A method among files that are read again is not applied again, so it pins nothing.
        var read = upload.Read(rereads is null ? choice : choice with { Stated = choice.For(sent: null).Number });
        var screening = await ScreeningAsync(scope, id, rereads, cancel);
        if (read.Reading.IsRefused)
        {
            await RecordRefusalAsync(scope, read, screening, cancel);
            throw new InputRefusedException([.. read.Reading.Problems.OrderBy(problem => problem.Severity)]);
        }

        var prepared = await steps.PrepareAsync(scope.Project, read, cancel);
        var unreadSheets = UnreadSheets.Warnings(read, upload.OpenerOf);
        var isDuplicate = false;
        async Task<IReadOnlyList<IEvent>> DecideOnceAsync(LedgerIndex ledger)
        {
            // Again, since an admin may have erased a file while it was being read.
            await erasures.RefuseErasedAsync(scope.Project, read.Receipt.Files, cancel);
            isDuplicate = IsDuplicate(ledger, read.Receipt, rereads);
            var events = isDuplicate || eventsOf is null ? [] : await eventsOf(ledger, read);
            return isDuplicate ? [] : await DecideAsync(scope, prepared, unreadSheets, [.. events, .. screening], ledger, cancel);
        }

        await ledgers.CommitAsync(scope.Project, scope.Caller.Actor, DecideOnceAsync, cancel);
        return await GetAsync(scope.Project, id, cancel) with { Duplicate = isDuplicate };
    }

    public async Task<UploadView> GetAsync(string project, string id, CancellationToken cancel) =>
        await FindAsync(project, id, cancel) ?? throw ApiException.NotFound("This project has no upload with that id.");

    // An upload keeps its id in every edition, so that a file sent again after an upgrade is still known.
    public static bool IsDuplicate(LedgerIndex ledger, UploadReceipt receipt, string? rereads)
    {
        var known = ledger.Outline.Uploads.GetValueOrDefault(receipt.Id);
        var changesEdition = rereads == receipt.Id && known?.Edition != receipt.Edition;
        return rereads is null ? known is not null : ledger.Counts(receipt.Id) && !changesEdition;
    }

    // Files that are read again keep their first sender's rights, so reading a device's files again lets none of its areas in.
    public async Task<IReadOnlyList<IEvent>> ScreeningAsync(ProjectScope scope, string id, string? rereads, CancellationToken cancel)
    {
        var earlier = rereads is null ? null : (await uploads.ReadAsync(scope.Project, cancel)).Uploads[rereads];
        var maySetAreas = earlier is null or { Status: UploadStatus.Refused, MaySetAreas: null }
            ? scope.Caller.May(Right.Analyse)
            : earlier.MaySetAreas;
        return maySetAreas is { } may ? [new UploadScreened(id, may)] : [];
    }

    private async Task<UploadView?> FindAsync(string project, string id, CancellationToken cancel) =>
        (await uploads.ReadAsync(project, cancel)).Uploads.GetValueOrDefault(id) is { } record
            ? UploadView.Of(record, await content.GetAsync(UploadDocuments.Receipts, project, record.Receipt, cancel))
            : null;

    private async Task<IReadOnlyList<IEvent>> DecideAsync(
        ProjectScope scope,
        PreparedUpload upload,
        IEnumerable<Problem> unreadSheets,
        IReadOnlyList<IEvent> events,
        LedgerIndex ledger,
        CancellationToken cancel)
    {
        var (receipt, reading) = upload.Read;
        var (before, step, record) = await steps.TakeAsync(scope.Project, ledger, scope.Caller.Actor, events, upload, cancel);
        var change = await changes.WriteAsync(scope.Project, before, step, cancel);
        var problems = new ProblemList();
        problems.AddRange(unreadSheets);
        problems.AddRange(reading.Problems, reading.ProblemCounts);
        problems.AddRange(UploadExtras.Warnings(reading, scope.Caller).Concat(step.Notices));
        foreach (var plot in change.Plots)
        {
            problems.AddRange(plot.Problems, plot.ProblemCounts);
        }

        var answered = receipt with { Problems = problems.Listed, ProblemCounts = problems.Counts };
        var accepted = new UploadAccepted(receipt.Id, await content.PutAsync(UploadDocuments.Receipts, scope.Project, answered, cancel));

        // Settings in files that are read again were applied the first time, and may have been changed since.
        var isReread = events.OfType<UploadReread>().Any(reread => ledger.Outline.Uploads.ContainsKey(reread.Earlier));
        var handedOn = await extras.StoreAsync(
            scope, receipt.Id, isReread ? reading with { Method = null, Equations = null } : reading, cancel);

        // Events are read in order. An upload that takes its own place must be withdrawn before it is accepted anew.
        var withdrawsItself = events.ToLookup(happened => (happened as UploadWithdrawn)?.Upload == receipt.Id);
        return [.. withdrawsItself[true], accepted, .. withdrawsItself[false], .. change.Events, .. handedOn, new LedgerUpdated(record)];
    }

    private async Task RecordRefusalAsync(ProjectScope scope, ReadUpload read, IReadOnlyList<IEvent> screening, CancellationToken cancel)
    {
        var receipt = read.Receipt with { Problems = read.Reading.Problems, ProblemCounts = read.Reading.ProblemCounts };
        var hash = await content.PutAsync(UploadDocuments.Receipts, scope.Project, receipt, cancel);
        IReadOnlyList<IEvent> Decide(UploadBook book) =>
            book.Uploads.ContainsKey(receipt.Id) ? [] : [new UploadRefused(receipt.Id, hash), .. screening];

        await uploads.CommitAsync(scope.Project, scope.Caller.Actor, Decide, cancel);
    }
}
