using System.CommandLine;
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
    public static async Task<int> RunAsync(string[] args, TextWriter output, TextWriter error)
    {
        if (args is ["estimate", ..])
        {
            WarmUp.Start();
        }

        var root = new RootCommand("Forest carbon stocks and changes that a verifier can recompute.")
        {
            DemoCommand.Create(),
            EstimateCommand.Create(),
            InspectCommand.Create(),
            TemplateCommand.Create(),
            FitCommand.Create(),
            FellingCommand.Create(),
            CompareCommand.Create(),
            EquationsCommand.Create(),
            SpeciesCommand.Create(),
            VerifyCommand.Create(),
            UploadCommand.Create(),
            ServeCommand.Create(),
            KeysCommand.Create(),
            FailuresCommand.Create(),
            JournalsCommand.Create(),
            CheckCommand.Create(),
            BackupCommand.Create(),
            RestoreCommand.Create(),
            HealthCommand.Create(),
        };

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
