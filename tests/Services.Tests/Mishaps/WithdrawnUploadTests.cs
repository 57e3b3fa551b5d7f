using System.Net;
using System.Text.Json;
using ForestCarbon.Services.Tests.Ingestion;
using ForestCarbon.Services.Tests.Keeping;
using static ForestCarbon.TestSupport.TinyInventory;

namespace ForestCarbon.Services.Tests.Mishaps;

public sealed class WithdrawnUploadTests
{
    [Fact]
    public async Task The_figures_of_a_withdrawn_only_upload_are_not_the_latest_and_cannot_be_published()
    {
        var api = await NewProjectAsync();
        var upload = await api.UploadAsync(Plot("A", 10));
        var old = $"reports/{(await api.ReportAsync(1)).Text("id")}";
        var tag = (await api.GetAsync($"{old}/overview")).Headers["ETag"];

        await api.WithdrawUploadAsync(upload);

        (await api.PostAsync($"{old}/publication")).Expect(HttpStatusCode.Conflict);
        await api.WaitForAsync("runs/latest", run => run.Text("status") == "refused");
        foreach (var part in new[] { "", "/status", "/figures", "/figures.csv", "/overview", "/exports/report.html", "/bundle.zip" })
        {
            Assert.Equal(HttpStatusCode.NotFound, (await api.GetAsync($"reports/latest{part}")).Status);
            Assert.Equal(HttpStatusCode.OK, (await api.GetAsync(old + part)).Status);
        }

        (await api.PostAsync("reports/latest/publication")).Expect(HttpStatusCode.NotFound);
        Assert.False(Assert.Single(await api.ListAsync("reports")).GetProperty("latest").GetBoolean());
        Assert.Contains("These figures are out of date", (await api.GetAsync($"{old}/exports/report.html")).Text);
        Assert.NotEqual(tag, (await api.GetAsync($"{old}/overview")).Headers["ETag"]);

        await api.UploadAsync(Plot("B", 20));
        Assert.Equal(20, (await api.ReportAsync(2)).Carbon(), 1e-9);
        Assert.Contains("which is withdrawn", (await api.PostAsync($"{old}/publication")).Expect(HttpStatusCode.Conflict).Text("detail"));
        (await api.PostAsync("reports/latest/publication")).Expect(HttpStatusCode.OK);
    }

    [Fact]
    public async Task A_withdrawal_offers_to_undo_the_method_and_says_that_the_equations_stay()
    {
        var api = await NewProjectAsync();
        await api.UploadAsync(Plot("A", 10));
        var wrong = await api.UploadAsync(Plot("B", 10), MethodWith("0.25"), ("equations.json", EquationsJson(a: 3)));
        await api.CarbonBecomesAsync(7.5);

        var offer = (await api.WithdrawUploadAsync(wrong)).GetProperty("settings");

        Assert.Equal("in_force", offer.Text("method"));
        Assert.Contains("0.5", offer.GetProperty("earlier_method").GetProperty("carbon_fraction").GetRawText());
        Assert.Equal("approved", Assert.Single(offer.List("equations")).Text("status"));
        Assert.Contains("still serve, until an approver withdraws them: square version 2", offer.GetRawText());
        Assert.Equal("undone", await UndoAsync(api, wrong));
        Assert.Equal("undone", await UndoAsync(api, wrong));
        await api.CarbonBecomesAsync(15);
        Assert.Equal(3, (await api.ListAsync($"methods/{api.Project}/versions")).Count);
        await StoredReports.AssertAllVerifyAsync(api);
    }

    [Fact]
    public async Task Methods_are_undone_newest_first_and_never_over_a_later_one()
    {
        var api = await NewProjectAsync();
        await api.UploadAsync(Plot("A", 10));
        var first = await api.UploadAsync(Plot("B", 10), MethodWith("0.4"));
        var second = await api.UploadAsync(Plot("C", 10), MethodWith("0.3"));

        var early = await api.PostAsync($"uploads/{first.Text("id")}/withdrawal", new { reason = "Wrong", undo_method = true });

        early.Expect(HttpStatusCode.Conflict);
        Assert.Equal("accepted", (await api.GetAsync($"uploads/{first.Text("id")}")).Json.Text("status"));
        Assert.Equal("undone", await UndoAsync(api, second));
        await api.CarbonBecomesAsync(4);
        Assert.Equal("undone", await UndoAsync(api, first));
        await api.CarbonBecomesAsync(5);
    }

    private static (string, string) MethodWith(string carbonFraction) => ("method.json", MethodJson.Replace("0.5", carbonFraction));

    private static async Task<string?> UndoAsync(ApiClient api, JsonElement upload) =>
        (await api.PostAsync($"uploads/{upload.Text("id")}/withdrawal", new { reason = "Wrong", undo_method = true }))
            .Expect(HttpStatusCode.OK).GetProperty("settings").Text("method");
}
