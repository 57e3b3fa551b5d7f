namespace ForestCarbon.BrowserTests;

public sealed class UploadRuleTests(Chromium chromium)
{
    // Plots are numbered within stands, codes are the crew's own, and nothing says the unit, the plots' size or the year.
    private const string Trees = """
        Stand,Plot,Tag,Species,DIA,Status,n
        N,1,1,ZZ1,10,1,1
        N,1,2,ZZ1,20,1,2
        N,1,3,ZZ1,5,2,1
        S,1,1,ZZ1,1o,1,1
        S,1,2,ZZ1,19.4,1,3
        """;

    [Fact]
    public async Task A_warning_on_the_overview_leads_to_its_row()
    {
        await using var tab = await chromium.NewTabAsync();
        var api = await TinyInventory.NewProjectAsync();
        await api.UploadAsync(TinyInventory.Plot("A", 10, 300));
        await api.ReportAsync(uploads: 1);
        await tab.OpenAsync(api);

        // It may be among the notices that are folded away.
        await tab.Page.Locator("li:has-text('Odd diameter') a").DispatchEventAsync("click");
        await tab.Link("A").ClickAsync();

        await Expect(tab.Field("Diameter of tree 2")).ToBeFocusedAsync();
    }

    [Fact]
    public async Task A_crews_own_table_is_explained_read_again_and_corrected_on_the_page()
    {
        await using var tab = await chromium.NewTabAsync(width: 768);
        var api = await TinyInventory.NewProjectAsync();
        await tab.OpenAsync(api, "uploads");
        await tab.ChooseFilesAsync(("crew.csv", Trees));
        ILocator Question(string words) => tab.Page.GetByRole(AriaRole.Group, new() { Name = words });
        Task AnswerAsync(string words, string button) => Question(words).GetByRole(AriaRole.Button, new() { Name = button }).ClickAsync();

        await Question("Is “DIA” the diameter?").GetByLabel("Unit").SelectOptionAsync("inches");
        await AnswerAsync("Is “DIA” the diameter?", "Yes");
        await tab.Field("Read Stand of crew.csv as").SelectOptionAsync("Plot");
        await Expect(tab.Page.GetByText("Together: Stand + Plot")).ToHaveCountAsync(2);
        await tab.Field("Status 1 means").SelectOptionAsync("Live");
        await tab.Field("Status 2 means").SelectOptionAsync("Cut");
        await tab.Field("Species ZZ1 means").FillAsync("Picea abies");
        await tab.Button("Use these names").ClickAsync();
        await Question("What is the campaign").GetByLabel("Campaign or year").FillAsync("2020");
        await AnswerAsync("What is the campaign", "Use it");
        await Question("What is the plot size").GetByLabel("Plot size").FillAsync("0.01");
        await Question("What is the plot size").GetByLabel("Unit").SelectOptionAsync("ha");
        await tab.CheckAsync();
        await AnswerAsync("What is the plot size", "Use it");
        await AnswerAsync("“n”", "No");
        await Expect(tab.Main).ToContainTextAsync("1 of 2 visits would be held for review");
        await tab.Page.GetByText("Show the row").First.ClickAsync();
        await Expect(tab.Page.Locator(".findings td:text-is('1o')")).ToBeVisibleAsync();
        await tab.Button("Upload 1 file").ClickAsync();

        // The tiny equation gives half the square of the diameter in kg of carbon, and a tree stands for 100 on a hectare.
        Assert.Equal(0.05 * ((25.4 * 25.4) + (50.8 * 50.8)), (await api.ReportAsync(uploads: 1)).Carbon(), 9);

        await tab.Link("Read again with other rules").ClickAsync();
        await tab.Field("Read n of crew.csv as").SelectOptionAsync("Number of trees");
        await tab.Field("Reason").FillAsync("The last column is a tally");
        await tab.Button("Use these rules").ClickAsync();
        Assert.Equal(0.05 * ((25.4 * 25.4) + (2 * 50.8 * 50.8)), (await api.ReportAsync(uploads: 2)).Carbon(), 9);

        await tab.Link("S+1").ClickAsync();
        await Expect(tab.Field("Diameter of tree 1")).ToBeFocusedAsync();
        await Expect(tab.Field("Diameter of tree 2")).ToHaveValueAsync("19.4");
        await tab.Field("Diameter of tree 1").FillAsync("10");
        await tab.Field("Reason").FillAsync("The field sheet says 10");
        await tab.Button("Save correction").ClickAsync();
        await Expect(tab.Main).ToContainTextAsync("Tree 1: diameter from 1o to 10 inches (crew.csv, line 5)");
        await Expect(tab.Page.Locator("tr:has([aria-label='Diameter of tree 2']) th")).ToHaveTextAsync("crew.csv, line 6");
        await tab.CheckAsync();
        Assert.Equal(0.05 * ((25.4 * 25.4) + (3 * 49.276 * 49.276)), (await api.ReportAsync(uploads: 3)).Carbon("S+1"), 9);

        await tab.GoToAsync("Uploads");
        await tab.Field("Plot, or part of its name").FillAsync("s+");
        await tab.Button("Find").ClickAsync();
        await Expect(tab.Page.GetByRole(AriaRole.Table, new() { Name = "Visits" }).GetByRole(AriaRole.Link)).ToHaveTextAsync(["S+1"]);
    }
}
