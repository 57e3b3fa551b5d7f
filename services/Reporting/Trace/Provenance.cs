using ForestCarbon.Contracts.Equations;
using ForestCarbon.Contracts.Journals;
using ForestCarbon.Contracts.Runs;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Forms;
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
    UploadHistory history, EquationLog equations, JournalStore journals, ContentStore content, BlobStore blobs, RowTexts rowTexts)
{
    public async Task<RowOrigins> OfRowsAsync(string project, Report report, IReadOnlyList<SourceLine> rows, CancellationToken cancel)
    {
        if (report.Screen is not null)
        {
            // A row as it was sent may hold anything, and a tablet's key is named for its crew.
            return new RowOrigins([], rows.Distinct().ToDictionary(row => row, row => new TracedSource(null, row.File, row.Line, null)));
        }

        var accepted = await history.ReadAsync(project, cancel);
        Task<UploadReceipt> ReceiptOf(string id) =>
            content.GetAsync(UploadDocuments.Receipts, project, accepted[id].ReceiptAt(report.Covers.Ingestion), cancel);

        // A correction repeats its whole visit, but a row that it left alone is still the crew's.
        var trail = new CorrectionTrail(async id => accepted.ContainsKey(id) && await ReceiptOf(id) is { Kind: UploadKind.Correction } made
            ? await blobs.ReadAllAsync(project, made.Files[0].Hash, cancel)
            : null);
        Dictionary<SourceLine, (SourceLine Last, SourceLine First)> written = [];
        foreach (var row in rows.Distinct())
        {
            written[row] = (await trail.LastWrittenAsync(row), await trail.FirstWrittenAsync(row));
        }

        var cited = written.Values.SelectMany(row => new[] { row.Last, row.First }).Distinct();
        List<TracedUpload> uploads = [];
        Dictionary<SourceLine, string> texts = [];
        foreach (var ofUpload in cited.Where(row => accepted.ContainsKey(row.Upload ?? "")).GroupBy(row => row.Upload!))
        {
            var upload = accepted[ofUpload.Key];
            var receipt = await ReceiptOf(upload.Id);
            List<string> names = [.. receipt.Files.Select(file => file.Name)];
            uploads.Add(new TracedUpload(upload.Id, receipt.Kind ?? UploadKind.Tables, upload.Who, upload.When, upload.Reason, names));
            foreach (var (row, text) in await rowTexts.OfAsync(project, receipt, [.. ofUpload], cancel))
            {
                texts[row] = text;
            }
        }

        TracedSource Described(SourceLine row) => new(row.Upload, row.File, row.Line, texts.GetValueOrDefault(row));
        TracedSource Cited(SourceLine last, SourceLine first) =>
            Described(last) with { Original = first == last ? null : Described(first) };

        return new RowOrigins(uploads, written.ToDictionary(row => row.Key, row => Cited(row.Value.Last, row.Value.First)));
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
