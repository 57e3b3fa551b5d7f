using System.Text.Json;
using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Versions;
using ForestCarbon.Platform.Caches;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Settings;
using Microsoft.Extensions.Caching.Memory;

namespace ForestCarbon.Platform.Results;

/// <summary>Shards' jobs and results by the hash of the job: in the stored cache for every replica, and the results in memory.</summary>
public sealed class ShardResults(StoredCache cache, PlatformSettings settings) : IRemembers, IDisposable
{
    private const string Prefix = "shard.";
    private const string JobPrefix = $"{Prefix}job.";

    private readonly MemoryCache recent = new(new MemoryCacheOptions { SizeLimit = settings.CacheMegabytes * (1L << 20) / 4 });

    public bool IsInMemory(string project, string job) => recent.TryGetValue((project, job), out _);

    /// <summary>Null unless the result is stored.</summary>
    public Task<CacheEntry?> FindEntryAsync(string project, string job, CancellationToken cancel) =>
        cache.FindAsync(project, Prefix + job, cancel);

    public async Task<ShardResult?> FindAsync(string project, string job, CancellationToken cancel)
    {
        ShardResult Read(Stream stored)
        {
            using var bytes = new MemoryStream();
            stored.CopyTo(bytes);
            return Remember(project, job, ShardResult.FromBytes(bytes.GetBuffer().AsSpan(0, (int)bytes.Length)), bytes.Length);
        }

        return recent.Get<ShardResult>((project, job)) ?? await cache.UnpackAsync(project, Prefix + job, Read, cancel);
    }

    public async Task PutAsync(string project, string job, ShardResult result, CancellationToken cancel)
    {
        var bytes = result.ToBytes();
        await cache.PackAsync(project, Prefix + job, stream => stream.Write(bytes), cancel);
        Remember(project, job, result, bytes.Length);
    }

    /// <summary>Stores a job, so that another replica can do it.</summary>
    public Task PutJobAsync(string project, string hash, ShardJob job, CancellationToken cancel) =>
        cache.PackAsync(project, JobPrefix + hash, stream => JsonSerializer.Serialize(stream, job, ForestJson.Canonical), cancel);

    public Task<ShardJob?> FindJobAsync(string project, string hash, CancellationToken cancel) =>
        cache.UnpackAsync(project, JobPrefix + hash, stream => JsonSerializer.Deserialize<ShardJob>(stream, ForestJson.Canonical), cancel);

    /// <summary>The next run builds on the newest alone, so a project's jobs and other results only take up room.</summary>
    public async Task KeepOnlyAsync(string project, IReadOnlySet<string> jobs, CancellationToken cancel)
    {
        RememberOnly(project, jobs);
        var entries = (await cache.ListAsync(project, Prefix, cancel)).ToLookup(entry => jobs.Contains(entry.Name[Prefix.Length..]));
        await cache.RemoveAsync([.. entries[false]], cancel);
        foreach (var entry in entries[true])
        {
            await cache.NoteUseAsync(entry, cancel);
        }
    }

    /// <summary>Lets a project's other results go from memory.</summary>
    public void RememberOnly(string project, IReadOnlySet<string> jobs)
    {
        var keys = recent.Keys.Cast<(string Project, string Job)>();
        foreach (var key in keys.Where(key => key.Project == project && !jobs.Contains(key.Job)))
        {
            recent.Remove(key);
        }
    }

    public void Forget(string project) => recent.Clear();

    public void Dispose() => recent.Dispose();

    private ShardResult Remember(string project, string job, ShardResult result, long bytes) =>
        recent.Set((project, job), result, new MemoryCacheEntryOptions { Size = bytes, SlidingExpiration = TimeSpan.FromDays(1) });
}
