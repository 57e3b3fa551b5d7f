using System.Text.Json;
using static ForestCarbon.TestSupport.TinyInventory;

namespace ForestCarbon.Services.Tests.Equations;

public sealed class ReachTests
{
    private const string Trees = """
        plot,campaign,area_m2,species,dbh_cm,height_m
        A,2020,400,Picea abies,10,8
        A,2020,400,Norway spruce,20,10
        A,2020,400,Betula pubescens,12,9
        """;

    [Fact]
    public async Task Drafts_say_what_they_would_serve_and_an_approval_names_the_factor_that_changes_with_it()
    {
        var api = await SharedHost.NewProjectAsync();
        await api.UploadAsync(("trees.csv", Trees));
        await api.ReportAsync(1);
        string[] drafts =
        [
            Draft("spruce", "Picea abies"), Draft("spruce-too", "Picea abies"), Draft("oak", "Quercus robur"),
            Draft("stem", "Picea abies", "stem"), Draft("volume", "Picea abies", "volume", "dm3"),
        ];
        await api.PostAsync("equations?draft=true", $"[{string.Join(',', drafts)}]");

        var listed = (await api.ListAsync("equations/drafts/reach"))
            .ToDictionary(each => each.Text("id")!, each => each.GetProperty("reach"));

        Assert.Equal(["spruce", "spruce-too"], listed.Keys.Where(id => BearsOnCarbon(listed[id])));
        Assert.Equal((2, 3), (listed["spruce"].Number("trees"), listed["spruce"].Number("project_trees")));
        Assert.Equal(2, listed["volume"].Number("trees"));
        Assert.Contains("recorded as Quercus robur", listed["oak"].Text("why_none"));
        Assert.Contains("No estimate uses", listed["stem"].Text("why_none"));
        var changes = listed["spruce"].List("changes");
        Assert.Equal(["aboveground", "carbon_fraction"], changes.Select(change => change.Text("response")));
        Assert.Equal(("einarsson-2004-spruce-aboveground", 62.5), (IdOf(changes[0], "from"), changes[0].Number("mean_after")));

        await api.PostAsync("equations/spruce/versions/1/approval", new { reason = "Checked" });
        var report = await api.WaitForAsync("reports/latest", latest => latest.List("equations").Any(use => use.Text("id") == "spruce"));
        var used = report.List("equations").Concat(report.List("factors")).ToDictionary(use => use.Text("id")!, use => use.Number("trees"));
        Assert.All(changes, change => Assert.Equal(change.Number("rows"), used[IdOf(change, "to")]));
        Assert.All(changes, change => Assert.DoesNotContain(IdOf(change, "from"), used.Keys));
        Assert.Contains("spruce would go on serving", (await api.ReadAsync("equations/spruce-too/versions/1/reach")).Text("why_none"));
    }

    [Fact]
    public async Task A_draft_tells_of_the_visits_that_it_would_free_or_hold()
    {
        var api = await SharedHost.NewProjectAsync();
        await api.SetMethodAsync(MethodJson);
        await api.UploadAsync(Plot("A", 10, 20));
        await api.WaitForAsync("runs/latest", run => run.Text("status") == "refused" && run.Number("uploads") == 1);
        await api.PostAsync("equations?draft=true", EquationsJson());
        var freeing = await api.ReadAsync("equations/square/versions/1/reach");

        await api.PostAsync("equations/square/versions/1/approval", new { reason = "Checked" });
        await api.PostAsync("equations?draft=true", $"[{Draft("square", "Quercus robur")}]");
        var holding = await api.ReadAsync("equations/square/versions/2/reach");

        Assert.Equal((2, 1, 0), (freeing.Number("trees"), freeing.Number("visits_freed"), freeing.Number("visits_held")));
        Assert.Equal((0, 0, 1), (holding.Number("trees"), holding.Number("visits_freed"), holding.Number("visits_held")));
        Assert.True(BearsOnCarbon(holding));

        // No mass of this project rests on a height.
        await api.PostAsync("equations?draft=true", $"[{Draft("height", "Picea abies", "height", "m", "dbh")}]");
        var height = await api.ReadAsync("equations/height/versions/1/reach");
        Assert.Equal((2, false), (height.Number("trees"), BearsOnCarbon(height)));
    }

    [Fact]
    public async Task A_fit_says_why_its_form_was_selected()
    {
        var api = await SharedHost.NewProjectAsync();
        await api.HarvestAsync(Studies.Harvest("Picea abies", 5, 8, 11, 14, 17, 20, 23, 26));
        async Task<string?> ReasonAsync(string more) => (await api.FitAsync($$"""{ "response": "aboveground"{{more}} }""")).Text("reason");

        Assert.Contains("on these 8 the simplest form", await ReasonAsync(""));
        Assert.Contains("asked for", await ReasonAsync(""", "form": "log-quadratic" """));
        Assert.Contains("left out of the fit", await ReasonAsync(""", "edition": 1"""));
    }

    private static bool BearsOnCarbon(JsonElement reach) => reach.GetProperty("bears_on_carbon").GetBoolean();

    private static string IdOf(JsonElement change, string side) => change.GetProperty(side).Text("id")!;

    private static string Draft(
        string id, string species, string response = "aboveground", string unit = "kg", string formula = "0.25 * dbh^2") =>
        JsonSerializer.Serialize(new { id, species = new[] { species }, response, unit, formula });
}
