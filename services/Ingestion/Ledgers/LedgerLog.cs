using ForestCarbon.Contracts.Journals;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Ledger;
using ForestCarbon.Platform.Access;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Journals;

namespace ForestCarbon.Ingestion.Ledgers;

/// <summary>Each project's ledger, from the records that its entries name. A plot's rows are loaded only when they are needed.</summary>
internal sealed class LedgerLog(
    JournalStore journals, ContentStore content, LedgerSteps steps, LedgerMigration migration, ChangeWriter changes)
    : Projection<LedgerIndex>(journals, ServiceNames.Ingestion, LedgerIndex.Empty)
{
    public static bool BearsOnLedger(JournalEntry entry) =>
        entry.Has<UploadAccepted>() || entry.Has<UploadWithdrawn>() || entry.Has<VisitReviewed>() || entry.Has<AreasReviewed>();

    /// <summary>Commits a decision that brings no upload, with the new versions that it makes.</summary>
    public Task DecideAsync(ProjectScope scope, Func<LedgerIndex, IReadOnlyList<IEvent>> decide, CancellationToken cancel) =>
        DecideAsync(scope, index => Task.FromResult(decide(index)), cancel);

    public Task DecideAsync(ProjectScope scope, Func<LedgerIndex, Task<IReadOnlyList<IEvent>>> decide, CancellationToken cancel)
    {
        async Task<IReadOnlyList<IEvent>> WithChangesAsync(LedgerIndex index)
        {
            var events = await decide(index);
            if (events.Count == 0)
            {
                return [];
            }

            var taken = await steps.TakeAsync(scope.Project, index, scope.Caller.Actor, events, upload: null, cancel);
            var change = await changes.WriteAsync(scope.Project, taken.Before, taken.Step, cancel);
            return [.. events, .. change.Events, new LedgerUpdated(taken.Record)];
        }

        return CommitAsync(scope.Project, scope.Caller.Actor, WithChangesAsync, cancel);
    }

    /// <summary>The ledger as it is now, with the rows of one visit's plot.</summary>
    public async Task<InventoryLedger> LoadPlotAsync(string project, VisitName visit, CancellationToken cancel) =>
        await steps.LoadAsync(project, await ReadAsync(project, cancel), [visit.PlotKey], cancel);

    /// <summary>The parts that stand for one visit's plot.</summary>
    public async Task<PlotParts> StandingAsync(string project, VisitName visit, CancellationToken cancel) =>
        (await LoadPlotAsync(project, visit, cancel)).PlotOf(visit).Standing;

    protected override async ValueTask<LedgerIndex> ApplyAsync(LedgerIndex state, JournalEntry entry, CancellationToken cancel)
    {
        if (!BearsOnLedger(entry))
        {
            return state;
        }

        var updated = entry.EventsOf<LedgerUpdated>().SingleOrDefault() ?? await migration.RecordOfAsync(entry, state, cancel);
        return state.After(entry, await content.GetAsync(LedgerRecord.Kind, entry.Project, updated.Record, cancel));
    }
}
