using System.Net;
using System.Text.Json;
using ForestCarbon.Ingestion.Tablets;
using Microsoft.AspNetCore.Http;

namespace ForestCarbon.Services.Tests.Ingestion;

public sealed class TabletActivityTests
{
    [Theory]
    [InlineData("127.0.0.1:8080", true)]
    [InlineData("127.8.0.3", true)]
    [InlineData("[::1]:8080", true)]
    [InlineData("0.0.0.0:8080", true)]
    [InlineData("LocalHost:8080", true)]
    [InlineData("forest.localhost", true)]
    [InlineData("localhost.example", false)]
    [InlineData("192.0.2.7:8080", false)]
    public void An_address_that_means_the_tablet_itself_is_known(string host, bool isLoopback)
    {
        var request = new DefaultHttpContext { Request = { Scheme = "http", Host = new HostString(host) } }.Request;

        Assert.Equal(new TabletAddress($"http://{host}", isLoopback, false, false), TabletAddress.Of(request, isConfigured: false));
    }

    [Fact]
    public async Task The_office_sees_what_each_tablet_sent_and_just_those_of_its_visits_that_are_held()
    {
        var api = await TinyInventory.NewProjectAsync();
        var north = await Tablet.NewAsync(api, "North");
        var south = await Tablet.NewAsync(api, "South");
        await Tablet.NewAsync(api, "Spare");
        await north.SubmitAsync(north.Form("n1", "A", 10));
        await north.SubmitAsync(north.Form("n2", "B", -5));
        await north.SubmitAsync(north.Form("n3", "B", 12, edits: "n2"));
        await north.SubmitAsync("<broken");

        // South's visit is to North's plot, five years on.
        await south.SubmitAsync(south.Form("s1", "A", -5).Replace("2020-07", "2025-07"));

        var tablets = await api.ListAsync($"projects/{api.Project}/tablets/activity");
        var sent = await api.ListAsync($"projects/{api.Project}/tablets/{north.KeyId}/uploads");

        Assert.Equal(
            ["South 1 0 A 2025 held", "North 4 1 ", "Spare 0 0 "],
            tablets.Select(each => $"{each.Text("name")} {each.Number("sent")} {each.Number("refused")} {Visits(each, "held")}"));
        Assert.Equal(
            ["refused ", "accepted B 2020 accepted", "withdrawn ", "accepted A 2020 accepted"],
            sent.Select(each => $"{each.GetProperty("upload").Text("status")} {Visits(each, "visits")}"));
        var lists = (await api.GetAsync($"projects/{api.Project}/form/lists")).Json;
        Assert.Equal(["Picea abies"], lists.List("species").Select(name => name.GetString()));
        var viewer = await api.WithNewKeyAsync("viewer");
        Assert.Equal(HttpStatusCode.Forbidden, (await viewer.GetAsync($"projects/{api.Project}/tablets/activity")).Status);
    }

    private static string Visits(JsonElement owner, string member) =>
        string.Join(", ", owner.List(member).Select(visit => $"{visit.Text("plot")} {visit.Text("campaign")} {visit.Text("status")}"));
}
