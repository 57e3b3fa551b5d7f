using ForestCarbon.Platform.Caches;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Erasures;
using ForestCarbon.Reporting.Bundles.Writing;
using ForestCarbon.Reporting.Reports;
using ForestCarbon.Reporting.Temporary;

namespace ForestCarbon.Reporting.Bundles;

/// <summary>The bundles of drafts, which are built when someone asks and then lie in the stored cache.</summary>
internal sealed class DraftBundles(StoredBundles bundles, BuildQueue queue, StoredCache cache, Leases leases, ErasureLog erasures)
{
    // Even one that is larger than the whole cache must stay until those who asked have come back for it.
    private static readonly TimeSpan Hold = TimeSpan.FromMinutes(2);

    /// <param name="destination">Empty and seekable.</param>
    /// <returns>False if it is being built, and the request would rather ask again than wait.</returns>
    public async Task<bool> TryCopyAsync(string project, Report report, Stream destination, HttpRequest request)
    {
        var cancel = request.HttpContext.RequestAborted;
        while (true)
        {
            var name = await NameAsync(project, report, cancel);
            Task BuildAloneAsync(CancellationToken stop) =>
                leases.HoldAsync(project, name, () => BuildAsync(project, report, name, stop), stop);

            if (await cache.TryCopyAsync(project, name, destination, cancel))
            {
                return true;
            }

            if (!await queue.BuildAsync((project, name), BuildAloneAsync, request))
            {
                return false;
            }
        }
    }

    // A bundle that was begun before an erasure may hold the erased file, so no later request finds it.
    private async Task<string> NameAsync(string project, Report report, CancellationToken cancel) =>
        $"bundle.{report.Id}.{report.Entry}.{ReportRequest.Release}.{(await erasures.ReadAsync(project, cancel)).All.Count}";

    private async Task BuildAsync(string project, Report report, string name, CancellationToken cancel)
    {
        // Another replica may have built it while this one waited for the lease.
        if (await cache.FindAsync(project, name, cancel) is null)
        {
            await using var file = ScratchFiles.OpenSelfDeleting();
            await bundles.WriteAsync(project, report, signature: null, file, cancel);
            await cache.PutAsync(project, name, file, Hold, cancel);

            // An erasure may have emptied the cache before this was in it.
            await (await NameAsync(project, report, cancel) == name ? Task.CompletedTask : cache.RemoveAsync(project, name, cancel));
        }
    }
}
