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

    public ValueTask DisposeAsync() => Installation.DisposeAsync();
}
