using System.IO.Compression;

namespace ForestCarbon.BrowserTests;

/// <summary>A reporting officer's whole way, with nothing but the pages.</summary>
public sealed class JourneyTests(Chromium chromium)
{
    // The crew's own header for the diameter, and a slip of the finger on plot B.
    private const string Trees = """
        plot,campaign,area_m2,stratum,stratum_area_ha,tree,species,Girnd
        A,2024,100,North,80,1,Picea abies,10
        A,2024,100,North,80,2,Picea abies,20
        B,2024,100,North,80,1,Picea abies,1o
        """;

    private const string Method = """{ "climate": "boreal", "library": false, "carbon_fraction": 0.5, "root_shoot": 0.25, "draws": 0 }""";

    // Each diameter is felled twice, a thousandth over and under 2 dbh^2, so the fit is twice the first equation.
    private static readonly string Harvest = "species,dbh_cm,aboveground_kg\n" + string.Concat(
        from dbh in new[] { 5, 8, 12, 16, 20, 25 }
        from scatter in new[] { 1.001, 1 / 1.001 }
        select $"Picea abies,{dbh},{2 * dbh * dbh * scatter}\n");

    [Fact]
    public async Task From_an_empty_project_to_the_line_behind_a_published_figure()
    {
        await using var tab = await chromium.NewTabAsync();

        await CreateProjectAsync(tab);
        await UploadWithMappingAsync(tab);
        await ExpectStockAsync(tab, "2,500 t C");
        await CorrectHeldVisitAsync(tab);
        await ExpectStockAsync(tab, "1,500 t C");
        await PublishAsync(tab, "First report", reason: null);
        await FitAndApproveAsync(tab);
        await ExpectStockAsync(tab, "3,000 t C");
        await PublishAsync(tab, "Restated report", "Our own equation");
        await ExplainAndDownloadAsync(tab);
        await TraceAsync(tab);
    }

    private static async Task CreateProjectAsync(Tab tab)
    {
        var api = (await SharedHost.GetAsync()).Api;
        await tab.Page.GotoAsync(api.Address.AbsoluteUri);
        await tab.Field("Key").FillAsync(api.Key);
        await tab.Button("Sign in").ClickAsync();
        await tab.Field("Short id").FillAsync("journey");
        await tab.CheckAsync();
        await tab.Button("Create project").ClickAsync();
        await Expect(tab.Main).ToContainTextAsync("Start with your trees");
        await tab.CheckAsync();
    }

    private static async Task UploadWithMappingAsync(Tab tab)
    {
        await tab.Link("Upload files").ClickAsync();
        await tab.ChooseFilesAsync(("trees.csv", Trees), ("method.json", Method), ("equations.json", TinyInventory.EquationsJson()));
        await tab.Field("Read Girnd of trees.csv as").SelectOptionAsync("Diameter");
        await tab.Field("Unit of Girnd of trees.csv").SelectOptionAsync("cm");
        await Expect(tab.Main).ToContainTextAsync("1 of 2 visits would be held for review");
        await tab.CheckAsync();
        await tab.Button("Upload 3 files").ClickAsync();
        await Expect(tab.Link("B")).ToBeVisibleAsync();
    }

    private static async Task CorrectHeldVisitAsync(Tab tab)
    {
        await Expect(tab.Main).ToContainTextAsync("1 visit held");
        await tab.Link("Correct").ClickAsync();
        await tab.Link("B").ClickAsync();
        var faulty = tab.Page.Locator("[aria-invalid]");
        await Expect(faulty).ToHaveValueAsync("1o");
        await tab.CheckAsync();
        await faulty.FillAsync("10");
        await tab.Field("Reason").FillAsync("The field sheet says 10");
        await tab.Button("Save correction").ClickAsync();
        await Expect(tab.Page.Locator(".lead .badge")).ToHaveTextAsync("Accepted");
    }

    private static async Task FitAndApproveAsync(Tab tab)
    {
        await tab.GoToAsync("Uploads");
        await tab.ChooseFilesAsync(("harvest.csv", Harvest));
        await tab.Button("Upload 1 file").ClickAsync();
        await Expect(tab.Page.Locator("table[aria-label=Uploads]")).ToContainTextAsync("harvest.csv");

        await tab.GoToAsync("Equations");
        await tab.Field("Form").SelectOptionAsync("power");
        await tab.CheckAsync();
        await tab.Button("Fit").ClickAsync();
        await Expect(tab.Page.Locator("tr:has(.badge:text-is('Selected')) td")).ToContainTextAsync(["12", "2.0000", "2.000"]);
        await tab.Page.Locator("section:has(h2:text-is('What it gave')) a").ClickAsync();
        await Expect(tab.Main).ToContainTextAsync("From 1,500 to 3,000 t C");
        await Expect(tab.Page.GetByAltText("Plot: residuals")).ToHaveJSPropertyAsync("naturalWidth", 720);
        await tab.CheckAsync();

        await tab.Button("Approve").ClickAsync();
        await tab.Field("Reason").FillAsync("Fitted on our own trees");
        await tab.Page.Keyboard.PressAsync("Enter");
        await Expect(tab.Page.Locator(".lead .badge")).ToHaveTextAsync("Approved");
    }

    private static async Task ExpectStockAsync(Tab tab, string stock)
    {
        await tab.GoToAsync("Overview");
        await Expect(tab.Headline("Carbon stock")).ToHaveTextAsync(stock);
    }

    private static async Task PublishAsync(Tab tab, string title, string reason)
    {
        await tab.GoToAsync("Reports");
        await tab.Button("Publish").ClickAsync();
        await tab.Field("Title").FillAsync(title);
        foreach (var caveat in await tab.Page.GetByRole(AriaRole.Dialog).GetByRole(AriaRole.Checkbox).AllAsync())
        {
            await caveat.CheckAsync();
        }

        await tab.Field("Publisher").FillAsync("North Forest Trust");
        if (reason is not null)
        {
            await tab.Field("Why it replaces").FillAsync(reason);
        }

        await tab.Page.Keyboard.PressAsync("Enter");
        await Expect(tab.Page.Locator($"section:has(h2:text-is('{title}')) .badge")).ToHaveTextAsync("Published");
    }

    private static async Task ExplainAndDownloadAsync(Tab tab)
    {
        await Expect(tab.Main).ToContainTextAsync("From 1,500 to 3,000 t C: +1,500 (+100.0%)");
        await Expect(tab.Page.GetByRole(AriaRole.Img, new() { Name = "The difference, cause by cause" })).ToBeVisibleAsync();
        await tab.CheckAsync();

        var download = await tab.Page.RunAndWaitForDownloadAsync(() => tab.Link("Bundle for a verifier").ClickAsync());
        using var bundle = await ZipFile.OpenReadAsync(await download.PathAsync());
        Assert.Contains(bundle.Entries, entry => entry.Name == "manifest.json");
    }

    private static async Task TraceAsync(Tab tab)
    {
        await tab.GoToAsync("Overview");
        await tab.Headline("Carbon stock").Locator("a").ClickAsync();
        await tab.Link("North").ClickAsync();
        await tab.Link("A").ClickAsync();
        await Expect(tab.Page.Locator("tr:has(button:text-is('Tree 2'))")).ToContainTextAsync("2,000");
        await tab.CheckAsync();

        await tab.Button("Tree 2").ClickAsync();
        var tree = tab.Page.GetByRole(AriaRole.Dialog);
        await Expect(tree).ToContainTextAsync("800 kg dry, of which 400 kg carbon");
        await Expect(tree).ToContainTextAsync("trees.csv, line 3");
        await Expect(tree.Locator("pre")).ToHaveTextAsync("A,2024,100,North,80,2,Picea abies,20");
        await Expect(tree).ToContainTextAsync("Approved by admin");
        await tab.CheckAsync();
    }
}
