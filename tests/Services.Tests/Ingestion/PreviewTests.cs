using System.Net;
using System.Text.Json;

namespace ForestCarbon.Services.Tests.Ingestion;

public sealed class PreviewTests
{
    private const string Header = "plot,campaign,area_m2,tree,species,dbh_cm\n";

    [Fact]
    public async Task A_preview_holds_what_reading_the_ledger_and_the_estimate_will_hold()
    {
        var api = await SharedHost.NewProjectAsync();
        await api.SetMethodAsync(TinyInventory.MethodJson);
        await api.AddEquationsAsync(TinyInventory.EquationsJson().Replace("[\"*\"]", "[\"Picea abies\"]"));
        await (await api.WithNewKeyAsync("device")).UploadAsync(("north.csv", $"{Header}RIVAL,2020,100,1,Picea abies,10\n"));
        var file = ("trees.csv", Header + """
            GOOD,2020,100,1,Picea abies,10
            GOOD,2020,100,2,Picea abies,20
            SLIP,2020,100,1,Picea abies,1o
            RIVAL,2020,100,1,Picea abies,11
            OAK,2020,100,1,Quercus robur,30
            """);

        var preview = await PreviewAsync(api, "", file);

        var outcome = preview.GetProperty("outcome");
        var held = outcome.List("held").Select(visit => $"{visit.Text("plot")} {visit.GetProperty("reason").Text("code")}").Order();
        Assert.Equal(["OAK no_equation", "RIVAL conflict", "SLIP not_a_number"], held);
        Assert.Equal((1, 2), (outcome.Number("visits"), outcome.Number("trees")));
        var slip = preview.List("rows").Single().List("rows").Single(row => row.Number("line") == 4);
        Assert.Equal("1o", slip.List("cells")[^1].GetString());
        Assert.Single(await api.ListAsync("uploads"));

        await api.UploadAsync(file);
        await api.ReportAsync(uploads: 2);
        Assert.Equal(["OAK", "RIVAL", "SLIP"], await PlotsAsync(api, "status=held"));
        Assert.Equal(["RIVAL", "SLIP"], await PlotsAsync(api, "search=i"));
        Assert.Equal(["OAK"], await PlotsAsync(api, "problem=no_equation"));
        Assert.Equal(["OAK"], await PlotsAsync(api, "species=quercus robur"));
        Assert.Equal("accepted", (await PreviewAsync(api, "", file)).GetProperty("outcome").Text("sent_before"));
    }

    [Fact]
    public async Task Codes_are_counted_while_the_table_is_still_refused()
    {
        var api = await SharedHost.NewProjectAsync();
        var file = ("trees.csv", "plot,species,DIA,status\nA,PIAB,10,1\nA,piab,11,1\nA,Zz,12,2\nB,Zz,13,1\nB,Zz,14,\n");

        var preview = await PreviewAsync(api, "code=status:2%3Ddead", file);

        Assert.Equal(JsonValueKind.Null, preview.GetProperty("outcome").ValueKind);
        string Listed(string column, string meaning) => string.Join(", ", preview.List("codes")
            .Single(each => each.Text("column") == column)
            .List("values").Select(code => $"{code.Text("text")}:{code.Number("rows")}:{code.Text(meaning)}"));
        Assert.Equal("1:3:, 2:1:dead, :1:", Listed("status", "means"));
        Assert.Equal("Zz:3:, PIAB:2:Picea abies", Listed("species", "known_as"));
        Assert.Contains(preview.List("suggestions"), each => (each.Text("column"), each.Text("header")) == ("dbh_cm", "DIA"));
    }

    [Fact]
    public async Task Corrections_are_typed_and_told_in_the_crews_unit_and_other_rows_keep_their_lines()
    {
        var api = await TinyInventory.NewProjectAsync();
        const string Rows = "A,2020,100,1,Picea abies,19.4\nA,2020,100,2,Picea abies,10\nA,2020,100,3,Picea abies,5\n";
        await api.UploadAsync(("crew.csv", Header.Replace("dbh_cm", "dbh_in") + Rows));
        var units = new { trees = new[] { "dbh_in" } };
        var edits = new[] { new { row = "trees/1", column = "dbh_cm", value = "20" } };
        await api.DecideAsync("corrections", "A", new { edits, units });

        var review = await api.DecideAsync("corrections", "A", new { remove = new[] { "trees/3" }, units });

        Assert.Equal("50.8 25.4", review.Column("dbh_cm"));
        var rows = review.List("rows").Skip(1).Select(row => (
            row.GetProperty("shown").Text("dbh_cm"),
            row.GetProperty("origin").Text("file"),
            row.GetProperty("origin").Number("line"),
            row.GetProperty("corrected").GetBoolean()));
        Assert.Equal([("20", "crew.csv", 2, true), ("10", "crew.csv", 3, false)], rows);
        var changes = review.List("history").SelectMany(step => step.List("changes")).ToList();
        var told = changes.Select(each => $"{each.Text("kind")} {each.GetProperty("cells").Text("dbh_cm")}");
        Assert.Equal(["changed 20", "removed 5"], told);
        Assert.Equal("19.4", changes[0].GetProperty("was").Text("dbh_cm"));

        await api.ReportAsync(uploads: 3);
        var traced = (await api.ListAsync("reports/latest/trace?scope=plot&name=A&plot=A"))
            .ToDictionary(item => item.Text("name")!, item => item.List("sources")[0]);
        Assert.Equal(("crew.csv", "A,2020,100,2,Picea abies,10"), (traced["2"].Text("file"), traced["2"].Text("text")));
        Assert.Equal("A,2020,100,1,Picea abies,19.4", traced["1"].GetProperty("original").Text("text"));

        var misspelt = await api.TryDecideAsync("corrections", review, new { edits, units = new { trees = new[] { "dbh_inn" } } });
        Assert.Equal(HttpStatusCode.UnprocessableEntity, misspelt.Status);
    }

    private static async Task<JsonElement> PreviewAsync(ApiClient api, string query, (string Name, string Text) file)
    {
        using var form = new MultipartFormDataContent { { new StringContent(file.Text), "file", file.Name } };
        return (await api.PostAsync($"uploads/preview?{query}", form)).Expect(HttpStatusCode.OK);
    }

    private static async Task<List<string?>> PlotsAsync(ApiClient api, string query) =>
        [.. (await api.ListAsync($"visits?{query}")).Select(visit => visit.Text("plot"))];
}
