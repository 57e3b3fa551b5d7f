using ForestCarbon.Platform.Storage;
using Microsoft.Extensions.DependencyInjection;

namespace ForestCarbon.Services.Tests.Mishaps;

/// <summary>All services on a store that the tests of one class step into, one after another.</summary>
public sealed class WatchedHost : IAsyncLifetime
{
    public Installation Installation { get; private set; }

    public WatchedStore Store { get; private set; }

    public EmbeddedHost Host { get; private set; }

    public async ValueTask InitializeAsync()
    {
        Installation = await Installation.CreateAsync();
        Store = new WatchedStore(Installation.OpenStore(), _ => Task.CompletedTask);
        Host = await Installation.StartAsync(adjust: services => services.AddSingleton<IDocumentStore>(_ => Store));
    }

    /// <summary>Lets every write through again, and makes a project with the tiny method.</summary>
    public async Task<ApiClient> NewProjectAsync()
    {
        Store.BeforeWrite = (_, _) => Task.CompletedTask;
        return await (await Host.Api.NewProjectAsync()).WithTinyMethodAsync();
    }

    /// <summary>Steps in before one project's writes alone, because an earlier test's project may still be at work.</summary>
    public void BeforeWriteOf(ApiClient api, Func<string, string, Task> step) => Store.BeforeWrite = (collection, key) =>
        key?.StartsWith($"{api.Project}/", StringComparison.Ordinal) == true ? step(collection, key) : Task.CompletedTask;

    public ValueTask DisposeAsync() => Installation.DisposeAsync();
}
