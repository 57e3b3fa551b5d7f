using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Forms;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Ingestion.Uploads;
using ForestCarbon.Platform.Documents;

namespace ForestCarbon.Ingestion.Reviews;

/// <summary>For one review: where its rows were first written, in which units, and what corrections did to them.</summary>
internal sealed class RowOrigins
{
    private readonly Dictionary<string, UploadReceipt?> receipts = [];
    private readonly Dictionary<TableKind, CrewUnits> units = [];
    private readonly Func<string, Task<UploadReceipt?>> loadReceipt;
    private readonly CorrectionTrail trail;

    public RowOrigins(string project, UploadBook book, ContentStore content, BlobStore blobs, CancellationToken cancel)
    {
        loadReceipt = async upload => book.Uploads.GetValueOrDefault(upload) is { } record
            ? await UnlessGone(() => content.GetAsync(UploadDocuments.Receipts, project, record.Receipt, cancel))
            : null;
        trail = new CorrectionTrail(async upload => await ReceiptAsync(upload) is { Kind: UploadKind.Correction, Files: [var file] }
            ? await UnlessGone(() => blobs.ReadAllAsync(project, file.Hash, cancel))
            : null);
    }

    /// <summary>A table's units are those of the file that brought its first rows, so that a column has one unit throughout.</summary>
    public async Task SettleUnitsAsync(IEnumerable<RowView> rows)
    {
        foreach (var table in rows.GroupBy(row => row.Table))
        {
            List<string> spellings = [];
            HashSet<(string?, string)> files = [];
            foreach (var source in table.Select(row => row.Source).OfType<SourceLine>())
            {
                var first = await trail.FirstWrittenAsync(source);
                var tables = files.Add((first.Upload, first.File)) ? (await ReceiptAsync(first.Upload))?.Tables : null;

                // A plot that is named only by its quadrats must not take the unit of their area.
                var read = tables?.FirstOrDefault(each => each.File == first.File
                    && (each.Kind == table.Key || each.Kind == TableKind.Trees));
                spellings.AddRange(read?.Columns.Select(column => column.Name) ?? []);
            }

            units[table.Key] = new CrewUnits(table.Key, spellings);
        }
    }

    public CrewUnits UnitsOf(TableKind table) => units.GetValueOrDefault(table) ?? (units[table] = new CrewUnits(table, []));

    public async Task<List<RowView>> DescribeAsync(IEnumerable<RowView> rows)
    {
        List<RowView> described = [];
        foreach (var row in rows)
        {
            var (first, last) = row.Source is { } source
                ? (await trail.FirstWrittenAsync(source), await trail.LastWrittenAsync(source))
                : ((SourceLine?)null, (SourceLine?)null);
            var isNew = (await ReceiptAsync(first?.Upload))?.Kind == UploadKind.Correction;
            described.Add(row with
            {
                Shown = Shown(row.Table, row.Cells),
                Origin = isNew ? null : first,
                Corrected = isNew || first != last,
            });
        }

        return described;
    }

    /// <summary>What a correction changed, cell by cell. Empty if its file is gone.</summary>
    public async Task<List<RowChange>> ChangesAsync(string upload)
    {
        List<RowChange> changes = [];
        foreach (var line in (await trail.LinesAsync(upload)).SelectMany(lines => lines).Where(line => !line.IsUntouched))
        {
            var table = line.Table ?? TextColumns.Measurements.MaxBy(kind => line.Cells.Keys.Count(TextColumns.Of(kind).Contains));
            var origin = line.From is { } from ? await trail.FirstWrittenAsync(from) : (SourceLine?)null;
            var isNew = (await ReceiptAsync(origin?.Upload))?.Kind == UploadKind.Correction;
            var kind = line.Table is null ? RowChangeKind.Removed : line.From is null ? RowChangeKind.Added : RowChangeKind.Changed;
            changes.Add(new RowChange(kind, table, Shown(table, line.Cells), Shown(table, line.Was), isNew ? null : origin));
        }

        return changes;
    }

    // A visit must stay open to correction when an earlier file is erased or damaged. Checking the store reports the damage.
    private static async Task<T?> UnlessGone<T>(Func<Task<T>> load)
        where T : class
    {
        try
        {
            return await load();
        }
        catch (Exception fault) when (fault is ErasedException or InvalidDataException)
        {
            return null;
        }
    }

    private Dictionary<string, string> Shown(TableKind table, IReadOnlyDictionary<string, string> cells) =>
        cells.ToDictionary(cell => cell.Key, cell => UnitsOf(table).Show(cell.Key, cell.Value));

    private async Task<UploadReceipt?> ReceiptAsync(string? upload)
    {
        if (upload is not null && !receipts.ContainsKey(upload))
        {
            receipts[upload] = await loadReceipt(upload);
        }

        return upload is null ? null : receipts[upload];
    }
}
