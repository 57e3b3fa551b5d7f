using System.Net.Sockets;
using ForestCarbon.Cli.Stores;
using ForestCarbon.Cli.Terminal;
using ForestCarbon.Platform.Access;
using ForestCarbon.Platform.Hosting;
using ForestCarbon.Platform.Settings;
using ForestCarbon.Platform.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace ForestCarbon.Cli.Serve;

internal sealed record ServeOptions(string Role, string? Urls, string? DataFolder);

/// <summary>Starts a host, says where it is and how to get in, and runs it until it is told to stop.</summary>
internal sealed class Server(ServeOptions options, TextWriter output, TextWriter error)
{
    private const string AdminKeyVariable = "ForestCarbon__AdminKey";

    private readonly string? madeKey =
        string.IsNullOrWhiteSpace(Environment.GetEnvironmentVariable(AdminKeyVariable)) ? KeyRing.NewSecret() : null;

    /// <param name="whenListening">Gets the address, the admin key, and a token that is cancelled when the host is told to stop.</param>
    public async Task<int> RunAsync(Func<Uri, string, CancellationToken, Task>? whenListening, CancellationToken cancel)
    {
        NativeHeap.ReturnLargeBlocks();
        try
        {
            await using var app = await ServiceHost.BuildAsync(Roles.ServicesOf(options.Role), Settings(), cancel: cancel);
            try
            {
                await app.StartAsync(cancel);
                Announce(app);
                await RunUntilStoppingAsync(app, whenListening);
                await app.WaitForShutdownAsync(cancel);
                return ExitCode.Done;
            }
            finally
            {
                // After a failed start too, or the host reports each worker that it cancels as a crash.
                app.Lifetime.StopApplication();
            }
        }
        catch (Exception fault) when (Explain(fault) is { } message)
        {
            error.WriteLine(TerminalText.Safe($"Cannot serve. {message}"));
            return ExitCode.Refused;
        }
    }

    private static async Task RunUntilStoppingAsync(WebApplication app, Func<Uri, string, CancellationToken, Task>? work)
    {
        var key = app.Services.GetRequiredService<PlatformSettings>().AdminKey!;
        try
        {
            await (work?.Invoke(new Uri(app.Urls.First()), key, app.Lifetime.ApplicationStopping) ?? Task.CompletedTask);
        }
        catch (OperationCanceledException) when (app.Lifetime.ApplicationStopping.IsCancellationRequested)
        {
            // Being told to stop is no failure.
        }
    }

    private static string? Explain(Exception fault) => fault switch
    {
        IOException or SocketException when !StorageFaults.IsFull(fault) => $"{fault.Message} Check --urls and --data.",
        ArgumentOutOfRangeException { ParamName: "port" } => "Give --urls a port from 0 to 65535.",
        FormatException or InvalidOperationException when fault.Source?.Contains("AspNetCore") == true =>
            $"{fault.Message} Give --urls an address such as {ServiceHost.DefaultUrl}.",
        _ => StoreOptions.Explain(fault),
    };

    private Dictionary<string, string?> Settings()
    {
        Dictionary<string, string?> settings = new()
        {
            ["urls"] = options.Urls,
            ["ForestCarbon:Data"] = options.DataFolder,
            ["ForestCarbon:AdminKey"] = madeKey,
        };
        return settings.Where(setting => setting.Value is not null).ToDictionary();
    }

    private void Announce(WebApplication app)
    {
        var settings = app.Services.GetRequiredService<PlatformSettings>();
        var store = settings.MongoDb is null ? $"SQLite in {Path.GetFullPath(settings.DataFolder)}" : "MongoDB";
        output.WriteLine($"ForestCarbon ({options.Role}) is listening on {string.Join(" and ", app.Urls)}");
        output.WriteLine(TerminalText.Safe($"Store: {store}. Bus: {(settings.RabbitMq is null ? "in this process" : "RabbitMQ")}."));
        if (settings.RabbitMq is null && options.Role != Roles.All)
        {
            output.WriteLine($"With no broker, it looks for the other services' work in the store every {settings.CatchUpSeconds} s.");
        }

        if (madeKey is not null)
        {
            output.WriteLine($"Admin key: {madeKey}");
            output.WriteLine($"It holds until this process stops. To keep one, set {AdminKeyVariable}.");
        }

        output.Flush();
    }
}
