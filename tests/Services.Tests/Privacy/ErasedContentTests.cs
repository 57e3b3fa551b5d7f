using System.Net;
using System.Text.Json;
using ForestCarbon.Platform.Backups;
using ForestCarbon.Platform.Caches;
using ForestCarbon.Platform.Erasures;
using ForestCarbon.Platform.Results;
using ForestCarbon.Reporting.Bundles.Writing;
using ForestCarbon.Services.Tests.Ingestion;
using ForestCarbon.Services.Tests.Mishaps;
using static ForestCarbon.Services.Tests.Privacy.Secrets;
using static ForestCarbon.TestSupport.TinyInventory;

namespace ForestCarbon.Services.Tests.Privacy;

public sealed class ErasedContentTests(WatchedHost watched) : IClassFixture<WatchedHost>
{
    private const string Header = "bonus_of_thorgerdur";
    private const string Cell = "hush-money";

    private static readonly (string, string) Wrong = ("wrong.csv", $"plot,campaign,area_m2,species,dbh_cm,note\nB,2020,100,Oak,9,{Cell}\n");
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    [Fact]
    public async Task Neither_a_cell_nor_a_header_of_an_erased_file_is_in_any_answer_backup_or_document()
    {
        var api = await watched.NewProjectAsync();
        static (string, string) Stray(string name) => (name, $"employee,{Header}\n{name},{Cell}\n");

        // Unread in each edition, and refused.
        var newest = await api.UploadAsync(Plot("A", 10), Stray("pay.csv"));
        await api.ReportAsync(1);
        (await api.PostAsync("reports/latest/publication")).Expect(HttpStatusCode.OK);
        var first = (await api.TryUploadAsync("edition=1", Plot("B", 20), Stray("old.csv"))).Expect(HttpStatusCode.Accepted);
        Assert.Contains(Header, (await api.ReportAsync(2)).GetRawText());
        Assert.Contains(Header, (await api.TryUploadAsync("", Stray("alone.csv"))).Text);
        var refused = (await api.ListAsync("uploads"))[0];
        Assert.Contains("table_ignored", newest.Codes());

        await api.EraseAsync(newest, "pay.csv");
        await api.EraseAsync(refused, "alone.csv");
        Assert.Contains("quotes it", (await api.TryEraseAsync(first, "old.csv")).Expect(HttpStatusCode.Conflict).Text("detail"));
        await api.WithdrawUploadAsync(first);
        await api.EraseAsync(first, "old.csv");

        var answers = await RouteWalk.OfAsync(api, await NamesAsync(api));
        using var backup = new MemoryStream();
        await Backup.WriteAsync(watched.Store, backup, default);
        await using var copy = await Installation.CreateAsync(StoreKind.Sqlite);
        using (var restored = copy.OpenStore())
        {
            backup.Position = 0;
            await Restore.IntoAsync(restored, backup, default);
        }

        foreach (var secret in new[] { Header, Cell })
        {
            Assert.Empty(answers.Where(route => route.Any(reply => TextOf(reply.Bytes).Contains(secret))).Select(route => route.Key));
            Assert.Empty(await watched.Installation.PlacesOfAsync(secret));
            Assert.Empty(await copy.PlacesOfAsync(secret));
        }

        Assert.DoesNotContain(answers.SelectMany(route => route), reply => (int)reply.Status >= 500);
        Assert.Contains("pay.csv not_read", (await api.VerifiedBundleAsync()).LeftOut);
        await watched.Installation.AssertIntactAsync();
    }

    [Fact]
    public async Task A_bundle_and_a_result_that_were_being_made_during_an_erasure_are_not_kept()
    {
        var api = await watched.NewProjectAsync();
        await api.UploadAsync(Plot("A", 10));
        var wrong = await api.UploadAsync(Wrong);
        var draft = (await api.ReportAsync(2)).Text("id");
        await api.WithdrawUploadAsync(wrong);
        await api.WaitForAsync("reports/latest", report => report.Text("id") != draft);
        var cache = watched.Host.Get<StoredCache>();
        await cache.RemoveAsync(await cache.ListAsync(api.Project, $"outline.{draft}", default), default);
        watched.Host.Get<RunResults>().Forget(api.Project);
        var (built, remade, erased) = (Signal(), Signal(), Signal());
        bool IsFirst(string key) => (key.Contains("/bundle.") && built.TrySetResult()) || (key.Contains(draft) && remade.TrySetResult());
        watched.BeforeWriteOf(api, (collection, key) => collection == "cache_chunks" && IsFirst(key) ? erased.Task : Task.CompletedTask);

        var asked = Task.WhenAll(api.GetAsync("reports/latest/bundle.zip"), api.GetAsync($"reports/{draft}/overview"));
        await Task.WhenAll(built.Task, remade.Task).WaitAsync(Patience);
        await api.EraseAsync(wrong, "wrong.csv");
        erased.SetResult();
        await asked;

        Assert.DoesNotContain(Cell, TextOf((await api.VerifiedBundleAsync()).Bundle));
        Assert.Empty(await watched.Installation.PlacesOfAsync(Cell));
        Assert.DoesNotContain(await cache.ListAsync(api.Project, "", default), entry => entry.Name.Contains(draft));
    }

    [Fact]
    public async Task A_publication_that_an_erasure_overtakes_leaves_no_bundle_behind()
    {
        var api = await watched.NewProjectAsync();
        var wrong = await api.UploadAsync(Wrong);
        await api.WithdrawUploadAsync(wrong);
        await api.UploadAsync(Plot("A", 10));
        await api.ReportAsync(2);
        var (signed, erased) = (Signal(), Signal());
        watched.BeforeWriteOf(api, (_, key) =>
            key == $"{api.Project}/{ErasureLog.Lease}" && signed.TrySetResult() ? erased.Task : Task.CompletedTask);

        var publishing = api.PostAsync("reports/latest/publication");
        await signed.Task.WaitAsync(Patience);
        await api.EraseAsync(wrong, "wrong.csv");
        erased.SetResult();

        Assert.Contains("Publish again", (await publishing).Expect(HttpStatusCode.Conflict).Text("detail"));
        Assert.Empty(await watched.Installation.PlacesOfAsync(Cell));
    }

    private static TaskCompletionSource Signal() => new(TaskCreationOptions.RunContinuationsAsynchronously);

    private static async Task<Dictionary<string, List<string>>> NamesAsync(ApiClient api)
    {
        static List<string> Each(IEnumerable<JsonElement> items, string member) => [.. items.Select(item => $"{item.GetProperty(member)}")];

        var uploads = await api.ListAsync("uploads");
        return new()
        {
            ["uploads"] = Each(uploads, "id"),
            ["files"] = Each(uploads.SelectMany(upload => upload.List("files")), "hash"),
            ["visits"] = [.. Each(await api.ListAsync("visits"), "hash").Where(hash => hash.Length > 0)],
            ["reports"] = Each(await api.ListAsync("reports"), "id"),
            ["runs"] = Each(await api.ListAsync("runs"), "id"),
            ["journals"] = ["ingestion", "equations", "estimation", "reporting"],
            ["exports"] = [.. OfflineReport.FileNames],
            ["equations"] = ["square"],
            ["versions"] = ["1"],
            ["projects"] = [api.Project],
            ["methods"] = [api.Project],
            ["photos"] = [],
            ["fits"] = [],
            ["plots"] = [],
            ["training-data"] = [],
            ["templates"] = [],
        };
    }
}
