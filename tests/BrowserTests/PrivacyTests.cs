using System.Net;

namespace ForestCarbon.BrowserTests;

public sealed class PrivacyTests(Chromium chromium)
{
    [Fact]
    public async Task An_admin_coarsens_positions_erases_a_file_and_then_the_project()
    {
        await using var tab = await chromium.NewTabAsync();
        var api = await TinyInventory.NewProjectAsync();
        await api.UploadAsync(
            ("trees.csv", "plot,campaign,area_m2,latitude,longitude,species,dbh_cm\nA,2020,100,64.123,-21.987,Picea abies,10\n"),
            ("payroll.csv", "employee,salary\nAnna,1\n"));
        await tab.OpenAsync(api, "privacy");
        await tab.Field("Viewers see positions").SelectOptionAsync("0.1");
        await tab.Button("Save").ClickAsync();
        await Expect(tab.Main).ToContainTextAsync("Set by admin");

        await tab.Page.Locator("tr:has-text('payroll.csv') button").ClickAsync();
        await ConfirmAsync(tab, "payroll.csv");
        await Expect(tab.Page.Locator("tr:has-text('payroll.csv') .badge")).ToHaveTextAsync("Erased");
        await tab.CheckAsync();

        await api.ReportAsync(1);
        await using var viewer = await chromium.NewTabAsync();
        await viewer.OpenAsync(await api.WithNewKeyAsync("viewer"));
        await Expect(viewer.Main).ToContainTextAsync("cells of 0.1 degrees");
        await Expect(viewer.Link("Uploads")).ToHaveCountAsync(0);
        await viewer.CheckAsync();

        await tab.Button("Erase the project").ClickAsync();
        await ConfirmAsync(tab, api.Project!);
        await Expect(tab.Title).ToHaveTextAsync("Projects");
        Assert.Equal(HttpStatusCode.Gone, (await api.GetAsync("reports")).Status);
    }

    private static async Task ConfirmAsync(Tab tab, string name)
    {
        await tab.Field("Reason").FillAsync("Sent by mistake");
        await tab.Page.Locator("input[name=confirm]").FillAsync(name);
        await tab.Page.Keyboard.PressAsync("Enter");
    }
}
