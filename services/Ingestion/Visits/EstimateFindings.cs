using ForestCarbon.Contracts.Journals;
using ForestCarbon.Contracts.Runs;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Platform.Journals;
using ForestCarbon.Platform.Results;

namespace ForestCarbon.Ingestion.Visits;

/// <summary>What the latest run found that reading cannot, such as a species with no equation.</summary>
internal sealed class RunFindings(IEnumerable<string> visits, IEnumerable<HeldVisit> held, IEnumerable<Problem> problems)
{
    private readonly HashSet<string> visits = [.. visits];
    private readonly HashSet<string> held = [.. held.Select(visit => VisitKey.Of(visit.Plot, visit.Campaign))];
    private readonly ILookup<string, Problem> problems = problems.ToLookup(problem => VisitKey.Of(problem.Plot, problem.Campaign));

    public static RunFindings None { get; } = new([], [], []);

    /// <summary>Adds them to a visit, unless it has changed since that run.</summary>
    public VisitView AddTo(VisitView visit)
    {
        if (visit.Hash is null || !visits.Contains(visit.Hash))
        {
            return visit;
        }

        var key = VisitKey.Of(visit.Plot, visit.Campaign);
        var known = visit.Problems.Select(problem => problem.Code).ToHashSet();
        return visit with
        {
            Status = held.Contains(key) ? VisitStatus.Held : visit.Status,
            Problems = [.. problems[key].Where(problem => !known.Contains(problem.Code)), .. visit.Problems],
        };
    }
}

/// <summary>Follows Estimation's journal, and reads a run's findings only when a reviewer asks.</summary>
internal sealed class EstimateFindings(JournalStore journals, RunManifests manifests, RunResults results)
    : Projection<EstimateFindings.Run?>(journals, ServiceNames.Estimation, null)
{
    public async Task<RunFindings> LatestAsync(string project, CancellationToken cancel)
    {
        if (await ReadAsync(project, cancel) is not { } run)
        {
            return RunFindings.None;
        }

        return run.Findings ??= await LoadAsync(project, run.Kept, cancel);
    }

    protected override ValueTask<Run?> ApplyAsync(Run? state, JournalEntry entry, CancellationToken cancel) =>
        ValueTask.FromResult(KeptRun.In(entry) is { } run ? new Run(run) : state);

    private async Task<RunFindings> LoadAsync(string project, KeptRun run, CancellationToken cancel)
    {
        var manifest = await manifests.GetAsync(project, run, cancel);
        var result = await results.OutlineAsync(project, run, cancel);
        return new RunFindings(manifest.Visits, result.Held, result.Problems);
    }

    internal sealed record Run(KeptRun Kept)
    {
        public RunFindings? Findings { get; set; }
    }
}
