using System.Net;

namespace ForestCarbon.Services.Tests.Hosting;

public sealed class WordingTests
{
    [Fact]
    public async Task Only_a_client_that_asks_gets_problems_and_errors_worded_for_pages()
    {
        var terminal = await SharedHost.NewProjectAsync();
        var page = terminal with { Headers = new Dictionary<string, string> { ["X-ForestCarbon-Wording"] = "plain" } };
        await terminal.UploadAsync(TinyInventory.Plot("--x", 20, 25));
        var stored = await terminal.ReportAsync(uploads: 1);

        var worded = (await page.GetAsync("reports/latest")).Json;
        var refused = await page.TryUploadAsync("", ("a.json.csv", "plot,campaign,area_m2,species,dbh\nA,2020,100,Picea abies,20\n"));
        var missing = await (page with { Project = "none" }).GetAsync("reports");

        Assert.Contains(stored.List("problems"), problem => problem.Text("message")!.EndsWith("or state the factors, in method.json."));
        Assert.DoesNotContain(".json", worded.GetProperty("problems").GetRawText());
        Assert.Equal(stored.Carbon("--x"), worded.Carbon("--x"));
        var problem = refused.Expect(HttpStatusCode.UnprocessableEntity).List("problems")[0];
        Assert.Equal("'dbh' does not say its unit. Choose the unit on the Uploads page.", problem.Text("message"));
        Assert.Equal("a.json.csv", problem.Text("file"));
        Assert.Equal("There is no project 'none'. Choose or create one on the Projects page.", missing.Json.Text("detail"));
        const string File = "reports/latest/exports/figures.csv";
        Assert.Equal((await terminal.GetAsync(File)).Bytes, (await page.GetAsync(File)).Bytes);
    }
}
