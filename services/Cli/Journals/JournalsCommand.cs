using System.CommandLine;
using ForestCarbon.Cli.Inputs;
using ForestCarbon.Cli.Stores;
using ForestCarbon.Cli.Terminal;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Integrity;
using ForestCarbon.Platform.Journals;
using ForestCarbon.Platform.Projects;
using ForestCarbon.Platform.Settings;
using ForestCarbon.Platform.Storage;
using ForestCarbon.Reporting.Audit;
using ForestCarbon.Reporting.Bundles.Format;
using ForestCarbon.Reporting.Bundles.Verifying;
using Microsoft.Extensions.Configuration;

namespace ForestCarbon.Cli.Journals;

internal sealed class JournalsCommand
{
    private const string Description = """
        Check the hash chains of the journals in a store, and find any entry that was edited, removed or moved.
        All that the entries name is checked too, as by 'check'.

        The store is MongoDB if ConnectionStrings__MongoDb is set, else SQLite under --data. The services may be running.
        """;

    private readonly Option<string> data = new("--data")
    {
        HelpName = "DIR",
        Description = "The folder of the SQLite store. Default: ./forestcarbon-data.",
    };

    private readonly Option<string> project = new("--project") { HelpName = "ID", Description = "Check this project only." };

    private readonly Option<string[]> bundles = new("--bundle")
    {
        HelpName = "FILE",
        Description = "A bundle that was kept elsewhere. The journals must still hold its entries, which shows even a complete rewrite.",
    };

    private readonly Option<bool> json = TerminalText.JsonOption();

    public static Command Create()
    {
        var self = new JournalsCommand();
        var command = new Command("journals", Description) { self.data, self.project, self.bundles, self.json };
        command.SetAction(self.RunAsync);
        return command;
    }

    private static BundleManifest ManifestOf(string path)
    {
        using var content = BundleFile.Open(path);
        return Verifier.ManifestOf(content) is { Project: not null } manifest
            ? manifest
            : throw new InputRefusedException(
                Problem.Error("no_journals", "It was made without a server, and has no journals.") with { File = path });
    }

    private static void Show(Outcome outcome, InvocationConfiguration streams)
    {
        TerminalText.WriteProblems(streams.Error, outcome.Problems);
        foreach (var check in outcome.Projects)
        {
            streams.Output.WriteLine(check.Project);
            foreach (var journal in check.Journals)
            {
                var state = journal.Intact ? "intact" : "BROKEN";
                streams.Output.WriteLine(
                    TerminalText.Safe($"  {journal.Service,-11}{state}{journal.Entries,8:N0} entries  {journal.Head.Hash}"));
            }
        }

        streams.Output.WriteLine(
            outcome.Intact ? $"The journals of {Wording.Count(outcome.Projects.Count, "project")} are intact." : "NOT intact.");
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        Outcome outcome;
        try
        {
            outcome = await CheckAsync(parsed, cancel);
        }
        catch (InputRefusedException refusal)
        {
            outcome = new Outcome(Intact: false, [], refusal.Problems);
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            var message = StoreOptions.Explain(fault) ?? $"The store cannot be read: {fault.Message}";
            outcome = new Outcome(Intact: false, [], [Problem.Error("unreadable_store", message)]);
        }

        if (parsed.GetValue(json))
        {
            TerminalText.WriteJson(parsed.InvocationConfiguration.Output, outcome);
        }
        else
        {
            Show(outcome, parsed.InvocationConfiguration);
        }

        return outcome.Intact ? ExitCode.Done : ExitCode.Refused;
    }

    private async Task<Outcome> CheckAsync(ParseResult parsed, CancellationToken cancel)
    {
        var kept = Array.ConvertAll(parsed.GetValue(bundles) ?? [], ManifestOf);
        using var store = OpenStore(parsed.GetValue(data));
        var state = new StateStore(store);
        var known = await new ProjectDirectory(state).ListAsync(cancel).Select(each => each.Id).ToListAsync(cancel);
        var ids = (parsed.GetValue(project) is { } only ? [only] : known).Union(kept.Select(bundle => bundle.Project!)).ToList();
        if (ids.Except(known).FirstOrDefault() is { } unknown)
        {
            throw new InputRefusedException(Problem.Error("unknown_project", $"This store has no project '{unknown}'."));
        }

        var audit = new JournalAudit(new JournalStore(store, TimeProvider.System), state);
        List<JournalCheck> checks = [];
        foreach (var id in ids)
        {
            checks.Add(await audit.CheckAsync(id, kept.Where(bundle => bundle.Project == id), cancel));
        }

        var damage = (await StoreCheck.RunAsync(store, parsed.GetValue(project), cancel)).Damage;
        List<Problem> problems = [.. checks.SelectMany(check => check.Problems), .. damage.Select(each => each.ToProblem())];
        return new Outcome(problems.TrueForAll(problem => problem.Severity != Severity.Error), checks, problems);
    }

    // Opening a folder with no store would make one, and call its journals intact.
    private static IDocumentStore OpenStore(string? folder)
    {
        var settings = new PlatformSettings(new ConfigurationBuilder().AddEnvironmentVariables().Build());
        folder ??= settings.DataFolder;
        return settings.MongoDb is not null || StoreOptions.HasSqliteStore(folder)
            ? DocumentStores.Open(settings.MongoDb, folder)
            : throw new InputRefusedException(
                Problem.Error("unreadable_store", "There is no store here. Give its folder with --data.") with { File = folder });
    }

    private sealed record Outcome(bool Intact, IReadOnlyList<JournalCheck> Projects, IReadOnlyList<Problem> Problems);
}
