using System.Net;

namespace ForestCarbon.BrowserTests;

public sealed class TabletPageTests(Chromium chromium)
{
    [Fact]
    public async Task A_tablet_is_set_up_with_a_warning_of_its_address_and_what_it_has_held_leads_to_the_rows()
    {
        await using var tab = await chromium.NewTabAsync(width: 768);
        var api = await TinyInventory.NewProjectAsync();
        await tab.OpenAsync(api, "tablets");
        await Expect(tab.Main).ToContainTextAsync("A tablet cannot reach this address.");

        await tab.Field("Name of the tablet").FillAsync("Tablet 7");
        await tab.Button("Show QR code").ClickAsync();
        await Expect(tab.Page.GetByAltText("QR code that sets up Tablet 7")).Not.ToHaveJSPropertyAsync("naturalWidth", 0);
        var address = await tab.Page.Locator(".secret").InnerTextAsync();
        Assert.StartsWith($"{api.Address}openrosa/key/", address);

        var visit = new { plot = "A", campaign = "2020", area_m2 = 100, trees = new[] { new { species = "Picea abies", dbh_cm = -5 } } };
        (await (api with { Key = address.Split('/')[^1] }).PostAsync("visits", visit)).Expect(HttpStatusCode.Accepted);
        await tab.Button("Change the form").ClickAsync();
        await tab.Field("Species, one on each line").FillAsync("Picea abies\n<b>Larix</b>");
        await tab.Button("Save the form").ClickAsync();
        await Expect(tab.Page.Locator(".names li")).ToHaveTextAsync(["Picea abies", "<b>Larix</b>"]);
        await tab.CheckAsync();

        await tab.Link("Tablet 7").ClickAsync();
        await Expect(tab.Main).ToContainTextAsync("1 form or file sent, 1 visit held.");
        await tab.Link("A, 2020").First.ClickAsync();
        await Expect(tab.Title).ToHaveTextAsync("Plot A, 2020");
    }
}
