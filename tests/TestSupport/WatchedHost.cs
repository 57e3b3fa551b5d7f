using ForestCarbon.Platform.Storage;
using Microsoft.Extensions.DependencyInjection;

namespace ForestCarbon.TestSupport;

/// <summary>All services on a store that a test can step into, with a project that has the tiny method.</summary>
public sealed record WatchedHost(EmbeddedHost Host, WatchedStore Store, ApiClient Api)
{
    public static async Task<WatchedHost> StartAsync(Installation installation)
    {
        var store = new WatchedStore(installation.OpenStore(), _ => Task.CompletedTask);
        var host = await installation.StartAsync(adjust: services => services.AddSingleton<IDocumentStore>(_ => store));
        return new WatchedHost(host, store, await (await host.Api.NewProjectAsync()).WithTinyMethodAsync());
    }
}
