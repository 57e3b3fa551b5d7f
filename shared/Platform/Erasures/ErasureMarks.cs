using System.Collections.Concurrent;
using ForestCarbon.Contracts.Documents;
using ForestCarbon.Platform.Documents;

namespace ForestCarbon.Platform.Erasures;

/// <summary>How far the erasures of a project have been carried out.</summary>
/// <param name="Deleted">The last entry whose documents are deleted.</param>
/// <param name="Scrubbed">The last entry whose bytes have also left the database's files.</param>
/// <param name="IsWhole">The whole project is erased. The two numbers are then of the installation's journal.</param>
public sealed record ErasureMark(string Project, long Deleted = 0, long Scrubbed = 0, bool IsWhole = false);

/// <summary>The marks are how a replica learns that its memory holds what another replica has erased.</summary>
public sealed class ErasureMarks(StateStore state, IEnumerable<IRemembers> memories)
{
    private static readonly DocumentKind<ErasureMark> Kind = new("erasure_marks");

    private readonly ConcurrentDictionary<string, ErasureMark> seen = [];

    /// <summary>Reads a project's mark, and makes this process forget the project if the mark is new to it.</summary>
    public async Task<ErasureMark> NoticeAsync(string project, CancellationToken cancel) =>
        await state.FindAsync(Kind, StateStore.Installation, project, cancel) is { } mark ? Notice(mark) : new ErasureMark(project);

    public IAsyncEnumerable<ErasureMark> NoticeAllAsync(CancellationToken cancel) =>
        state.ListAsync(Kind, StateStore.Installation, cancel).Select(Notice);

    /// <param name="change">Returns null to write nothing.</param>
    public async Task UpdateAsync(string project, Func<ErasureMark, ErasureMark?> change, CancellationToken cancel)
    {
        await state.UpdateAsync(Kind, StateStore.Installation, project, mark => change(mark ?? new ErasureMark(project)), cancel);
        await NoticeAsync(project, cancel);
    }

    private ErasureMark Notice(ErasureMark mark)
    {
        if (seen.GetValueOrDefault(mark.Project) != mark)
        {
            foreach (var memory in memories)
            {
                memory.Forget(mark.Project);
            }

            seen[mark.Project] = mark;
        }

        return mark;
    }
}
