using ForestCarbon.Estimation.Runs;
using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Platform.Http;
using ForestCarbon.Platform.Results;

namespace ForestCarbon.Estimation.Previews;

/// <summary>Estimates a project under two methods. One trial runs at a time in a process, with few draws and a time limit.</summary>
internal sealed class MethodTrials(TrialInputs inputs, TimeProvider clock) : IDisposable
{
    private static readonly int MostDraws = new Method().Draws;
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(20);
    private static readonly TimeSpan LongestTrial = TimeSpan.FromSeconds(60);

    private readonly SemaphoreSlim turn = new(1);

    public async Task<MethodPreview> CompareAsync(string project, ProjectSnapshot snapshot, Method proposed, CancellationToken cancel)
    {
        if (!await turn.WaitAsync(LongestWait, cancel))
        {
            throw new ApiException(StatusCodes.Status429TooManyRequests, "Another preview is being worked out. Try again in a minute.");
        }

        using var limit = new CancellationTokenSource(LongestTrial, clock);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancel, limit.Token);
        try
        {
            var current = snapshot.Methods.Current;
            var before = await EstimateAsync(project, snapshot, current.Method, stop.Token);
            var after = await EstimateAsync(project, snapshot, proposed, stop.Token);
            var cappedDraws = Math.Max(current.Method.Draws, proposed.Draws) > MostDraws ? MostDraws : (int?)null;
            return MethodPreview.Of(current.Version, before, after, cappedDraws);
        }
        catch (Exception fault) when (limit.IsCancellationRequested && fault is OperationCanceledException or AggregateException)
        {
            throw new ApiException(
                StatusCodes.Status503ServiceUnavailable,
                "This inventory takes too long to preview. You can save the change, and compare the new report with the last.");
        }
        finally
        {
            turn.Release();
        }
    }

    public void Dispose() => turn.Dispose();

    private async Task<EstimateResult> EstimateAsync(string project, ProjectSnapshot snapshot, Method method, CancellationToken cancel)
    {
        try
        {
            var whole = await inputs.LoadAsync(project, snapshot, method, cancel);
            if (snapshot.BrokenPins(method, whole.Library) is { Count: > 0 } broken)
            {
                throw new InputRefusedException(broken);
            }

            // With the method's own draws, since that is how the real run would be refused.
            DrawMemory.Check(whole.Inventory, method);
            var trial = whole with { Method = method with { Draws = Math.Min(method.Draws, MostDraws), Sensitivity = false } };
            return await LongCalculation.RunAsync(() => Estimator.Estimate(trial, progress: null, cancel), cancel);
        }
        catch (InputRefusedException refusal)
        {
            return new EstimateResult { Refused = true, Problems = refusal.Problems };
        }
    }
}
