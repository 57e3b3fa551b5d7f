using System.Text.RegularExpressions;
using System.Web;

namespace ForestCarbon.BrowserTests;

/// <summary>Set FORESTCARBON_SCREENSHOTS to a folder to get a picture of each view at each width.</summary>
public sealed partial class EveryPageTests(Chromium chromium)
{
    private static readonly int[] Widths = [1366, 768];
    private static readonly string FindFaults = File.ReadAllText(Repository.PathOf("tests/BrowserTests/page-faults.js"));

    // A parameter of the address leads to another kind of view by being there. A switch does so by its value, and a particular never.
    private static readonly string[] Particulars = ["project", "report", "campaign", "scope", "name", "quantity", "pool", "file", "line"];
    private static readonly string[] Switches = ["page", "part", "view", "tab"];

    private readonly List<string> faults = [];

    [Fact]
    public async Task No_page_dialog_or_report_has_terminal_advice_a_clipped_number_an_error_or_a_serious_barrier()
    {
        await using var tab = await chromium.NewTabAsync();
        var api = await TroubledProject.NewAsync();
        await tab.OpenAsync(api);
        await Expect(tab.Main).ToContainTextAsync("4 visits held");

        var seen = await WalkAsync(tab, api.Project);

        await ShowAsync(tab, $"#page=uploads&project={api.Project}");
        await tab.ChooseFilesAsync(TroubledProject.Unclear);
        await Expect(tab.Main).ToContainTextAsync("prices.csv");
        await InspectAsync(tab, "preview");

        await tab.Page.GotoAsync($"{api.Address}api/v1/reports/latest/exports/report.html?project={api.Project}");
        await InspectAsync(tab, "printed");

        Assert.True(faults.Count == 0, string.Join('\n', faults));
        Assert.Contains("page=trace plot stratum", seen);
        Assert.Contains("page=overview part=uncertainty", seen);
        Assert.Contains("page=uploads plot", seen);
    }

    /// <summary>Visits each page of the shell's list, and one of each kind of view that their links lead to.</summary>
    private async Task<HashSet<string>> WalkAsync(Tab tab, string project)
    {
        var pages = await tab.Page.EvaluateAsync<string[]>("async () => Object.keys((await import('/app/shell/pages.js')).PAGES)");

        // A trace needs a figure, so it is reached by a link.
        var addresses = new Queue<string>(pages.Except(["trace"]).Select(page => $"#page={page}&project={project}"));
        HashSet<string> seen = [];
        HashSet<string> opened = [];
        while (addresses.TryDequeue(out var address))
        {
            if (!seen.Add(KindOf(address)))
            {
                continue;
            }

            await ShowAsync(tab, address);
            await InspectAsync(tab, KindOf(address));
            seen.UnionWith((await LinksAsync(tab, "[aria-current]")).Select(KindOf));
            Array.ForEach(await LinksAsync(tab, ""), addresses.Enqueue);
            await InspectDialogsAsync(tab, opened);
        }

        return seen;
    }

    private static Task<string[]> LinksAsync(Tab tab, string filter) =>
        tab.Main.Locator($"a[href^='#page']{filter}").EvaluateAllAsync<string[]>("links => links.map(link => link.hash)");

    private static string KindOf(string address)
    {
        var route = HttpUtility.ParseQueryString(address[1..]);
        var names = route.AllKeys.Except(Particulars).Order();
        return string.Join(' ', names.Select(name => Switches.Contains(name) ? $"{name}={route[name]}" : name));
    }

    // The shell's own listener came first, so the old page has gone when this one hears.
    private static async Task ShowAsync(Tab tab, string address) => await tab.Page.EvaluateAsync(
        "to => to === location.hash || new Promise(shown => { addEventListener('hashchange', () => shown()); location.hash = to; })",
        address);

    private async Task InspectDialogsAsync(Tab tab, HashSet<string> opened)
    {
        var buttons = tab.Page.Locator("main button[aria-haspopup=dialog]:visible:enabled");
        foreach (var (index, label) in (await buttons.AllInnerTextsAsync()).Index())
        {
            if (opened.Add(string.Concat(label.Where(char.IsLetter))))
            {
                await buttons.Nth(index).DispatchEventAsync("click");
                await InspectAsync(tab, $"dialog {label}");
                await tab.Page.Keyboard.PressAsync("Escape");
            }
        }
    }

    private async Task InspectAsync(Tab tab, string view)
    {
        await tab.SettleAsync();
        if (await tab.Title.InnerTextAsync() == "This page cannot be shown")
        {
            faults.Add($"{view}: {await tab.Main.InnerTextAsync()}");
        }

        // Starting at the width that the last view ended on saves a resize.
        foreach (var width in Widths.OrderBy(width => width != tab.Page.ViewportSize!.Width).ToList())
        {
            await tab.Page.SetViewportSizeAsync(width, 900);
            faults.AddRange((await tab.Page.EvaluateAsync<string[]>(FindFaults)).Select(fault => $"{view}, at {width} px: {fault}"));
            if (Environment.GetEnvironmentVariable("FORESTCARBON_SCREENSHOTS") is { } folder)
            {
                var path = Path.Combine(folder, $"{NotInFileNames().Replace(view, "-")}-{width}.png");
                await tab.Page.ScreenshotAsync(new() { Path = path, FullPage = !view.StartsWith("dialog", StringComparison.Ordinal) });
            }
        }

        // A long table's later rows are made like its first, and axe is slow on them. What lies behind a dialog has been seen.
        var barriers = await tab.BarriersAsync("tbody > tr:nth-child(n + 6)", "main:has(> dialog) > :not(dialog)");
        faults.AddRange(barriers.Concat(tab.TakeErrors()).Select(fault => $"{view}: {fault}"));
    }

    [GeneratedRegex(@"\W+")]
    private static partial Regex NotInFileNames();
}
