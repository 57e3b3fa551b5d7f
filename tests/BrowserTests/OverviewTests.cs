using System.Net;

namespace ForestCarbon.BrowserTests;

public sealed class OverviewTests(Chromium chromium)
{
    [Fact]
    public async Task The_sample_is_drawn_on_a_tablet_and_in_a_printed_report_that_needs_no_server()
    {
        await using var tab = await chromium.NewTabAsync(width: 768);
        using var folder = new ScratchFolder();
        var api = await Sample.NewProjectAsync();
        var stock = (await api.GetAsync("reports/latest/figures?scope=total&campaign=latest&quantity=carbon_stock&pool=all"))
            .Json.List("items")[0];

        await tab.OpenAsync(api);
        await Expect(tab.Headline("Carbon stock")).ToHaveTextAsync($"{Math.Round(stock.Number("value") / 1000) * 1000:N0} t C");
        await Expect(tab.Page.Locator(".chart svg")).ToHaveCountAsync(1);
        await Expect(tab.Page.GetByRole(AriaRole.Group, new() { Name = "Map of 38 plots" }).Locator("canvas")).ToBeVisibleAsync();
        await tab.CheckAsync();

        await tab.Field("Campaign").SelectOptionAsync("2014");
        await Expect(tab.Headline("Annual change")).ToHaveTextAsync("–");

        var file = folder.Write("report.html", (await api.GetAsync("reports/latest/exports/report.html")).Text);
        await tab.Page.Context.SetOfflineAsync(true);
        await tab.Page.GotoAsync(new Uri(file).AbsoluteUri);
        await Expect(tab.Headline("Carbon stock")).ToHaveTextAsync($"{Math.Round(stock.Number("value") / 1000) * 1000:N0} t C");
        await Expect(tab.Page.Locator(".chart svg")).ToHaveCountAsync(4);
        await tab.CheckAsync();
    }

    [Fact]
    public async Task A_national_sample_shows_its_design_and_a_domains_area_opens_its_trace()
    {
        await using var tab = await chromium.NewTabAsync();
        var api = await Sample.NewProjectAsync("national");
        var area = (await api.GetAsync("reports/latest/figures?scope=domain&name=owner%3Dstate&campaign=latest&quantity=net_area"))
            .Json.List("items").Single();

        await tab.OpenAsync(api);
        await tab.Link("Strata and sample").ClickAsync();
        await Expect(tab.Main).ToContainTextAsync("A post-stratified sample of 380 plots in 98 clusters.");
        await tab.Page.GetByRole(AriaRole.Link, new() { Name = $"{Math.Round(area.Number("value") / 100) * 100:N0} ±" }).ClickAsync();

        await Expect(tab.Main).ToContainTextAsync("Net area · Domain owner=state");
        await Expect(tab.Main).ToContainTextAsync("North wooded");
    }

    [Fact]
    public async Task It_updates_as_uploads_arrive()
    {
        await using var tab = await chromium.NewTabAsync();
        var api = await TinyInventory.NewProjectAsync();
        await tab.OpenAsync(api);
        await Expect(tab.Main).ToContainTextAsync("No figures yet");

        await api.UploadAsync(TinyInventory.Plot("A", 20));

        await Expect(tab.Headline("Stock per hectare")).ToHaveTextAsync("25.0 t C/ha");
    }

    [Fact]
    public async Task A_key_in_the_address_is_traded_for_a_session_and_then_forgotten()
    {
        await using var tab = await chromium.NewTabAsync();
        var viewer = await (await SharedHost.NewProjectAsync()).WithNewKeyAsync("viewer");

        await tab.OpenAsync(viewer);
        await Expect(tab.Page.Locator("#navigation a"))
            .ToHaveTextAsync(["Overview", "Uploads", "Settings", "Equations", "Reports", "Audit"]);
        Assert.DoesNotContain(viewer.Key, tab.Page.Url);
        Assert.Equal("", await tab.Page.EvaluateAsync<string>("document.cookie + Object.keys(localStorage) + Object.keys(sessionStorage)"));

        await tab.Page.ReloadAsync();
        await tab.Button("Sign out").ClickAsync();
        await Expect(tab.Title).ToHaveTextAsync("Sign in");
        await tab.CheckAsync();

        await tab.Field("Key").FillAsync("not-a-key");
        await tab.Page.Keyboard.PressAsync("Enter");
        await Expect(tab.Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("key");
    }

    [Fact]
    public async Task An_admin_makes_a_key_that_works_until_it_is_revoked()
    {
        await using var tab = await chromium.NewTabAsync();
        var api = await SharedHost.NewProjectAsync();
        await tab.OpenAsync(api, "keys");

        await tab.Field("For whom").FillAsync("Dashboard");
        await tab.Button("Make key").ClickAsync();
        var dashboard = api with { Key = await tab.Page.Locator(".secret").InnerTextAsync() };
        Assert.Equal(HttpStatusCode.OK, (await dashboard.GetAsync("reports")).Status);

        await tab.Button("Revoke").ClickAsync();
        await tab.CheckAsync();
        await tab.Page.Locator("dialog .primary").ClickAsync();
        await Expect(tab.Main).ToContainTextAsync("Revoked");
        Assert.Equal(HttpStatusCode.Unauthorized, (await dashboard.GetAsync("reports")).Status);
    }
}
