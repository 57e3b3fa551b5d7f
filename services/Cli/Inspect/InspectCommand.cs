using System.CommandLine;
using System.Text.Json;
using ForestCarbon.Cli.Inputs;
using ForestCarbon.Cli.Terminal;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Reading;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.FieldData.Tables;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Versions;
using Spectre.Console;

namespace ForestCarbon.Cli.Inspect;

internal static class InspectCommand
{
    public static Command Create()
    {
        var command = new Command("inspect", "A dry run: show how tables are understood and what is wrong with them, "
            + "and estimate nothing.");
        var inputs = new InputOptions(command);
        var json = TerminalText.JsonOption();
        var save = new Option<string>("--save-mapping") { Description = "Write the flags to a file, for --mapping.", HelpName = "FILE" };
        command.Add(json);
        var suggest = RefusalAdvice.FileOption();
        command.Add(save);
        command.Add(suggest);
        command.SetAction(parsed =>
        {
            var (output, error) = (parsed.InvocationConfiguration.Output, parsed.InvocationConfiguration.Error);
            var input = inputs.Read(parsed);
            var dryRun = DryRun.Of(input.Reading);
            var advice = dryRun.HasErrors ? new RefusalAdvice(input) : null;
            if (parsed.GetValue(json))
            {
                TerminalText.WriteJson(output, dryRun);
            }
            else
            {
                Write(output, dryRun);
                CauseSummary.Write(error, dryRun.Problems.Where(IsError), new Dictionary<string, int>(), dryRun.Causes);
                TerminalText.WriteProblems(error, dryRun.Problems.Where(problem => !IsError(problem)));
                advice?.Write(error, offersFile: parsed.GetValue(suggest) is null);
            }

            if (parsed.GetValue(suggest) is { } suggested)
            {
                advice?.Save(suggested, error);
            }

            var isSaved = parsed.GetValue(save) is not { } path || (input.Files.Count > 0 && TrySave(input.Mapping, path, error));
            return dryRun.HasErrors || !isSaved ? ExitCode.Refused : ExitCode.Done;
        });
        return command;
    }

    private static bool IsError(Problem problem) => problem.Severity == Severity.Error;

    private static bool TrySave(Mapping mapping, string path, TextWriter error)
    {
        try
        {
            File.WriteAllText(path, JsonSerializer.Serialize(mapping, UserJson.Indented) + "\n");
            return true;
        }
        catch (Exception fault) when (UserFile.IsPathFault(fault))
        {
            error.WriteLine(TerminalText.Safe($"The mapping was not saved: {fault.Message}"));
            return false;
        }
    }

    private static void Write(TextWriter output, DryRun dryRun)
    {
        foreach (var table in dryRun.Tables)
        {
            Write(output, table);
        }

        var counts = new (int Count, string What)[]
        {
            (dryRun.Strata, "Strata"), (dryRun.Plots, "Plots"), (dryRun.Visits, "Whole visits"), (dryRun.Held.Count, "Held visits"),
            (dryRun.Trees, "Tree rows"), (dryRun.Stands, "Stands"), (dryRun.HarvestTrees, "Harvest trees"),
            (dryRun.Clusters, "Clusters"), (dryRun.Unreached, "Plots not reached"), (dryRun.Points, "Points"), (dryRun.Logs, "Logs"),
        };
        var lines = counts.Where(each => each.Count > 0).Select(each => $"{each.What}: {each.Count:N0}").ToList();
        if (dryRun.Campaigns.Count > 0)
        {
            lines.Add($"Campaigns: {string.Join(", ", dryRun.Campaigns)}");
        }

        var problems = dryRun.ProblemCounts.Select(each => $"{each.Value:N0} {each.Key}").DefaultIfEmpty("none");
        lines.Add($"Problems: {string.Join(", ", problems)}");
        lines.ForEach(line => output.WriteLine(TerminalText.Safe(line)));
    }

    private static void Write(TextWriter output, TableDescription table)
    {
        if (table.Kind is not { } kind)
        {
            output.WriteLine(TerminalText.Safe($"{table.File}: not read") + Environment.NewLine);
            return;
        }

        var rows = table.Rows == 1 ? "1 row" : $"{table.Rows:N0} rows";
        var leftOut = table.RowsLeftOut > 0 ? $" ({table.RowsLeftOut:N0} more left out)" : "";
        output.WriteLine(TerminalText.Safe($"{table.File}: {kind.ToString().ToLowerInvariant()}, {rows}{leftOut}, "
            + $"header on line {table.HeaderLine}"));
        var grid = new Table().Border(TableBorder.Simple).AddColumns("Header", "Read as", "First values");
        foreach (var column in table.Columns)
        {
            var cell = table.Headers.ToList().IndexOf(column.Header ?? "");
            var values = column.Value
                ?? string.Join(" | ", table.Sample.Take(cell < 0 ? 0 : 3).Select(row => row.ElementAtOrDefault(cell)));
            var readAs = column.ReadAs == column.Name ? column.Name : $"{column.ReadAs} -> {column.Name}";
            grid.AddRow(TerminalText.Cell(column.Header ?? "(--set)"), TerminalText.Cell(readAs), TerminalText.Cell(values));
        }

        TerminalText.ConsoleOn(output).Write(grid);
        if (table.Ignored.Count > 0)
        {
            var areKept = kind is TableKind.Plots or TableKind.Points or TableKind.Strata;
            var fate = areKept ? "Ignored, unless the method names them" : "Ignored";
            output.WriteLine(TerminalText.Safe($"  {fate}: {string.Join(", ", table.Ignored)}") + Environment.NewLine);
        }
    }
}
