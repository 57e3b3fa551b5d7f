using System.Text.RegularExpressions;

namespace ForestCarbon.BrowserTests.EndToEnd;

/// <summary>The text and pictures of docs/tutorial.md. <c>FORESTCARBON_REWRITE=pictures</c> takes the pictures anew.</summary>
internal sealed partial class TutorialPage
{
    private const int Margin = 6;

    private readonly string text = File.ReadAllText(Repository.PathOf("docs/tutorial.md"));
    private readonly List<string> pictures = [];

    /// <summary>Pictures one part, or the page's whole width from the top of one part to the bottom of another.</summary>
    public async Task PictureAsync(string name, ILocator first, ILocator last = null)
    {
        pictures.Add(name);
        await Expect(first).ToBeVisibleAsync();
        await Expect(last ?? first).ToBeVisibleAsync();
        if (Environment.GetEnvironmentVariable("FORESTCARBON_REWRITE") != "pictures")
        {
            return;
        }

        var page = first.Page;
        await Expect(page.Locator(".waiting, .chart:empty")).ToHaveCountAsync(0);
        await page.Mouse.MoveAsync(0, 0);
        await page.EvaluateAsync("""
            () => {
              document.getElementById('announcement')?.replaceChildren();
              document.activeElement.blur();
              scrollTo(0, 0);
            }
            """);
        var (top, bottom) = (await first.BoundingBoxAsync(), await (last ?? first).BoundingBoxAsync());
        var (left, width) = last is null ? (top.X - Margin, top.Width + (2 * Margin)) : (0, page.ViewportSize.Width);
        await page.ScreenshotAsync(new()
        {
            Path = Repository.PathOf($"docs/images/tutorial/{name}.webp"),
            Type = ScreenshotType.Webp,
            Quality = 75,
            FullPage = true,
            Clip = new() { X = left, Y = top.Y - Margin, Width = width, Height = bottom.Y + bottom.Height - top.Y + (2 * Margin) },
        });
    }

    /// <summary>Text in bold or in code must have been met word for word, and any other number within what was met.</summary>
    public void AssertOnlyNames(IReadOnlySet<string> met)
    {
        var prose = NotProse().Replace(text, "");
        var quoted = Quoted().Matches(prose).Select(match => Spacing().Replace(match.Groups["words"].Value, " ").Trim()).ToList();
        var numbersMet = met.SelectMany(NumbersIn);

        Assert.NotEmpty(quoted);
        Assert.Equal("", string.Join('\n', quoted.Except(met).Concat(NumbersIn(prose).Except(numbersMet))));
        Assert.Equal(pictures, Picture().Matches(text).Select(match => match.Groups["name"].Value));
    }

    private static IEnumerable<string> NumbersIn(string words) => Number().Matches(words).Select(match => match.Value);

    // The targets of links, the numbers of headings and list items, and the languages of code blocks.
    [GeneratedRegex(@"\]\([^)]*\)|^(#+ )?\d+\. |(?<=```)\w+", RegexOptions.Multiline)]
    private static partial Regex NotProse();

    [GeneratedRegex(@"\*\*(?<words>[^*]+)\*\*|`+(?<words>[^`]+)`+")]
    private static partial Regex Quoted();

    [GeneratedRegex(@"\d+([.,]\d+)*")]
    private static partial Regex Number();

    [GeneratedRegex(@"images/tutorial/(?<name>[\w-]+)\.webp")]
    private static partial Regex Picture();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spacing();
}
