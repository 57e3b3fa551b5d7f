using ForestCarbon.Contracts.Journals;
using ForestCarbon.Platform.Access;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Erasures;
using ForestCarbon.Platform.Features;
using ForestCarbon.Platform.Http;
using ForestCarbon.Platform.Journals;

namespace ForestCarbon.Reporting.Audit;

internal sealed class ErasedProjectsFeature : IFeature
{
    public void Add(IServiceCollection services, HostPlan plan) => services.AddSingleton<IProjectGuard, ErasedDrafts>();

    public void Map(IEndpointRouteBuilder routes) => routes.MapGet("/api/v1/audit/erased-projects", ListAsync)
        .WithTags("Privacy")
        .NeedsInstallationAdmin()
        .WithSummary("List the erased projects, newest first, after checking the chain of their record");

    private static async Task<Page<ErasedProjectView>> ListAsync(
        [AsParameters] Paging paging, JournalStore journals, ErasureMarks marks, ContentStore content, CancellationToken cancel)
    {
        var audit = await ErasedProjectsAudit.OfAsync(journals, marks, cancel);
        if (audit.Problems is [var fault, ..])
        {
            throw new InvalidDataException($"{fault.Message} Restore a backup.");
        }

        var page = paging.Of(audit.Entries.Reverse());
        List<string> lists = [.. page.Items.Select(entry => ErasedProjects.EventOf(entry).Files)];
        var files = await content.GetManyAsync(ErasedProjects.FileLists, StateStore.Installation, lists, cancel);
        return page.With(page.Items.Zip(files, (entry, hashes) =>
            new ErasedProjectView(entry, hashes, audit.Finished.Contains(entry.Sequence))));
    }

    /// <param name="Files">The hashes of all that was ever sent to it.</param>
    /// <param name="Finished">The bytes have left the store.</param>
    internal sealed record ErasedProjectView(JournalEntry Entry, IReadOnlyList<string> Files, bool Finished);
}
