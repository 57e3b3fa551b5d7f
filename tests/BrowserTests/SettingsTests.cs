namespace ForestCarbon.BrowserTests;

public sealed class SettingsTests(Chromium chromium)
{
    private const string Hostile = "<img src=x>";

    // The plots hold 5 and 20 t C/ha above ground, and a quarter more in roots.
    private const string Trees = $"""
        plot,campaign,stratum,owner,area_m2,latitude,longitude,species,dbh_cm
        A,2020,{Hostile},state,100,0.005,10.005,Picea abies,10
        B,2020,{Hostile},town,100,0.02,10.005,Picea abies,20
        """;

    // A hundredth of a degree each way, at the equator: 123.09 ha.
    private const string Boundary = $$"""
        { "type": "Feature", "properties": { "zone": "{{Hostile}}" },
          "geometry": { "type": "Polygon", "coordinates": [[[10, 0], [10.01, 0], [10.01, 0.01], [10, 0.01], [10, 0]]] } }
        """;

    [Fact]
    public async Task A_manager_types_an_area_measures_it_instead_and_sees_what_a_factor_does_before_saving_it()
    {
        await using var tab = await chromium.NewTabAsync();
        var api = await TinyInventory.NewProjectAsync();
        await api.UploadAsync(("trees.csv", Trees));
        await api.ReportAsync(1);
        await tab.OpenAsync(api);

        await tab.Page.GetByRole(AriaRole.Navigation, new() { Name = "Next steps" }).GetByText("Give the areas").ClickAsync();
        await SetAreasAsync(tab);
        await tab.Link("Method").ClickAsync();
        await SetMethodAsync(tab);

        var method = (await api.GetAsync($"methods/{api.Project}")).Json.GetProperty("method");
        Assert.Equal((0, "owner"), (method.Number("draws"), method.List("group_by").Single().GetString()));
        Assert.Equal("""{"start":"05-15","end":"09-01"}""", method.GetProperty("growing_season").GetRawText());
        Assert.Equal(method.EnumerateObject().Select(key => key.Name).Order(), (await KeysOnThePageAsync(tab, api)).Order());
        await api.WaitForAsync("reports/latest", report => Math.Abs(report.Carbon() - 10) < 1e-9 && report.Number("uploads") == 3);
        await tab.GoToAsync("Overview");
        await Expect(tab.Main).ToContainTextAsync("from 100 to 123.09");
        await Expect(tab.Page.Locator(".next-steps .badge")).ToHaveCountAsync(3);
    }

    private static async Task SetAreasAsync(Tab tab)
    {
        await tab.Field("Source of the areas").FillAsync("The deeds");
        await tab.Button("Save the strata").ClickAsync();
        await Expect(tab.Main).ToContainTextAsync($"Stratum {Hostile} needs an area above zero.");
        await tab.Field($"Area of {Hostile}").FillAsync("100");
        await tab.Button("Save the strata").ClickAsync();
        await Expect(tab.Main).ToContainTextAsync("Reports show a changed area");

        await tab.ChooseFilesAsync(("zones.geojson", Boundary));
        await Expect(tab.Main).ToContainTextAsync("1 plot lies outside its stratum: B.");
        await tab.Button("Use these areas").ClickAsync();
        await Expect(tab.Main).ToContainTextAsync("In all, 123.09 ha, against 100.00 ha now.");
        await tab.CheckAsync();
        await tab.Button("Save the strata").ClickAsync();
        await Expect(tab.Button("Delete the boundaries")).ToBeVisibleAsync();
    }

    private static async Task SetMethodAsync(Tab tab)
    {
        var changes = tab.Page.GetByRole(AriaRole.Complementary, new() { Name = "Your changes" });
        await tab.Field("Climate").SelectOptionAsync("tropical");
        await Expect(tab.Main).ToContainTextAsync("Default: 0.205 to 0.235, from Mokany et al. 2006.");
        await tab.Field("Country or region").SelectOptionAsync("Gabon");
        await tab.Field("Carbon fraction").FillAsync("0.4");
        await tab.Page.GetByRole(AriaRole.Group, new() { Name = "Also report by" }).GetByLabel("owner").CheckAsync();
        await tab.Field("Growth starts in").SelectOptionAsync("05");
        await tab.Field("On day").First.FillAsync("15");
        await tab.Button("Save the method").ClickAsync();
        await Expect(changes).ToContainTextAsync("Growing season: Give a start and an end");
        await tab.Field("Growth ends in").SelectOptionAsync("09");
        await tab.Field("On day").Last.FillAsync("1");
        await Expect(changes).ToContainTextAsync("-20.0%");
        await tab.CheckAsync();
        await tab.Button("Save the method").ClickAsync();
        await Expect(changes).Not.ToContainClassAsync("unsaved");
    }

    private static async Task<string[]> KeysOnThePageAsync(Tab tab, ApiClient api)
    {
        const string Script = """
            async (text) => {
              const { settingGroups } = await import('/app/settings/catalogue.js');
              const choices = JSON.parse(text);
              return settingGroups(choices.defaults, choices).flatMap((group) => group.settings.map((setting) => setting.key));
            }
            """;
        return await tab.Page.EvaluateAsync<string[]>(Script, (await api.GetAsync($"methods/{api.Project}/choices")).Text);
    }
}
