using System.Collections.Immutable;
using ForestCarbon.Contracts.Journals;
using ForestCarbon.Contracts.Runs;
using ForestCarbon.Platform.Journals;

namespace ForestCarbon.Estimation.Runs;

internal enum RunStatus
{
    Completed,
    Refused,
}

/// <param name="Id">The sequence number of its entry in the journal.</param>
internal sealed record Run(long Id, RunStatus Status, KeptRun Kept, int Uploads, DateTimeOffset When)
{
    /// <summary>The hash of its inputs. For a completed run this is also the report's id.</summary>
    public string Manifest => Kept.Id;

    public JournalPositions Covers => Kept.Covers;

    public string? Report => Status == RunStatus.Completed ? Manifest : null;
}

/// <summary>Each project's finished runs, oldest first.</summary>
internal sealed class RunLog(JournalStore journals) : Projection<ImmutableList<Run>>(journals, ServiceNames.Estimation, [])
{
    /// <summary>Records a run only if it covers more than the last one, so that a slow old run never follows a newer.</summary>
    public Task RecordAsync(string project, JournalPositions covers, IEvent outcome, CancellationToken cancel)
    {
        IReadOnlyList<IEvent> Decide(ImmutableList<Run> runs) =>
            runs.IsEmpty || (covers != runs[^1].Covers && covers.Includes(runs[^1].Covers)) ? [outcome] : [];

        return CommitAsync(project, Actor.Service(ServiceNames.Estimation), Decide, cancel);
    }

    public async Task<bool> CoversAsync(string project, JournalPositions positions, CancellationToken cancel) =>
        await ReadAsync(project, cancel) is [.., var last] && last.Covers.Includes(positions);

    protected override ValueTask<ImmutableList<Run>> ApplyAsync(ImmutableList<Run> state, JournalEntry entry, CancellationToken cancel)
    {
        var completed = entry.EventsOf<EstimateCompleted>()
            .Select(run => new Run(entry.Sequence, RunStatus.Completed, KeptRun.In(entry)!, run.Uploads, entry.When));
        var refused = entry.EventsOf<EstimateRefused>()
            .Select(run => new Run(entry.Sequence, RunStatus.Refused, KeptRun.In(entry)!, run.Uploads, entry.When));
        return ValueTask.FromResult(state.AddRange(completed).AddRange(refused));
    }
}
