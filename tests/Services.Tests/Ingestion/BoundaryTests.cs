using System.Net;
using ForestCarbon.Services.Tests.Keeping;
using static ForestCarbon.Services.Tests.Ingestion.MadeUpMap;

namespace ForestCarbon.Services.Tests.Ingestion;

public sealed class BoundaryTests
{
    private const string Trees = """
        plot,campaign,stratum,area_m2,latitude,longitude,species,dbh_cm
        A,2020,North,100,0.015,10.005,Picea abies,10
        B,2020,North,100,0.002,10.005,Picea abies,10
        C,2020,South,100,0.005,10.005,Picea abies,20
        """;

    // At the equator a hundredth of a degree is 1,113.2 by 1,105.7 m, which is 123.09 ha. The strata share a tenth of that.
    private static readonly string Map =
        Features(("\"NORTH\"", Polygon(Square(10, 0.009, 0.01))), ("\"South\"", Polygon(Square(10, 0, 0.01))));

    [Fact]
    public async Task Boundaries_are_measured_checked_stored_and_kept_from_screened_viewers()
    {
        var api = await TinyInventory.NewProjectAsync();
        var path = $"projects/{api.Project}/boundaries";
        await api.UploadAsync(("trees.csv", Trees));

        var tried = (await api.PostAsync($"{path}/dry-run", Map)).Expect(HttpStatusCode.OK);

        Assert.Equal("zone", tried.Text("property"));
        Assert.Equal(["North", "South"], tried.List("strata").Select(stratum => stratum.Text("name")));
        Assert.All(tried.List("strata"), stratum => Assert.Equal(123.09, stratum.Number("area_ha"), 0.005));
        Assert.Collection(
            tried.List("problems").Select(problem => problem.Text("message")),
            overlap => Assert.StartsWith("Strata North and South overlap by 12.31 ha.", overlap),
            stray => Assert.StartsWith("1 plot lies outside its stratum: B (in South, not North).", stray));
        Assert.Empty((await api.GetAsync(path)).Json.List("strata"));
        (await api.PutAsync($"{path}?property=absent", Map)).Expect(HttpStatusCode.UnprocessableEntity);
        Assert.Single((await api.PostAsync($"{path}/dry-run?property=", Map)).Json.List("strata"));

        var swapped = await api.PostAsync($"{path}/dry-run", Features(("\"North\"", Polygon("[[0,10],[0,11],[1,11],[1,10],[0,10]]"))));
        Assert.Contains("if longitude and latitude changed places", swapped.Text);

        (await api.PutAsync(path, Map)).Expect(HttpStatusCode.OK);
        var viewer = await api.WithNewKeyAsync("viewer");
        Assert.Contains("[10.01,0.019]", (await viewer.GetAsync(path)).Text);
        Assert.Equal(2, (await viewer.GetAsync($"{path}/check")).Json.List("problems").Count);

        await api.PutAsync($"projects/{api.Project}/privacy", new { positions = "coarse", grid_degrees = 0.1 });
        (await viewer.GetAsync(path)).Expect(HttpStatusCode.Forbidden);
        (await viewer.GetAsync($"{path}/check")).Expect(HttpStatusCode.Forbidden);

        (await api.SendAsync(HttpMethod.Delete, path)).Expect(HttpStatusCode.NoContent);
        Assert.Empty((await api.GetAsync(path)).Json.List("strata"));
    }

    [Fact]
    public async Task Areas_typed_before_any_upload_serve_verify_and_are_reported_when_they_change()
    {
        var api = await TinyInventory.NewProjectAsync();
        async Task TypeAsync(string northHa, string reason)
        {
            var path = $"projects/{api.Project}/strata";
            var version = (await api.GetAsync(path)).Json.Number("version");
            object[] strata = [new { stratum = "North", area_ha = northHa }, new { stratum = "South", area_ha = "1" }];
            (await api.PostAsync($"{path}/corrections", new { version, reason, strata })).Expect(HttpStatusCode.OK);
        }

        await TypeAsync("10", "From the deeds");
        await api.UploadAsync(("trees.csv", Trees));
        Assert.Equal((10 * 5) + 20, (await api.ReportAsync(2)).Figure("carbon_stock", "aboveground"), 1e-9);
        await TypeAsync("12.345", "Surveyed again");

        Assert.Equal((12.345 * 5) + 20, (await api.ReportAsync(3)).Figure("carbon_stock", "aboveground"), 1e-9);
        Assert.Matches("from 10 to 12.345.*Surveyed again", (await api.GetAsync("reports/latest/overview")).Text);
        await StoredReports.AssertAllVerifyAsync(api);
    }
}
