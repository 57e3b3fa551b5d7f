using System.Collections.Immutable;
using ForestCarbon.Contracts.Journals;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.Platform.Journals;

namespace ForestCarbon.Ingestion.Uploads;

internal enum UploadStatus
{
    Accepted,
    Refused,
    Withdrawn,
}

/// <param name="Sequence">Its entry in the journal.</param>
internal sealed record UploadRecord(string Id, UploadStatus Status, string Receipt, long Sequence, Actor Who, DateTimeOffset When)
{
    public Withdrawal? Withdrawal { get; init; }

    public ImmutableList<UploadedFile> Photos { get; init; } = [];

    /// <summary>Null if it was not screened.</summary>
    public bool? MaySetAreas { get; init; }

    /// <summary>A method came with its files, and was applied.</summary>
    public bool HasMethod { get; init; }

    /// <summary>Itself, and the uploads whose files it reads again.</summary>
    public ImmutableList<string> Readings { get; init; } = [Id];
}

internal sealed record Withdrawal(Actor Who, DateTimeOffset When, string Reason, string? ReplacedBy);

/// <param name="Uploads">By id. One that was refused, and later accepted under a better name, shows as accepted.</param>
/// <param name="Instances">The upload of each tablet's submission, by its instance id.</param>
/// <param name="Edited">The instances that an edit has superseded.</param>
internal sealed record UploadBook(
    ImmutableDictionary<string, UploadRecord> Uploads, ImmutableDictionary<string, string> Instances, ImmutableHashSet<string> Edited)
{
    public UploadBook With(UploadRecord record) => this with { Uploads = Uploads.SetItem(record.Id, record) };
}

/// <summary>Each project's uploads, without their rows.</summary>
internal sealed class UploadList(JournalStore journals)
    : Projection<UploadBook>(journals, ServiceNames.Ingestion, new UploadBook([], [], []))
{
    protected override ValueTask<UploadBook> ApplyAsync(UploadBook state, JournalEntry entry, CancellationToken cancel) =>
        ValueTask.FromResult(entry.ReadEvents().Aggregate(state, (book, happened) => After(book, happened, entry)));

    private static UploadBook After(UploadBook book, IEvent happened, JournalEntry entry)
    {
        UploadRecord Record(string id, UploadStatus status, string receipt)
        {
            var earlier = book.Uploads.GetValueOrDefault(entry.EventsOf<UploadReread>().FirstOrDefault()?.Earlier ?? id);
            return new(id, status, receipt, entry.Sequence, entry.Who, entry.When)
            {
                Photos = book.Uploads.GetValueOrDefault(id)?.Photos ?? [],
                MaySetAreas = entry.EventsOf<UploadScreened>().FirstOrDefault()?.MaySetAreas,
                HasMethod = entry.Has<MethodUploaded>() || earlier is { HasMethod: true },
                Readings = [.. (earlier?.Readings ?? []).Union([id])],
            };
        }

        return happened switch
        {
            UploadAccepted accepted => book.With(Record(accepted.Upload, UploadStatus.Accepted, accepted.Receipt)),
            UploadRefused refused => book.With(Record(refused.Upload, UploadStatus.Refused, refused.Receipt)),
            UploadWithdrawn withdrawn => book.With(book.Uploads[withdrawn.Upload] with
            {
                Status = UploadStatus.Withdrawn,
                Withdrawal = new Withdrawal(entry.Who, entry.When, withdrawn.Reason, withdrawn.ReplacedBy),
            }),
            PhotosAttached attached when book.Uploads[attached.Upload] is var record =>
                book.With(record with { Photos = record.Photos.AddRange(attached.Photos) }),
            SubmissionReceived submission => book with
            {
                Instances = book.Instances.SetItem(submission.Instance, submission.Upload),
                Edited = submission.Edits is null ? book.Edited : book.Edited.Add(submission.Edits),
            },
            _ => book,
        };
    }
}
