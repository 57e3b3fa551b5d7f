using System.Text;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Files;
using ForestCarbon.FieldData.Reading;
using ForestCarbon.FieldData.Replay;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Reporting.Temporary;

namespace ForestCarbon.Reporting.Trace;

/// <summary>What rows said in the upload that brought them.</summary>
internal sealed class RowTexts(BlobStore blobs, ReaderEdition newest)
{
    public async Task<IReadOnlyDictionary<SourceLine, string>> OfAsync(
        string project, UploadReceipt receipt, List<SourceLine> rows, CancellationToken cancel)
    {
        if (receipt.Kind is null or UploadKind.Tables)
        {
            return await OfTablesAsync(project, receipt, rows, cancel);
        }

        var file = receipt.Files[0];
        var content = await blobs.ReadAllAsync(project, file.Hash, cancel);
        if (receipt.Kind != UploadKind.Correction || rows.Exists(row => row.File != file.Name))
        {
            return UploadReader.RowTexts(receipt, _ => () => new MemoryStream(content), newest.Numbered(receipt.EditionNumber()));
        }

        // A correction has a line for each row, which also says where the row came from and what it was.
        var lines = Encoding.UTF8.GetString(content).Split('\n');
        return rows.Distinct().ToDictionary(row => row, row => lines[row.Line - 1].Trim().TrimEnd(','));
    }

    private async Task<IReadOnlyDictionary<SourceLine, string>> OfTablesAsync(
        string project, UploadReceipt receipt, List<SourceLine> rows, CancellationToken cancel)
    {
        using var scratch = new ScratchFiles();
        List<FieldFile> files = [];
        foreach (var file in receipt.Files.Where(file => rows.Exists(row => UnreadFiles.Holds(file.Name, row.File))))
        {
            await using var copy = scratch.Create();
            await blobs.CopyToAsync(project, file.Hash, copy, cancel);
            files.Add(FieldFile.FromPath(copy.Name, file.Name));
        }

        return SourceText.Of(rows, files, receipt.Mapping, newest.Numbered(receipt.EditionNumber()));
    }
}
