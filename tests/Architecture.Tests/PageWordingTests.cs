using System.Text.Json;
using System.Text.RegularExpressions;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Platform.Advice;

namespace ForestCarbon.Architecture.Tests;

public class PageWordingTests
{
    private static readonly string[] MethodKeys =
    [
        .. typeof(Method).GetProperties().Select(property => JsonNamingPolicy.SnakeCaseLower.ConvertName(property.Name))
            .Where(key => key.Contains('_')),
    ];

    private static readonly Regex ForTheTerminal = new(
        $@"(?<![\w-])--[a-z]|\.json\b|/api/v1|'forestcarbon |(?<![\w=])({string.Join('|', MethodKeys)})(?![\w=])");

    // The command line; the wording itself; the mapping file that the terminal drafts; and the helpers that write a flag.
    private static readonly string[] NeverOnAPage =
        ["services/Cli/", "shared/Platform/Advice/", "/MappingDraft.cs", "/ShellText.cs", "/ReaderEdition.cs"];

    [Fact]
    public void No_message_in_the_source_keeps_a_flag_a_json_file_a_route_or_a_method_key()
    {
        var messages =
            (from folder in new[] { "shared", "services" }
             from path in Directory.EnumerateFiles(Repository.PathOf(folder), "*.cs", SearchOption.AllDirectories)
             let file = Path.GetRelativePath(Repository.Root, path).Replace('\\', '/')
             let source = File.ReadAllText(path)
             where !NeverOnAPage.Any(file.Contains) && (ForTheTerminal.IsMatch(source) || source.Contains("Flag("))
             from found in MessageTexts.In(source)
             where found.Text.Contains(' ') && ForTheTerminal.IsMatch(found.Text)
             select (Place: $"{file}:{found.Line}", Text: Whole(file, found.Text))).ToList();

        var kept = messages.Select(message => $"{message.Place}: {PageWording.Of(message.Text)}".Replace(".cs:", ", line "))
            .Where(worded => ForTheTerminal.IsMatch(worded))
            .ToList();

        Assert.InRange(messages.Count, 100, 1000);
        Assert.True(kept.Count == 0, $"Add a wording for pages to shared/Platform/Advice:\n{string.Join('\n', kept)}");
    }

    [Fact]
    public void A_refused_method_names_each_setting_in_words()
    {
        var method = """
            { "carbon_fraction": 7, "root_shoot": 70, "soil_depth_cm": 0, "window_years": 1, "group_by": ["a", "a"], "draws": 1,
              "growing_season": { "start": "x", "end": "y" }, "target_precision_pct": 0, "compare_route": "allometric" }
            """u8.ToArray();

        var problems = Assert.Throws<InputRefusedException>(() => MethodFile.Read(method)).Problems;

        Assert.Equal(9, problems.Count);
        Assert.All(problems, problem => Assert.Matches("^The [^_{']+$", PageWording.Of(problem.Message).Replace("method's", "")));
    }

    [Theory]
    [InlineData(
        "only 'D' was read. For the other, give --column dbh_in=Diam. at 4.5 ft.",
        "only 'D' was read. For the other, read 'Diam. at 4.5 ft' as the diameter in inches on the Uploads page.")]
    [InlineData(
        "Plot --x is in Site a.json and in b. If these are two plots, give --column \"plot=Site+Plot no\"; if one, --ignore Site.",
        "Plot --x is in Site a.json and in b. If these are two plots, read 'Site' and 'Plot no' together as the plot on the Uploads "
            + "page; if one, leave 'Site' unread.")]
    [InlineData(
        @"If it is something else, give --ignore='--$it'\''s. Odd one'.",
        "If it is something else, leave '--$it's. Odd one' unread on the Uploads page.")]
    [InlineData(
        "--set area_m2 is 'big', which is not a number. Correct it; if it marks a missing value, name it with --missing.",
        "The value given for all rows as the area in m² is 'big', which is not a number. Correct it; if it marks a missing value, "
            + "add the mark under More rules on the Uploads page.")]
    [InlineData(
        "No aboveground equation covers '--code'. Mend the name, map it with --code, or add one to equations.json.",
        "No aboveground equation covers '--code'. Mend the name, choose its species on the Uploads page, or add an equation on the "
            + "Equations page.")]
    [InlineData(
        "If so, give --column count=N; if not, --ignore N. 'Kind' (1, 2) was not read. It may be more.",
        "Answer this under 'Read again with other rules' on the Uploads page. 'Kind' (1, 2) was not read. It may be more.")]
    public void Advice_names_a_page_and_keeps_the_users_words(string stored, string shown)
    {
        Assert.Equal(shown, PageWording.Of(stored));
        Assert.Equal(shown, PageWording.Of(shown));
    }

    [Theory]
    [InlineData("Plot --x also has trees in a.json.")]
    [InlineData("Ann withdrew this visit to plot method.json: sent with --set campaign=2020 by mistake")]
    [InlineData("'carbon_fraction' was not read.")]
    public void Users_text_that_looks_like_advice_is_left_alone(string message) => Assert.Equal(message, PageWording.Of(message));

    // A doubt's flags, and the header of a value for all rows, are written apart from the sentences that they go into.
    private static string Whole(string file, string text) => text == "--set x" ? $"{text} is 'x'."
        : file.Contains("/Doubts/") && !text.Contains("If so") ? $"If so, give {text}; if not, --ignore x."
        : text;
}
