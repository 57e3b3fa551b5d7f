using System.IO.Compression;
using System.Text;
using System.Text.Json;
using ForestCarbon.Platform.Backups;
using ForestCarbon.Platform.Integrity;
using ForestCarbon.Platform.Storage;
using static ForestCarbon.TestSupport.TinyInventory;

namespace ForestCarbon.Services.Tests.Keeping;

/// <summary>A store and a backup of format 1, of made-up data, which every release must open. They are never made again.</summary>
public sealed class OldStoreTests
{
    private const string Shards = "shard_results";

    [Fact]
    public async Task A_store_of_format_1_opens_and_goes_on()
    {
        await using var installation = await Installation.CreateAsync(StoreKind.Sqlite);
        await UnpackStoreAsync(installation);

        await AssertGoesOnAsync(installation);
    }

    [Fact]
    public async Task The_old_shards_are_cleared_after_a_new_backup_too_and_nothing_else_is()
    {
        await using var original = await Installation.CreateAsync(StoreKind.Sqlite);
        await UnpackStoreAsync(original);
        using var old = original.OpenStore();
        using var backup = new MemoryStream();
        await Backup.WriteAsync(old, backup, default);
        backup.Position = 0;
        await using var installation = await Installation.CreateAsync();
        using var store = installation.OpenStore();
        await Restore.IntoAsync(store, backup, default);
        var before = await KeysAsync(store, "chunks");
        var shards = (await old.ScanAsync(Shards, KeyRange.All, 10, default))
            .Select(shard => $"old/{JsonSerializer.Deserialize<JsonElement>(shard.Body).Text("result")}")
            .ToList();
        Assert.Equal(2, shards.Intersect(before).Count());

        // Entries that name a sent file or a report's result, and one that is damaged, must take nothing with them.
        foreach (var kept in await old.ScanAsync("chunks", KeyRange.All, 100, default))
        {
            var body = kept.Body is [(byte)'P', (byte)'K', ..] ? "{}" : $$"""{"result":"{{kept.Key["old/".Length..]}}"}""";
            await store.InsertAsync(Shards, new StoredDocument(kept.Key, Format: 1, Encoding.UTF8.GetBytes(body)), default);
        }

        await installation.StartAsync("ingestion");

        await ClearedAsync(store);
        Assert.Empty(shards.Intersect(await KeysAsync(store, "chunks")));
        Assert.Empty(before.Except(shards).Except(await KeysAsync(store, "chunks")));
        Assert.Empty((await StoreCheck.RunAsync(store, project: null, default)).Damage);
    }

    [Fact]
    public async Task A_backup_of_format_1_is_restored_and_goes_on()
    {
        await using var installation = await Installation.CreateAsync();
        using var store = installation.OpenStore();
        await using var backup = File.OpenRead(PathOf("backup.gz"));

        await Restore.IntoAsync(store, backup, default);

        await AssertGoesOnAsync(installation);
    }

    private static string PathOf(string name) => Repository.PathOf($"tests/Services.Tests/Keeping/format-1/{name}");

    private static async Task UnpackStoreAsync(Installation installation)
    {
        await using var packed = new GZipStream(File.OpenRead(PathOf("forestcarbon.db.gz")), CompressionMode.Decompress);
        await using var file = File.Create(DocumentStores.SqliteFileIn(installation.DataFolder));
        await packed.CopyToAsync(file);
    }

    private static Task<IReadOnlyList<string>> KeysAsync(IDocumentStore store, string collection) =>
        store.ScanKeysAsync(collection, KeyRange.All, 100, default);

    private static async Task ClearedAsync(IDocumentStore store) =>
        await Poll.UntilAsync(() => KeysAsync(store, Shards), keys => keys.Count == 0, "the clearing of the old shards");

    private static async Task AssertGoesOnAsync(Installation installation)
    {
        var expected = JsonSerializer.Deserialize<Expected>(await File.ReadAllTextAsync(PathOf("expected.json")));
        var api = (await installation.StartAsync()).Api with { Project = "old", Key = expected.AnalystKey };

        using var store = installation.OpenStore();
        await ClearedAsync(store);

        var report = await api.ReportAsync(3);
        Assert.Equal(expected.Report, report.Text("id"));
        Assert.Equal(15, report.Carbon(), 1e-9);
        Assert.Equal("C", (await api.ListAsync("visits?status=held")).Single().Text("plot"));
        await StoredReports.AssertAllVerifyAsync(api);
        using var remade = new ZipArchive(new MemoryStream((await api.GetAsync($"reports/{expected.Report}/bundle.zip")).Bytes));
        using var released = ZipFile.OpenRead(Repository.PathOf("samples/bundle/format-1.zip"));
        Assert.Equal(HeaderOfTrees(released), HeaderOfTrees(remade));

        Assert.True((await api.UploadAsync(Plot("A", 10, 20))).GetProperty("duplicate").GetBoolean());
        await api.UploadAsync(Plot("D", 30));
        Assert.Equal(25, (await api.ReportAsync(4)).Carbon(), 1e-9);
    }

    private static string HeaderOfTrees(ZipArchive bundle)
    {
        using var table = new StreamReader(bundle.GetEntry("tree-carbon.csv").Open());
        return table.ReadLine();
    }

    private sealed record Expected(string Report, string AnalystKey);
}
