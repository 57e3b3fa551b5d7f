using System.Text.Json;
using ForestCarbon.Contracts.Journals;
using ForestCarbon.Contracts.Reports;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.Ingestion.Ledgers;
using ForestCarbon.Platform.Http;

namespace ForestCarbon.Ingestion.Erasures;

/// <summary>What forbids erasing a file. Each rule throws 409 with its remedy.</summary>
internal static class ErasureRules
{
    /// <param name="wasRead">False if the upload was read without it, so that a bundle may have left it out.</param>
    public static void RefuseIfPublished(ProjectPast past, string file, Sending holder, bool wasRead)
    {
        var holding = past.EventsOf<ReportPublished>().FirstOrDefault(report =>
            report.Journals[ServiceNames.Ingestion].Sequence >= holder.Entry.Sequence
            && (wasRead || report.LeftOut?.Contains(file) != true));
        if (holding is not null)
        {
            throw ApiException.Conflict(
                $"The signed bundle of the published report {holding.Id} holds this file, or quotes it. "
                + "Only erasing the whole project removes it.");
        }
    }

    /// <summary>Blobs are named by their bytes, so a file that was sent may be the very blob of a method, a result or a bundle.</summary>
    public static void RefuseIfOwnRecord(ProjectPast past, string file)
    {
        var members = past.Journals.SelectMany(journal => journal)
            .SelectMany(entry => entry.Events)
            .SelectMany(happened => happened.Data.EnumerateObject());
        if (members.Any(member => member.Value.ValueKind == JsonValueKind.String && member.Value.ValueEquals(file)))
        {
            throw ApiException.Conflict("These bytes are also one of the project's own records, such as its method, which must stay.");
        }
    }

    /// <summary>Erasing never moves a figure. Withdrawing does that, in the open.</summary>
    public static void RefuseIfCounting(LedgerIndex ledger, IEnumerable<string> uploads)
    {
        if (uploads.Where(ledger.Counts).ToList() is [_, ..] counting)
        {
            throw ApiException.Conflict(
                "Rows of this file still count, or a warning in the reports quotes it. "
                + $"First withdraw these uploads and corrections: {string.Join(", ", counting)}.");
        }
    }

    /// <summary>A run that is under way would store the erased rows again.</summary>
    /// <param name="position">The last entry of Ingestion's journal that bears on an estimate.</param>
    public static void RefuseIfEstimating(ProjectPast past, IReadOnlyList<JournalSpan> spans, long position)
    {
        var covered = past.Runs.Select(run => run.Covers.Ingestion).DefaultIfEmpty().Max();
        if (spans.Any(span => covered < Math.Min(span.Until, position)))
        {
            throw ApiException.Conflict("The estimate that follows the withdrawal has not finished. Try again in a moment.");
        }
    }
}
