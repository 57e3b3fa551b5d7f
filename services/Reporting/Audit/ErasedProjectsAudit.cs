using System.Text.Json;
using ForestCarbon.Contracts.Journals;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Erasures;
using ForestCarbon.Platform.Journals;
using ForestCarbon.Reporting.Journals;

namespace ForestCarbon.Reporting.Audit;

/// <summary>The installation's journal of erased projects, checked against itself and against the projects' marks.</summary>
/// <param name="Finished">The entries whose projects' bytes have left the store.</param>
public sealed record ErasedProjectsAudit(IReadOnlyList<JournalEntry> Entries, IReadOnlySet<long> Finished, IReadOnlyList<Problem> Problems)
{
    public static async Task<ErasedProjectsAudit> OfAsync(JournalStore journals, ErasureMarks marks, CancellationToken cancel)
    {
        // The marks are read first, so that an erasure under way raises no false alarm.
        var finished = await marks.NoticeAllAsync(cancel).Where(mark => mark is { IsWhole: true, Scrubbed: > 0 }).ToListAsync(cancel);
        var chain = new JournalChain(ErasedProjects.Journal, StateStore.Installation);
        List<JournalEntry> entries = [];
        try
        {
            await foreach (var entry in journals.ReadAsync(ErasedProjects.Journal, StateStore.Installation, after: 0, cancel))
            {
                chain.Add(entry);
                entries.Add(entry);
            }
        }
        catch (JsonException)
        {
            chain.AddUnreadable();
        }

        finished.ForEach(mark => chain.Require(new JournalHead(mark.Scrubbed), $"The mark of the project {mark.Project}"));
        return new ErasedProjectsAudit(entries, finished.Select(mark => mark.Scrubbed).ToHashSet(), chain.Problems);
    }
}
