namespace ForestCarbon.BrowserTests;

public sealed class PublishedEquationTests(Chromium chromium)
{
    [Fact]
    public async Task A_made_up_equation_in_inches_and_pounds_is_mended_checked_and_approved()
    {
        var api = await TinyInventory.NewProjectAsync();
        await api.UploadAsync(TinyInventory.Plot("A", 10, 20));
        await api.ReportAsync(1);
        await using var tab = await chromium.NewTabAsync(width: 768);
        await tab.OpenAsync(api, "equations");
        await tab.Link("Add a published equation").ClickAsync();

        await tab.Field("Species").FillAsync("Picea abies");
        await tab.Field("Source").FillAsync("Invented, 2020");
        await tab.Field("Shape").SelectOptionAsync("ln Y = a + b × ln D");
        await tab.Field("Coefficient a").FillAsync("2,7");
        await tab.Field("Coefficient b").FillAsync("2");
        await tab.Button("Check the equation").ClickAsync();
        await Expect(tab.Page.Locator(".fault")).ToContainTextAsync(["decimal point", "diameter", "the result", "logarithms"]);
        await Expect(tab.Field("Coefficient a")).ToBeFocusedAsync();

        await tab.Field("Coefficient a").FillAsync("2.7");
        await tab.Field("Unit of diameter").SelectOptionAsync("inches");
        await tab.Field("Unit of the result").SelectOptionAsync("kilograms");
        await tab.Field("Correction for logarithms").SelectOptionAsync("factor");
        await tab.Page.GetByRole(AriaRole.Textbox, new() { Name = "Correction factor" }).FillAsync("1.1");
        await tab.Button("Check the equation").ClickAsync();
        await Expect(tab.Main).ToContainTextAsync("the result in pounds");
        await tab.CheckAsync();

        await tab.Field("Unit of the result").SelectOptionAsync("pounds");
        await Expect(tab.Button("Save as a draft")).ToHaveCountAsync(0);
        await tab.Button("Check the equation").ClickAsync();
        await tab.Button("Save as a draft").ClickAsync();
        await Expect(tab.Page.Locator("table[aria-label='What it replaces']")).ToContainTextAsync("square, version 1");

        await tab.Link("Equations").Last.ClickAsync();
        await Expect(tab.Page.Locator("table[aria-label='Drafts that would serve']")).ToContainTextAsync("2 trees");
        await tab.Link("invented-2020-picea-abies-aboveground, version 1").First.ClickAsync();
        await tab.Button("Approve").ClickAsync();
        await Expect(tab.Page.Locator("dialog")).ToContainTextAsync("It replaces: square, version 1.");
        await tab.Field("Reason").FillAsync("Checked against its source");
        await tab.Page.Keyboard.PressAsync("Enter");

        var carbon = 25 * 1.1 * Math.Exp(2.7) * 0.45359237 / (2.54 * 2.54);
        await api.WaitForAsync("reports/latest", report => Math.Abs(report.Carbon() - carbon) < 1e-9);
    }
}
