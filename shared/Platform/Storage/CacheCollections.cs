namespace ForestCarbon.Platform.Storage;

/// <summary>
/// The collections whose documents can all be remade. Any of them may be deleted at any time, nothing durable refers to them, and
/// backups and checks pass them over.
/// </summary>
public static class CacheCollections
{
    public const string Prefix = "cache_";

    internal const string ShardJobsOfFormat1 = "shard_jobs";

    // The first release named these before there was a prefix. Its 'shard_results' is not among them: only that says which blobs
    // are shards, so a backup that has those blobs must have it too.
    private static readonly string[] OfFormat1 = [ShardJobsOfFormat1, "leases", "run_progress"];

    public static bool Contains(string collection) =>
        collection.StartsWith(Prefix, StringComparison.Ordinal) || OfFormat1.Contains(collection);
}
