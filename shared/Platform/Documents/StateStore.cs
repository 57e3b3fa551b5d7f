using ForestCarbon.Contracts.Documents;
using ForestCarbon.Platform.Storage;

namespace ForestCarbon.Platform.Documents;

/// <summary>Small documents that are found by a name and may change: a service's private state.</summary>
public sealed class StateStore(IDocumentStore store)
{
    /// <summary>Stands in for the project of what belongs to none. No project can have this id.</summary>
    public const string Installation = "_";

    public async Task<T?> FindAsync<T>(DocumentKind<T> kind, string project, string name, CancellationToken cancel)
        where T : class => Read(kind, await store.GetAsync(kind.Collection, ProjectKeys.Of(project, name), cancel));

    /// <returns>False, with nothing changed, if the name is taken.</returns>
    public Task<bool> InsertAsync<T>(DocumentKind<T> kind, string project, string name, T value, CancellationToken cancel) =>
        store.InsertAsync(kind.Collection, new StoredDocument(ProjectKeys.Of(project, name), kind.Format, kind.Write(value)), cancel);

    /// <summary>Changes or creates a document by compare-and-swap.</summary>
    /// <param name="change">Gets the stored value or null, again if another writer came first. Returning null writes nothing.</param>
    /// <returns>What was written, or null.</returns>
    public async Task<T?> UpdateAsync<T>(DocumentKind<T> kind, string project, string name, Func<T?, T?> change, CancellationToken cancel)
        where T : class
    {
        var key = ProjectKeys.Of(project, name);
        while (true)
        {
            var stored = await store.GetAsync(kind.Collection, key, cancel);
            if (change(Read(kind, stored)) is not { } value)
            {
                return null;
            }

            var next = new StoredDocument(key, kind.Format, kind.Write(value)) { Revision = (stored?.Revision ?? 0) + 1 };
            if (await (stored is null ? store.InsertAsync(kind.Collection, next, cancel) : store.SwapAsync(kind.Collection, next, cancel)))
            {
                return value;
            }
        }
    }

    public Task DeleteAsync<T>(DocumentKind<T> kind, string project, string name, CancellationToken cancel) =>
        store.DeleteAsync(kind.Collection, [ProjectKeys.Of(project, name)], cancel);

    /// <summary>All of a project's documents of a kind, in the order of their names.</summary>
    public IAsyncEnumerable<T> ListAsync<T>(DocumentKind<T> kind, string project, CancellationToken cancel)
        where T : class =>
        store.ScanAllAsync(kind.Collection, KeyRange.Under(ProjectKeys.Of(project, "")), cancel).Select(stored => Read(kind, stored)!);

    private static T? Read<T>(DocumentKind<T> kind, StoredDocument? stored)
        where T : class => stored is null ? null : kind.Read(stored.BodyUpTo(kind.Format, kind.Collection));
}
