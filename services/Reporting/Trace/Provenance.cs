using ForestCarbon.Contracts.Equations;
using ForestCarbon.Contracts.Journals;
using ForestCarbon.Contracts.Runs;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.Forestry.Allometry;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Journals;
using ForestCarbon.Reporting.Audit;
using ForestCarbon.Reporting.Reports;

namespace ForestCarbon.Reporting.Trace;

internal sealed record RowOrigins(IReadOnlyList<TracedUpload> Uploads, IReadOnlyDictionary<SourceLine, TracedSource> Rows);

/// <summary>Says who stands behind rows and equations, and what the rows said.</summary>
internal sealed class Provenance(
    UploadHistory history, EquationLog equations, JournalStore journals, ContentStore content, RowTexts rowTexts)
{
    public async Task<RowOrigins> OfRowsAsync(string project, Report report, IReadOnlyList<SourceLine> rows, CancellationToken cancel)
    {
        if (report.Screen is not null)
        {
            // A row as it was sent may hold anything, and a tablet's key is named for its crew.
            return new RowOrigins([], rows.Distinct().ToDictionary(row => row, row => new TracedSource(null, row.File, row.Line, null)));
        }

        var accepted = await history.ReadAsync(project, cancel);
        List<TracedUpload> uploads = [];
        Dictionary<SourceLine, string> texts = [];
        foreach (var ofUpload in rows.Where(row => accepted.ContainsKey(row.Upload ?? "")).GroupBy(row => row.Upload!))
        {
            var upload = accepted[ofUpload.Key];
            var receipt = await content.GetAsync(UploadDocuments.Receipts, project, upload.ReceiptAt(report.Covers.Ingestion), cancel);
            List<string> names = [.. receipt.Files.Select(file => file.Name)];
            uploads.Add(new TracedUpload(upload.Id, receipt.Kind ?? UploadKind.Tables, upload.Who, upload.When, upload.Reason, names));
            foreach (var (row, text) in await rowTexts.OfAsync(project, receipt, [.. ofUpload], cancel))
            {
                texts[row] = text;
            }
        }

        TracedSource Described(SourceLine row) => new(row.Upload, row.File, row.Line, texts.GetValueOrDefault(row));
        return new RowOrigins(uploads, rows.Distinct().ToDictionary(row => row, Described));
    }

    public async Task<IReadOnlyList<TracedEquation>> OfEquationsAsync(
        string project, Report report, IReadOnlyList<Candidate> served, CancellationToken cancel)
    {
        var registry = await equations.ReadAsync(project, cancel);
        var method = served.Any(each => each.Origin == Origin.Method) ? await MethodEntryAsync(project, report, cancel) : null;
        return
        [
            .. from each in served.DistinctBy(each => each.Key)
               let definition = each.Definition
               let own = each.Origin == Origin.Project ? registry.Find(definition.Id, definition.Version) : null
               let approvals = own?.History.FindAll(change => change.Status == EquationStatus.Approved)
               let approval = approvals?.FindLast(change => change.When <= report.When) ?? approvals?.FirstOrDefault()
               let stated = each.Origin == Origin.Method ? method : null
               select new TracedEquation(
                   definition.Id,
                   definition.Version,
                   each.Equation.Hash,
                   each.Origin,
                   definition,
                   approval?.Who ?? stated?.Who,
                   approval?.When ?? stated?.When,
                   own?.Status),
        ];
    }

    private ValueTask<JournalEntry?> MethodEntryAsync(string project, Report report, CancellationToken cancel) => journals
        .ReadAsync(ServiceNames.Estimation, project, after: Math.Max(0, report.Covers.Estimation - 1), cancel)
        .FirstOrDefaultAsync(entry => entry.Has<MethodSet>(), cancel);
}
