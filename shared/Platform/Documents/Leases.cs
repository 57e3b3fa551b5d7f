using ForestCarbon.Contracts.Documents;

namespace ForestCarbon.Platform.Documents;

/// <summary>
/// Lets one replica at a time do a piece of work. A lease runs out if its holder dies or stalls, so it only saves effort:
/// the work must stay right when it is done twice.
/// </summary>
public sealed class Leases(StateStore state, TimeProvider clock)
{
    internal static readonly DocumentKind<Lease> Kind = new("leases");

    private static readonly TimeSpan Term = TimeSpan.FromSeconds(8);
    private static readonly TimeSpan RenewEvery = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan AskEvery = TimeSpan.FromMilliseconds(200);

    /// <summary>Waits for the lease, then does the work.</summary>
    public async Task HoldAsync(string project, string name, Func<Task> work, CancellationToken cancel)
    {
        while (!await TryHoldAsync(project, name, work, cancel))
        {
            await Task.Delay(AskEvery, clock, cancel);
        }
    }

    /// <returns>False, with the work not done, if another holds the lease.</returns>
    public async Task<bool> TryHoldAsync(string project, string name, Func<Task> work, CancellationToken cancel)
    {
        var holder = Guid.NewGuid().ToString("N");
        if (!await TakeAsync(project, name, holder, cancel))
        {
            return false;
        }

        var working = Task.Run(work, CancellationToken.None);
        while (await Task.WhenAny(working, Task.Delay(RenewEvery, clock, CancellationToken.None)) != working)
        {
            await TryAsync(patience => TakeAsync(project, name, holder, patience));
        }

        await TryAsync(patience => ReleaseAsync(project, name, holder, patience));
        await working;
        return true;
    }

    // If the store is out of reach the lease runs out by itself, and the work meets the same fault and reports it.
    private async Task TryAsync(Func<CancellationToken, Task> change)
    {
        using var patience = new CancellationTokenSource(RenewEvery, clock);
        await change(patience.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private async Task ReleaseAsync(string project, string name, string holder, CancellationToken cancel)
    {
        if ((await state.FindAsync(Kind, project, name, cancel))?.Holder == holder)
        {
            await state.DeleteAsync(Kind, project, name, cancel);
        }
    }

    private async Task<bool> TakeAsync(string project, string name, string holder, CancellationToken cancel)
    {
        Lease? Take(Lease? lease) =>
            lease is null || lease.Holder == holder || lease.Until <= clock.GetUtcNow()
                ? new Lease(holder, clock.GetUtcNow() + Term)
                : null;

        return await state.UpdateAsync(Kind, project, name, Take, cancel) is not null;
    }

    internal sealed record Lease(string Holder, DateTimeOffset Until);
}
