using System.Collections.Concurrent;
using ForestCarbon.Contracts.Documents;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Storage;

namespace ForestCarbon.Platform.Projects;

/// <summary>The projects of an installation. Ingestion creates them and they never change, so every service may read them.</summary>
public sealed class ProjectDirectory(StateStore state)
{
    private static readonly DocumentKind<Project> Kind = new("projects");

    private readonly ConcurrentDictionary<string, Project> known = [];

    /// <returns>False if the id is taken.</returns>
    public Task<bool> CreateAsync(Project project, CancellationToken cancel) =>
        state.InsertAsync(Kind, StateStore.Installation, project.Id, project, cancel);

    public async Task<Project?> FindAsync(string id, CancellationToken cancel)
    {
        if (known.TryGetValue(id, out var project) || !Project.IsValidId(id))
        {
            return project;
        }

        project = await state.FindAsync(Kind, StateStore.Installation, id, cancel);
        return project is null ? null : known.GetOrAdd(id, project);
    }

    /// <summary>Only for an erased project. Other replicas may still find it, so its erasure's mark is looked at first.</summary>
    public Task RemoveAsync(string id, IDocumentStore store, CancellationToken cancel)
    {
        known.TryRemove(id, out _);
        return store.DeleteAsync(Kind.Collection, [ProjectKeys.Of(StateStore.Installation, id)], cancel);
    }

    public IAsyncEnumerable<Project> ListAsync(CancellationToken cancel) => state.ListAsync(Kind, StateStore.Installation, cancel);
}
