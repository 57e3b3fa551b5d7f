using ForestCarbon.Contracts.Journals;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.Platform.Journals;

namespace ForestCarbon.Reporting.Reports;

/// <summary>The number of each project's last entry that withdrew an upload, or 0.</summary>
internal sealed class Withdrawals(JournalStore journals) : Projection<long>(journals, ServiceNames.Ingestion, 0)
{
    protected override ValueTask<long> ApplyAsync(long state, JournalEntry entry, CancellationToken cancel) =>
        ValueTask.FromResult(entry.Has<UploadWithdrawn>() ? entry.Sequence : state);
}
