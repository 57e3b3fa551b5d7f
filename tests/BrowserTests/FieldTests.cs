using System.Net;

namespace ForestCarbon.BrowserTests;

public sealed class FieldTests(Chromium chromium)
{
    [Fact]
    public async Task A_person_chooses_between_two_tablets_that_disagree()
    {
        await using var tab = await chromium.NewTabAsync(width: 768);
        var api = await TinyInventory.NewProjectAsync();
        foreach (var (name, dbhCm) in new[] { ("North crew", 10), ("South crew", 20) })
        {
            var visit =
                new { plot = "A", campaign = "2020", area_m2 = 100, trees = new[] { new { species = "Picea abies", dbh_cm = dbhCm } } };
            (await (await api.WithNewKeyAsync("device", name)).PostAsync("visits", visit)).Expect(HttpStatusCode.Accepted);
        }

        await tab.OpenAsync(api, "uploads");
        await tab.Link("A").ClickAsync();
        await Expect(tab.Page.Locator(".card")).ToHaveCountAsync(2);
        await tab.CheckAsync();
        await tab.Page.Locator(".card:has-text('South crew') button").ClickAsync();
        await tab.Field("Reason").FillAsync("The north crew was on the wrong plot");
        await tab.Page.Keyboard.PressAsync("Enter");
        await Expect(tab.Page.Locator(".lead .badge")).ToHaveTextAsync("Accepted");

        await tab.GoToAsync("Overview");
        await Expect(tab.Headline("Stock per hectare")).ToHaveTextAsync("25.0 t C/ha");
    }

    [Fact]
    public async Task A_person_accepts_a_tablets_area_and_then_withdraws_an_upload_with_its_method()
    {
        await using var tab = await chromium.NewTabAsync();
        var api = await TinyInventory.NewProjectAsync();
        await (await api.WithNewKeyAsync("device", "Tablet 7")).UploadAsync(("strata.csv", "stratum,area_ha\nall,3400\n"));
        await api.UploadAsync(TinyInventory.Plot("A", 10), ("method.json", TinyInventory.MethodJson.Replace("0.5", "0.4")));
        await api.ReportAsync(uploads: 2);
        await tab.OpenAsync(api);
        await Expect(tab.Main).ToContainTextAsync("sent by Tablet 7");

        await tab.Link("Review").ClickAsync();
        await tab.Button("Accept").ClickAsync();
        await tab.Field("Reason").FillAsync("As mapped");
        await tab.Page.Keyboard.PressAsync("Enter");
        await Expect(tab.Main).ToContainTextAsync("Accepted in review: As mapped");

        await tab.Page.Locator("tr:has-text('method.json') button:text-is('Withdraw')").ClickAsync();
        await Expect(tab.Field("Undo its method too")).ToBeCheckedAsync();
        await tab.CheckAsync();
        await tab.Field("Reason").FillAsync("The wrong folder");
        await tab.Page.Keyboard.PressAsync("Enter");
        await api.WaitForAsync("runs/latest", run => run.Text("status") == "refused");
        Assert.Equal(3, (await api.GetAsync($"methods/{api.Project}")).Json.Number("version"));

        await tab.GoToAsync("Overview");
        await Expect(tab.Main).ToContainTextAsync("The newest data could not be estimated.");
        await Expect(tab.Page.Locator(".headline")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task A_correction_removes_one_tree_and_adds_another()
    {
        await using var tab = await chromium.NewTabAsync();
        var api = await TinyInventory.NewProjectAsync();
        await api.UploadAsync(TinyInventory.Plot("A", 10, 30));
        await tab.OpenAsync(api, "uploads");
        await tab.Button("Find").ClickAsync();
        await tab.Link("A").ClickAsync();

        await tab.Field("Remove tree 2").CheckAsync();
        await tab.Button("Add a row").ClickAsync();
        await tab.Field("Species of the new row").FillAsync("Picea abies");
        await tab.Field("Diameter of the new row").FillAsync("20");
        await tab.Field("Reason").FillAsync("The wrong tree was inside the plot");
        await tab.Button("Save correction").ClickAsync();

        Assert.Equal(25, (await api.ReportAsync(uploads: 2)).Carbon(), 9);
    }
}
