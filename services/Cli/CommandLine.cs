using System.CommandLine;
using System.Runtime;
using ForestCarbon.Cli.Backup;
using ForestCarbon.Cli.Compare;
using ForestCarbon.Cli.Demo;
using ForestCarbon.Cli.Estimate;
using ForestCarbon.Cli.Failures;
using ForestCarbon.Cli.Felling;
using ForestCarbon.Cli.Fit;
using ForestCarbon.Cli.Inspect;
using ForestCarbon.Cli.Journals;
using ForestCarbon.Cli.Keys;
using ForestCarbon.Cli.Library;
using ForestCarbon.Cli.Serve;
using ForestCarbon.Cli.Templates;
using ForestCarbon.Cli.Terminal;
using ForestCarbon.Cli.Upload;
using ForestCarbon.Cli.Verify;

namespace ForestCarbon.Cli;

/// <summary>The <c>forestcarbon</c> executable, with its streams passed in so that tests can run it in process.</summary>
public static class CommandLine
{
    /// <summary>By name, in the order of the help.</summary>
    private static readonly OrderedDictionary<string, Func<Command>> Commands = new()
    {
        ["demo"] = DemoCommand.Create,
        ["estimate"] = EstimateCommand.Create,
        ["inspect"] = InspectCommand.Create,
        ["template"] = TemplateCommand.Create,
        ["fit"] = FitCommand.Create,
        ["felling"] = FellingCommand.Create,
        ["compare"] = CompareCommand.Create,
        ["equations"] = EquationsCommand.Create,
        ["species"] = SpeciesCommand.Create,
        ["verify"] = VerifyCommand.Create,
        ["upload"] = UploadCommand.Create,
        ["serve"] = ServeCommand.Create,
        ["keys"] = KeysCommand.Create,
        ["failures"] = FailuresCommand.Create,
        ["journals"] = JournalsCommand.Create,
        ["check"] = CheckCommand.Create,
        ["backup"] = BackupCommand.Create,
        ["restore"] = RestoreCommand.Create,
        ["health"] = HealthCommand.Create,
    };

    public static async Task<int> RunAsync(string[] args, TextWriter output, TextWriter error)
    {
        if (args is ["estimate", ..])
        {
            // Nobody waits on it halfway, and collecting in the background takes more processor time in all.
            GCSettings.LatencyMode = GCLatencyMode.Batch;
            WarmUp.Start();
        }

        // Building every command would take longer than many of them take to run.
        var root = new RootCommand("Forest carbon stocks and changes that a verifier can recompute.");
        var named = args is [var name, ..] ? Commands.GetValueOrDefault(name) : null;
        foreach (var create in named is null ? Commands.Values.ToArray() : [named])
        {
            root.Add(create());
        }

        // A file name may start with @, so it must not be read as a list of arguments.
        var parsed = root.Parse(args is [] ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            foreach (var fault in parsed.Errors)
            {
                error.WriteLine(TerminalText.Safe(fault.Message));
            }

            error.WriteLine("Add --help to see how the command is used.");
            return ExitCode.WrongUsage;
        }

        return await parsed.InvokeAsync(new InvocationConfiguration { Output = output, Error = error, ProcessTerminationTimeout = null });
    }
}
