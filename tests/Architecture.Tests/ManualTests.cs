using System.Text.RegularExpressions;

namespace ForestCarbon.Architecture.Tests;

public sealed partial class ManualTests
{
    private static readonly string[] Pages =
        [Repository.PathOf("README.md"), Repository.PathOf("samples/README.md"), .. Directory.GetFiles(Repository.PathOf("docs"), "*.md")];

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading_that_exist()
    {
        var broken =
            from page in Pages
            from link in Link().Matches(File.ReadAllText(page))
            let path = link.Groups["path"].Value
            let target = path == "" ? page : Path.GetFullPath(path, Path.GetDirectoryName(page))
            let anchor = link.Groups["anchor"].Value
            where !Path.Exists(target) || (anchor != "" && !AnchorsOf(target).Contains(anchor))
            select $"{Path.GetFileName(page)}: {link.Value}";

        Assert.Equal("", string.Join('\n', broken));
    }

    [Fact]
    public void Every_pinned_route_is_on_the_api_page()
    {
        var page = File.ReadAllText(Repository.PathOf("docs/api.md"));
        var listed = ListedRoute().Matches(page).Select(ShapeOf).ToHashSet();
        var pinned = Directory.GetFiles(Repository.PathOf("tests/Services.Tests/Keeping/pins"))
            .SelectMany(pins => PinnedRoute().Matches(File.ReadAllText(pins)))
            .Select(ShapeOf)
            .ToHashSet();

        Assert.NotEmpty(pinned);
        Assert.Equal("", string.Join('\n', pinned.Except(listed)));
    }

    private static IEnumerable<string> AnchorsOf(string page) => Heading().Matches(File.ReadAllText(page))
        .Select(heading => Punctuation().Replace(heading.Groups["text"].Value, "").ToLowerInvariant().Replace(' ', '-'));

    private static string ShapeOf(Match route) => $"{route.Groups["verb"]} {Parameter().Replace(route.Groups["path"].Value, "*")}";

    [GeneratedRegex(@"\]\((?!https?:)(?<path>[^)#\s]*)(#(?<anchor>[^)\s]+))?\)")]
    private static partial Regex Link();

    [GeneratedRegex("^#+ (?<text>.+)$", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex Punctuation();

    [GeneratedRegex("`(?<verb>GET|POST|PUT|PATCH|DELETE) (?<path>[^`? ]+)")]
    private static partial Regex ListedRoute();

    [GeneratedRegex(@"^(?<verb>[A-Z]+) /api/v1/(?<path>\S+)", RegexOptions.Multiline)]
    private static partial Regex PinnedRoute();

    // The pins write a parameter as {id}, and the page as ID.
    [GeneratedRegex(@"\{[^}]+\}|\b[A-Z]+\b")]
    private static partial Regex Parameter();
}
