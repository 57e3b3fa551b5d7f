namespace ForestCarbon.BrowserTests;

public sealed class PublishingTests(Chromium chromium)
{
    // No area, and a slip of the finger on plot C.
    private const string Trees = """
        plot,campaign,area_m2,tree,species,dbh_cm
        A,2024,100,1,Picea abies,20
        B,2024,100,1,Picea abies,21
        C,2024,100,1,Picea abies,2o
        """;

    [Fact]
    public async Task A_thin_report_is_published_only_once_each_caveat_is_ticked_and_the_audit_log_says_so()
    {
        await using var tab = await chromium.NewTabAsync(width: 768);
        var api = await (await SharedHost.NewProjectAsync()).WithTinyMethodAsync();
        await api.UploadAsync(("trees.csv", Trees));
        await api.ReportAsync(uploads: 1);
        var dialog = tab.Page.GetByRole(AriaRole.Dialog);

        await tab.OpenAsync(api, "reports");
        await tab.Button("Publish").ClickAsync();
        await tab.Field("Title").FillAsync("<b>Thin</b>");
        await tab.Field("Publisher").FillAsync("North Forest Trust");
        await tab.Field("1 of 3 plot visits is held").CheckAsync();
        await tab.Field("An area is missing").CheckAsync();
        await tab.Field("Publisher").PressAsync("Enter");
        await Expect(tab.Field("and so are too narrow")).ToBeFocusedAsync();
        await Expect(dialog).ToContainTextAsync("26 t C/ha");
        await tab.CheckAsync();

        await tab.Field("and so are too narrow").CheckAsync();
        await tab.Field("Publisher").PressAsync("Enter");
        await tab.Link("How to verify").ClickAsync();
        var log = tab.Page.GetByRole(AriaRole.Table, new() { Name = "Audit log" });
        await Expect(log).ToContainTextAsync("Published <b>Thin</b> for North Forest TrustAcknowledged 3 serious caveats.");
        await Expect(log).ToContainTextAsync("Sent trees.csv");
        await Expect(tab.Main).ToContainTextAsync("Intact");
        await tab.CheckAsync();

        var download = await tab.Page.RunAndWaitForDownloadAsync(() => tab.Link("Download the public key").ClickAsync());
        Assert.Equal((await api.GetAsync("audit/key")).Json.Text("public_key"), await File.ReadAllTextAsync(await download.PathAsync()));
    }
}
