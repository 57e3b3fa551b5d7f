using ForestCarbon.Platform.Http;
using Microsoft.Extensions.Caching.Memory;

namespace ForestCarbon.Reporting.Bundles;

/// <summary>Builds bundles one at a time, apart from the requests. Those who ask for the same one share a build.</summary>
internal sealed class BuildQueue(IHostApplicationLifetime lifetime, TimeProvider clock) : IDisposable
{
    private const int MostWaiting = 100;
    private const string RespondAsync = "respond-async";

    // Long enough that a small project's bundle needs no second request.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan FailureKeptFor = TimeSpan.FromMinutes(2);

    private readonly Dictionary<object, Task> builds = [];
    private readonly MemoryCache failures = new(new MemoryCacheOptions());
    private readonly SemaphoreSlim turn = new(1);
    private readonly Lock gate = new();

    /// <summary>Tells a caller that would not wait to send the same request again, to an address that names the report by its id.</summary>
    public static IResult AskAgain(HttpContext http, string location)
    {
        http.Response.Headers["Preference-Applied"] = RespondAsync;
        http.Response.Headers.RetryAfter = "1";
        return TypedResults.Accepted(location);
    }

    /// <summary>Starts or joins a build, and waits for it. It goes on if the caller leaves, and its failure is thrown.</summary>
    /// <returns>False if it is still under way, and the request has <c>Prefer: respond-async</c>.</returns>
    public async Task<bool> BuildAsync(object key, Func<CancellationToken, Task> build, HttpRequest request)
    {
        var cancel = request.HttpContext.RequestAborted;
        var willWait = !request.Headers.GetCommaSeparatedValues("Prefer").Contains(RespondAsync, StringComparer.OrdinalIgnoreCase);
        var building = (willWait ? null : failures.Get<Task>(key)) ?? StartOrJoin(key, build);
        await building.WaitAsync(willWait ? Timeout.InfiniteTimeSpan : Patience, clock, cancel)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        cancel.ThrowIfCancellationRequested();
        if (!building.IsCompleted)
        {
            return false;
        }

        failures.Remove(key);
        await building;
        return true;
    }

    public void Dispose()
    {
        failures.Dispose();
        turn.Dispose();
    }

    private Task StartOrJoin(object key, Func<CancellationToken, Task> build)
    {
        lock (gate)
        {
            if (builds.TryGetValue(key, out var known))
            {
                return known;
            }

            return builds[key] = builds.Count < MostWaiting
                ? Task.Run(() => RunAsync(key, build))
                : throw new ApiException(StatusCodes.Status503ServiceUnavailable, "Many bundles are waiting to be built. Try again soon.");
        }
    }

    private async Task RunAsync(object key, Func<CancellationToken, Task> build)
    {
        await turn.WaitAsync(lifetime.ApplicationStopping);
        try
        {
            await build(lifetime.ApplicationStopping);
        }
        catch (Exception fault) when (!lifetime.ApplicationStopping.IsCancellationRequested)
        {
            // One who polls may be away just now, and would otherwise start it again and again without ever hearing why.
            _ = failures.Set(key, Task.FromException(fault), FailureKeptFor);
            throw;
        }
        finally
        {
            lock (gate)
            {
                builds.Remove(key);
            }

            turn.Release();
        }
    }
}
