using System.IO.Compression;
using ForestCarbon.Contracts.Journals;
using ForestCarbon.Contracts.Reports;
using ForestCarbon.Contracts.Runs;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Versions;
using ForestCarbon.Platform.Access;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Erasures;
using ForestCarbon.Platform.Http;
using ForestCarbon.Platform.Journals;
using ForestCarbon.Reporting.Audit;
using ForestCarbon.Reporting.Bundles;
using ForestCarbon.Reporting.Bundles.Format;
using ForestCarbon.Reporting.Bundles.Writing;
using ForestCarbon.Reporting.Reports;
using ForestCarbon.Reporting.Results;
using ForestCarbon.Reporting.Summary;
using ForestCarbon.Reporting.Temporary;

namespace ForestCarbon.Reporting.Publishing;

/// <summary>Signs a report's bundle, stores those very bytes, and commits the publication.</summary>
internal sealed class Publisher(
    ReportLog reports,
    EquationLog equations,
    ServedVersions served,
    StoredBundles bundles,
    BuildQueue queue,
    ResultCache results,
    ContentStore content,
    BlobStore blobs,
    Leases leases,
    ErasureLog erasures,
    SigningKey keys,
    Currency currency,
    Overviews overviews,
    TimeProvider clock)
{
    /// <summary>A report that is published already stays as it is.</summary>
    /// <returns>False if its bundle is being built, and the request would rather ask again than wait.</returns>
    public async Task<bool> TryPublishAsync(ProjectScope scope, string id, PublishRequest request, HttpRequest http)
    {
        var catalog = await reports.ReadAsync(scope.Project, http.HttpContext.RequestAborted);
        if (IsPublished(catalog, catalog.Get(id)))
        {
            return true;
        }

        // A request that will be refused does not wait in the queue to hear so.
        request.SupersededOn(catalog);
        Task PublishAloneAsync(CancellationToken cancel) =>
            leases.HoldAsync(scope.Project, $"publication.{id}", () => PublishAsync(scope, id, request, cancel), cancel);

        // By its hash, since the same request sent again holds another list.
        return await queue.BuildAsync((scope.Project, id, scope.Caller.Actor, ContentHash.Of(request)), PublishAloneAsync, http);
    }

    private async Task PublishAsync(ProjectScope scope, string id, PublishRequest request, CancellationToken cancel)
    {
        var catalog = await reports.ReadAsync(scope.Project, cancel);
        var report = catalog.Get(id);
        if (IsPublished(catalog, report))
        {
            return;
        }

        await currency.RequireAsync(scope.Project, report, cancel);
        var signed = request with { Supersedes = request.SupersededOn(catalog) };
        var erased = (await erasures.ReadAsync(scope.Project, cancel)).All.Count;
        var isWhole = (await results.RunOfAsync(scope.Project, report, cancel)).IsWhole;
        await using var bundle = ScratchFiles.OpenSelfDeleting();
        var published = await SignAsync(scope, report, signed, catalog.Position, bundle, cancel);
        await currency.RequireAsync(scope.Project, report, cancel);

        // Signing takes too long to do while the journal waits, so what was signed is checked against where it now stands.
        IReadOnlyList<IEvent> Decide(ReportCatalog now) => IsPublished(now, report) ? []
            : request.SupersededOn(now) == published.Supersedes ? [published]
            : throw ApiException.Conflict(
                "Another report was published meanwhile. Look at it, and publish again if this should supersede it.");

        async Task CommitAsync()
        {
            if ((await erasures.ReadAsync(scope.Project, cancel)).All.Count != erased)
            {
                throw ApiException.Conflict("A file was erased while the bundle was being signed. Publish again.");
            }

            // Stored only once it will be committed: no erasure could find a bundle that no entry names.
            if (Decide(await reports.ReadAsync(scope.Project, cancel)).Count > 0)
            {
                published = isWhole ? published : published with { Result = await KeepWholeAsync(scope.Project, report, bundle, cancel) };
                bundle.Position = 0;
                await blobs.PutAsync(scope.Project, bundle, cancel);
                await reports.CommitAsync(scope.Project, scope.Caller.Actor, Decide, cancel);
            }
        }

        await leases.HoldAsync(scope.Project, ErasureLog.Lease, CommitAsync, cancel);
    }

    private static bool IsPublished(ReportCatalog catalog, Report report) => catalog.Publications.GetValueOrDefault(report.Id) switch
    {
        { SupersededBy: { } later } =>
            throw ApiException.Conflict($"This report was superseded by {later.Id}, and cannot be published again."),
        var publication => publication is not null,
    };

    private async Task<ReportPublished> SignAsync(
        ProjectScope scope, Report report, PublishRequest request, long position, Stream bundle, CancellationToken cancel)
    {
        var hashes = await OwnEquationsAsync(scope.Project, report, cancel);
        await RefuseIfRemadeDiffersAsync(scope.Project, report, cancel);
        var acknowledged = request.AcknowledgedOf((await overviews.OfAsync(scope.Project, report, campaign: null, cancel)).Caveats);
        using var key = await keys.OpenAsync(cancel);
        var publication = new BundlePublication(scope.Caller.Actor, clock.GetUtcNow(), key.Fingerprint())
        {
            Label = request.Label,
            Publisher = request.Publisher,
            Acknowledged = acknowledged,
            Reason = request.Reason,
            Supersedes = request.Supersedes,
        };
        var manifest = await bundles.WriteAsync(scope.Project, report, new Signature(key, publication, position), bundle, cancel);
        bundle.Position = 0;
        return new ReportPublished(report.Id, ContentHash.OfStream(bundle), bundle.Length, publication.Key, manifest.Journals!, hashes)
        {
            LeftOut = manifest.LeftOut?.Where(file => file.Why != WhyLeftOut.NotReadInZip).Select(file => file.Sha256).Distinct().ToList(),
            Label = request.Label,
            Publisher = request.Publisher,
            Acknowledged = acknowledged,
            Reason = request.Reason,
            Supersedes = request.Supersedes,
        };
    }

    private async Task RefuseIfRemadeDiffersAsync(string project, Report report, CancellationToken cancel)
    {
        var isWhole = (await results.RunOfAsync(project, report, cancel)).IsWhole;
        var problems = isWhole ? [] : (await results.WholeAsync(project, report, cancel)).Problems;
        if (problems.FirstOrDefault(problem => problem.Code == HeadlineFigures.DiffersCode) is { } difference)
        {
            throw ApiException.Conflict(difference.Message);
        }
    }

    /// <summary>Stores a draft's manifest, and the very result that was signed. A report of the first release has both already.</summary>
    /// <returns>The result's hash.</returns>
    private async Task<string> KeepWholeAsync(string project, Report report, Stream bundle, CancellationToken cancel)
    {
        await content.PutAsync(RunDocuments.Manifests, project, await results.ManifestAsync(project, report, cancel), cancel);
        await using var archive = new ZipArchive(bundle, ZipArchiveMode.Read, leaveOpen: true);
        await using var result = await archive.GetEntry(BundlePaths.Result)!.OpenAsync(cancel);
        return (await blobs.PutAsync(project, result, cancel)).Hash;
    }

    private async Task<List<string>> OwnEquationsAsync(string project, Report report, CancellationToken cancel)
    {
        var versions = await served.InAsync(project, report, cancel);
        List<string> hashes = [.. versions.Where(version => version.Origin == Origin.Project).Select(version => version.Hash)];
        return ReportFlag.Of(hashes, await equations.ReadAsync(project, cancel)) is [var flag, ..]
            ? throw ApiException.Conflict(
                $"This report rests on version {flag.Version} of '{flag.Id}', which is withdrawn. Publish a later report.")
            : hashes;
    }
}
