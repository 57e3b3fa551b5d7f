using System.Globalization;
using System.Text.RegularExpressions;
using ClosedXML.Excel;

namespace ForestCarbon.Cli.Tests;

/// <summary>Follows docs/national-inventory.md as a reader would.</summary>
public sealed partial class TutorialTests
{
    [Fact]
    public async Task Its_commands_print_what_it_quotes_and_write_the_table_that_it_shows()
    {
        using var folder = new ScratchFolder();
        var page = File.ReadAllText(Repository.PathOf("docs/national-inventory.md")).ReplaceLineEndings("\n");
        var steps = Step().Matches(page);

        Assert.Equal(3, steps.Count);
        foreach (Match step in steps)
        {
            var run = await CliRun.Of([.. step.Groups["command"].Value.Split(' ').SelectMany(word => Expanded(word, folder))]);

            Assert.True(run.Exit == 0, run.Error);
            Assert.All(step.Groups["quoted"].Value.Split('\n'), line => Assert.Contains(Plain(line), Plain(run.Output)));
            Assert.DoesNotContain("converted_from", run.Output);
        }

        using var workbook = new XLWorkbook(folder["report/unfccc-table-4a.xlsx"]);
        string Shown(string sheet, string line, params string[] columns)
        {
            var row = workbook.Worksheet(sheet).RowsUsed().First(each => each.Cell(1).GetString() == line);
            return string.Join(" | ", columns.Select(column => row.Cell(column).Value).Select(value =>
                value.IsNumber ? value.GetNumber().ToString("0.0", CultureInfo.InvariantCulture) : value.GetText()));
        }

        var lines = workbook.Worksheet("Table4.A 2024").Column(1).CellsUsed().Select(cell => cell.GetString()).ToList();
        var official = lines.SkipWhile(line => !line.StartsWith("A. ", StringComparison.Ordinal)).TakeWhile(line => line != "Memo items");
        Assert.Equal(8, official.Count());
        Assert.All(official, line => Assert.Contains($"| {line} | {Shown("Table4.A 2024", line, "C", "E", "O", "S", "T")} |", page));
        Assert.All(
            lines.SkipWhile(line => line != "Memo items").Skip(1).Take(4),
            line => Assert.Contains($"| {line} | {Shown("Table4.A 2024", line, "C")} |", page));
    }

    private static string[] Expanded(string word, ScratchFolder folder) => word switch
    {
        _ when word.EndsWith("/*.csv", StringComparison.Ordinal) => Directory.GetFiles(Repository.PathOf(word[..^6]), "*.csv"),
        _ when word.StartsWith("samples/", StringComparison.Ordinal) => [Repository.PathOf(word)],
        _ when word.StartsWith("report", StringComparison.Ordinal) => [folder[word]],
        _ => [word],
    };

    private static string Plain(string text) => Spacing().Replace(text, " ").Trim();

    [GeneratedRegex("```sh\nforestcarbon (?<command>[^\n]+)\n```\n\n```text\n(?<quoted>.+?)\n```", RegexOptions.Singleline)]
    private static partial Regex Step();

    [GeneratedRegex(@"[\s│|]+")]
    private static partial Regex Spacing();
}
