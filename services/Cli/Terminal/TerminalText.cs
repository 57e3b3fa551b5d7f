using System.CommandLine;
using System.Text.Json;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Versions;
using Spectre.Console;

namespace ForestCarbon.Cli.Terminal;

/// <summary>What every command shares in talking to a person or a script.</summary>
internal static class TerminalText
{
    public static Option<bool> JsonOption() =>
        new("--json") { Description = "Print one JSON object on standard output, and nothing else there." };

    /// <summary>Users' text with no control characters, so that it cannot steer the terminal.</summary>
    public static string Safe(string text) => string.Concat(text.Select(character => char.IsControl(character) ? ' ' : character));

    /// <summary>A table cell that shows users' text as it is, never as markup.</summary>
    public static Text Cell(string text) => new(Safe(text));

    public static IAnsiConsole ConsoleOn(TextWriter writer)
    {
        var console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(writer) });
        if (!console.Profile.Out.IsTerminal)
        {
            console.Profile.Width = 140;
            console.Profile.Capabilities.Ansi = false;
        }

        return console;
    }

    public static void WriteJson<T>(TextWriter output, T value)
    {
        if (output != Console.Out)
        {
            output.WriteLine(JsonSerializer.Serialize(value, ForestJson.Options));
            return;
        }

        // Straight to the stream: a national inventory's figures run to tens of megabytes.
        using var stream = new BufferedStream(Console.OpenStandardOutput(), bufferSize: 1 << 20);
        JsonSerializer.Serialize(stream, value, ForestJson.Options);
        stream.WriteByte((byte)'\n');
    }

    /// <summary>One line a problem, in the form that editors can jump to.</summary>
    public static void WriteProblems(TextWriter writer, IEnumerable<Problem> problems)
    {
        foreach (var problem in problems)
        {
            var line = problem.Line is { } number ? $":{number}" : "";
            var place = problem.File is null ? "" : $"{problem.File}{line}: ";
            var severity = problem.Severity == Severity.Error ? "error" : "warning";
            writer.WriteLine(Safe($"{place}{severity} {problem.Code}: {problem.Message}"));
        }
    }
}
