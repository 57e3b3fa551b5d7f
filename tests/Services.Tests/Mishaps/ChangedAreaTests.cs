using System.Net;
using System.Text.Json;
using ForestCarbon.Contracts.Journals;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Replay;
using ForestCarbon.Services.Tests.Ingestion;
using ForestCarbon.Services.Tests.Keeping;
using static ForestCarbon.TestSupport.TinyInventory;

namespace ForestCarbon.Services.Tests.Mishaps;

/// <summary>Each project starts with 10 ha at 5 t C/ha, which is 50 t.</summary>
public sealed class ChangedAreaTests
{
    private const string Header = "plot,campaign,stratum,area_m2,tree,species,dbh_cm";

    [Fact]
    public async Task A_tablet_cannot_raise_the_stock_340_fold_and_the_report_says_that_it_tried()
    {
        var api = await ProjectAsync();
        var tablet = await api.WithNewKeyAsync("device", "tablet <7>");

        var answer = await tablet.UploadAsync(Carrying("B", 3400));

        Assert.Contains("area_change_waiting", answer.Codes());
        var report = await api.ReportAsync(2);
        Assert.Equal(50, Stock(report), 1e-9);
        Assert.Contains("area_change_waiting", report.Codes());
        Assert.Matches(
            @"Stratum North: area in hectares from 10 to 3400, sent by tablet <7> on \d{4}-\d\d-\d\d at",
            await NoticeAsync(api, "area_change_waiting"));
        Assert.Contains("from 10 to 3400, sent by tablet &lt;7&gt;", (await api.GetAsync("reports/latest/exports/report.html")).Text);

        await (await api.WithNewKeyAsync("analyst", "Ana")).DecideAreasAsync("acceptances");

        await StockBecomesAsync(api, 17_000);
        Assert.Matches(@"area in hectares from 10 to 3400, by Ana on .* \(Accepted in review: As mapped\)", await NoticeAsync(api, "area_changed"));
        Assert.Null(await NoticeAsync(api, "area_change_waiting"));
        await StoredReports.AssertAllVerifyAsync(api);
    }

    [Theory]
    [InlineData("strata.csv", "stratum,area_ha\nNorth,3400\n", "area in hectares from 10 to 3400")]
    [InlineData("strata.csv", "stratum,area_ha\nSouth,7\n", "Stratum South added: area in hectares 7")]
    [InlineData("strata.csv", "stratum,area_ha,campaign\nNorth,3400,2020\n", "Stratum North (2020) added: area in hectares 3400")]
    [InlineData("strata.csv", "stratum,area_ha,stocked_fraction\nNorth,10,0.5\n", "stocked fraction from 1 to 0.5")]
    [InlineData("strata.csv", "stratum,area_ha,canopy\nNorth,10,61\n", ": canopy from none to 61")]
    [InlineData("strata.csv", "stratum,area_ha,unit\nNorth,10,East\n", "unit from none to East")]
    [InlineData("points.csv", "plot,stratum,canopy\nP1,North,40\nP2,North,50\n", "from 0 to 2 points")]
    [InlineData("plots.csv", "plot,campaign,stratum,area_m2,stratum_area_ha\nA,2020,North,100,99\n", "area in hectares from 10 to 99")]
    [InlineData("stands.csv", "stand,species,date,age,area_ha,volume_m3_ha,volume_basis\nS,fir,2020-01-01,40,9,200,total\n", "Stand S")]
    [InlineData(null, """{ "strata": [{ "stratum": "North", "area_ha": 3400 }] }""", "area in hectares from 10 to 3400")]
    public async Task Whichever_way_a_device_sends_an_area_it_waits(string? file, string text, string expected)
    {
        var api = await ProjectAsync();
        var device = await api.WithNewKeyAsync("device");

        // Neither the first edition nor an analyst's reading of the files again lets it in.
        var sent = file is null ? device.PostAsync("visits", text) : device.TryUploadAsync("", (file, text));
        var id = (await sent).Expect(HttpStatusCode.Accepted).Text("id");
        Assert.Contains(expected, Assert.Single(await api.WaitingAreasAsync()).GetProperty("change").Text("text"));
        await api.PostAsync($"uploads/{id}/rereading?edition=1", new { reason = "To see" });

        Assert.Empty(await api.ListAsync($"projects/{api.Project}/areas/changes"));
        Assert.Equal(50, Stock(await api.ReportAsync(2)), 1e-9);
    }

    [Fact]
    public async Task A_form_cannot_carry_an_area()
    {
        var api = await ProjectAsync();
        var tablet = await Tablet.NewAsync(api);
        var more = "<stratum>North</stratum><stratum_area_ha>3400</stratum_area_ha><stocked_fraction>0.1</stocked_fraction></visit>";

        Assert.Equal(201, await tablet.StatusAsync(tablet.Form("uuid:1", "B", 10).Replace("</visit>", more)));

        Assert.Equal(50, Stock(await api.ReportAsync(2)), 1e-9);
    }

    [Fact]
    public async Task An_analysts_area_waits_if_it_comes_in_passing_and_a_rejection_stands()
    {
        var api = await ProjectAsync();
        await api.UploadAsync(Carrying("B", 3400));
        await api.UploadAsync(Carrying("C", 3400));
        var waiting = Assert.Single(await api.WaitingAreasAsync());

        await api.DecideAreasAsync("rejections");

        Assert.Contains("already_reviewed", (await api.UploadAsync(Carrying("D", 3400))).Codes());
        Assert.Empty(await api.WaitingAreasAsync());
        var late = new { changes = new[] { waiting.Text("id") }, reason = "After all" };
        (await api.PostAsync($"projects/{api.Project}/areas/acceptances", late)).Expect(HttpStatusCode.Conflict);
        Assert.Equal(50, Stock(await api.ReportAsync(4)), 1e-9);

        await api.WithdrawUploadAsync((await api.ListAsync("uploads"))[^1]);
        Assert.Empty((await api.GetAsync($"projects/{api.Project}/strata")).Json.List("strata"));
    }

    [Fact]
    public async Task An_analysts_strata_table_counts_at_once_and_is_shown_as_is_its_withdrawal()
    {
        var api = await ProjectAsync();
        var first = (await api.ReportAsync(1)).Text("id");

        var table = await (await api.WithNewKeyAsync("analyst", "Ana")).UploadAsync(("strata.csv", "stratum,area_ha\nNorth,20\n"));

        await StockBecomesAsync(api, 100);
        Assert.Contains("Stratum North: area in hectares from 10 to 20, by Ana on", await NoticeAsync(api, "area_changed"));
        Assert.Null(await NoticeAsync(api, "area_changed", first!));
        await api.WithdrawUploadAsync(table);
        await StockBecomesAsync(api, 50);
        Assert.StartsWith("Stratum North: area in hectares from 20 to 10", await NoticeAsync(api, "area_changed"));
    }

    [Theory]
    [InlineData(true, 50)]
    [InlineData(false, 50 + (20 * 5))]
    public async Task A_plot_that_is_sent_again_under_another_stratum_waits_for_a_choice(bool keepFirst, double stock)
    {
        var api = await ProjectAsync();
        await api.UploadAsync(("strata.csv", "stratum,area_ha\nSouth,20\n"));
        var first = await api.UploadAsync(("trees.csv", $"{Header}\nB,2020,North,100,1,fir,10\n"));

        var again = await api.UploadAsync(("trees.csv", $"{Header}\nB,2020,South,100,1,fir,10\n"));

        Assert.Contains("conflict", again.Codes());
        await api.ReportAsync(4);
        Assert.Contains("was in stratum North, and came again under South", await NoticeAsync(api, "plot_moved"));
        await api.DecideAsync("resolutions", "B", new { keep = (keepFirst ? first : again).Text("id") });
        Assert.Equal(stock, Stock(await api.WaitForAsync("reports/latest", report => report.List("held").Count == 0)), 1e-9);
    }

    [Fact]
    public async Task A_tablets_edit_cannot_move_its_plot_either()
    {
        var api = await ProjectAsync();
        var tablet = await Tablet.NewAsync(api);
        string Form(string instance, string stratum, string? edits = null) =>
            tablet.Form(instance, "B", 10, edits).Replace("</visit>", $"<stratum>{stratum}</stratum></visit>");

        await tablet.SubmitAsync(Form("uuid:1", "North"));
        var moved = await tablet.SubmitAsync(Form("uuid:2", "South", edits: "uuid:1"));

        Assert.Contains("held for review", Tablet.MessageOf(moved));
        Assert.Equal(2, (await api.ReviewAsync("B")).List("conflict").Count);
    }

    [Fact]
    public void An_entry_of_the_first_release_still_replaces_the_area_and_moves_the_plot()
    {
        InventoryReplay After(InventoryReplay replay, (string Name, string Text) file)
        {
            var bytes = System.Text.Encoding.UTF8.GetBytes(file.Text);
            var receipt = new UploadReceipt(file.Text, [new UploadedFile(file.Name, "", bytes.Length)], Mapping.None);
            var read = UploadReader.Read(receipt, _ => () => new MemoryStream(bytes));
            return new InventoryReplay(InventoryReplay.Step(replay.Ledger, new Actor("tablet", "tablet"), events: [], read).Ledger);
        }

        var moved = ("trees.csv", $"{Header}\nA,2020,South,100,1,fir,10\n");
        var inventory = new[] { Carrying("A", 10), Carrying("B", 3400), moved }.Aggregate(InventoryReplay.Empty, After).ToInventory();

        Assert.Equal(3400, Assert.Single(inventory.Strata).AreaHa);
        Assert.Equal(["South", "North"], inventory.Visits.Select(visit => visit.Stratum));
    }

    private static (string Name, string Text) Carrying(string plot, int areaHa) =>
        ("trees.csv", $"{Header},stratum_area_ha\n{plot},2020,North,100,1,fir,10,{areaHa}\n");

    private static async Task<ApiClient> ProjectAsync()
    {
        var api = await NewProjectAsync();
        await api.UploadAsync(Carrying("A", 10));
        return api;
    }

    private static double Stock(JsonElement report) => report.Figure("carbon_stock", "aboveground");

    private static Task<JsonElement> StockBecomesAsync(ApiClient api, double tonnes) =>
        api.WaitForAsync("reports/latest", report => Math.Abs(Stock(report) - tonnes) < 1e-6);

    private static async Task<string?> NoticeAsync(ApiClient api, string code, string report = "latest") =>
        (await api.GetAsync($"reports/{report}/overview")).Expect(HttpStatusCode.OK).GetProperty("overview").List("attention")
            .Where(notice => notice.Text("code") == code)
            .Select(notice => notice.Text("text"))
            .SingleOrDefault();
}
