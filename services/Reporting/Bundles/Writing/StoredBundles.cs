using System.Security.Cryptography;
using System.Text.Json;
using ForestCarbon.Contracts.Documents;
using ForestCarbon.Contracts.Equations;
using ForestCarbon.Contracts.Journals;
using ForestCarbon.Contracts.Runs;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Files;
using ForestCarbon.FieldData.Replay;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.Forestry.Library;
using ForestCarbon.Forestry.Versions;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Erasures;
using ForestCarbon.Platform.Journals;
using ForestCarbon.Platform.Results;
using ForestCarbon.Reporting.Bundles.Format;
using ForestCarbon.Reporting.Journals;
using ForestCarbon.Reporting.Reports;
using ForestCarbon.Reporting.Results;
using ForestCarbon.Reporting.Temporary;

namespace ForestCarbon.Reporting.Bundles.Writing;

/// <param name="Reporting">How far the reporting journal goes in the bundle.</param>
internal sealed record Signature(ECDsa Key, BundlePublication Publication, long Reporting);

/// <summary>Makes the bundle of a report in the store. Stored documents go in byte for byte, so their hashes still name them.</summary>
internal sealed class StoredBundles(
    ContentStore content,
    BlobStore blobs,
    JournalStore journals,
    ErasureLog erasures,
    ResultCache results,
    RunManifests manifests,
    Edition newest,
    ReaderEdition reader)
{
    public async Task<BundleManifest> WriteAsync(
        string project, Report report, Signature? signature, Stream destination, CancellationToken cancel)
    {
        using var writer = new BundleWriter(destination);
        var job = new Job(writer, project, await erasures.ReadAsync(project, cancel), cancel);
        job.Erased.RefuseIfCountedAt(report.Covers.Ingestion);
        var kept = await results.RunOfAsync(project, report, cancel);
        var run = await manifests.GetAsync(project, kept, cancel);
        writer.Add(BundlePaths.Run, await manifests.JsonAsync(project, kept, cancel));
        await AddAsync(job, BundlePaths.Method, RunDocuments.Methods, run.Method);
        await AddAsync(job, BundlePaths.Library, RunDocuments.Libraries, run.Library);
        if (run.Species is { } species)
        {
            await AddAsync(job, BundlePaths.Species, RunDocuments.SpeciesTables, species);
        }

        foreach (var hash in run.Equations)
        {
            await AddAsync(job, BundlePaths.Equation(hash), EquationDocuments.Definitions, hash);
        }

        var heads = new SortedDictionary<string, JournalHead>(StringComparer.Ordinal)
        {
            [ServiceNames.Ingestion] = await AddJournalAsync(job, ServiceNames.Ingestion, report.Covers.Ingestion),
            [ServiceNames.Equations] = await AddJournalAsync(job, ServiceNames.Equations, report.Covers.Equations),
            [ServiceNames.Estimation] = await AddJournalAsync(job, ServiceNames.Estimation, report.Run),
            [ServiceNames.Reporting] = await AddJournalAsync(job, ServiceNames.Reporting, signature?.Reporting ?? report.Entry),
        };
        if (kept.Recipe is not null)
        {
            await AddBlobAsync(job, BundlePaths.Headline, report.Result);
        }

        var result = await results.WholeAsync(project, report, cancel);
        if (kept.IsWhole)
        {
            await AddBlobAsync(job, BundlePaths.Result, kept.Result);
        }
        else
        {
            writer.Add(BundlePaths.Result, stream => JsonSerializer.Serialize(stream, result, ForestJson.Options));
        }

        var inputs = run.Engine == Engine.Version ? await content.LoadInputsAsync(project, run, newest, cancel) : null;
        writer.AddTables(result, inputs, run.Format);
        var manifest = new BundleManifest(run.Format, report.Id, run.Engine)
        {
            Edition = run.Edition,
            Project = project,
            Journals = heads,
            Publication = signature?.Publication,
        };
        return writer.Finish(manifest, signature?.Key);
    }

    private async Task<JournalHead> AddJournalAsync(Job job, string service, long last)
    {
        var chain = new JournalChain(service, job.Project);
        List<UploadAccepted> uploads = [];
        using (var lines = job.Writer.Open(BundlePaths.Journal(service)))
        {
            await foreach (var entry in journals.ReadAsync(service, job.Project, after: 0, job.Cancel).Take((int)last))
            {
                chain.Add(entry);
                lines.Write([.. ContentHash.CanonicalBytes(entry), (byte)'\n']);
                uploads.AddRange(entry.EventsOf<UploadAccepted>());
            }
        }

        chain.Require(new JournalHead(last, Hash: null), "The report");
        if (chain.Problems is [var fault, ..])
        {
            throw new InvalidDataException($"{fault.Message} Restore a backup.");
        }

        foreach (var (earlier, upload) in uploads.GroupBy(upload => upload.Upload).SelectMany(times => times.Index()))
        {
            await AddUploadAsync(job, upload, BundlePaths.UploadFolder(upload.Upload, time: earlier + 1));
        }

        return chain.Head;
    }

    private async Task AddUploadAsync(Job job, UploadAccepted upload, string folder)
    {
        var receipt = await content.GetAsync(UploadDocuments.Receipts, job.Project, upload.Receipt, job.Cancel);
        if (job.Erased.OfUpload(upload.Upload) is not null)
        {
            receipt.Files.ToList().ForEach(file => job.Writer.LeaveOut(folder, file, WhyLeftOut.UploadErased));
            return;
        }

        await AddAsync(job, BundlePaths.Receipt(folder), UploadDocuments.Receipts, upload.Receipt);
        if (UnreadFiles.MayLeaveOut(receipt))
        {
            await AddReadFilesAsync(job, receipt, folder);
            return;
        }

        foreach (var (file, path) in BundlePaths.FilesOf(receipt, folder))
        {
            await AddBlobAsync(job, path, file.Hash);
        }
    }

    private async Task AddReadFilesAsync(Job job, UploadReceipt receipt, string folder)
    {
        var erased = job.Erased.FilesOf(receipt);
        using var scratch = new ScratchFiles();
        Dictionary<UploadedFile, FieldFile> copies = [];
        foreach (var file in receipt.Files.Except(erased))
        {
            await using var copy = scratch.Create();
            await blobs.CopyToAsync(job.Project, file.Hash, copy, job.Cancel);
            copies[file] = FieldFile.FromPath(copy.Name, file.Name);
        }

        new UploadFiles(receipt, file => copies[file].Open, reader).AddTo(job.Writer, folder, erased);
    }

    private async Task AddAsync<T>(Job job, string path, DocumentKind<T> kind, string hash) => job.Writer.Add(
        path,
        await content.FindJsonAsync(kind, job.Project, hash, job.Cancel)
            ?? throw new InvalidDataException($"The document {hash} of '{kind.Collection}' is missing from the store. Restore a backup."));

    private async Task AddBlobAsync(Job job, string path, string hash)
    {
        using var file = job.Writer.Open(path);
        await foreach (var chunk in blobs.ReadChunksAsync(job.Project, hash, job.Cancel))
        {
            file.Write(chunk);
        }
    }

    private sealed record Job(BundleWriter Writer, string Project, ErasureBook Erased, CancellationToken Cancel);
}
