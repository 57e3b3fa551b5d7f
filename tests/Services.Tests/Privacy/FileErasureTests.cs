using System.Net;
using ForestCarbon.Platform.Backups;
using ForestCarbon.Services.Tests.Ingestion;
using static ForestCarbon.Services.Tests.Privacy.Secrets;
using static ForestCarbon.TestSupport.TinyInventory;

namespace ForestCarbon.Services.Tests.Privacy;

public sealed class FileErasureTests
{
    private const string Latitude = "64.123457";

    private static readonly (string, string)[] Wrong =
    [
        ("wrong.csv", "plot,campaign,stratum,area_m2,latitude,longitude,tree,species,dbh_cm,remark\n"
            + $"A,2020,S,100,{Latitude},-21,1,Picea abies,30,x\nB,2020,S,100,{Latitude},-21,1,Picea abies,30,x\n"
            + $"C,2020,S,100,{Latitude} or so,-21,1,Picea abies,30,x\n"),
        ("strata.csv", "stratum,area_ha\nS,5\n"),
    ];

    [Fact]
    public async Task A_withdrawn_file_goes_with_all_that_was_made_from_it_on_every_replica()
    {
        await using var installation = await Installation.CreateAsync();
        var api = await (await (await installation.StartAsync()).Api.NewProjectAsync()).WithTinyMethodAsync();
        var replica = api with { Address = (await installation.StartAsync()).Address };
        await api.UploadAsync(Plot("A", 10));
        var before = (await api.ReportAsync(1)).Text("id");
        var wrong = await api.UploadAsync(Wrong);
        await api.DecideAsync("corrections", "B", Reviewing.Edit("trees/1", "dbh_cm", "31"));
        var correction = (await api.ListAsync("uploads"))[0];
        var draft = (await replica.ReportAsync(3)).Text("id");
        var visit = (await replica.ReviewAsync("A")).Text("hash");
        await replica.VerifiedBundleAsync();
        Assert.Contains("visits", await installation.PlacesOfAsync(Latitude));

        await api.WithdrawUploadAsync(wrong);
        Assert.Contains(correction.Text("id"), (await api.TryEraseAsync(wrong, "wrong.csv")).Json.Text("detail"));
        await api.WithdrawUploadAsync(correction);
        var record = await api.EraseAsync(wrong, "wrong.csv");

        Assert.Empty(await installation.PlacesOfAsync(Latitude));
        Assert.Equal((2, 2), (record.List("files").Count, record.List("uploads").Count));
        string[] gone =
        [
            wrong.PathOf("wrong.csv"), correction.PathOf("correction.json"), $"visits/{visit}", $"reports/{draft}", $"reports/{draft}/map",
            $"reports/{draft}/bundle.zip", $"reports/{draft}/trace", $"reports/{before}/explanation?from={draft}",
        ];
        await Assert.AllAsync(gone, async path => Assert.Equal(HttpStatusCode.Gone, (await replica.GetAsync(path)).Status));
        string[] staying =
        [
            wrong.PathOf("strata.csv"), $"reports/{before}/bundle.zip", $"reports/{draft}/status", "uploads", "runs", "visits",
            "audit/equations/square/reports", $"reports/{before}/overview", $"projects/{api.Project}/areas/changes",
        ];
        await Assert.AllAsync(staying, async path => Assert.Equal(HttpStatusCode.OK, (await replica.GetAsync(path)).Status));
        Assert.DoesNotContain(Latitude, (await replica.GetAsync("uploads")).Text);
        Assert.Equal(HttpStatusCode.Conflict, (await replica.TryUploadAsync("", Wrong)).Status);

        // The project goes on, with the plot's earlier rows.
        await replica.DecideAsync("corrections", "A", Reviewing.Edit("trees/1", "dbh_cm", "20"));
        await replica.CarbonBecomesAsync(20);
        var (bundle, leftOut) = await replica.VerifiedBundleAsync();
        Assert.Equal(["correction.json upload_erased", "strata.csv upload_erased", "wrong.csv upload_erased"], leftOut);
        Assert.DoesNotContain(Latitude, TextOf(bundle));
        Assert.True((await replica.GetAsync("audit")).Json.GetProperty("intact").GetBoolean());
        await installation.AssertIntactAsync();
    }

    [Fact]
    public async Task The_first_releases_results_and_shards_go_too()
    {
        const string OfPlot = "\"plot\":\"B\"";
        await using var installation = await Installation.CreateAsync();
        using (var store = installation.OpenStore())
        {
            await using var backup = File.OpenRead(Repository.PathOf("tests/Services.Tests/Keeping/format-1/backup.gz"));
            await Restore.IntoAsync(store, backup, default);
        }

        var api = (await installation.StartAsync()).Api with { Project = "old" };
        var old = (await api.ReportAsync(3)).Text("id");
        var visit = await api.ReviewAsync("B");
        var upload = (await api.GetAsync($"uploads/{visit.List("history")[0].Text("upload")}")).Json;
        Assert.Contains("chunks", await installation.PlacesOfAsync(OfPlot));
        await api.WithdrawUploadAsync(upload);

        await api.EraseAsync(upload, upload.List("files")[0].Text("name")!);

        Assert.Equal(HttpStatusCode.Gone, (await api.GetAsync($"reports/{old}")).Status);
        Assert.DoesNotContain("chunks", await installation.PlacesOfAsync(OfPlot));
        await api.UploadAsync(Plot("D", 30));
        await api.ReportAsync(4);
        Assert.NotEmpty((await api.VerifiedBundleAsync()).LeftOut);
        await installation.AssertIntactAsync();
    }

    [Fact]
    public async Task Felled_trees_and_a_refused_run_leave_stand_ins_that_keep_the_lists_open()
    {
        var api = await NewProjectAsync();
        var felled = await api.UploadAsync(("harvest.csv", "tree,species,dbh_cm,aboveground_kg\n1,Picea abies,10,100\n"));
        var run = (await api.WaitForAsync("runs/latest", latest => latest.Text("status") == "refused")).Number("id");
        await api.UploadAsync(Plot("A", 10));
        await api.WithdrawUploadAsync(felled);

        await api.EraseAsync(felled, "harvest.csv");

        Assert.Equal(["erased"], (await api.GetAsync($"runs/{run}")).Json.Codes());
        Assert.Empty(await api.ListAsync("fits/trees"));
        await api.UploadAsync(Plot("B", 10));
        await api.ReportAsync(3);
        Assert.Equal(["harvest.csv upload_erased"], (await api.VerifiedBundleAsync()).LeftOut);
    }

    [Fact]
    public async Task An_unread_file_goes_from_every_upload_and_changes_no_report_even_a_published_one()
    {
        var api = await NewProjectAsync();
        var first = await api.UploadAsync(Plot("A", 10), Payroll);
        var second = await api.UploadAsync(Plot("B", 20), Payroll);
        var report = (await api.ReportAsync(2)).Text("id");
        (await api.PostAsync("reports/latest/publication")).Expect(HttpStatusCode.OK);
        var unconfirmed = await api.PostAsync($"{first.PathOf("payroll.csv")}/erasure", new { reason = "Private", confirm = "yes" });
        Assert.Equal(HttpStatusCode.UnprocessableEntity, unconfirmed.Status);

        var record = await api.EraseAsync(first, "payroll.csv");

        Assert.Equal(HttpStatusCode.Gone, (await api.GetAsync(second.PathOf("payroll.csv"))).Status);
        Assert.Equal($"{record}", $"{await api.EraseAsync(second, "payroll.csv")}");
        Assert.Equal($"{record}", $"{(await api.ListAsync($"projects/{api.Project}/erasures")).Single()}");
        Assert.Contains(report, (await api.TryEraseAsync(first, "trees.csv")).Expect(HttpStatusCode.Conflict).Text("detail"));
        await api.UploadAsync(Plot("C", 30));
        await api.ReportAsync(3);
        var (bundle, leftOut) = await api.VerifiedBundleAsync();
        Assert.Equal(["payroll.csv not_read", "payroll.csv not_read"], leftOut);
        Assert.Contains("Sent by mistake", TextOf(bundle));
    }

    [Fact]
    public async Task An_upload_that_repeated_an_erased_one_takes_its_place()
    {
        var api = await NewProjectAsync();
        var trees = ("trees.csv", "plot,campaign,area_m2,species,dbh_cm,remark\nA,2020,100,Picea abies,10,leaning\n");
        var zip = (await api.TryUploadAsync("", [("field.zip", Zip(trees, Payroll))])).Json;
        await api.UploadAsync(trees);
        Assert.Equal(HttpStatusCode.Conflict, (await api.TryEraseAsync(zip, "field.zip")).Status);
        await api.WithdrawUploadAsync(zip);

        await api.EraseAsync(zip, "field.zip");

        await api.UploadAsync(Plot("B", 10));
        Assert.Equal(5, (await api.ReportAsync(3)).Carbon(), 1e-9);
        Assert.Equal(["field.zip upload_erased"], (await api.VerifiedBundleAsync()).LeftOut);
    }

    [Fact]
    public async Task A_photo_goes_and_leaves_the_chunk_that_it_shares_with_another()
    {
        var api = await NewProjectAsync();
        var tablet = await Tablet.NewAsync(api);
        var start = new byte[4 << 20];
        (string, byte[])[] photos = [("face.jpg", [.. start, 1]), ("stump.jpg", [.. start, 2])];
        await tablet.SubmitAsync(tablet.Form("uuid:1", "A", 10), photos: photos);
        var form = (await api.ListAsync("uploads"))[0];

        await api.EraseAsync(form, "face.jpg");

        var kept = await api.GetAsync(form.PathOf("stump.jpg").Replace("/files/", "/photos/"));
        Assert.True(kept.Bytes.AsSpan().SequenceEqual(photos[1].Item2));
        await tablet.SubmitAsync(tablet.Form("uuid:2", "B", 10), photos: photos);
        Assert.Equal("stump.jpg", (await api.ListAsync("uploads"))[0].List("photos").Single().Text("name"));
        Assert.Equal(HttpStatusCode.Gone, (await api.GetAsync(form.PathOf("face.jpg").Replace("/files/", "/photos/"))).Status);
    }
}
