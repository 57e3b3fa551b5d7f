using System.Collections.Immutable;
using ForestCarbon.Contracts.Journals;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Journals;

namespace ForestCarbon.Platform.Erasures;

/// <param name="Entry">The entry of Ingestion's journal that made it.</param>
public sealed record Erasure(FilesErased Erased, Actor Who, DateTimeOffset When, JournalHead Entry);

/// <param name="All">Oldest first.</param>
public sealed record ErasureBook(ImmutableList<Erasure> All)
{
    public Erasure? OfFile(string hash) => All.Find(erasure => erasure.Erased.Files.Contains(hash));

    /// <summary>The files of an upload that are erased.</summary>
    public HashSet<UploadedFile> FilesOf(UploadReceipt receipt) => [.. receipt.Files.Where(file => OfFile(file.Hash) is not null)];

    public Erasure? OfUpload(string id) => All.Find(erasure => erasure.Erased.Uploads.Contains(id));

    /// <param name="position">The last entry of Ingestion's journal that a run covers.</param>
    /// <returns>The erasure of an upload that counted in that run, if there is one.</returns>
    public Erasure? CountedAt(long position) => All.Find(erasure => erasure.Erased.Counted.Any(span => span.Holds(position)));

    /// <exception cref="ErasedException">An erased upload counted at the position.</exception>
    public void RefuseIfCountedAt(long position)
    {
        if (CountedAt(position) is { } found)
        {
            throw new ErasedException(found.Entry.Sequence);
        }
    }
}

/// <summary>The files that were erased in each project.</summary>
public sealed class ErasureLog(JournalStore journals) : Projection<ErasureBook>(journals, ServiceNames.Ingestion, new ErasureBook([]))
{
    /// <summary>Held while an erasure or a publication is committed.</summary>
    public const string Lease = "erasing-or-publishing";

    protected override ValueTask<ErasureBook> ApplyAsync(ErasureBook state, JournalEntry entry, CancellationToken cancel) =>
        ValueTask.FromResult(entry.EventsOf<FilesErased>()
            .Aggregate(state, (book, erased) => new(book.All.Add(new Erasure(erased, entry.Who, entry.When, entry.Head)))));
}
