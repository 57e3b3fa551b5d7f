namespace ForestCarbon.Platform.Results;

public static class LongCalculation
{
    /// <summary>Runs the work on a thread of its own, so that it takes none of the pool's threads from requests.</summary>
    public static Task<T> RunAsync<T>(Func<T> work, CancellationToken cancel) =>
        Task.Factory.StartNew(work, cancel, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
