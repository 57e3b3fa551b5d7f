using ForestCarbon.Contracts.Documents;
using ForestCarbon.Contracts.Equations;
using ForestCarbon.Contracts.Journals;
using ForestCarbon.Contracts.Runs;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Files;
using ForestCarbon.FieldData.Parts;
using ForestCarbon.FieldData.Replay;
using ForestCarbon.Forestry.Allometry;
using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Versions;
using ForestCarbon.Reporting.Bundles.Format;
using ForestCarbon.Reporting.Temporary;

namespace ForestCarbon.Reporting.Bundles.Verifying;

/// <summary>Makes a run's inputs again from a bundle's raw files, and checks that they are those that the report's id stands for.</summary>
internal sealed class BundleInputs(
    BundleArchive archive, RunManifest run, Omissions omissions, KnownEditions editions, ProblemList problems)
{
    private const string Code = "inputs_differ";

    private readonly Dictionary<string, int> timesAccepted = [];

    /// <param name="ingestion">Null for an estimate made without a server, whose files are one upload.</param>
    public EstimateInputs Rebuild(IReadOnlyList<JournalEntry>? ingestion)
    {
        RequireKnown(run.Edition ?? 1, BundlePaths.Run);
        var species = run.Species is { } table ? Named(RunDocuments.SpeciesTables, BundlePaths.Species, table) : null;
        var edition = run.EditionIn(editions.Estimator, species);
        var method = Named(RunDocuments.Methods, BundlePaths.Method, run.Method);
        var library = Named(RunDocuments.Libraries, BundlePaths.Library, run.Library);
        List<Equation> equations =
            [.. run.Equations.Select(hash => Named(EquationDocuments.Definitions, BundlePaths.Equation(hash), hash))];
        problems.Require((method.Edition ?? edition.Number) == edition.Number, Code, BundlePaths.Run, "Its edition is not the method's.");
        var replay = ingestion is null
            ? OneUpload(method, equations)
            : ingestion.Aggregate(InventoryReplay.Empty, (sofar, entry) => sofar.After(entry, sent => Read(sent.Upload, sent.Receipt)));
        omissions.CheckAgainst(replay.Ledger.Outline);
        Compare(replay.Restate(run));
        return replay.ToInputs(method, equations, library, edition);
    }

    private InventoryReplay OneUpload(Method method, List<Equation> equations)
    {
        var upload = run.Uploads is [var only]
            ? only
            : throw BundleArchive.Refusal(Code, BundlePaths.Run, "Without journals, it must name one upload.");
        var read = Read(upload, receiptHash: null);
        var reading = read.Reading;
        var sent = (reading.Method ?? new Method()) with
        {
            Draws = method.Draws,
            Seed = method.Seed,
            Climate = method.Climate,
            Region = method.Region,
            Edition = method.Edition,
        };
        var isSentMethod = RunDocuments.Methods.HashOf(sent) == RunDocuments.Methods.HashOf(method);
        problems.Require(isSentMethod, Code, BundlePaths.Method, "Besides what flags can set, it is not the method among the raw files.");
        var areSent = equations.Select(EquationDocuments.Definitions.HashOf).ToHashSet()
            .SetEquals((reading.Equations ?? []).Select(EquationDocuments.Definitions.HashOf));
        problems.Require(areSent, Code, BundlePaths.Run, "Its equations are not those among the raw files.");
        return ReplayedInputs.OfOneUpload(read);
    }

    private ReadUpload Read(string upload, string? receiptHash)
    {
        var folder = BundlePaths.UploadFolder(upload, timesAccepted[upload] = timesAccepted.GetValueOrDefault(upload) + 1);
        if (omissions.IsErased(upload, folder))
        {
            // Once it is withdrawn, an upload leaves what an empty one would.
            return new ReadUpload(new UploadReceipt(upload, [], Mapping.None), new FieldReading());
        }

        var path = BundlePaths.Receipt(folder);
        var receipt = Named(UploadDocuments.Receipts, path, receiptHash ?? archive.Measure(path).Sha256);
        var isItsOwn = receipt.Id == upload && receipt.ComputeId() == upload;
        problems.Require(isItsOwn, Code, path, "Its files and mapping do not give the upload's id.");
        RequireKnown(receipt.EditionNumber(), path);
        using var scratch = new ScratchFiles();
        var unread = omissions.UnreadIn(receipt, folder);
        var files = BundlePaths.FilesOf(receipt, folder)
            .Where(each => !unread.Contains(each.File))
            .ToLookup(each => each.File, each => Unpack(each.File, each.Path, unread, scratch));
        var read = UnreadFiles.Read(receipt, file => files[file].First().Open, editions.Reader, unread);
        string HashOf(IEnumerable<ResolvedTable> tables) =>
            ContentHash.Of(tables.Where(table => table.Kind is not null || !unread.Any(file => UnreadFiles.Holds(file.Name, table.File))));

        var isReadAsRecorded = receipt.Tables is null || HashOf(receipt.Tables) == HashOf(UploadReader.ResolvedTablesOf(read.Reading));
        problems.Require(isReadAsRecorded, Code, path, "Its mapping and edition give other columns than it records.");
        return read.Reading.Problems.FirstOrDefault(problem => problem.Severity == Severity.Error) is { } fault
            ? throw BundleArchive.Refusal(Code, path, $"The upload can no longer be read. {fault.File}, line {fault.Line}: {fault.Message}")
            : read;
    }

    // A bundle from a later release is no fault of the bundle's, and must not look like tampering.
    private void RequireKnown(int edition, string path)
    {
        if (edition > editions.Estimator.Number)
        {
            var message = $"It is of edition {edition}, and this release ends at edition {editions.Estimator.Number}. Try a later one.";
            throw BundleArchive.Refusal("unknown_edition", path, message);
        }
    }

    private FieldFile Unpack(UploadedFile file, string path, HashSet<UploadedFile> unread, ScratchFiles scratch)
    {
        if (unread.Any(entry => Omissions.IsEntryOf(file, entry)))
        {
            problems.Warning("zip_repacked", path, "This zip was packed again without the files in it that were not read, so its hash "
                + "is not the receipt's. Its tables are checked by the visits that they give.");
        }
        else
        {
            var isAsSent = archive.Measure(path) == new ListedFile(path, file.Hash, file.Bytes);
            problems.Require(isAsSent, Code, path, "This is not the file that the upload's receipt names.");
        }

        using var packed = archive.Open(path);
        using var copy = scratch.Create();
        packed.CopyTo(copy);
        return FieldFile.FromPath(copy.Name, file.Name);
    }

    private T Named<T>(DocumentKind<T> kind, string path, string hash)
    {
        problems.Require(
            archive.Measure(path).Sha256 == hash, Code, path, $"The report was made with the one whose SHA-256 is {hash}, not with this.");
        return kind.Read(archive.Bytes(path));
    }

    // What the checks found is not compared here: a later release may word it otherwise, and it moves no figure.
    private void Compare(RunManifest again)
    {
        void Require(bool isSame, string what) =>
            problems.Require(isSame, Code, BundlePaths.Run, $"The raw files give other {what} than the report was made from.");
        Require(again.Uploads.SequenceEqual(run.Uploads), "uploads");
        Require(again.Visits.SequenceEqual(run.Visits), "visits");
        Require(again.Strata == run.Strata, "strata");
        Require(again.Stands == run.Stands, "stands");
        Require(again.Points == run.Points, "points");
    }
}
