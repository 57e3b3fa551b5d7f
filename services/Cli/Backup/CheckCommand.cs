using System.CommandLine;
using ForestCarbon.Cli.Stores;
using ForestCarbon.Cli.Terminal;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Platform.Backups;
using ForestCarbon.Platform.Integrity;
using ForestCarbon.Platform.Storage;

namespace ForestCarbon.Cli.Backup;

internal sealed class CheckCommand
{
    private const string Description = """
        Check every hash and every reference in a store, and name what is damaged or missing, with its remedy.

        The services may keep running. The exit code is 1 if anything is damaged.
        """;

    private readonly Option<string> data = StoreOptions.DataOption();

    private readonly Option<string> project = new("--project") { HelpName = "ID", Description = "Check this project only." };

    private readonly Option<string> mendFrom = new("--mend-from")
    {
        HelpName = "BACKUP",
        Description = "First take what is damaged from a backup, or from - for standard input. Nothing newer is lost.",
    };

    private readonly Option<bool> json = TerminalText.JsonOption();

    public static Command Create()
    {
        var self = new CheckCommand();
        var command = new Command("check", Description) { self.data, self.project, self.mendFrom, self.json };
        command.SetAction(self.RunAsync);
        return command;
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var reply = new Reply(parsed.InvocationConfiguration, parsed.GetValue(json));
        try
        {
            using var store = StoreOptions.Open(parsed.GetValue(data), mayCreate: false);
            await store.CheckFormatAsync(cancel);
            var only = parsed.GetValue(project);
            var verdict = await StoreVerdict.OfAsync(store, only, cancel);
            if (only is not null && verdict.Projects.Count == 0)
            {
                throw StoreOptions.Refusal("unknown_project", $"This store has no project '{only}'.");
            }

            verdict = parsed.GetValue(mendFrom) is null ? verdict : await MendAsync(parsed, store, verdict, cancel);
            return reply.Send(verdict, verdict.Problems, output => output.WriteLine(verdict.Describe()));
        }
        catch (Exception fault) when (StoreOptions.ProblemsOf(fault) is { } problems)
        {
            return reply.Send(new { Intact = false, Problems = problems }, problems, _ => { });
        }
    }

    private async Task<StoreVerdict> MendAsync(ParseResult parsed, IDocumentStore store, StoreVerdict verdict, CancellationToken cancel)
    {
        await using var backup = await RestoreCommand.OpenAsync(parsed.GetValue(mendFrom)!, cancel);
        Restore.Check(backup);

        // A mended list may show damage among what it lists.
        HashSet<Damage> tried = [];
        while (verdict.Damage.Where(tried.Add).ToList() is [_, ..] fresh)
        {
            await BackupMending.MendAsync(store, backup, fresh, cancel);
            verdict = await StoreVerdict.OfAsync(store, parsed.GetValue(project), cancel);
        }

        var mended = tried.Except(verdict.Damage).Count();
        parsed.InvocationConfiguration.Error.WriteLine($"Mended {Wording.Count(mended, "thing")} from the backup.");
        return verdict;
    }
}
