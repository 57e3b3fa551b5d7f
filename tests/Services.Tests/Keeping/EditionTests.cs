using System.Net;
using System.Text.Json;
using ForestCarbon.Platform.Backups;
using ForestCarbon.Platform.Storage;
using ForestCarbon.Reporting.Bundles.Verifying;
using ForestCarbon.Services.Tests.Ingestion;
using ForestCarbon.TestSupport;
using Microsoft.Extensions.DependencyInjection;

namespace ForestCarbon.Services.Tests.Keeping;

/// <summary>
/// The first release made this backup from invented plots: tables with junk under cluster, stem, wood_density, decay and bole_cm, a
/// tablet's form with the same, a correction, a withdrawal, an acceptance and a published report. It is never made again.
/// </summary>
public sealed class EditionTests : IAsyncLifetime
{
    private const int OldUploads = 5;

    private static readonly Expected Old = JsonSerializer.Deserialize<Expected>(File.ReadAllText(PathOf("expected.json")));

    private static readonly (string, string) NewPlot =
        ("trees.csv", "plot,date,area_m2,stratum,species,bole_cm,height_m\nG,2020-07-09,200,north,Yule tree,15,9\n");

    private Installation installation;

    public async ValueTask InitializeAsync()
    {
        installation = await Installation.CreateAsync();
        using var store = installation.OpenStore();
        await using var backup = File.OpenRead(PathOf("backup.gz"));
        await Restore.IntoAsync(store, backup, default);
    }

    public ValueTask DisposeAsync() => installation.DisposeAsync();

    [Fact]
    public async Task An_old_store_goes_on_under_a_new_edition_and_both_bundles_verify()
    {
        var api = await StartAsync();
        await AssertVisitsAreAsStoredAsync(api);

        var upload = await api.UploadAsync(NewPlot);
        var report = await api.ReportAsync(OldUploads + 1);

        Assert.Equal(TrialEdition.Number, upload.Number("edition"));
        Assert.Equal("dbh_cm", upload.List("tables")[0].List("columns").Single(column => column.Text("header") == "bole_cm").Text("name"));
        Assert.Equal(TrialEdition.Number, report.Number("edition"));
        Assert.Empty(report.List("held"));
        Assert.Contains("Pinus contorta", SpeciesIn(report));
        Assert.DoesNotContain("Yule tree", SpeciesIn(report));
        Assert.Contains(report.List("factors"), factor => factor.Text("id").Contains("temperate"));
        await AssertVisitsAreAsStoredAsync(api);

        var old = await VerifyAsync(api, Old.Report, TrialEdition.Editions);
        var fresh = await VerifyAsync(api, report.Text("id"), TrialEdition.Editions);
        Assert.Equal((true, 1, true, TrialEdition.Number), (old.Verified, old.Edition, fresh.Verified, fresh.Edition));
        Assert.Empty(old.Problems.Concat(fresh.Problems));
        Assert.NotNull(old.Publication);

        var tooNew = await VerifyAsync(api, report.Text("id"), KnownEditions.OfThisRelease);
        Assert.Equal("unknown_edition", Assert.Single(tooNew.Problems).Code);
    }

    [Fact]
    public async Task An_old_report_is_traced_and_explained_in_its_own_edition()
    {
        var api = await StartAsync();
        await api.UploadAsync(NewPlot);
        var report = await api.ReportAsync(OldUploads + 1);

        var trace = (await api.GetAsync($"reports/{Old.Report}/trace?quantity=carbon_density&pool=aboveground")).Expect(HttpStatusCode.OK);
        var trees = (await api.GetAsync($"reports/{Old.Report}/trace?stratum=north&plot=B")).Expect(HttpStatusCode.OK).List("items");
        var explanation = (await api.GetAsync($"reports/{report.Text("id")}/explanation?from={Old.Report}")).Expect(HttpStatusCode.OK);

        Assert.Equal(Old.AbovegroundCarbon, trace.Number("value"), 1e-9);
        Assert.All(trees, tree => Assert.Equal("Pinus sylvestris", tree.GetProperty("tree").Text("species")));
        Assert.Equal(["new_measurements", "edition"], explanation.List("causes").Select(cause => cause.Text("key")));
        Assert.All(explanation.List("figures")[0].List("parts"), part => Assert.NotEqual(0, part.Number("amount")));
    }

    [Fact]
    public async Task A_new_refusal_holds_new_rows_and_never_accepted_ones()
    {
        var api = await StartAsync();

        var soil = await api.UploadAsync(
            ("soil.csv", "plot,campaign,core,top_cm,bottom_cm,bulk_density_g_cm3,carbon_pct\nB,2020,1,0,30,1,2\n"));
        var thick = await api.UploadAsync(
            ("trees.csv", "plot,date,area_m2,stratum,species,dbh_cm\nH,2020-07-09,200,north,Picea abies,33\n"));
        await api.PostAsync($"uploads/{Old.Uploads["twoDiameters"]}/withdrawal", new { reason = "Another forest" });

        Assert.DoesNotContain("too_thick", soil.Codes());
        Assert.Contains("too_thick", thick.Codes());
        Assert.Equal(["A", "B", "C", "F"], (await api.ListAsync("visits?status=accepted")).Select(visit => visit.Text("plot")));
    }

    [Fact]
    public async Task Reading_again_in_a_newer_edition_is_a_decision_that_can_be_taken_back()
    {
        var api = await StartAsync();
        var (junk, twoDiameters) = (Old.Uploads["junk"], Old.Uploads["twoDiameters"]);
        var reason = new { reason = "To learn the new columns" };

        var refused = (await api.PostAsync($"uploads/{twoDiameters}/rereading", reason)).Expect(HttpStatusCode.UnprocessableEntity);
        Assert.Contains("ambiguous_column", refused.Codes());
        await AssertVisitsAreAsStoredAsync(api);

        var reread = (await api.PostAsync($"uploads/{junk}/rereading", reason)).Expect(HttpStatusCode.OK);
        Assert.Equal((junk, "accepted", TrialEdition.Number), (reread.Text("id"), reread.Text("status"), (int)reread.Number("edition")));
        Assert.Contains("unknown_code", reread.Codes());
        Assert.DoesNotContain(await api.ListAsync("visits?status=accepted"), visit => visit.Text("plot") == "A");
        var events = (await api.ListAsync("audit/journals/ingestion"))[0].List("events").Select(happened => happened.Text("type"));
        Assert.Equal(["UploadWithdrawn", "UploadAccepted", "UploadReread"], events.Take(3));

        var back = (await api.PostAsync($"uploads/{junk}/rereading?edition=1", reason)).Expect(HttpStatusCode.OK);
        Assert.Equal(1, back.Number("edition"));
        Assert.Equal(Old.Visits["A"], (await api.ReviewAsync("A")).Text("hash"));
        await api.UploadAsync(NewPlot);
        var report = await api.ReportAsync(OldUploads + 1);
        Assert.Empty((await VerifyAsync(api, report.Text("id"), TrialEdition.Editions)).Problems);
    }

    [Fact]
    public async Task A_method_that_pins_an_edition_keeps_its_figures_and_its_reader()
    {
        var api = await StartAsync();

        await api.SetMethodAsync("""{ "edition": 1 }""");
        var report = await api.WaitForAsync("reports/latest", latest => latest.Text("id") != Old.Report);
        var refused = await api.TryUploadAsync("", NewPlot);

        Assert.Equal(1, report.Number("edition"));
        Assert.Equal(Old.AbovegroundCarbon, report.Carbon(), 1e-12);
        Assert.Contains("missing_column", refused.Expect(HttpStatusCode.UnprocessableEntity).Codes());
        Assert.Empty((await VerifyAsync(api, report.Text("id"), KnownEditions.OfThisRelease)).Problems);
        Assert.Contains("unknown_edition", (await api.TryUploadAsync("edition=99", NewPlot)).Json.Codes());
    }

    [Fact]
    public async Task A_pinned_library_version_serves_in_a_later_edition()
    {
        var api = await StartAsync();

        await api.SetMethodAsync($$"""{ "pin": { "{{TrialEdition.PinnedEquation}}": 1 } }""");
        var report = await api.WaitForAsync("reports/latest", latest => latest.Text("id") != Old.Report);

        Assert.Equal(TrialEdition.Number, report.Number("edition"));
        Assert.Equal(1, report.List("equations").Single(use => use.Text("id") == TrialEdition.PinnedEquation).Number("version"));
    }

    [Fact]
    public async Task A_restart_reads_no_raw_file()
    {
        var first = await installation.StartAsync(adjust: TrialEdition.Install);
        var api = first.Api with { Project = "old" };
        await api.UploadAsync(NewPlot);
        var uploads = await api.ListAsync("uploads");
        var rawFiles = uploads
            .SelectMany(upload => upload.List("files"), (upload, file) => (Kind: upload.Text("kind"), Hash: file.Text("hash")))
            .ToList();
        await first.DisposeAsync();

        var store = new WatchedStore(installation.OpenStore(), _ => Task.CompletedTask);
        api = await StartAsync(services => services.AddSingleton<IDocumentStore>(_ => store));
        await api.ReviewAsync("G");
        Assert.DoesNotContain(store.KeysRead, key => rawFiles.Exists(file => key.Contains(file.Hash)));

        // The review of a corrected visit opens its corrections, to tell what they changed.
        rawFiles.RemoveAll(file => file.Kind == "correction");
        await AssertVisitsAreAsStoredAsync(api);
        var corrected = await api.DecideAsync("corrections", "G", Reviewing.Edit("trees/1", "dbh_cm", "16"));

        Assert.Equal("16", corrected.Column("dbh_cm"));
        Assert.NotEmpty(store.KeysRead);
        Assert.DoesNotContain(store.KeysRead, key => rawFiles.Exists(file => key.Contains(file.Hash)));
    }

    private static string PathOf(string name) => Repository.PathOf($"tests/Services.Tests/Keeping/format-1/unread-columns/{name}");

    private static List<string> SpeciesIn(JsonElement report) =>
        [.. report.List("breakdowns").Where(row => row.Text("by") == "species").Select(row => row.Text("group"))];

    // A review assembles the visit anew from the ledger, so its hash shows what the stored rows mean now.
    private static async Task AssertVisitsAreAsStoredAsync(ApiClient api)
    {
        foreach (var (plot, hash) in Old.Visits)
        {
            var review = await api.ReviewAsync(plot);
            Assert.Equal((hash, Old.Versions[plot]), (review.Text("hash"), (int)review.Number("version")));
        }
    }

    private static async Task<Verification> VerifyAsync(ApiClient api, string report, KnownEditions editions) =>
        Verifier.Verify(new MemoryStream((await api.GetAsync($"reports/{report}/bundle.zip")).Bytes), editions: editions);

    private async Task<ApiClient> StartAsync(Action<IServiceCollection> adjust = null) =>
        (await installation.StartAsync(adjust: TrialEdition.Install + adjust)).Api with { Project = "old" };

    private sealed record Expected(
        string Report,
        double AbovegroundCarbon,
        Dictionary<string, string> Uploads,
        Dictionary<string, string> Visits,
        Dictionary<string, int> Versions);
}
