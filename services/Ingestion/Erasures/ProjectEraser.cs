using System.Collections.Immutable;
using ForestCarbon.Contracts.Journals;
using ForestCarbon.Contracts.Reports;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.Platform.Access;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Erasures;
using ForestCarbon.Platform.Http;
using ForestCarbon.Platform.Journals;
using ForestCarbon.Platform.Projects;
using ForestCarbon.Platform.Settings;
using ForestCarbon.Platform.Storage;

namespace ForestCarbon.Ingestion.Erasures;

/// <summary>Commits the erasure of a project, then deletes. In the background it finishes any erasure that a crash cut off.</summary>
internal sealed partial class ProjectEraser(
    ErasedProjects erased,
    ErasureMarks marks,
    Shredder shredder,
    ProjectDirectory projects,
    KeyRing keys,
    JournalStore journals,
    ContentStore content,
    IDocumentStore store,
    PlatformSettings settings,
    ILogger<ProjectEraser> log) : BackgroundService
{
    // Work that was under way on another replica may still store something, so the sweep is repeated at doubling intervals.
    private const int LastSweptRound = 1 << 10;

    private readonly Dictionary<long, int> rounds = [];

    /// <returns>Its entry in the installation's journal, once the bytes are gone.</returns>
    public async Task<JournalEntry> EraseAsync(string project, string reason, Actor who, CancellationToken cancel)
    {
        JournalEntry? Find(ImmutableList<JournalEntry> all) => all.Find(entry => ErasedProjects.EventOf(entry).Project == project);

        async Task<IReadOnlyList<IEvent>> DecideAsync(ImmutableList<JournalEntry> all) =>
            Find(all) is null ? [await DescribeAsync(project, reason, cancel)] : [];

        var entry = Find(await erased.CommitAsync(StateStore.Installation, who, DecideAsync, cancel))!;
        await SweepAsync(entry, cancel);
        return entry;
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(settings.CatchUpSeconds));
        do
        {
            try
            {
                await SweepDueAsync(stoppingToken);
            }
            catch (Exception fault) when (!stoppingToken.IsCancellationRequested)
            {
                LogUnfinished(fault.Message);
            }
        }
        while (await timer.WaitForNextTickAsync(stoppingToken));
    }

    private async Task<ProjectErased> DescribeAsync(string project, string reason, CancellationToken cancel)
    {
        if (await projects.FindAsync(project, cancel) is null)
        {
            throw ApiException.NotFound("There is no project with that id.");
        }

        var past = await ProjectPast.ReadAsync(project, journals, content, cancel);
        List<string> files = [.. past.Files.Order(StringComparer.Ordinal)];
        return new ProjectErased(
            project,
            reason,
            Sorted(past.Journals.ToDictionary(journal => journal.Key, journal => journal.Last().Head)),
            Sorted(past.EventsOf<ReportPublished>().ToDictionary(report => report.Id, report => report.Bundle)),
            await content.PutAsync(ErasedProjects.FileLists, StateStore.Installation, files, cancel));
    }

    private static SortedDictionary<string, T> Sorted<T>(Dictionary<string, T> members) => new(members, StringComparer.Ordinal);

    private async Task SweepDueAsync(CancellationToken cancel)
    {
        foreach (var entry in await erased.ListAsync(cancel))
        {
            var round = rounds.GetValueOrDefault(entry.Sequence) + 1;
            if (round <= LastSweptRound)
            {
                await (int.IsPow2(round) ? SweepAsync(entry, cancel) : Task.CompletedTask);
                rounds[entry.Sequence] = round;
            }
        }
    }

    private async Task SweepAsync(JournalEntry entry, CancellationToken cancel)
    {
        var project = ErasedProjects.EventOf(entry).Project;
        await marks.UpdateAsync(project, mark => mark.IsWhole ? null : new ErasureMark(project, IsWhole: true), cancel);
        await projects.RemoveAsync(project, store, cancel);

        // A key that also reaches other projects stays good for those.
        await foreach (var key in keys.ListAsync(cancel).Where(key => key.Projects.All(reached => reached == project)))
        {
            await keys.RevokeAsync(key.Id, entry.Who, cancel);
        }

        var wereAny = await shredder.EmptyProjectAsync(project, cancel);
        if (wereAny || (await marks.NoticeAsync(project, cancel)).Scrubbed == 0)
        {
            await shredder.ScrubAsync(cancel);
            await marks.UpdateAsync(project, mark => mark with { Deleted = entry.Sequence, Scrubbed = entry.Sequence }, cancel);
        }
    }

    [LoggerMessage(LogLevel.Warning, "The erasure of a project could not be finished, and will be tried again: {Error}")]
    private partial void LogUnfinished(string error);
}
