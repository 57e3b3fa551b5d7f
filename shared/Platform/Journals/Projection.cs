using System.Collections.Concurrent;
using ForestCarbon.Contracts.Journals;

namespace ForestCarbon.Platform.Journals;

/// <summary>
/// An immutable state folded from one service's journal and kept in memory for each project. Every use first reads the entries
/// that it has not seen, so it is never stale, on any replica, and there is nothing to rebuild or migrate.
/// </summary>
public abstract class Projection<TState>(JournalStore journals, string service, TState empty)
{
    private readonly ConcurrentDictionary<string, Slot> slots = SlotsOn(journals);

    public Task<TState> ReadAsync(string project, CancellationToken cancel) =>
        InTurnAsync(project, slot => CatchUpAsync(project, slot, cancel), cancel);

    /// <summary>The state as it was after an earlier entry, folded afresh.</summary>
    public Task<TState> ReadAtAsync(string project, long sequence, CancellationToken cancel) =>
        CatchUpAsync(project, new Slot(new SemaphoreSlim(1)) { State = empty }, cancel, last: sequence);

    /// <summary>Appends one entry, decided on the very state that it follows. Only the journal's own service may call this.</summary>
    /// <param name="decide">
    /// Gives the events, or none if there is nothing to do, and stores the documents that they name. It is called again if another
    /// writer came first.
    /// </param>
    /// <returns>The state afterwards.</returns>
    public Task<TState> CommitAsync(
        string project, Actor who, Func<TState, Task<IReadOnlyList<IEvent>>> decide, CancellationToken cancel) =>
        InTurnAsync(project, slot => AppendAsync(project, slot, who, decide, cancel), cancel);

    /// <summary>Appends one entry, for a decision that stores no documents.</summary>
    public Task<TState> CommitAsync(string project, Actor who, Func<TState, IReadOnlyList<IEvent>> decide, CancellationToken cancel) =>
        CommitAsync(project, who, state => Task.FromResult(decide(state)), cancel);

    /// <summary>Gives the state after an entry, leaving the old state as it was. Events of no interest are passed over.</summary>
    protected abstract ValueTask<TState> ApplyAsync(TState state, JournalEntry entry, CancellationToken cancel);

    private static ConcurrentDictionary<string, Slot> SlotsOn(JournalStore journals)
    {
        ConcurrentDictionary<string, Slot> slots = [];
        journals.Forgotten += project => slots.TryRemove(project, out _);
        return slots;
    }

    private async Task<TState> AppendAsync(
        string project, Slot slot, Actor who, Func<TState, Task<IReadOnlyList<IEvent>>> decide, CancellationToken cancel)
    {
        while (true)
        {
            var events = await decide(await CatchUpAsync(project, slot, cancel));
            if (events.Count == 0)
            {
                return slot.State;
            }

            if (await journals.TryAppendAsync(service, project, slot.Head, who, events, cancel) is { } entry)
            {
                slot.State = await ApplyAsync(slot.State, entry, cancel);
                slot.Head = entry.Head;
                return slot.State;
            }
        }
    }

    private async Task<TState> CatchUpAsync(string project, Slot slot, CancellationToken cancel, long last = long.MaxValue)
    {
        var entries = journals.ReadAsync(service, project, slot.Head.Sequence, cancel);
        await foreach (var entry in entries.TakeWhile(each => each.Sequence <= last))
        {
            if (!entry.Follows(slot.Head))
            {
                throw JournalStore.Damaged(service, project, slot.Head.Sequence + 1);
            }

            slot.State = await ApplyAsync(slot.State, entry, cancel);
            slot.Head = entry.Head;
        }

        return slot.State;
    }

    private async Task<TState> InTurnAsync(string project, Func<Slot, Task<TState>> work, CancellationToken cancel)
    {
        var slot = slots.GetOrAdd(project, _ => new Slot(new SemaphoreSlim(1)) { State = empty });
        await slot.Turn.WaitAsync(cancel);
        try
        {
            return await work(slot);
        }
        finally
        {
            slot.Turn.Release();
        }
    }

    private sealed record Slot(SemaphoreSlim Turn)
    {
        public required TState State { get; set; }
        public JournalHead Head { get; set; } = JournalHead.Empty;
    }
}
