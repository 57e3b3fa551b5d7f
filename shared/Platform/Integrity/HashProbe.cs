using System.Security.Cryptography;
using System.Text.Json;
using ForestCarbon.Forestry.Versions;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Storage;

namespace ForestCarbon.Platform.Integrity;

/// <summary>Holds what references name to their hashes. It reads each thing once, from the store and never from a cache.</summary>
internal sealed class HashProbe(IDocumentStore store, CancellationToken cancel)
{
    public const string Missing = "missing";
    public const string Altered = "altered";
    public const string Unreadable = "unreadable";

    private const int BatchSize = 64;

    private readonly Dictionary<string, HashSet<string>> seen = [];

    public List<Damage> Found { get; } = [];

    public bool HasSeen(string collection, string key) => seen.GetValueOrDefault(collection)?.Contains(key) == true;

    /// <summary>True for a collection whose documents are named by their hashes.</summary>
    public bool HasFollowedInto(string collection) => seen.ContainsKey(collection);

    public async Task CheckAsync(params IEnumerable<Reference> references)
    {
        foreach (var alike in references.Where(IsNew).ToLookup(reference => reference.Collection))
        {
            foreach (var batch in alike.Chunk(BatchSize))
            {
                await CheckBatchAsync(alike.Key, batch);
            }
        }
    }

    /// <returns>Null if it is damaged, or has been followed before.</returns>
    public async Task<T?> OpenAsync<T>(Reference reference)
        where T : class
    {
        using var json = new MemoryStream();
        return IsNew(reference) && await FollowAsync(reference, json)
            ? JsonSerializer.Deserialize<T>(json.GetBuffer().AsSpan(0, (int)json.Length), ForestJson.Canonical)
            : null;
    }

    private bool IsNew(Reference reference) => reference.Hash is not null && See(reference.Collection, reference.Key);

    private bool See(string collection, string key) => (seen[collection] = seen.GetValueOrDefault(collection) ?? []).Add(key);

    private async Task CheckBatchAsync(string collection, Reference[] batch)
    {
        if (collection == BlobStore.ListCollection)
        {
            foreach (var file in batch)
            {
                await FollowAsync(file, Stream.Null);
            }

            return;
        }

        var found = await Salvage.TryAsync(() => store.GetManyAsync(collection, Array.ConvertAll(batch, each => each.Key), cancel)) ?? [];
        var sound = found.Where(document => document.IsJson && document.MatchesItsName()).Select(document => document.Key).ToHashSet();
        foreach (var doubtful in batch.Where(reference => !sound.Contains(reference.Key)))
        {
            await FollowAsync(doubtful, Stream.Null);
        }
    }

    /// <param name="copy">Gets the bytes.</param>
    /// <returns>True if they are whole.</returns>
    private async Task<bool> FollowAsync(Reference reference, Stream copy)
    {
        var isFile = reference.Collection == BlobStore.ListCollection;
        if (await (isFile ? DamageOfFileAsync(reference, copy) : DamageOfDocumentAsync(reference, copy)) is not { } damage)
        {
            return true;
        }

        // An erasure leaves its mark before it deletes, so looking afterwards is right even while one is under way.
        if (damage.Code != Missing || await FindAsync(Tombstones.Kind.Collection, reference.Key) is not [var tombstone])
        {
            Found.Add(damage);
            return false;
        }

        var standIn = reference with { Hash = Tombstones.Kind.Read(tombstone.Body).StandIn };
        copy.SetLength(0);
        return IsNew(standIn) && await FollowAsync(standIn with { Owner = standIn.Owner with { Mending = Mending.FromBackup } }, copy);
    }

    private async Task<Damage?> DamageOfDocumentAsync(Reference reference, Stream copy)
    {
        var found = await FindAsync(reference.Collection, reference.Key);

        // A large document is a file under the same hash.
        return found is [{ IsJson: false, Body: [] }]
            ? await DamageOfFileAsync(reference, copy)
            : Judge(reference, reference.Collection, reference.Key, found, copy);
    }

    private async Task<Damage?> DamageOfFileAsync(Reference file, Stream copy)
    {
        var list = await FindAsync(BlobStore.ListCollection, file.Key);
        if ((list is [] ? [file.Hash!] : list is [var stored] ? BlobStore.ChunksIn(stored) : null) is not { } chunks)
        {
            return file.Is(list is null ? Unreadable : Altered, BlobStore.ListCollection, file.Key);
        }

        using var whole = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var key in chunks.Select(chunk => $"{file.Owner.Project}/{chunk}"))
        {
            See(BlobStore.ChunkCollection, key);
            var found = await FindAsync(BlobStore.ChunkCollection, key);
            if (Judge(file, BlobStore.ChunkCollection, key, found, copy) is { } damage)
            {
                return damage;
            }

            whole.AppendData(found![0].Body);
        }

        return Convert.ToHexStringLower(whole.GetHashAndReset()) == file.Hash ? null : file.Is(Altered, BlobStore.ListCollection, file.Key);
    }

    private Task<IReadOnlyList<StoredDocument>?> FindAsync(string collection, string key) =>
        Salvage.TryAsync(() => store.GetManyAsync(collection, [key], cancel));

    private static Damage? Judge(Reference reference, string collection, string key, IReadOnlyList<StoredDocument>? found, Stream copy)
    {
        if (found is not [var document] || !document.MatchesItsName())
        {
            return reference.Is(found is null ? Unreadable : found is [] ? Missing : Altered, collection, key);
        }

        copy.Write(document.Body);
        return null;
    }
}
