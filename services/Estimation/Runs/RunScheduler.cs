using ForestCarbon.Contracts.Equations;
using ForestCarbon.Contracts.Journals;
using ForestCarbon.Contracts.Runs;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.Estimation.Methods;
using ForestCarbon.Platform.Consumers;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Journals;

namespace ForestCarbon.Estimation.Runs;

/// <summary>Decides when to run: once a burst of changes has settled, on one replica, and on all that is known by then.</summary>
internal sealed class RunScheduler(
    UploadLog uploads, EquationLog equations, MethodLog methods, RunLog runs, Runner runner, Leases leases, TimeProvider clock)
    : IJournalConsumer
{
    // A steady stream of uploads never falls quiet, and still gets a report every few seconds.
    private const int MostQuietChecks = 20;

    // From this size a run takes longer than the wait, and the next run gathers whatever came meanwhile.
    private const int PlotsThatNeedNoWait = 2_000;

    private static readonly TimeSpan Quiet = TimeSpan.FromMilliseconds(150);

    public string Name => "estimation.runs";

    public IReadOnlyList<string> Sources { get; } = [ServiceNames.Ingestion, ServiceNames.Equations, ServiceNames.Estimation];

    public bool Wants(JournalEntry entry) => entry.Has<UploadAccepted>() || entry.Has<VisitsAccepted>() || entry.Has<MethodSet>()
        || entry.Has<MethodUndone>()
        || entry.Has<EquationApproved>() || entry.Has<EquationWithdrawn>() || entry.Has<UploadedEquationsRegistered>();

    public async Task HandleAsync(string project, IReadOnlyList<JournalEntry> entries, CancellationToken cancel)
    {
        var wanted = await SnapshotAsync(project, cancel);
        var isReady = wanted.IsReady;
        while (isReady && !await runs.CoversAsync(project, wanted.Positions, cancel))
        {
            await leases.HoldAsync(project, Name, async () => isReady = await TryRunAsync(project, wanted, cancel), cancel);
        }
    }

    public async Task<ProjectSnapshot> SnapshotAsync(string project, CancellationToken cancel) => new(
        await uploads.ReadAsync(project, cancel), await equations.ReadAsync(project, cancel), await methods.CurrentAsync(project, cancel));

    /// <returns>False if the run must wait for an event that is still to come.</returns>
    private async Task<bool> TryRunAsync(string project, ProjectSnapshot wanted, CancellationToken cancel)
    {
        // Another replica may have done it while this one waited for the lease.
        if (await runs.CoversAsync(project, wanted.Positions, cancel))
        {
            return true;
        }

        var settled = await SettleAsync(project, await SnapshotAsync(project, cancel), cancel);
        if (settled.IsReady)
        {
            await runner.RunAsync(project, settled, cancel);
        }

        return settled.IsReady;
    }

    private async Task<ProjectSnapshot> SettleAsync(string project, ProjectSnapshot snapshot, CancellationToken cancel)
    {
        for (var check = 0; check < MostQuietChecks && snapshot.Uploads.Inventory.Plots.Count < PlotsThatNeedNoWait; check++)
        {
            await Task.Delay(Quiet, clock, cancel);
            var before = snapshot.Positions;
            snapshot = await SnapshotAsync(project, cancel);
            if (snapshot.Positions == before)
            {
                break;
            }
        }

        return snapshot;
    }
}
