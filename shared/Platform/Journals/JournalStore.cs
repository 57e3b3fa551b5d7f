using System.Diagnostics;
using System.Globalization;
using ForestCarbon.Contracts.Documents;
using ForestCarbon.Contracts.Journals;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Storage;

namespace ForestCarbon.Platform.Journals;

/// <summary>A hash-chained journal for each service and project. Features append through a <see cref="Projection{TState}"/>.</summary>
public sealed class JournalStore(IDocumentStore store, TimeProvider clock) : IRemembers
{
    private static readonly DocumentKind<JournalEntry> Kind = new("journal", JournalEntry.CurrentFormat);

    /// <summary>Raised for the entries that this process appends.</summary>
    internal event Action<JournalEntry>? Appended;

    /// <summary>Raised when what was folded from a project's journals may hold something erased.</summary>
    internal event Action<string>? Forgotten;

    public void Forget(string project) => Forgotten?.Invoke(project);

    public static string CollectionOf(string service) => $"{Kind.Collection}_{service}";

    /// <summary>The entries after a sequence number, in order and unchecked.</summary>
    public IAsyncEnumerable<JournalEntry> ReadAsync(string service, string project, long after, CancellationToken cancel)
    {
        var collection = CollectionOf(service);
        var range = KeyRange.Under(ProjectKeys.Of(project, "")) with { After = KeyOf(project, after) };
        return store.ScanAllAsync(collection, range, cancel).Select(stored => Kind.Read(stored.BodyUpTo(Kind.Format, collection)));
    }

    /// <exception cref="InvalidDataException">The entry is missing or altered.</exception>
    public async Task<JournalEntry> GetAsync(string service, string project, long sequence, CancellationToken cancel)
    {
        var collection = CollectionOf(service);
        var stored = await store.GetAsync(collection, KeyOf(project, sequence), cancel);
        return stored is not null && Kind.Read(stored.BodyUpTo(Kind.Format, collection)) is var entry && entry.Hash == entry.ComputeHash()
            ? entry
            : throw Damaged(service, project, sequence);
    }

    internal static InvalidDataException Damaged(string service, string project, long sequence) =>
        new($"Entry {sequence} of the {service} journal of '{project}' is missing or altered. Restore a backup.");

    /// <returns>Null if another writer has taken the place after <paramref name="head"/>.</returns>
    internal async Task<JournalEntry?> TryAppendAsync(
        string service, string project, JournalHead head, Actor who, IEnumerable<IEvent> events, CancellationToken cancel)
    {
        var entry = new JournalEntry
        {
            Service = service,
            Project = project,
            Sequence = head.Sequence + 1,
            Previous = head.Hash,
            Who = who,
            When = clock.GetUtcNow(),
            Events = [.. events.Select(RecordedEvent.Of)],
            TraceParent = Activity.Current?.Id,
        };
        entry = entry with { Hash = entry.ComputeHash() };
        var document = new StoredDocument(KeyOf(project, entry.Sequence), Kind.Format, Kind.Write(entry));
        if (!await store.InsertAsync(CollectionOf(service), document, cancel))
        {
            return null;
        }

        Appended?.Invoke(entry);
        return entry;
    }

    private static string KeyOf(string project, long sequence) =>
        ProjectKeys.Of(project, sequence.ToString("D12", CultureInfo.InvariantCulture));
}
