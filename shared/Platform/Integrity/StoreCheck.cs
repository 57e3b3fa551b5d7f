using System.Text.Json;
using ForestCarbon.Contracts.Journals;
using ForestCarbon.Forestry.Versions;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Erasures;
using ForestCarbon.Platform.Journals;
using ForestCarbon.Platform.Storage;

namespace ForestCarbon.Platform.Integrity;

/// <param name="Projects">Those that are listed, or that have a journal.</param>
/// <param name="Documents">How many were read.</param>
public sealed record StoreFindings(IReadOnlyList<string> Projects, long Documents, IReadOnlyList<Damage> Damage);

/// <summary>
/// Checks every reference that the journals make, and then every document that they do not reach. It only reads, and passes over
/// caches. The journals' own chains are Reporting's to check.
/// </summary>
public sealed class StoreCheck
{
    private const string ProjectCollection = "projects";

    // Ingestion's comes first, so that a visit is named with its plot and its upload.
    private static readonly string[] Journals = [.. ServiceNames.All.Append(ErasedProjects.Journal).Select(JournalStore.CollectionOf)];

    private readonly IDocumentStore store;
    private readonly CancellationToken cancel;
    private readonly HashProbe probe;
    private readonly SortedSet<string> projects = new(StringComparer.Ordinal);
    private long documents;

    private StoreCheck(IDocumentStore store, CancellationToken cancel)
    {
        this.store = store;
        this.cancel = cancel;
        probe = new HashProbe(store, cancel);
    }

    /// <param name="project">Null for the whole store.</param>
    public static async Task<StoreFindings> RunAsync(IDocumentStore store, string? project, CancellationToken cancel)
    {
        var check = new StoreCheck(store, cancel);
        var range = project is null ? KeyRange.All : KeyRange.Under($"{project}/");
        if (Salvage.FaultsOfFile(store) is [var first, ..])
        {
            check.probe.Found.Add(new Damage("store_corrupt", $"The SQLite file is damaged ({first}).", Mending.Restore));
        }

        await check.FollowJournalsAsync(range);
        await check.CheckProjectsAsync(project);
        foreach (var collection in await Salvage.DurableCollectionsAsync(store, cancel))
        {
            await check.SweepAsync(collection, range);
        }

        await check.ForgetErasedProjectsAsync();
        return new StoreFindings([.. check.projects], check.documents, check.probe.Found);
    }

    /// <summary>The damage among what one entry names.</summary>
    public static async Task<IReadOnlyList<Damage>> OfEntryAsync(IDocumentStore store, JournalEntry entry, CancellationToken cancel)
    {
        var check = new StoreCheck(store, cancel);
        await new EntryWalk(store, check.probe, cancel).FollowAsync(entry);
        return check.probe.Found;
    }

    private static string ProjectOf(string key) => key.Split('/')[0];

    private static bool IsJson(byte[] body)
    {
        try
        {
            JsonDocument.Parse(body).Dispose();
            return true;
        }
        catch (JsonException)
        {
            return false;
        }
    }

    private async Task FollowJournalsAsync(KeyRange range)
    {
        var walk = new EntryWalk(store, probe, cancel);
        foreach (var collection in Journals)
        {
            await foreach (var stored in Salvage.ScanAsync(store, collection, range, DocumentStores.DocumentsPerPage, cancel))
            {
                projects.Add(ProjectOf(stored.Key));
                try
                {
                    var entry = JsonSerializer.Deserialize<JournalEntry>(stored.Body, ForestJson.Canonical)!;
                    await (entry.Hash == entry.ComputeHash() ? walk.FollowAsync(entry) : Task.CompletedTask);
                }
                catch (JsonException)
                {
                    // An altered entry names nothing that can be trusted, and the check of its chain reports it.
                }
            }
        }
    }

    private async Task CheckProjectsAsync(string? only)
    {
        projects.Remove(StateStore.Installation);
        var listed = await Salvage.ScanAsync(store, ProjectCollection, KeyRange.All, DocumentStores.DocumentsPerPage, cancel)
            .Select(stored => ProjectKeys.NameIn(stored.Key))
            .Where(project => project == (only ?? project))
            .ToListAsync(cancel);
        probe.Found.AddRange(projects.Except(listed).Select(project =>
            new Damage(HashProbe.Missing, "The project has journals, and is not in the list of projects.", Mending.Restore)
            {
                Project = project,
            }));
        projects.UnionWith(listed);
    }

    // Asked last, since a project may be erased while it is checked, and is marked before anything of it is deleted.
    private async Task ForgetErasedProjectsAsync()
    {
        var marks = new ErasureMarks(new StateStore(store), memories: []);
        try
        {
            await foreach (var mark in marks.NoticeAllAsync(cancel).Where(mark => mark.IsWhole))
            {
                projects.Remove(mark.Project);
                probe.Found.RemoveAll(damage => damage.Project == mark.Project);
            }
        }
        catch (Exception fault) when (fault is JsonException || StorageFaults.IsCorrupt(fault))
        {
            // A mark that cannot be read excuses nothing, and has been reported with the other documents.
        }
    }

    private async Task SweepAsync(string collection, KeyRange range)
    {
        // Keys alone, since most documents have been read already. If the index is damaged, SQLite's own check has said so.
        while (await Salvage.TryAsync(() => store.ScanKeysAsync(collection, range, DocumentStores.DocumentsPerPage, cancel))
            is [.., var last] keys)
        {
            documents += keys.Count;
            foreach (var batch in keys.Where(key => !probe.HasSeen(collection, key)).Chunk(BlobStore.ChunksPerPage))
            {
                var found = await Salvage.TryAsync(() => store.GetManyAsync(collection, batch, cancel)) ?? [];
                probe.Found.AddRange(found.Select(document => DamageOf(collection, document)).OfType<Damage>());
            }

            range = range with { After = last };
        }
    }

    private Damage? DamageOf(string collection, StoredDocument document)
    {
        var isContent = probe.HasFollowedInto(collection) && collection != BlobStore.ListCollection;
        var isSound = isContent
            ? document is { IsJson: false, Body: [] } || document.MatchesItsName()
            : Journals.Contains(collection) || !document.IsJson || IsJson(document.Body);
        var mending = probe.HasFollowedInto(collection) ? Mending.NotNeeded : Mending.Restore;
        return isSound ? null : new Damage(HashProbe.Altered, $"The document {document.Key} of '{collection}' is altered.", mending)
        {
            Project = ProjectOf(document.Key) is var project && ProjectIds.IsValid(project) ? project : null,
            Collection = collection,
            Key = document.Key,
        };
    }
}
