using System.Text.Json;
using ForestCarbon.Contracts.Runs;
using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Versions;
using ForestCarbon.Reporting.Bundles.Format;
using ForestCarbon.Reporting.Exports.Tables;
using ForestCarbon.Reporting.Reports;

namespace ForestCarbon.Reporting.Bundles.Verifying;

/// <summary>What checking a bundle found. The counts say how far it got.</summary>
public sealed record Verification
{
    public bool Verified { get; init; }

    public string? Report { get; init; }

    public string? Project { get; init; }

    public string? Engine { get; init; }

    /// <summary>The edition that the report was made in, and so was recomputed in.</summary>
    public int? Edition { get; init; }

    /// <summary>Null unless the signature holds.</summary>
    public string? KeyFingerprint { get; init; }

    /// <summary>Null unless the signature holds.</summary>
    public BundlePublication? Publication { get; init; }

    public int Files { get; init; }

    public int JournalEntries { get; init; }

    public int Uploads { get; init; }

    public int Figures { get; init; }

    /// <summary>The uploads' files that the bundle says it does not hold. Null if there are none.</summary>
    public IReadOnlyList<LeftOutFile>? LeftOut { get; init; }

    /// <summary>The first error is the first thing that differs.</summary>
    public IReadOnlyList<Problem> Problems { get; init; } = [];

    public IReadOnlyDictionary<string, int> ProblemCounts { get; init; } = new Dictionary<string, int>();
}

/// <summary>Checks a bundle's hashes and signature, reads its raw files again and recomputes its figures, with no server.</summary>
public sealed class Verifier
{
    private const int MostResultBytes = 2_000_000_000;

    private readonly ProblemList problems = new();
    private readonly IProgress<double>? progress;
    private readonly KnownEditions editions;
    private Verification found = new();

    private Verifier(IProgress<double>? progress, KnownEditions editions)
    {
        this.progress = progress;
        this.editions = editions;
    }

    /// <summary>Never throws for a bad bundle: that is in the problems.</summary>
    /// <param name="bundle">Seekable.</param>
    /// <param name="requiredKey">The fingerprint of the key that must have signed it.</param>
    public static Verification Verify(
        Stream bundle, string? requiredKey = null, IProgress<double>? progress = null, KnownEditions? editions = null)
    {
        var verifier = new Verifier(progress, editions ?? KnownEditions.OfThisRelease);
        var problems = verifier.problems;
        try
        {
            Reading(bundle, archive => verifier.Check(archive, requiredKey));
        }
        catch (InputRefusedException refusal)
        {
            problems.AddRange(refusal.Problems);
        }

        return verifier.found with
        {
            Verified = !problems.HasErrors,
            Problems = [.. problems.Listed.OrderBy(problem => problem.Severity)],
            ProblemCounts = problems.Counts,
        };
    }

    /// <summary>What a bundle says of itself, unchecked.</summary>
    /// <exception cref="InputRefusedException">It is not a bundle.</exception>
    public static BundleManifest ManifestOf(Stream bundle) => Reading(bundle, archive => archive.Manifest());

    /// <summary>The fingerprint of a public key in PEM form.</summary>
    /// <exception cref="ArgumentException">The text holds no key.</exception>
    public static string FingerprintOf(string pem)
    {
        using var key = Signing.FromPem(pem);
        return key.Fingerprint();
    }

    private static T Reading<T>(Stream bundle, Func<BundleArchive, T> read)
    {
        BundleArchive? archive = null;
        try
        {
            return read(archive = new BundleArchive(bundle));
        }
        catch (Exception fault) when (fault is not (InputRefusedException or OperationCanceledException))
        {
            // Anything at all may be in a bundle whose hashes were redone, so any fault in reading it is a finding.
            var what = archive is null ? "This is not a whole zip file" : "It cannot be read";
            throw BundleArchive.Refusal("unreadable_file", archive?.Current, $"{what}: {fault.GetBaseException().Message}");
        }
        finally
        {
            archive?.Dispose();
        }
    }

    /// <returns>False if the files are not those listed, and so nothing was recomputed.</returns>
    private bool Check(BundleArchive archive, string? requiredKey)
    {
        var manifest = archive.Manifest();
        found = new Verification { Report = manifest.Report, Project = manifest.Project, Engine = manifest.Engine };
        found = found with { Edition = manifest.Edition ?? 1, LeftOut = manifest.LeftOut };
        var files = new FileChecks(archive, manifest, problems);
        if (!files.CheckHashes())
        {
            return false;
        }

        var signer = files.CheckSignature(requiredKey);
        var publication = signer is null ? null : manifest.Publication;
        found = found with { Files = archive.Paths.Count(), KeyFingerprint = signer, Publication = publication };
        var run = RunOf(archive, manifest);
        var isFromServer = manifest.Project is not null || manifest.Journals is not null || manifest.Publication is not null;
        var journals = isFromServer ? new BundleJournals(archive, manifest, problems) : null;
        var omissions = new Omissions(manifest, problems);
        var inputs = new BundleInputs(archive, run, omissions, editions, problems).Rebuild(journals?.Ingestion);
        found = found with { JournalEntries = journals?.Count ?? 0, Uploads = run.Uploads.Count };
        var result = Recompute(archive, run, inputs, omissions);
        journals?.CheckTheyCover(run, inputs.Method, result);
        foreach (var path in archive.Unread.Intersect(manifest.Files.Select(file => file.Path)))
        {
            problems.Error("unexpected_file", path, "The report does not rest on this file, so nothing in it can be checked.");
        }

        return true;
    }

    private RunManifest RunOf(BundleArchive archive, BundleManifest manifest)
    {
        var run = archive.Json<RunManifest>(BundlePaths.Run);
        var format = manifest.LeftOut is null ? run.Format : Math.Max(run.Format, BundleManifest.FirstFormatToLeaveOut);
        problems.Require(
            archive.Measure(BundlePaths.Run).Sha256 == manifest.Report
                && (format, run.Engine, run.Edition) == (manifest.Format, manifest.Engine, manifest.Edition),
            "wrong_report",
            BundlePaths.Run,
            $"Its SHA-256, format, engine and edition should be those that {BundlePaths.Manifest} gives for the report, and are not.");
        if (run.Engine != Engine.Version)
        {
            var advice = "If figures differ, verify it with the release that made it.";
            problems.Warning(
                "other_engine", BundlePaths.Run, $"Engine {run.Engine} made this report, and this is engine {Engine.Version}. {advice}");
        }

        return run;
    }

    private EstimateResult Recompute(BundleArchive archive, RunManifest run, EstimateInputs inputs, Omissions omissions)
    {
        var result = Estimator.Estimate(inputs, progress);
        if (result.Refused)
        {
            var why = result.Problems.First(problem => problem.Severity == Severity.Error).Message;
            throw BundleArchive.Refusal("result_differs", BundlePaths.Result, $"The raw files give no figures at all. {why}");
        }

        var text = archive.Bytes(BundlePaths.Result, MostResultBytes);
        result = result with { Edition = run.Edition };
        if (omissions.HasErasedUploads)
        {
            // An upload that only repeated an erased one left no notes of its own then, and does in this replay. They move no figure.
            result = result with { UnreadColumns = JsonSerializer.Deserialize<EstimateResult>(text, ForestJson.Options)!.UnreadColumns };
        }

        var again = JsonSerializer.SerializeToUtf8Bytes(result, ForestJson.Options);
        var isSame = text.AsSpan().SequenceEqual(again);
        if (!isSame)
        {
            using var recorded = JsonDocument.Parse(text, new JsonDocumentOptions { AllowDuplicateProperties = false });
            using var recomputed = JsonDocument.Parse(again);
            new ResultComparison(result.Figures, problems).Compare(recorded.RootElement, recomputed.RootElement);
        }

        found = found with { Figures = result.Figures.Count };

        // Against the recorded result, whose drawn errors they repeat digit for digit.
        var reported = isSame ? result : JsonSerializer.Deserialize<EstimateResult>(text, ForestJson.Options)!;
        var tables = new TableComparison(archive, problems);
        tables.Compare(BundlePaths.Figures, ResultTables.Figures(reported.Figures));
        tables.Compare(BundlePaths.Visits, BundleTables.Visits(reported));
        if (archive.Has(BundlePaths.Trees))
        {
            tables.Compare(BundlePaths.Trees, BundleTables.Trees(inputs, result));
        }

        if (archive.Has(BundlePaths.Changes))
        {
            tables.Compare(BundlePaths.Changes, BundleTables.Changes(inputs, result));
        }

        if (archive.Has(BundlePaths.Logs))
        {
            tables.Compare(BundlePaths.Logs, BundleTables.Logs(inputs, result));
        }

        return result;
    }
}
