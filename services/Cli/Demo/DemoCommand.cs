using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using ForestCarbon.Cli.Estimate;
using ForestCarbon.Cli.Serve;

namespace ForestCarbon.Cli.Demo;

internal static class DemoCommand
{
    public static Command Create()
    {
        var urls = new Option<string>("--urls")
        {
            Description = "Where to listen. Default: a free port on this machine only.",
        };
        var data = new Option<string>("--data")
        {
            Description = "Keep the store in this folder. Default: a temporary one, which is removed at the end.",
            HelpName = "DIR",
        };
        var national = new Option<bool>("--national")
        {
            Description = "Load the simulated national inventory instead of the afforestation project.",
        };
        var command = new Command("demo", "Start all four services, load a simulated inventory, and open its report in the browser.")
        {
            urls,
            data,
            national,
        };
        command.SetAction((parsed, cancel) =>
            RunAsync(parsed.GetValue(urls), parsed.GetValue(data), parsed.GetValue(national), parsed.InvocationConfiguration, cancel));
        return command;
    }

    private static async Task<int> RunAsync(
        string? urls, string? dataFolder, bool isNational, InvocationConfiguration streams, CancellationToken cancel)
    {
        var scratch = dataFolder is null ? Directory.CreateTempSubdirectory("forestcarbon-demo-") : null;
        try
        {
            var options = new ServeOptions(Roles.All, urls ?? "http://127.0.0.1:0", dataFolder ?? scratch!.FullName);
            return await new Server(options, streams.Output, streams.Error)
                .RunAsync((address, key, stopping) => ShowSampleAsync(address, key, isNational, streams, stopping), cancel);
        }
        finally
        {
            scratch?.Delete(recursive: true);
        }
    }

    private static async Task ShowSampleAsync(
        Uri address, string key, bool isNational, InvocationConfiguration streams, CancellationToken cancel)
    {
        var output = streams.Output;
        output.WriteLine();
        output.WriteLine("Loading the simulated sample...");
        var (project, loading) = isNational
            ? (SampleProject.NationalId, SampleProject.LoadNationalAsync(address, key, streams.Error, cancel))
            : (SampleProject.Id, SampleProject.LoadAsync(address, key, streams.Error, cancel));
        new EstimateSummary(await loading, output).WriteHeadline();

        // The key is in the fragment, which a browser sends to no server. The page trades it for a session.
        var link = $"{address.AbsoluteUri}#key={Uri.EscapeDataString(key)}&project={project}";
        output.WriteLine();
        output.WriteLine($"The report, signed in: {link}");
        output.WriteLine("Press Ctrl+C to stop.");
        output.Flush();
        if (!Console.IsOutputRedirected)
        {
            OpenBrowser(link, output);
        }
    }

    private static void OpenBrowser(string link, TextWriter output)
    {
        try
        {
            Process.Start(new ProcessStartInfo(link) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            output.WriteLine("No browser could be started. Open the link yourself.");
        }
    }
}
