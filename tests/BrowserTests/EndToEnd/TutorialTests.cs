using ForestCarbon.Cli;

namespace ForestCarbon.BrowserTests.EndToEnd;

/// <summary>Follows docs/tutorial.md as a reader would. Its spreadsheet names each plot by two columns.</summary>
public sealed class TutorialTests(Chromium chromium)
{
    private const string Title = "Carbon in the planting, 2025";

    private static readonly (string Stratum, int Hectares)[] Areas = [("Older planting", 120), ("Younger planting", 180)];

    private readonly TutorialSheet sheet = new();
    private readonly TutorialPage tutorial = new();
    private Newcomer user;

    private IPage Page => user.Tab.Page;

    [Fact]
    public async Task Its_steps_lead_to_a_verified_report_and_it_names_nothing_that_they_do_not_meet()
    {
        var api = (await SharedHost.GetAsync()).Api with { Project = "tutorial" };
        var stock = Total.OfStrata([.. Areas.Select(area => sheet.Stock(area.Stratum, area.Hectares))]);
        await using var tab = await chromium.NewTabAsync(width: 1100);
        user = new Newcomer(tab);
        user.Met.UnionWith([TutorialSheet.Name, .. sheet.Rows.Take(2).SelectMany(row => row.Keys.Concat(row.Values))]);

        await CreateProjectAsync(api);
        await UploadAsync();
        await CorrectAsync();
        await SetMethodAsync();
        await user.TypeAreasAsync(Areas);
        await tutorial.PictureAsync("areas", user.Section("Strata"));
        await user.SaveAreasAndAwaitTotalAsync();
        await ReadFiguresAsync(stock);
        await TraceAsync();
        await PublishAsync(stock);
        await VerifyAsync();

        (await PublishedReport.OfAsync(api)).AssertTotal(stock, "carbon_stock", "all");
        await tab.CheckAsync();
        tutorial.AssertOnlyNames(user.Met);
    }

    private static string Rounded(Total stock) => $"{Math.Round(stock.Value / 100) * 100:N0} t C";

    private async Task CreateProjectAsync(ApiClient api)
    {
        await Page.GotoAsync(api.Address.AbsoluteUri);
        await user.TypeAsync("Key", api.Key);
        await user.PressAsync("Sign in");
        await user.TypeAsync("Short id", api.Project);
        await user.TypeAsync("Name", "Tutorial planting (simulated)");
        await user.PressAsync("Create project");
    }

    private async Task UploadAsync()
    {
        await user.FollowAsync("Upload files");
        await user.SeeAsync("Drop files here, or choose them");
        await Page.Locator(".drop input").SetInputFilesAsync(TutorialSheet.Path);

        var diameter = user.Question("Is “DBH” the diameter?");
        await user.ChooseAsync("Unit", "cm", diameter);
        await tutorial.PictureAsync("unit", diameter);
        await user.PressAsync("Yes, read it", diameter);

        var block = user.Question("Do the plots’ numbers start again in each “Block”?");
        await tutorial.PictureAsync("block", block);
        await user.PressAsync("Yes, read it", block);

        await user.SeeAsync("1 of 16 visits would be held for review");
        await user.SeeAsync("Tables");
        await user.SeeAsync("What would happen");
        await tutorial.PictureAsync("outcome", Page.Locator(".workbench h3:text-is('Findings')"), user.Tab.Button("Upload 1 file"));
        await user.UploadAsync();
    }

    private async Task CorrectAsync()
    {
        await user.SeeAsync("Held for review");
        await user.FollowAsync("C+2");
        await user.SeeAsync(TutorialSheet.Slip);
        await tutorial.PictureAsync("held", user.Tab.Title, Page.Locator("table[aria-label=Trees] tbody tr").Nth(2));
        await user.TypeAsync("Diameter of tree 3", TutorialSheet.Correction);
        await user.TypeAsync("Reason", "The field sheet says 10.8");
        await user.PressAsync("Save correction");
        await user.SeeAsync("Accepted", Page.Locator(".lead .badge"));
    }

    private async Task SetMethodAsync()
    {
        await user.GoToAsync("Settings");
        await user.ChooseAsync("Climate", "Tropical");
        await user.ChooseAsync("Country or region", "Costa Rica");
        await user.SeeAsync("Your changes");
        await tutorial.PictureAsync("method", user.Tab.Title, Page.GetByRole(AriaRole.Complementary, new() { Name = "Your changes" }));
        await user.SaveMethodAsync();
    }

    private async Task ReadFiguresAsync(Total stock)
    {
        await user.SeeAsync("Carbon stock");
        await user.SeeAsync(Rounded(stock), user.Tab.Headline("Carbon stock"));
        await user.ReadAsync(Page.Locator(".headline").First.GetByText("95% interval"));
        await user.SeeAsync("± is half the 95% interval");
        await user.SeeAsync("Needs attention");
        await tutorial.PictureAsync("overview", user.Tab.Title, Page.Locator(".columns.uneven"));
    }

    private async Task TraceAsync()
    {
        await user.Tab.Headline("Carbon stock").Locator("a").ClickAsync();
        await user.FollowAsync("Younger planting");
        await user.FollowAsync("C+2");
        await user.PressAsync("Tree 3");
        await user.SeeAsync("The field sheet says 10.8", user.Dialog);
        await user.SeeAsync("Chave et al. 2014", user.Dialog);
        await tutorial.PictureAsync("tree", user.Dialog);
        await user.PressAsync("Close", user.Dialog);
    }

    private async Task PublishAsync(Total stock)
    {
        await user.PrepareToPublishAsync(Title);
        await user.SeeAsync("This report has no serious caveat.", user.Dialog);
        await tutorial.PictureAsync("publish", user.Dialog);
        await user.PublishAsync(Title);

        var report = await Page.RunAndWaitForPopupAsync(() => user.FollowAsync("Read the report"));
        await user.SeeAsync(Title, report.Locator("h1"));
        await user.SeeAsync("Simulated.", report.Locator("body"));
        var summary = report.Locator("#summary");
        await user.SeeAsync(Rounded(stock), summary);
        await tutorial.PictureAsync("report", report.Locator("header"), summary);
        await report.CloseAsync();
    }

    private async Task VerifyAsync()
    {
        using var folder = new ScratchFolder();
        var bundle = folder["bundle.zip"];
        File.Move(await user.DownloadAsync("Bundle for a verifier", folder), bundle);
        await user.FollowAsync("How to verify");
        var key = await user.DownloadAsync("Download the public key", folder);
        await user.SeeAsync("Fingerprint");
        var fingerprint = await user.Section("Public key").Locator("code").InnerTextAsync();

        using var output = new StringWriter();
        var exit = await CommandLine.RunAsync(["verify", bundle, "--key", key], output, output);

        Assert.True(exit == 0, output.ToString());
        Assert.StartsWith("Verified report", output.ToString());
        Assert.Contains($"Signed by  {fingerprint}", output.ToString());
        user.Met.UnionWith([Path.GetFileName(bundle), "Verified report", "Signed by"]);
        user.Met.Add($"forestcarbon verify {Path.GetFileName(bundle)} --key {Path.GetFileName(key)}");
    }
}
