using System.Text.RegularExpressions;

namespace ForestCarbon.Cli.Tests;

public partial class HelpTests
{
    [Fact]
    public async Task With_no_arguments_it_lists_commands_that_each_explain_their_options()
    {
        var listed = (await CliRun.Of()).Output.Split("Commands:")[1];
        var commands = CommandName().Matches(listed).Select(match => match.Groups[1].Value).ToList();

        Assert.Superset(new HashSet<string> { "demo", "estimate", "fit", "verify", "serve" }, commands.ToHashSet());
        foreach (var command in commands)
        {
            var help = await CliRun.Of(command, "--help");
            Assert.Equal(0, help.Exit);
            Assert.Contains($" {command} ", help.Output[help.Output.IndexOf("Usage:", StringComparison.Ordinal)..]);
            Assert.DoesNotMatch(OptionWithoutWords(), help.Output);
        }
    }

    [GeneratedRegex(@"^  ([a-z]+) ", RegexOptions.Multiline)]
    private static partial Regex CommandName();

    [GeneratedRegex(@"^  --\S+( <\S+>)? *$", RegexOptions.Multiline)]
    private static partial Regex OptionWithoutWords();
}
