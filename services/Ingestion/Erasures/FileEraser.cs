using ForestCarbon.Contracts.Journals;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.Ingestion.Ledgers;
using ForestCarbon.Platform.Access;
using ForestCarbon.Platform.Consumers;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Erasures;
using ForestCarbon.Platform.Journals;

namespace ForestCarbon.Ingestion.Erasures;

/// <summary>Commits the erasure of a file, then deletes. As a consumer it finishes any erasure that a crash cut off.</summary>
internal sealed class FileEraser(
    LedgerLog ledgers,
    ErasurePlanner planner,
    ErasureLog erasures,
    ErasureMarks marks,
    Shredder shredder,
    UploadLog inventory,
    JournalStore journals,
    ContentStore content,
    Leases leases) : IJournalConsumer
{
    public string Name => "ingestion.erasures";

    public IReadOnlyList<string> Sources { get; } = [ServiceNames.Ingestion];

    public bool Wants(JournalEntry entry) => entry.Has<FilesErased>();

    public Task HandleAsync(string project, IReadOnlyList<JournalEntry> entries, CancellationToken cancel) => FinishAsync(project, cancel);

    /// <returns>Only when the bytes are gone. A file that is erased already keeps its first record.</returns>
    public async Task<Erasure> EraseAsync(ProjectScope scope, string file, string reason, CancellationToken cancel)
    {
        async Task<Erasure?> FindAsync() => (await erasures.ReadAsync(scope.Project, cancel)).OfFile(file);

        async Task<IReadOnlyList<IEvent>> DecideAsync(LedgerIndex ledger) =>
            await FindAsync() is null ? [await planner.PlanAsync(scope.Project, file, reason, ledger, cancel)] : [];

        // Publishing holds the same lease while it commits, so neither decides on what the other is about to change.
        await leases.HoldAsync(
            scope.Project, ErasureLog.Lease, () => ledgers.CommitAsync(scope.Project, scope.Caller.Actor, DecideAsync, cancel), cancel);
        await FinishAsync(scope.Project, cancel);
        return (await FindAsync())!;
    }

    private Task FinishAsync(string project, CancellationToken cancel) =>
        leases.HoldAsync(project, Name, () => FinishInTurnAsync(project, cancel), cancel);

    private async Task FinishInTurnAsync(string project, CancellationToken cancel)
    {
        var mark = await marks.NoticeAsync(project, cancel);
        var unfinished = (await erasures.ReadAsync(project, cancel)).All.FindAll(erasure => erasure.Entry.Sequence > mark.Scrubbed);
        foreach (var erasure in unfinished.Where(_ => !mark.IsWhole))
        {
            var entry = erasure.Entry.Sequence;
            if (entry > mark.Deleted)
            {
                await DeleteAsync(project, erasure, cancel);
                await marks.UpdateAsync(project, now => now.IsWhole ? null : now with { Deleted = Math.Max(now.Deleted, entry) }, cancel);
            }

            await shredder.ScrubAsync(cancel);
            await marks.UpdateAsync(project, now => now.IsWhole ? null : now with { Scrubbed = Math.Max(now.Scrubbed, entry) }, cancel);
        }
    }

    private async Task DeleteAsync(string project, Erasure erasure, CancellationToken cancel)
    {
        var planned = await content.GetAsync(ErasurePlanner.Plans, project, erasure.Erased.Plan, cancel);
        var book = await erasures.ReadAsync(project, cancel);
        var past = await ProjectPast.ReadAsync(project, journals, content, cancel);
        var results = past.Runs.Where(run => book.CountedAt(run.Covers.Ingestion) is null).Select(run => run.Result);
        var keptBlobs = past.Files.Where(file => book.OfFile(file) is null).Concat(results).ToHashSet();

        // An upload since the plan was made may have given the very same document again.
        var inUse = DerivedData.DocumentsOf((await inventory.ReadAsync(project, cancel)).Inventory).ToHashSet();
        var doomed = planned.Where(each =>
            each.Collection is null ? !keptBlobs.Contains(each.Hash) : !inUse.Contains(each with { StandIn = null }));
        await shredder.DeleteAsync(project, erasure.Entry.Sequence, [.. doomed], keptBlobs, cancel);
        if (erasure.Erased.Uploads.Count > 0)
        {
            await shredder.EmptyCachesAsync(project, cancel);
        }
    }
}
