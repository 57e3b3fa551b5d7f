using System.Collections.Immutable;
using ForestCarbon.Contracts.Documents;
using ForestCarbon.Contracts.Journals;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Journals;

namespace ForestCarbon.Platform.Erasures;

/// <summary>The installation's own journal, with one entry for each erased project. Reading it checks its chain.</summary>
public sealed class ErasedProjects(JournalStore journals) : Projection<ImmutableList<JournalEntry>>(journals, Journal, [])
{
    public const string Journal = "erasures";

    /// <summary>The sorted hashes of an erased project's files.</summary>
    public static DocumentKind<IReadOnlyList<string>> FileLists { get; } = new("erased_files");

    public static ProjectErased EventOf(JournalEntry entry) => entry.EventsOf<ProjectErased>().Single();

    /// <summary>Oldest first.</summary>
    public Task<ImmutableList<JournalEntry>> ListAsync(CancellationToken cancel) => ReadAsync(StateStore.Installation, cancel);

    protected override ValueTask<ImmutableList<JournalEntry>> ApplyAsync(
        ImmutableList<JournalEntry> state, JournalEntry entry, CancellationToken cancel) => ValueTask.FromResult(state.Add(entry));
}
