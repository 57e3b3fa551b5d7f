using System.Reflection;
using ForestCarbon.Forestry.Library;
using ForestCarbon.Platform.Access;
using ForestCarbon.Platform.Advice;
using ForestCarbon.Platform.Backups;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Features;
using ForestCarbon.Platform.Journals;
using ForestCarbon.Platform.Projects;
using ForestCarbon.Platform.Settings;
using ForestCarbon.Platform.Storage;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Configuration;

namespace ForestCarbon.Platform.Hosting;

/// <summary>Builds the web host of one service, or of several on one port.</summary>
public static class ServiceHost
{
    public const string DefaultUrl = "http://127.0.0.1:8080";

    // Routes that take files raise this for themselves.
    private const long MostBodyBytes = 8 << 20;

    private static readonly Dictionary<string, string?> Defaults = new()
    {
        ["Logging:LogLevel:Default"] = "Warning",
        ["Logging:LogLevel:ForestCarbon"] = "Information",

        // Or each probe would repeat that the broker is away.
        ["Logging:LogLevel:Microsoft.Extensions.Diagnostics.HealthChecks"] = "Error",

        // A failure to start is thrown as well, and the caller explains it without a stack trace.
        ["Logging:LogLevel:Microsoft.Extensions.Hosting.Internal.Host"] = "Critical",
    };

    /// <param name="settings">These win over the environment's variables.</param>
    /// <param name="adjust">Has the last word on the services.</param>
    /// <exception cref="NewerFormatException">A later release has taken the store over.</exception>
    public static async Task<WebApplication> BuildAsync(
        IReadOnlyList<ServiceDefinition> services,
        IReadOnlyDictionary<string, string?> settings,
        Action<IServiceCollection>? adjust = null,
        CancellationToken cancel = default)
    {
        var builder = CreateBuilder(settings);
        Assembly[] assemblies = [typeof(ServiceHost).Assembly, .. services.Select(service => service.Assembly)];
        var plan = new HostPlan(
            [.. services.Select(service => service.Name)],
            [.. assemblies.Distinct().SelectMany(FeaturesIn)],
            new PlatformSettings(builder.Configuration),
            builder.Configuration);
        AddPlatform(builder.Services, plan);
        foreach (var feature in plan.Features)
        {
            feature.Add(builder.Services, plan);
        }

        AddMemories(builder.Services);
        adjust?.Invoke(builder.Services);
        var app = builder.Build();
        try
        {
            var store = app.Services.GetRequiredService<IDocumentStore>();
            await store.CheckFormatAsync(cancel);
            await Restore.RefuseIfUnfinishedAsync(store, cancel);
            AddPipeline(app, plan);
            return app;
        }
        catch
        {
            await app.DisposeAsync();
            throw;
        }
    }

    // The empty builder reads no settings file from the working folder, and watches none.
    private static WebApplicationBuilder CreateBuilder(IReadOnlyDictionary<string, string?> settings)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        builder.Configuration.AddInMemoryCollection(Defaults).AddEnvironmentVariables("ASPNETCORE_").AddEnvironmentVariables();
        builder.Configuration.AddInMemoryCollection(settings);
        builder.WebHost.UseKestrel((context, kestrel) =>
        {
            kestrel.Configure(context.Configuration.GetSection("Kestrel"));
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = MostBodyBytes;
        });
        builder.WebHost.UseUrls(builder.Configuration["urls"] is { Length: > 0 } urls ? urls : DefaultUrl);
        builder.Logging.AddConfiguration(builder.Configuration.GetSection("Logging"));
        builder.Logging.AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
        return builder;
    }

    private static IEnumerable<IFeature> FeaturesIn(Assembly assembly) => assembly.GetTypes()
        .Where(type => type is { IsClass: true, IsAbstract: false } && type.IsAssignableTo(typeof(IFeature)))
        .OrderBy(type => type.FullName, StringComparer.Ordinal)
        .Select(type => (IFeature)Activator.CreateInstance(type)!);

    private static void AddPlatform(IServiceCollection services, HostPlan plan)
    {
        services.AddRouting();
        services.AddSingleton(plan);
        services.AddSingleton(plan.Settings);
        services.AddSingleton(TimeProvider.System);
        services.AddSingleton(Edition.Newest);
        services.AddSingleton(_ => DocumentStores.Open(plan.Settings.MongoDb, plan.Settings.DataFolder));
        services.AddSingleton<BlobStore>();
        services.AddSingleton<ContentStore>();
        services.AddSingleton<StateStore>();
        services.AddSingleton<Leases>();
        services.AddSingleton<JournalStore>();
        services.AddSingleton<UploadLog>();
        services.AddSingleton<AreaLog>();
        services.AddSingleton<EquationLog>();
        services.AddSingleton<PrivacyLog>();
        services.AddSingleton<ProjectDirectory>();
        services.AddSingleton<KeyRing>();
        services.AddSingleton<ICallerSource>(provider => provider.GetRequiredService<KeyRing>());
        services.AddSingleton<RateLimits>();
        services.AddSingleton<AccessMiddleware>();
        services.AddSingleton<ScreenMiddleware>();
        services.AddSingleton<EdgeMiddleware>();
        services.AddSingleton<WordingMiddleware>();
        services.AddSingleton<ProblemMiddleware>();
    }

    private static void AddMemories(IServiceCollection services)
    {
        foreach (var type in services.Select(service => service.ServiceType).Where(typeof(IRemembers).IsAssignableFrom).ToList())
        {
            services.AddSingleton(provider => (IRemembers)provider.GetRequiredService(type));
        }
    }

    private static void AddPipeline(WebApplication app, HostPlan plan)
    {
        app.UseMiddleware<EdgeMiddleware>();
        app.UseMiddleware<WordingMiddleware>();
        app.UseMiddleware<ProblemMiddleware>();
        app.UseStatusCodePages();
        app.UseRouting();
        foreach (var feature in plan.Features)
        {
            feature.Use(app);
            feature.Map(app);
        }

        app.UseMiddleware<AccessMiddleware>();
        app.UseMiddleware<ScreenMiddleware>();
    }
}
