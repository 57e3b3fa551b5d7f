using System.Diagnostics;
using ForestCarbon.Cli;

namespace ForestCarbon.TestSupport;

/// <summary>The <c>forestcarbon</c> executable, running with settings in its environment.</summary>
public sealed class ServiceProcess : IAsyncDisposable
{
    public ServiceProcess(IEnumerable<string> arguments, IReadOnlyDictionary<string, string?> settings)
    {
        var dotnet = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        var start = OtherExecutable is { } executable
            ? new ProcessStartInfo(executable, arguments)
            : new ProcessStartInfo(dotnet, [typeof(CommandLine).Assembly.Location, .. arguments]);
        foreach (var (key, value) in settings)
        {
            start.Environment[key.Replace(":", "__")] = value;
        }

        Process = new ChildProcess(start);
    }

    /// <summary>A published executable to run in place of the one that was built with the tests.</summary>
    public static string? OtherExecutable => Environment.GetEnvironmentVariable("FORESTCARBON_TEST_EXECUTABLE");

    public ChildProcess Process { get; }

    public Uri Address { get; private set; } = null!;

    /// <summary>A client with the admin key.</summary>
    public ApiClient Api => new(Address);

    public async Task WaitUntilListeningAsync() => Address = new Uri((await Process.WaitForLineAsync("is listening on")).Split(' ')[^1]);

    public ValueTask DisposeAsync()
    {
        Process.Dispose();
        return ValueTask.CompletedTask;
    }
}
