using System.Text.RegularExpressions;

namespace ForestCarbon.BrowserTests.EndToEnd;

/// <summary>Someone who has only the pages, and who remembers every word that they pressed, typed or read there.</summary>
internal sealed class Newcomer(Tab tab)
{
    public Tab Tab => tab;

    public HashSet<string> Met { get; } = [];

    public ILocator Dialog => tab.Page.GetByRole(AriaRole.Dialog);

    public ILocator Section(string title) => tab.Page.Locator($"section:has(> h2:text-is('{title}'))");

    public ILocator Question(string title)
    {
        Met.Add(title);
        return tab.Page.GetByRole(AriaRole.Group, new() { Name = title, Exact = true });
    }

    public Task GoToAsync(string page)
    {
        Met.Add(page);
        return tab.GoToAsync(page);
    }

    public Task PressAsync(string button, ILocator within = null) => Find(AriaRole.Button, button, within).ClickAsync();

    public Task FollowAsync(string link, ILocator within = null) => Find(AriaRole.Link, link, within).ClickAsync();

    public Task TypeAsync(string label, string text)
    {
        Met.UnionWith([label, text]);
        return tab.Page.GetByLabel(label, new() { Exact = true }).And(tab.Page.Locator("input")).FillAsync(text);
    }

    public Task ChooseAsync(string label, string option, ILocator within = null)
    {
        Met.Add(option);
        return Find(AriaRole.Combobox, label, within).SelectOptionAsync(new SelectOptionValue { Label = option });
    }

    public Task SeeAsync(string words, ILocator within = null)
    {
        Met.Add(words);
        return Expect(within ?? tab.Main).ToContainTextAsync(words, new() { UseInnerText = true });
    }

    /// <summary>Reads what the test cannot know beforehand, such as an interval that comes from draws.</summary>
    public async Task<string> ReadAsync(ILocator part)
    {
        var text = Regex.Replace(await part.InnerTextAsync(), @"\s+", " ").Trim();
        Met.Add(text);
        return text;
    }

    /// <returns>Where the browser saved the file.</returns>
    public async Task<string> DownloadAsync(string link, ScratchFolder folder)
    {
        var download = await tab.Page.RunAndWaitForDownloadAsync(() => FollowAsync(link));
        await download.SaveAsAsync(folder[download.SuggestedFilename]);
        return folder[download.SuggestedFilename];
    }

    /// <summary>Waits until the files have been read with the last answer.</summary>
    public Task AwaitReadingAsync() => Expect(tab.Page.Locator(".workbench:not([disabled]):not(:empty)")).ToBeVisibleAsync();

    public async Task UploadAsync()
    {
        await AwaitReadingAsync();
        await PressAsync("Upload 1 file");
        await Expect(tab.Page.GetByRole(AriaRole.Table, new() { Name = "Uploads", Exact = true })).ToBeVisibleAsync();
    }

    public async Task SaveMethodAsync()
    {
        await PressAsync("Save the method");
        await SeeAsync("Change a setting, and you will see here what it does");
    }

    public async Task TypeAreasAsync(params (string Stratum, int Hectares)[] areas)
    {
        await GoToAsync("Settings");
        await FollowAsync("Strata and areas");
        foreach (var (stratum, hectares) in areas)
        {
            Met.Add(stratum);
            await TypeAsync($"Area of {stratum}", $"{hectares}");
        }

        await TypeAsync("Source of the areas, or reason for the change", "Planting records");
    }

    /// <summary>The areas are the last thing that each walk gives, so the first report with a total is the finished one.</summary>
    public async Task SaveAreasAndAwaitTotalAsync()
    {
        await PressAsync("Save the strata");
        await SeeAsync("Reports show a changed area with your name");
        await GoToAsync("Overview");
        await Expect(tab.Headline("Carbon stock")).ToContainTextAsync(new Regex(@"\d"));
    }

    /// <summary>Fills in the dialog, and ticks every caveat in it.</summary>
    public async Task PrepareToPublishAsync(string title)
    {
        await GoToAsync("Reports");
        await PressAsync("Publish");
        await TypeAsync("Title", title);
        await TypeAsync("Publisher", "Invented Forest Trust");
        foreach (var caveat in await Dialog.GetByRole(AriaRole.Checkbox).AllAsync())
        {
            await caveat.CheckAsync();
        }
    }

    public async Task PublishAsync(string title)
    {
        await PressAsync("Publish", Dialog);
        await SeeAsync("Published", Section(title).Locator(".badge"));
    }

    private ILocator Find(AriaRole role, string name, ILocator within)
    {
        Met.Add(name);
        return (within ?? tab.Main).GetByRole(role, new() { Name = name, Exact = true });
    }
}
