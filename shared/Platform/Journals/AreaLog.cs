using System.Collections.Immutable;
using ForestCarbon.Contracts.Documents;
using ForestCarbon.Contracts.Journals;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.Platform.Documents;

namespace ForestCarbon.Platform.Journals;

/// <summary>Who did something to the areas, and when.</summary>
/// <param name="Entry">Its place in Ingestion's journal.</param>
/// <param name="Reason">Of a correction, a review, a withdrawal or a reading again.</param>
public sealed record AreaDeed(long Entry, Actor Who, DateTimeOffset When, string? Reason);

public sealed record MadeChange(AreaChange Change, AreaDeed Deed);

/// <summary>What has happened to a project's strata, stands and points since each first came.</summary>
public sealed record AreaHistory
{
    /// <summary>Newest entry first.</summary>
    public ImmutableList<MadeChange> Made { get; internal init; } = [];

    /// <summary>The first sending of each upload.</summary>
    public ImmutableDictionary<string, AreaDeed> Senders { get; internal init; } = [];

    /// <summary>Each version of the list of waiting changes, oldest first.</summary>
    internal ImmutableList<(long Entry, string Hash)> Waiting { get; init; } = [];

    /// <summary>The tables that stand, with no plots.</summary>
    internal InventoryIndex Tables { get; init; } = InventoryIndex.Empty;
}

/// <summary>Compares the stored versions of the tables, so it finds a change whatever made it, and in whichever release.</summary>
public sealed class AreaLog(JournalStore journals, ContentStore content)
    : Projection<AreaHistory>(journals, ServiceNames.Ingestion, new AreaHistory())
{
    /// <summary>The changes that waited when Ingestion's journal ended at the position.</summary>
    public async Task<IReadOnlyList<WaitingChange>> WaitingAsync(
        string project, AreaHistory history, long position, CancellationToken cancel) =>
        await RowsAsync(UploadDocuments.Waiting, project, history.Waiting.FindLast(version => version.Entry <= position).Hash, cancel);

    protected override async ValueTask<AreaHistory> ApplyAsync(AreaHistory state, JournalEntry entry, CancellationToken cancel)
    {
        var deed = new AreaDeed(entry.Sequence, entry.Who, entry.When, ReasonIn(entry));
        if (entry.EventsOf<UploadAccepted>().FirstOrDefault() is { } accepted && !state.Senders.ContainsKey(accepted.Upload))
        {
            state = state with { Senders = state.Senders.Add(accepted.Upload, deed) };
        }

        if (entry.EventsOf<VisitsAccepted>().FirstOrDefault() is not { } visits)
        {
            return state;
        }

        var change = await content.GetAsync(UploadDocuments.Changes, entry.Project, visits.Change, cancel);
        var made = await ChangesAsync(entry, state.Tables, change, cancel);
        return state with
        {
            Made = state.Made.InsertRange(0, made.Select(each => new MadeChange(each, deed))),
            Waiting = change.Waiting is { } hash ? state.Waiting.Add((entry.Sequence, hash)) : state.Waiting,
            Tables = state.Tables.After(change with { Plots = [] }),
        };
    }

    private static string? ReasonIn(JournalEntry entry) => entry.ReadEvents()
        .Select(happened => happened switch
        {
            AreasReviewed review => $"Accepted in review: {review.Reason}",
            CorrectionMade correction => $"Corrected: {correction.Reason}",
            UploadReread reread => $"An upload was read again: {reread.Reason}",
            UploadWithdrawn { ReplacedBy: null } withdrawn => $"An upload was withdrawn: {withdrawn.Reason}",
            _ => null,
        })
        .FirstOrDefault(reason => reason is not null);

    private async Task<List<AreaChange>> ChangesAsync(JournalEntry entry, InventoryIndex old, InventoryChange now, CancellationToken cancel)
    {
        // A table's first version changes nothing, unless it is a device's that a reviewer let in.
        async Task<(IReadOnlyList<T> Old, IReadOnlyList<T> Now)> BothAsync<T>(
            DocumentKind<IReadOnlyList<T>> kind, string? from, string? to) =>
            to is null || (from is null && !entry.Has<AreasReviewed>())
                ? ([], [])
                : (await RowsAsync(kind, entry.Project, from, cancel), await RowsAsync(kind, entry.Project, to, cancel));

        var strata = await BothAsync(UploadDocuments.Strata, old.Strata, now.Strata);
        var stands = await BothAsync(UploadDocuments.Stands, old.Stands, now.Stands);
        var points = await BothAsync(UploadDocuments.Points, old.Points, now.Points);
        AreaChange[] firstPhase = AreaChange.Of(points.Old, points.Now) is { } change ? [change] : [];
        return [.. firstPhase, .. AreaChange.Between(strata.Old, strata.Now), .. AreaChange.Between(stands.Old, stands.Now)];
    }

    private async Task<IReadOnlyList<T>> RowsAsync<T>(
        DocumentKind<IReadOnlyList<T>> kind, string project, string? hash, CancellationToken cancel) =>
        hash is null ? [] : await content.GetAsync(kind, project, hash, cancel);
}
