using System.Collections.Immutable;
using ForestCarbon.Contracts.Journals;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Ledger;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Ingestion.Visits;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Journals;

namespace ForestCarbon.Ingestion.Reviews;

internal enum HistoryAction
{
    Sent,
    Corrected,
    Accepted,
    Withdrawn,
    Resolved,
    UploadWithdrawn,
}

/// <param name="Upload">The one that was sent, withdrawn or kept.</param>
/// <param name="Hash">The version that it left, if it changed the plot and the visit was then whole.</param>
internal sealed record HistoryItem(HistoryAction Action, Actor Who, DateTimeOffset When, string? Reason, string? Upload, string? Hash)
{
    /// <summary>What a correction did to the rows.</summary>
    public IReadOnlyList<RowChange> Changes { get; init; } = [];
}

internal enum RowChangeKind
{
    Changed,
    Added,
    Removed,
}

/// <param name="Cells">The row after the correction, or as it was when it was removed, in the review's units.</param>
/// <param name="Was">The earlier text of each changed cell.</param>
/// <param name="Origin">The row's line in the field file, if it has one.</param>
internal sealed record RowChange(
    RowChangeKind Kind,
    TableKind Table,
    IReadOnlyDictionary<string, string> Cells,
    IReadOnlyDictionary<string, string> Was,
    SourceLine? Origin);

/// <summary>Who did what to each upload and each visit, by the upload's id or the visit's name.</summary>
internal sealed class VisitHistories(JournalStore journals, ContentStore content)
    : Projection<ImmutableDictionary<string, ImmutableList<VisitHistories.Deed>>>(journals, ServiceNames.Ingestion, [])
{
    /// <param name="uploads">Those that brought rows of the visit.</param>
    public async Task<List<HistoryItem>> OfAsync(string project, VisitName visit, IEnumerable<string> uploads, CancellationToken cancel)
    {
        var deeds = await ReadAsync(project, cancel);
        List<HistoryItem> history = [];
        foreach (var deed in uploads.Append(VisitKey.Of(visit.Plot, visit.Campaign)).SelectMany(key => deeds.GetValueOrDefault(key, []))
            .Distinct()
            .OrderBy(deed => deed.Sequence)
            .ThenBy(deed => deed.Item.Action != HistoryAction.UploadWithdrawn))
        {
            var change = deed.Change is null ? null : await content.GetAsync(UploadDocuments.Changes, project, deed.Change, cancel);
            var version = change?.Plots.SelectMany(plot => plot.Visits.Where(each => visit.Is(plot.Plot, each.Campaign))).FirstOrDefault();
            history.Add(deed.Item with { Hash = version?.Hash });
        }

        return history;
    }

    protected override ValueTask<ImmutableDictionary<string, ImmutableList<Deed>>> ApplyAsync(
        ImmutableDictionary<string, ImmutableList<Deed>> state, JournalEntry entry, CancellationToken cancel)
    {
        var events = entry.ReadEvents().ToList();
        var change = events.OfType<VisitsAccepted>().FirstOrDefault()?.Change;
        void Note(string key, HistoryAction action, string? reason, string? upload) => state = state.SetItem(
            key,
            state.GetValueOrDefault(key, [])
                .Add(new Deed(entry.Sequence, change, new(action, entry.Who, entry.When, reason, upload, null))));

        foreach (var happened in events)
        {
            switch (happened)
            {
                case UploadAccepted accepted when !entry.Has<CorrectionMade>():
                    Note(accepted.Upload, HistoryAction.Sent, events.OfType<UploadReread>().FirstOrDefault()?.Reason, accepted.Upload);
                    break;
                case CorrectionMade correction:
                    Note(correction.Upload, HistoryAction.Corrected, correction.Reason, correction.Upload);
                    Note(VisitKey.Of(correction.Plot, correction.Campaign), HistoryAction.Corrected, correction.Reason, correction.Upload);
                    break;
                case UploadWithdrawn withdrawn:
                    Note(withdrawn.Upload, HistoryAction.UploadWithdrawn, withdrawn.Reason, withdrawn.Upload);
                    break;
                case VisitReviewed review:
                    var action = Enum.Parse<HistoryAction>(review.Verdict.ToString());
                    Note(VisitKey.Of(review.Plot, review.Campaign), action, review.Reason, review.Keep);
                    break;
            }
        }

        return ValueTask.FromResult(state);
    }

    internal sealed record Deed(long Sequence, string? Change, HistoryItem Item);
}
