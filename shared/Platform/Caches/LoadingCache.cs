using Microsoft.Extensions.Caching.Memory;

namespace ForestCarbon.Platform.Caches;

/// <summary>
/// Loads a value once, and keeps the most recently used ones. A load that fails is not kept. Callers that ask for the same key
/// share one load, which goes on even if a caller stops waiting.
/// </summary>
public sealed class LoadingCache<T>(int capacity, TimeSpan idle) : IDisposable
{
    private readonly MemoryCache cache = new(new MemoryCacheOptions());
    private readonly Lock turn = new();

    public Task<T> GetAsync(object key, Func<Task<T>> load)
    {
        lock (turn)
        {
            if (cache.Get<Task<T>>(key) is { IsFaulted: false, IsCanceled: false } known)
            {
                return known;
            }

            if (cache.Count >= capacity)
            {
                cache.Compact(0.5);
            }

            return cache.Set(key, Task.Run(load), new MemoryCacheEntryOptions { SlidingExpiration = idle });
        }
    }

    /// <summary>Keeps a value that is at hand, unless the key has one.</summary>
    public void Offer(object key, T value) => _ = GetAsync(key, () => Task.FromResult(value));

    public void Clear() => cache.Clear();

    public void Dispose() => cache.Dispose();
}
