using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace ForestCarbon.Services.Tests.Privacy;

public sealed class PositionTests(SecretForest forest) : IClassFixture<SecretForest>
{
    private static readonly object Coarse = new { positions = "coarse", grid_degrees = 0.1 };

    [Fact]
    public async Task No_route_gives_a_viewer_a_position_a_crew_or_a_hash_of_them()
    {
        await forest.ShowAsync(new { positions = "exact" });
        var open = await WalkAsync();
        Assert.Empty(open.Where(route => !route.Any(reply => reply.Status == HttpStatusCode.OK)).Select(route => route.Key));
        Assert.All(
            ["64.123", "64,123", " 7.4074", "'24.445", "451937", SecretForest.Crew],
            secret => Assert.Contains(open.SelectMany(route => route), reply => Secrets.TextOf(reply.Bytes).Contains(secret)));

        await forest.ShowAsync(Coarse);
        var screened = await WalkAsync();
        Assert.Empty(screened.SelectMany(route => route.SelectMany(LeaksIn), (route, leak) => $"{route.Key}: {leak}").Distinct());
        Assert.DoesNotContain(screened.SelectMany(route => route), reply => (int)reply.Status >= 500);
        Assert.All(
            screened.Where(route => Regex.IsMatch(route.Key, "^/api/v1/(reports|fits|equations|methods)(?!.*(bundle|choices))")),
            route => Assert.Contains(route, reply => reply.Status == HttpStatusCode.OK));
    }

    [Fact]
    public async Task Hidden_positions_leave_the_plots_with_none()
    {
        await forest.ShowAsync(new { positions = "hidden" });

        var report = await forest.Viewer.GetAsync("reports/latest");

        Assert.Empty(LeaksIn(report));
        Assert.Equal([JsonValueKind.Null], report.Json.List("plots").Select(plot => plot.GetProperty("latitude").ValueKind).Distinct());
        Assert.Empty((await forest.Viewer.GetAsync("reports/latest/map")).Json.List("plots"));
        Assert.Contains("There is no map", (await forest.Admin.GetAsync("reports/latest/exports/report.html")).Text);
        Assert.Equal(HttpStatusCode.Forbidden, (await forest.Viewer.GetAsync("uploads")).Status);
    }

    [Fact]
    public async Task A_viewer_gets_the_centre_of_a_cell_and_the_same_totals_while_an_analyst_gets_everything()
    {
        await forest.ShowAsync(new { positions = "coarse", grid_degrees = 0.1, open_columns = (string[])["Owner"] });
        var analyst = await forest.Admin.WithNewKeyAsync("analyst");

        var shown = (await forest.Viewer.GetAsync("reports/latest")).Json;
        var exact = (await analyst.GetAsync("reports/latest")).Json;

        Assert.Equal((64.15, -21.95), PositionOf(shown, "A"));
        Assert.Equal((64.123457, -21.987653), PositionOf(exact, "A"));
        Assert.Equal((64.15, -21.95), PositionOf((await forest.Viewer.GetAsync("reports/latest/map")).Json, "A"));
        Assert.Equal(exact.Carbon(), shown.Carbon());
        var domains = shown.List("figures").Where(figure => figure.Text("scope") == "domain").Select(figure => figure.Text("name"));
        Assert.Equal(["owner=(blank)", "owner=private", "owner=state"], domains.Distinct().Order(StringComparer.Ordinal));
        Assert.Contains("0.1 degrees", (await forest.Viewer.GetAsync("reports/latest/exports/plots.geojson")).Json.Text("description"));
        Assert.Equal(HttpStatusCode.Forbidden, (await forest.Viewer.GetAsync("reports/latest/bundle.zip")).Status);
        await analyst.VerifiedBundleAsync();
    }

    [Theory]
    [InlineData("reports/latest")]
    [InlineData("reports/latest/map")]
    public async Task A_browser_does_not_keep_what_it_was_shown_under_another_setting(string path)
    {
        await forest.ShowAsync(new { positions = "exact" });
        var tag = (await forest.Viewer.GetAsync(path)).Headers["ETag"];
        await forest.ShowAsync(Coarse);

        var again = await (forest.Viewer with { Headers = new Dictionary<string, string> { ["If-None-Match"] = tag } }).GetAsync(path);

        Assert.Equal((64.15, -21.95), PositionOf(again.Expect(HttpStatusCode.OK), "A"));
    }

    [Fact]
    public async Task Later_fixes_and_neighbours_across_a_cells_edge_are_shown_in_the_first_cell()
    {
        const string Header = "plot,campaign,cluster,area_m2,latitude,longitude,species,dbh_cm\n";
        var (admin, viewer) = await ScreenedProjectAsync();
        await admin.UploadAsync(("trees.csv", $"{Header}B,2020,K,100,64.09999,-21.5001,Picea abies,10\n"));
        Assert.Equal((64.05, -21.55), PositionOf(await viewer.ReportAsync(1), "B"));

        await admin.UploadAsync(("trees.csv", $"{Header}A,2019,K,100,64.1008,-21.499,Picea abies,10\n"
            + "B,2019,K,100,64.10001,-21.4999,Picea abies,9\nC,2019,L,100,64.1008,-21.499,Picea abies,9\n"));

        var report = await viewer.ReportAsync(2);
        Assert.Equal([(64.05, -21.55), (64.05, -21.55), (64.15, -21.45)], "ABC".Select(plot => PositionOf(report, $"{plot}")));
    }

    [Fact]
    public async Task A_tablet_cannot_ask_how_far_its_guess_is_from_a_plot()
    {
        var (admin, _) = await ScreenedProjectAsync();
        var device = await admin.WithNewKeyAsync("device");
        static object Visit(string campaign, double latitude) =>
            new { plot = "A", campaign, area_m2 = 100, latitude, longitude = -21, trees = Array.Empty<object>() };
        await admin.PostAsync("visits", Visit("2020", 64.123457));

        var answer = await device.PostAsync("visits", Visit("2021", 64.2));

        Assert.DoesNotContain("position_far", answer.Text);
        Assert.Contains("position_far", (await admin.GetAsync($"uploads/{answer.Json.Text("id")}")).Text);
    }

    [Fact]
    public async Task A_tablet_is_told_of_its_own_rows_in_words_and_not_of_the_offices()
    {
        var (admin, _) = await ScreenedProjectAsync();
        await admin.UploadAsync(($"{SecretForest.Crew}.csv", "plot,campaign,area_m2,species,dbh_cm\nA,2020,100,Picea abies,64.123457 N\n"));
        var visit = new { plot = "A", campaign = "2021", area_m2 = 100, trees = new[] { new { species = "Oak", dbh_cm = "thick" } } };

        var answer = await (await admin.WithNewKeyAsync("device")).PostAsync("visits", visit);

        Assert.Empty(LeaksIn(answer));
        Assert.Contains("thick", answer.Text);
        Assert.Contains("64.123457", (await admin.GetAsync($"uploads/{answer.Json.Text("id")}")).Text);
    }

    [Fact]
    public async Task The_weights_of_a_regression_on_a_secret_column_are_not_traced()
    {
        var (admin, viewer) = await ScreenedProjectAsync();
        await admin.SetMethodAsync(TinyInventory.MethodJson.Replace("{", """{ "covariates": ["northing"],"""));
        var rows = Enumerable.Range(1, 8).Select(plot => $"P{plot},2020,S,100,{7_111_000 + (plot * plot)}\n");
        await admin.UploadAsync(
            ("plots.csv", $"plot,campaign,stratum,area_m2,northing\n{string.Concat(rows)}"),
            ("trees.csv", "plot,campaign,species,dbh_cm\nP1,2020,Picea abies,10\n"),
            ("strata.csv", "stratum,area_ha,northing\nS,10,7111020\n"));
        await admin.ReportAsync(1);

        Assert.Equal(HttpStatusCode.Forbidden, (await viewer.GetAsync("reports/latest/trace?stratum=S")).Status);
        Assert.Equal(HttpStatusCode.OK, (await viewer.GetAsync("reports/latest/trace?scope=plot&name=P1")).Status);
        Assert.Equal(HttpStatusCode.OK, (await admin.GetAsync("reports/latest/trace?stratum=S")).Status);
    }

    [Theory]
    [InlineData("""{ "positions": "coarse" }""")]
    [InlineData("""{ "positions": "coarse", "grid_degrees": 0.03 }""")]
    [InlineData("""{ "positions": "hidden", "grid_degrees": 0.1 }""")]
    [InlineData("""{ "positions": "hidden", "open_columns": ["Latitude"] }""")]
    [InlineData("""{ "positions": "blurred" }""")]
    public async Task A_setting_that_would_not_hold_is_refused(string setting) => Assert.Equal(
        HttpStatusCode.UnprocessableEntity, (await forest.Admin.PutAsync($"projects/{forest.Admin.Project}/privacy", setting)).Status);

    private static async Task<(ApiClient Admin, ApiClient Viewer)> ScreenedProjectAsync()
    {
        var admin = await TinyInventory.NewProjectAsync();
        (await admin.PutAsync($"projects/{admin.Project}/privacy", Coarse)).Expect(HttpStatusCode.OK);
        return (admin, await admin.WithNewKeyAsync("viewer"));
    }

    private static (double, double) PositionOf(JsonElement holder, string plot) => holder.List("plots")
        .Where(visit => visit.Text("plot") == plot)
        .Select(visit => (visit.Number("latitude"), visit.Number("longitude")))
        .Distinct()
        .Single();

    private IEnumerable<string> LeaksIn(ApiReply reply)
    {
        var text = $"{string.Join(' ', reply.Headers.Values)} {Secrets.TextOf(reply.Bytes)}";

        // A figure's later digits, or a hash's, may spell anything.
        return SecretForest.Spellings.Where(secret => Regex.IsMatch(text, $"(?<![0-9a-f.]){Regex.Escape(secret)}"))
            .Concat(forest.Hashes.Append(SecretForest.Crew).Where(text.Contains));
    }

    private Task<ILookup<string, ApiReply>> WalkAsync() => RouteWalk.OfAsync(forest.Viewer, forest.Names);
}
