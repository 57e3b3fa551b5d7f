using System.Net;
using ForestCarbon.Platform.Backups;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Integrity;
using ForestCarbon.Platform.Storage;
using ForestCarbon.Services.Tests.Ingestion;
using ForestCarbon.Services.Tests.Keeping;
using static ForestCarbon.Services.Tests.Mishaps.Damaging;
using static ForestCarbon.TestSupport.TinyInventory;

namespace ForestCarbon.Services.Tests.Mishaps;

public sealed class DamagedStoreTests
{
    [Fact]
    public async Task A_flipped_bit_and_a_missing_visit_fail_every_command_until_the_file_is_sent_again()
    {
        using var scratch = new ScratchFolder();
        await using var installation = await Installation.CreateAsync(StoreKind.Sqlite);
        var folder = installation.DataFolder;
        var api = await (await (await installation.StartAsync()).Api.NewProjectAsync()).WithTinyMethodAsync();
        var upload = await api.UploadAsync(Plot("A", 10, 20));
        await api.ReportAsync(1);
        Assert.Empty(await DamageAsync(folder));
        using var store = installation.OpenStore();

        await store.FlipBitAsync("chunks", $"{api.Project}/{upload.List("files")[0].Text("hash")}");
        await store.DeleteAsync("visits", await store.KeysAsync("visits"), default);

        var damage = await DamageAsync(folder);
        Assert.Equal([("altered", null), ("missing", "A")], damage.Select(each => (each.Text("code"), each.Text("plot"))));
        Assert.All(damage, each => Assert.Equal(upload.Text("id"), each.Text("upload")));
        Assert.All(damage, each => Assert.StartsWith("Send the same upload again", each.Text("remedy")));
        var outcomes = new[]
        {
            await RunAsync(folder, "backup", scratch["night.backup"]),
            await RunAsync(scratch["restored"], "restore", scratch["night.backup"]),
            await RunAsync(folder, "journals"),
        };
        Assert.All(outcomes, outcome => Assert.Equal(1, outcome.Exit));
        Assert.All(outcomes, outcome => Assert.Matches(@"(?s)The file 'trees.csv' of upload.*The visit to plot A \(2020\)", outcome.Error));

        Assert.True((await api.UploadAsync(Plot("A", 10, 20))).GetProperty("repaired").GetBoolean());

        Assert.Empty(await DamageAsync(folder));
        Assert.False((await api.UploadAsync(Plot("A", 10, 20))).GetProperty("repaired").GetBoolean());
        await StoredReports.AssertAllVerifyAsync(api);
    }

    [Fact]
    public async Task Any_kind_of_document_that_is_altered_or_lost_is_found_and_its_remedy_mends_it()
    {
        await using var installation = await Installation.CreateAsync();
        var host = await installation.StartAsync();
        var api = await BusyProjectAsync(host);
        await host.DisposeAsync();
        api = api with { Address = (await installation.StartAsync("ingestion")).Address };
        using var store = installation.OpenStore();
        using var backup = new MemoryStream();
        await Backup.WriteAsync(store, backup, default);
        async Task<IReadOnlyList<Damage>> CheckAsync() => (await StoreCheck.RunAsync(store, project: null, default)).Damage;
        Assert.Empty(await CheckAsync());

        // Whatever is named by its hash, so that a new kind of document cannot be forgotten by the check.
        List<(string Collection, string Key)> named = [];
        foreach (var collection in (await store.ListCollectionsAsync(default)).Where(name => !CacheCollections.Contains(name)))
        {
            named.AddRange(await store.ScanAllAsync(collection, KeyRange.All, default)
                .Where(document => document.MatchesItsName()).Select(document => (collection, document.Key)).ToListAsync());
        }

        Assert.InRange(named.DistinctBy(each => each.Collection).Count(), 14, 99);

        // Files are named from many places, and the other kinds from one or two.
        var tried = named.GroupBy(each => each.Collection).SelectMany(kind => kind.Key == "chunks" ? kind : kind.Take(1));
        foreach (var (index, (collection, key)) in tried.Index())
        {
            await (index % 2 == 0 ? store.DeleteAsync(collection, [key], default) : store.FlipBitAsync(collection, key));
            var damage = (await CheckAsync()).Where(each => each.Mending != Mending.NotNeeded).ToList();
            Assert.Equal([(collection, key)], damage.Select(each => (each.Collection!, each.Key!)));
            if (damage[0].Mending == Mending.Remake)
            {
                var outcome = (await api.PostAsync($"projects/{api.Project}/repairs")).Expect(HttpStatusCode.OK);
                Assert.Equal((1, 0), (outcome.List("repaired").Count, outcome.List("remaining").Count));
            }
            else
            {
                await BackupMending.MendAsync(store, backup, damage, default);
            }
        }

        Assert.Empty(await CheckAsync());
    }

    [Fact]
    public async Task A_large_file_is_mended_from_a_backup_and_a_cut_journal_is_not()
    {
        using var scratch = new ScratchFolder();
        await using var installation = await Installation.CreateAsync(StoreKind.Sqlite);
        var folder = installation.DataFolder;
        var api = await (await installation.StartAsync("ingestion")).Api.NewProjectAsync();
        var tablet = await Tablet.NewAsync(api);
        var photo = new byte[5 << 20];
        await tablet.SubmitAsync(tablet.Form("uuid:1", "A", 10), photos: ("plot.jpg", photo));
        Assert.Equal(0, (await RunAsync(folder, "backup", scratch["night.backup"])).Exit);
        using var store = installation.OpenStore();

        await store.DeleteAsync("blobs", await store.KeysAsync("blobs"), default);
        Assert.Contains("The photo 'plot.jpg'", Assert.Single(await DamageAsync(folder)).Text("message"));
        Assert.Equal(0, (await RunAsync(folder, "check", "--mend-from", scratch["night.backup"])).Exit);

        await store.FlipBitAsync("blobs", (await store.KeysAsync("blobs"))[0]);
        await tablet.SubmitAsync(tablet.Form("uuid:1", "A", 10), photos: ("plot.jpg", photo));
        Assert.Empty(await DamageAsync(folder));

        await store.DeleteAsync("journal_ingestion", [(await store.KeysAsync("journal_ingestion"))[0]], default);
        var (exit, _, error) = await RunAsync(folder, "check", "--mend-from", scratch["night.backup"]);
        Assert.Equal(1, exit);
        Assert.Matches("entry_out_of_place.*Restore the newest sound backup", error);
    }

    [Fact]
    public async Task A_check_finds_nothing_wrong_although_uploads_are_reported_between_its_reads()
    {
        await using var installation = await Installation.CreateAsync();
        var api = await (await (await installation.StartAsync()).Api.NewProjectAsync()).WithTinyMethodAsync();
        var sent = 0;
        using var busy = new WatchedStore(installation.OpenStore(), async collection =>
        {
            if (collection.StartsWith("journal_", StringComparison.Ordinal))
            {
                await api.UploadAsync(Plot($"P{++sent}", 10));
                await api.ReportAsync(sent);
            }
        });

        Assert.Empty((await StoreCheck.RunAsync(busy, project: null, default)).Damage);
        Assert.InRange(sent, 4, 99);
    }

    [Fact]
    public async Task A_project_that_is_erased_while_it_is_checked_is_no_damage()
    {
        await using var installation = await Installation.CreateAsync();
        var api = await (await installation.StartAsync("ingestion")).Api.NewProjectAsync();
        await api.UploadAsync(Plot("A", 10));
        using var busy = new WatchedStore(installation.OpenStore(), async collection =>
        {
            if (collection == "projects")
            {
                (await api.PostAsync($"projects/{api.Project}/erasure", new { reason = "Asked for", confirm = api.Project }))
                    .Expect(HttpStatusCode.OK);
            }
        });

        var findings = await StoreCheck.RunAsync(busy, project: null, default);

        Assert.Empty(findings.Damage);
        Assert.Empty(findings.Projects);
    }

    private static async Task<ApiClient> BusyProjectAsync(EmbeddedHost host)
    {
        var api = await host.Api.NewProjectAsync();
        var strata = ("strata.csv", "stratum,area_ha\nall,5\n");
        var harvest = ("harvest.csv", "dbh_cm,aboveground_kg\n5,9\n8,25\n11,49\n14,95\n17,140\n20,222\n");
        await api.UploadAsync(Plot("A", 10, 20), strata, harvest, ("method.json", MethodJson), ("equations.json", EquationsJson()));
        await api.UploadAsync(("trees.csv", "plot,campaign,area_m2,species,dbh_cm,stratum_area_ha,mood\nB,2020,100,fir,x,9,fine\n"));
        await api.DecideAsync("corrections", "B", Reviewing.Edit("trees/1", "dbh_cm", "10"));
        await api.DecideAreasAsync("rejections");
        var tablet = await Tablet.NewAsync(api);
        await tablet.SubmitAsync(tablet.Form("uuid:1", "C", 10), photos: ("plot.jpg", [1, 2, 3]));
        (await api.TryUploadAsync("", ("trees.csv", "plot\n"))).Expect(HttpStatusCode.UnprocessableEntity);
        await api.WaitForAsync("fits", fits => fits.Number("total") > 0);
        await api.ReportAsync(4);
        (await api.PostAsync("reports/latest/publication")).Expect(HttpStatusCode.OK);
        return api;
    }
}
