using ForestCarbon.Contracts.Journals;
using ForestCarbon.Contracts.Runs;
using ForestCarbon.Platform.Journals;

namespace ForestCarbon.Reporting.Reports;

/// <summary>The number of each project's last refused run, or 0.</summary>
internal sealed class RefusedRuns(JournalStore journals) : Projection<long>(journals, ServiceNames.Estimation, 0)
{
    protected override ValueTask<long> ApplyAsync(long state, JournalEntry entry, CancellationToken cancel) =>
        ValueTask.FromResult(entry.Has<EstimateRefused>() ? entry.Sequence : state);
}
