using System.IO.Compression;
using System.Net;
using System.Text;
using System.Text.Json;
using ForestCarbon.Services.Tests.Ingestion;
using static ForestCarbon.Services.Tests.Audit.AuditedForest;

namespace ForestCarbon.Services.Tests.Audit;

public sealed class TraceTests
{
    private const string Stock = "reports/latest/trace?quantity=carbon_stock&pool=aboveground";

    [Fact]
    public async Task A_total_opens_down_to_a_tree_with_its_equation_its_line_and_who_stands_behind_them()
    {
        var api = await SharedHost.NewProjectAsync();
        await api.SetMethodAsync(TinyInventory.MethodJson);
        await (await api.WithNewKeyAsync("approver", "registry desk")).AddEquationsAsync(TinyInventory.EquationsJson());
        var upload = await (await api.WithNewKeyAsync("analyst", "tablet 7")).UploadAsync(Trees(), Strata());
        await api.ReportAsync(1);

        var strata = await api.ReadAsync(Stock);
        var rows = await api.ReadAsync($"{Stock}&plot=A");

        Assert.Equal([("North", 3500)], Contributions(strata));
        Assert.Equal("North,100", strata.List("items")[0].List("sources")[0].Text("text"));
        Assert.Equal([("B", 2250), ("A", 1250)], Contributions(await api.ReadAsync($"{Stock}&stratum=North")));
        Assert.Equal([("2", 1000), ("1", 250)], Contributions(rows));
        var tree = rows.List("items")[0];
        Assert.Equal(
            [("aboveground", "square", 400), ("root_shoot", "method-root-shoot", 0.25), ("carbon_fraction", "method-carbon-fraction", 0.5)],
            tree.List("equations").Select(role => (role.Text("role"), role.Text("id"), Math.Round(role.Number("value"), 9))));
        var source = tree.List("sources").Single();
        Assert.Equal(
            (upload.Text("id"), "trees.csv", 3, "A,North,2020,100,2,Picea abies,20"),
            (source.Text("upload"), source.Text("file"), source.Number("line"), source.Text("text")));
        Assert.Equal("tablet 7", rows.List("uploads").Single().GetProperty("who").Text("name"));
        Assert.Equal("registry desk", rows.List("equations")[0].GetProperty("approved_by").Text("name"));
        Assert.Equal(JsonValueKind.Object, rows.List("equations")[1].GetProperty("approved_by").ValueKind);
    }

    [Fact]
    public async Task A_change_lists_each_tree_at_both_visits_from_a_table_inside_a_zip()
    {
        var api = await TinyInventory.NewProjectAsync();
        using var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        using (var entry = zip.CreateEntry("trees.csv").Open())
        {
            entry.Write(Encoding.UTF8.GetBytes("""
                plot;date;area_m2;tree;species;dbh_cm;status
                A;2020-08-01;100;1;Picea abies;10;live
                A;2020-08-01;100;2;Picea abies;8;live
                A;2024-08-01;100;1;Picea abies;20;live
                A;2024-08-01;100;2;Picea abies;;cut
                """));
        }

        (await api.TryUploadAsync("", [("field.zip", packed.ToArray())])).Expect(HttpStatusCode.Accepted);
        await api.ReportAsync(1);
        var trace = await api.ReadAsync("reports/latest/trace?scope=plot&name=A&quantity=carbon_change&pool=aboveground");

        Assert.Equal(
            [("1", "2024", "growth", 5), ("1", "2020", "growth", -1.25), ("2", "2020", "harvest", -0.8)],
            trace.List("items")
                .Select(row => (row.Text("name"), row.Text("campaign"), row.Text("part"), Math.Round(row.Number("contribution"), 9))));
        Assert.Equal("A;2024-08-01;100;1;Picea abies;20;live", trace.List("items")[0].List("sources")[0].Text("text"));
    }

    [Fact]
    public async Task Corrections_withdrawals_and_visits_sent_as_json_are_traced_explained_and_verified()
    {
        var (api, first) = await NewAsync();
        await api.DecideAsync("corrections", "A", Reviewing.Edit("trees/1", "dbh_cm", "20"));
        await api.DecideAsync("withdrawals", "B");
        var trees = new[] { new { species = "Picea abies", dbh_cm = 40 } };
        var visit = new { plot = "C", stratum = "North", campaign = "2020", area_m2 = 100, trees };
        (await api.PostAsync("visits", visit)).Expect(HttpStatusCode.Accepted);
        await api.CarbonBecomesAsync(60);

        var corrected = await api.ReadAsync($"{Stock}&plot=A");
        var sent = await api.ReadAsync($"{Stock}&plot=C");

        Assert.Equal(["correction", "tables"], corrected.List("uploads").Select(each => each.Text("kind")));
        var upload = corrected.List("uploads")[0];
        Assert.Equal(("correction", "Checked against the field sheet"), (upload.Text("kind"), upload.Text("reason")));
        var row = JsonSerializer.Deserialize<JsonElement>(corrected.List("items")[0].List("sources")[0].Text("text"));
        Assert.Equal(("10", 2), (row.GetProperty("was").Text("dbh_cm"), row.GetProperty("from").Number("line")));
        Assert.Contains("dbh_cm=40", sent.List("items")[0].List("sources")[0].Text("text"));
        Assert.Equal(
            ["Plot C, 2020", "Plot A, 2020: trees", "Plot B, 2020: no longer counts"],
            (await api.ReadAsync($"reports/latest/explanation?from={first}")).List("causes")
                .SelectMany(cause => cause.List("details"), (_, detail) => detail.GetString()));
        Assert.Empty((await Printed.ByVerifyAsync(await api.BundleAsync("latest"))).Problems);
    }

    [Fact]
    public async Task A_trace_has_defaults_and_pages_and_says_what_it_cannot_find()
    {
        var (api, _) = await NewAsync();

        var page = await api.ReadAsync($"{Stock}&stratum=North&limit=1");

        Assert.Equal(4375, (await api.ReadAsync("reports/latest/trace")).Number("value"), 1e-9);
        Assert.Equal((3500, 2, 1), (Math.Round(page.Number("value"), 6), page.Number("total"), page.Number("next_offset")));
        foreach (var query in new[] { "plot=Z", "stratum=South", "campaign=1999", "pool=soil", "scope=plot&name=Z" })
        {
            Assert.Equal(HttpStatusCode.NotFound, (await api.GetAsync($"reports/latest/trace?{query}")).Status);
        }

        Assert.Equal(HttpStatusCode.BadRequest, (await api.GetAsync("reports/latest/trace?pool=trees")).Status);
    }

    [Fact]
    public async Task An_equation_version_and_an_upload_lead_back_to_their_reports()
    {
        var (api, first) = await NewAsync();
        await api.AddEquationsAsync(TinyInventory.EquationsJson(a: 2));
        var second = await api.NextReportAsync(first);
        var upload = await api.UploadAsync(Strata(120));
        var third = await api.NextReportAsync(second);
        async Task<IEnumerable<string>> ReportsAsync(string path) =>
            (await api.ListAsync($"audit/{path}")).Select(report => report.Text("id"));

        Assert.Equal([first], await ReportsAsync("equations/square/reports?version=1"));
        Assert.Equal([third, second], await ReportsAsync("equations/square/reports?version=2"));
        Assert.Equal([third, second, first], await ReportsAsync("equations/square/reports"));
        Assert.Empty(await ReportsAsync("equations/other/reports"));
        Assert.Equal([third], await ReportsAsync($"uploads/{upload.Text("id")}/reports"));
    }

    private static IEnumerable<(string Name, double Amount)> Contributions(JsonElement trace) =>
        trace.List("items").Select(item => (item.Text("name"), Math.Round(item.Number("contribution"), 6)));
}
