using ForestCarbon.Contracts.Journals;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.Platform.Http;
using ForestCarbon.Platform.Journals;
using ForestCarbon.Reporting.Audit;
using ForestCarbon.Reporting.Reports;

namespace ForestCarbon.Reporting.Publishing;

/// <summary>Keeps figures that the project has taken back from being published.</summary>
internal sealed class Currency(ReportLog reports, JournalStore journals, UploadHistory uploads)
{
    /// <exception cref="ApiException">409.</exception>
    public async Task RequireAsync(string project, Report report, CancellationToken cancel)
    {
        if ((await reports.ReadAsync(project, cancel)).IsTakenBack)
        {
            throw ApiException.Conflict(
                "What is left since a withdrawal cannot be estimated, so this report is out of date. Mend that, and publish the next.");
        }

        // Straight from Ingestion's journal, since the run that follows a withdrawal may not have ended.
        var later = await journals.ReadAsync(ServiceNames.Ingestion, project, report.Covers.Ingestion, cancel)
            .Where(entry => entry.Has<VisitsAccepted>())
            .SelectMany(entry => entry.EventsOf<UploadWithdrawn>())
            .ToListAsync(cancel);
        var sent = await uploads.ReadAsync(project, cancel);
        if (later.Find(gone => gone.ReplacedBy is null && sent[gone.Upload].Entry <= report.Covers.Ingestion) is { } withdrawn)
        {
            throw ApiException.Conflict($"This report rests on upload {withdrawn.Upload}, which is withdrawn. Publish a later report.");
        }
    }
}
