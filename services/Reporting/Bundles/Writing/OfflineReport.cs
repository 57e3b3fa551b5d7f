using System.Text.Json;
using ForestCarbon.Contracts.Equations;
using ForestCarbon.Contracts.Runs;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Files;
using ForestCarbon.FieldData.Replay;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Versions;
using ForestCarbon.Reporting.Bundles.Format;
using ForestCarbon.Reporting.Exports;
using ForestCarbon.Reporting.Exports.Sources;

namespace ForestCarbon.Reporting.Bundles.Writing;

/// <summary>
/// An estimate made without a server, as a report. Its files count as one upload, so it has the id that a server would give it.
/// </summary>
public sealed class OfflineReport
{
    private readonly List<FieldFile> files;
    private readonly UploadReceipt receipt;
    private readonly RunManifest run;
    private readonly EstimateInputs replayed;
    private readonly EstimateResult result;

    public OfflineReport(IReadOnlyList<FieldFile> files, Mapping mapping, EstimateInputs inputs, EstimateResult result)
    {
        this.files = [.. files.OrderBy(file => file.Name, StringComparer.Ordinal)];
        this.result = result;
        var described = this.files.ConvertAll(Describe);
        Func<Stream> Open(UploadedFile file) => this.files[described.IndexOf(file)].Open;
        var upload = UploadReader.ReadIncoming(
            new UploadReceipt(UploadReceipt.IdOf(described, mapping), described, mapping),
            Open,
            EditionChoice.Default with { Stated = inputs.Edition.Number });
        SheetWarnings = UnreadSheets.Warnings(upload, Open);

        // Its warnings say which files were passed over, and so stand in for those that the bundle leaves out.
        receipt = upload.Receipt with { Problems = upload.Reading.Problems, ProblemCounts = upload.Reading.ProblemCounts };
        var replay = ReplayedInputs.OfOneUpload(upload);
        replayed = replay.ToInputs(inputs.Method, inputs.Equations, inputs.Library, inputs.Edition);
        run = replay.Restate(new RunManifest
        {
            Engine = Engine.Version,
            Edition = inputs.Edition.Number,
            Species = RunDocuments.SpeciesTables.HashOf(inputs.Edition.Species),
            Method = RunDocuments.Methods.HashOf(inputs.Method),
            Library = RunDocuments.Libraries.HashOf(inputs.Library),
            Equations = [.. inputs.Equations.Select(EquationDocuments.Definitions.HashOf).Order(StringComparer.Ordinal)],
            Visits = [],
            Findings = [],
            Uploads = [],
        });
        Id = RunDocuments.Manifests.HashOf(run);
    }

    /// <summary>What <see cref="WriteAll"/> writes, the report for reading first.</summary>
    public static IReadOnlyList<string> FileNames { get; } =
        [.. ReportExports.All.Select(export => export.FileName), BundlePaths.Trees, BundlePaths.Bundle];

    public string Id { get; }

    /// <summary>One for each sheet that was not read, and goes into the bundle with its workbook.</summary>
    public IReadOnlyList<Problem> SheetWarnings { get; }

    /// <summary>Writes the report's exports, its table of trees and its bundle, in place of any files of those names.</summary>
    public void WriteAll(string folder, string? title)
    {
        ReportExports.WriteAll(new ExportSource(result, replayed.Method) { Title = title, ReportId = Id }, folder);
        using (var trees = File.Create(Path.Combine(folder, BundlePaths.Trees)))
        {
            BundleTables.Trees(replayed, result).WriteCsv(trees);
        }

        using var bundle = File.Create(Path.Combine(folder, BundlePaths.Bundle));
        WriteBundle(bundle);
    }

    private void WriteBundle(Stream destination)
    {
        using var writer = new BundleWriter(destination);
        writer.Add(BundlePaths.Run, RunDocuments.Manifests.Write(run));
        writer.Add(BundlePaths.Method, RunDocuments.Methods.Write(replayed.Method));
        writer.Add(BundlePaths.Library, RunDocuments.Libraries.Write(replayed.Library));
        writer.Add(BundlePaths.Species, RunDocuments.SpeciesTables.Write(replayed.Edition.Species));
        foreach (var definition in replayed.Equations.Select(EquationDocuments.Definitions.Write))
        {
            writer.Add(BundlePaths.Equation(ContentHash.OfBytes(definition)), definition);
        }

        var folder = BundlePaths.UploadFolder(receipt.Id);
        writer.Add(BundlePaths.Receipt(folder), UploadDocuments.Receipts.Write(receipt));
        var byReceipt = receipt.Files.Zip(files).ToLookup(each => each.First, each => each.Second);
        new UploadFiles(receipt, file => byReceipt[file].First().Open, ReaderEdition.Newest)
            .AddTo(writer, folder, erased: new HashSet<UploadedFile>());

        writer.Add(BundlePaths.Result, stream => JsonSerializer.Serialize(stream, result, ForestJson.Options));
        writer.AddTables(result, replayed, run.Format);
        writer.Finish(new BundleManifest(run.Format, Id, run.Engine) { Edition = run.Edition });
    }

    private static UploadedFile Describe(FieldFile file)
    {
        using var content = file.Open();
        return new UploadedFile(file.Name, ContentHash.OfStream(content), content.Length);
    }
}
