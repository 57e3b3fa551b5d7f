using System.Net;
using ForestCarbon.Contracts.Journals;
using ForestCarbon.Contracts.Runs;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Replay;
using ForestCarbon.Forestry.Library;
using ForestCarbon.Forestry.Versions;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Journals;
using ForestCarbon.Platform.Results;

namespace ForestCarbon.Services.Tests.Ingestion;

public sealed class ReplayTests
{
    private static readonly CancellationToken Cancel = CancellationToken.None;

    [Fact]
    public async Task Raw_files_and_the_journal_give_the_inventory_of_every_report()
    {
        await using var installation = await Installation.CreateAsync();
        var host = await installation.StartAsync();
        var api = await (await host.Api.NewProjectAsync()).WithTinyMethodAsync();

        // Every other step goes to a second replica, which has to read the first one's files again.
        var replica = api with { Address = (await installation.StartAsync("ingestion")).Api.Address };
        var steps = await StepsAsync(api);
        foreach (var (index, step) in steps.Index())
        {
            await step(index % 2 == 0 ? api : replica);
            var position = (await EntriesAsync(host, ServiceNames.Ingestion, api.Project!))[^1].Sequence;
            var runs = await Poll.UntilAsync(
                () => EntriesAsync(host, ServiceNames.Estimation, api.Project!),
                entries => entries[^1].EventsOf<EstimateCompleted>().Any(run => run.Covers.Ingestion == position),
                $"the report after step {index}");
            await CheckAsync(host, api.Project!, KeptRun.In(runs[^1]));
        }
    }

    private static async Task<List<Func<ApiClient, Task>>> StepsAsync(ApiClient admin)
    {
        var device = await admin.WithNewKeyAsync("device");
        const string Flat = "plot,campaign,stratum,area_m2,tree,species,size\n"
            + "a,2015,all,100,1,fir,300\nA,2020,all,100,1,fir,200\nB,2020,all,100,1,fir,x\nC,2020,all,100,1,fir,90\n";
        const string Json = """{ "plot": "C", "campaign": "2020", "area_m2": 100, "trees": [{ "species": "fir", "dbh_cm": 7 }] }""";
        static async Task<string?> OldestAsync(ApiClient api) => (await api.ListAsync("uploads"))[^1].Text("id");
        var strata = new { version = 1, reason = "Mapped", strata = new[] { new { stratum = "all", area_ha = "7" } } };
        var tablet = await Tablet.NewAsync(admin);
        return
        [
            api => api.TryUploadAsync("column=dbh_cm%3Dsize&set=status%3Dlive&code=species:x%3Dy", ("trees.csv", Flat)),
            api => api.UploadAsync(("strata.csv", "stratum,area_ha\nall,5\n")),
            async api => (await api.PostAsync($"projects/{api.Project}/strata/corrections", strata)).Expect(HttpStatusCode.OK),
            api => (api with { Key = device.Key }).UploadAsync(("strata.csv", "stratum,area_ha\nall,1700\n")),
            api => api.DecideAreasAsync("rejections"),
            api => (api with { Key = device.Key }).UploadAsync(("strata.csv", "stratum,area_ha\nall,8\n")),
            api => api.DecideAreasAsync("acceptances"),
            api => api.DecideAsync("corrections", "B", Reviewing.Edit("trees/1", "dbh_cm", "12.3")),
            api => api.DecideAsync("acceptances", "A"),
            async api => (await (api with { Key = device.Key }).PostAsync("visits", Json)).Expect(HttpStatusCode.Accepted),
            async api =>
                await api.DecideAsync("resolutions", "C", new { keep = (await api.ReviewAsync("C")).List("conflict")[^1].Text("upload") }),
            api => api.DecideAsync("withdrawals", "C"),
            _ => tablet.SubmitAsync(tablet.Form("uuid:1", "D", 10)),
            _ => tablet.SubmitAsync(tablet.Form("uuid:2", "E", 11, edits: "uuid:1")),
            async api => (await api.PostAsync($"uploads/{await OldestAsync(api)}/rereading?column=dbh_mm%3Dsize", new { reason = "mm" }))
                .Expect(HttpStatusCode.OK),
            async api =>
                await api.WithdrawUploadAsync((await api.ListAsync("uploads")).First(upload => upload.Text("kind") == "correction")),
        ];
    }

    private static async Task CheckAsync(EmbeddedHost host, string project, KeptRun run)
    {
        var (content, blobs) = (host.Get<ContentStore>(), host.Get<BlobStore>());
        var entries = await EntriesAsync(host, ServiceNames.Ingestion, project);
        Dictionary<string, UploadReceipt> receipts = [];
        Dictionary<string, byte[]> files = [];
        foreach (var accepted in entries.SelectMany(entry => entry.EventsOf<UploadAccepted>()))
        {
            var receipt = receipts[accepted.Receipt] = await content.GetAsync(UploadDocuments.Receipts, project, accepted.Receipt, Cancel);
            Assert.Equal(accepted.Upload, receipt.ComputeId());
            files[receipt.Files[0].Hash] = await blobs.ReadAllAsync(project, receipt.Files[0].Hash, Cancel);
        }

        var replay = entries.Aggregate(InventoryReplay.Empty, (state, entry) =>
            state.After(
                entry, accepted => UploadReader.Read(receipts[accepted.Receipt], file => () => new MemoryStream(files[file.Hash]))));

        var manifest = await host.Get<RunManifests>().GetAsync(project, run, Cancel);
        Assert.Equal(run.Id, RunDocuments.Manifests.HashOf(replay.Restate(manifest)));
        var loaded = (await content.LoadInputsAsync(project, manifest, Edition.Newest, Cancel)).Inventory;
        Assert.Equal(ContentHash.CanonicalBytes(loaded), ContentHash.CanonicalBytes(replay.ToInventory()));
    }

    private static async Task<List<JournalEntry>> EntriesAsync(EmbeddedHost host, string service, string project) =>
        await host.Get<JournalStore>().ReadAsync(service, project, 0, Cancel).ToListAsync(Cancel);
}
