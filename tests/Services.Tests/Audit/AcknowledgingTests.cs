using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;
using static ForestCarbon.Services.Tests.Audit.AuditedForest;

namespace ForestCarbon.Services.Tests.Audit;

public sealed class AcknowledgingTests
{
    [Fact]
    public async Task The_printed_report_follows_what_was_acknowledged_and_signed_and_what_became_of_it()
    {
        var (api, first) = await NewAsync();
        async Task<string> PageAsync(string report) => (await api.GetAsync($"reports/{report}/exports/report.html")).Text;
        async Task<string> TagAsync() => (await api.GetAsync($"reports/{first}/exports/report.html")).Headers["ETag"];
        static List<string> Codes(JsonElement holder, string list) => [.. holder.List(list).Select(caveat => caveat.Text("code"))];

        var codes = Codes((await api.ReadAsync($"reports/{first}/overview")).GetProperty("overview"), "caveats");
        Assert.Equal(["below_zero", "no_model_error"], codes);
        Assert.Contains("class=\"draft\"", await PageAsync(first));
        var draftTag = await TagAsync();

        var partly = await api.PostAsync($"reports/{first}/publication", new { acknowledged = codes[..1] });
        Assert.Equal(HttpStatusCode.Conflict, partly.Status);
        Assert.Contains("too narrow", partly.Text);

        await api.PublishAsync(first, new { label = "North <2020>", publisher = "Forest Trust", acknowledged = codes });
        var journalled = (await api.ListAsync("audit/journals/reporting"))[0].List("events")[0].GetProperty("data");
        var signed = (await Printed.ByVerifyAsync(await api.BundleAsync(first))).Json.GetProperty("publication");
        Assert.All([journalled, signed], record => Assert.Equal(codes, Codes(record, "acknowledged")));
        Assert.All([journalled, signed], record => Assert.Equal("Forest Trust", record.Text("publisher")));
        Assert.Matches(
            "(?s)class=\"published\".*<h1>North &lt;2020&gt;</h1>.*Forest Trust.*acknowledged 2 caveats", await PageAsync(first));
        Assert.NotEqual(draftTag, await TagAsync());

        await api.UploadAsync(Strata(120));
        var second = await api.NextReportAsync(first);
        await api.PublishAsync(second, new { reason = "New map" });
        Assert.Contains("None was acknowledged when this report was published.", await PageAsync(second));
        Assert.Equal(2, Regex.Count(await PageAsync(second), "Not acknowledged"));
        Assert.Matches($"(?s)class=\"superseded\".*Report {second[..12]} has taken their place.*New map", await PageAsync(first));

        const string Boundary = """
            { "type": "Feature", "properties": { "name": "North" },
              "geometry": { "type": "Polygon", "coordinates": [[[-14, 65], [-13.98, 65], [-13.98, 65.01], [-14, 65]]] } }
            """;
        var undrawnTag = await TagAsync();
        (await api.PutAsync($"projects/{api.Project}/boundaries", Boundary)).Expect(HttpStatusCode.OK);
        Assert.NotEqual(undrawnTag, await TagAsync());
        Assert.Matches("(?s)<path class=\"stratum\".*65.005°N.*>North</text>", await PageAsync(first));
        (await api.PutAsync($"projects/{api.Project}/privacy", new { positions = "hidden" })).Expect(HttpStatusCode.OK);
        Assert.DoesNotContain("°N", await PageAsync(first));
    }
}
