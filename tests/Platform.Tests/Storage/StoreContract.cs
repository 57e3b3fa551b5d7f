using System.Text;
using ForestCarbon.Contracts.Documents;
using ForestCarbon.Forestry.Versions;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Settings;
using ForestCarbon.Platform.Storage;
using Microsoft.Extensions.Configuration;

namespace ForestCarbon.Platform.Tests.Storage;

public sealed class SqliteStoreTests() : StoreContract(StoreKind.Sqlite);

public sealed class MongoStoreTests() : StoreContract(StoreKind.MongoDb);

/// <summary>What every store must do. Two handles on one store stand for two processes.</summary>
public abstract class StoreContract(StoreKind kind) : IAsyncLifetime
{
    private const string Things = "things";

    private Installation installation;
    private IDocumentStore store;
    private IDocumentStore other;

    public async ValueTask InitializeAsync()
    {
        Assert.SkipWhen(kind == StoreKind.MongoDb && !Mongo.IsAvailable, Mongo.Missing);
        installation = await Installation.CreateAsync(kind);
        store = installation.OpenStore();
        other = installation.OpenStore();
    }

    public async ValueTask DisposeAsync()
    {
        store?.Dispose();
        other?.Dispose();
        await (installation?.DisposeAsync() ?? ValueTask.CompletedTask);
        GC.SuppressFinalize(this);
    }

    [Fact]
    public async Task Of_many_inserts_under_one_key_just_one_wins()
    {
        var won = await RaceAsync((handle, index) => handle.InsertAsync(Things, Document("a", index), default));

        Assert.Single(won, wins => wins);
        Assert.Equal(Document("a", Array.IndexOf(won, true)).Body, (await store.GetAsync(Things, "a", default)).Body);
        Assert.Null(await store.GetAsync(Things, "A", default));
        Assert.Null(await store.GetAsync("others", "a", default));
    }

    [Fact]
    public async Task Of_many_swaps_from_one_revision_just_one_wins()
    {
        await store.InsertAsync(Things, Document("a", -1), default);

        var won = await RaceAsync((handle, index) => handle.SwapAsync(Things, Document("a", index) with { Revision = 2 }, default));

        Assert.Single(won, wins => wins);
        var stored = await other.GetAsync(Things, "a", default);
        Assert.Equal(Document("a", Array.IndexOf(won, true)).Body, stored.Body);
        Assert.Equal(2, stored.Revision);
        Assert.False(await store.SwapAsync(Things, Document("absent", 0) with { Revision = 2 }, default));
    }

    [Fact]
    public async Task A_batch_goes_on_past_taken_keys_and_leaves_them_alone()
    {
        await store.InsertAsync(Things, Document("b", 0), default);

        await store.InsertManyAsync(Things, [Document("a", 1), Document("b", 2), Document("c", 3), Document("c", 3)], default);

        var found = await other.GetManyAsync(Things, ["c", "absent", "a", "b", "a"], default);
        Assert.Equal(
            ["{\"n\":1}", "{\"n\":0}", "{\"n\":3}"], found.OrderBy(item => item.Key).Select(item => Encoding.UTF8.GetString(item.Body)));
        Assert.Equal([Things], await other.ListCollectionsAsync(default));
    }

    [Fact]
    public async Task A_deletion_takes_only_its_keys_in_its_collection_and_frees_them()
    {
        string[] doomed = [.. Enumerable.Range(0, 1200).Select(index => $"p/{index}")];
        await store.InsertManyAsync(Things, [.. doomed.Append("kept").Select(key => Document(key, 0))], default);
        await store.InsertAsync("others", Document("p/1", 0), default);

        await store.DeleteAsync(Things, [.. doomed, "absent"], default);
        await store.DeleteAsync(Things, [], default);

        Assert.Equal(["kept"], (await other.ScanAsync(Things, KeyRange.All, 10, default)).Select(item => item.Key));
        Assert.NotNull(await other.GetAsync("others", "p/1", default));
        Assert.True(await other.InsertAsync(Things, Document("p/1", 1), default));
    }

    [Fact]
    public async Task A_scan_keeps_to_its_range_in_byte_order_over_many_pages()
    {
        string[] inside = [.. Enumerable.Range(0, 600).Select(index => $"p/{index:D4}"), "p/Z", "p/a", "p/þ"];
        string[] outside = ["p", "p-2/1", "p0/1", "P/1"];
        await store.InsertManyAsync(Things, [.. inside.Concat(outside).Reverse().Select(key => Document(key, 0))], default);

        Assert.Equal(inside, await store.ScanAllAsync(Things, KeyRange.Under("p/"), default).Select(item => item.Key).ToListAsync());
        Assert.Equal(["p/0006", "p/0007"], (await store.ScanAsync(Things, new("p/0005", "q"), 2, default)).Select(item => item.Key));
    }

    [Fact]
    public async Task Json_comes_back_byte_for_byte()
    {
        var json = ContentHash.CanonicalBytes(new Dictionary<string, object>
        {
            ["numbers"] = new[] { 0, -0.0, 1, 0.1, 1e15, 1e17, 123456789012345680d, 1e21, 5e-324, double.MaxValue },
            ["whole"] = new[] { long.MaxValue, long.MinValue },
            ["Þórsmörk <\"🌲\"> \0"] = "Þórsmörk <\"🌲\"> \0\n",
            ["a.b %2E"] = new Dictionary<string, object> { ["$date"] = 5, [""] = null, ["$numberLong"] = "7", ["yes"] = true },
        });

        await store.InsertAsync(Things, new StoredDocument("a", 7, json), default);

        var stored = await other.GetAsync(Things, "a", default);
        Assert.Equal(Encoding.UTF8.GetString(json), Encoding.UTF8.GetString(stored.Body));
        Assert.Equal((7, true), (stored.Format, stored.IsJson));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(4 << 20)]
    [InlineData(17_000_000)]
    public async Task A_blob_of_any_size_comes_back_in_its_own_project_only(int length)
    {
        var content = new byte[length];
        new Random(1).NextBytes(content);

        var blob = await new BlobStore(store).PutAsync("mine", content, default);

        Assert.Equal(new Blob(ContentHash.OfBytes(content), length), blob);
        Assert.Equal(blob.Hash, ContentHash.OfBytes(await new BlobStore(other).ReadAllAsync("mine", blob.Hash, default)));
        await Assert.ThrowsAsync<InvalidDataException>(() => new BlobStore(other).ReadAllAsync("theirs", blob.Hash, default));
    }

    [Fact]
    public async Task Documents_small_and_huge_are_found_by_hash_in_their_own_project_only()
    {
        var texts = new DocumentKind<string>("texts");
        string[] values = ["small", new string('x', 17_000_000), "small"];
        using var writer = Content(store);
        using var reader = Content(other);

        var hashes = await writer.PutManyAsync(texts, "mine", values, default);

        Assert.Equal(values.Select(ContentHash.Of), hashes);
        Assert.Equal(values, await reader.GetManyAsync(texts, "mine", hashes, default));
        await Assert.ThrowsAsync<InvalidDataException>(() => reader.GetAsync(texts, "theirs", hashes[0], default));
    }

    [Fact]
    public async Task An_altered_document_and_a_newer_format_are_refused()
    {
        var texts = new DocumentKind<string>("texts");
        using var writer = Content(store);
        using var reader = Content(other);
        var newer = await writer.PutAsync(new DocumentKind<string>("texts", format: 2), "mine", "from the future", default);
        var altered = await writer.PutAsync(texts, "mine", "1 tonne", default);
        await store.SwapAsync("texts", new StoredDocument($"mine/{altered}", 1, texts.Write("2 tonnes")) { Revision = 2 }, default);

        var refusal = await Assert.ThrowsAsync<NewerFormatException>(() => reader.GetAsync(texts, "mine", newer, default));

        Assert.Contains("'texts' in format 2", refusal.Message);
        await Assert.ThrowsAsync<InvalidDataException>(() => reader.GetAsync(texts, "mine", altered, default));
    }

    private static ContentStore Content(IDocumentStore handle) =>
        new(handle, new BlobStore(handle), new PlatformSettings(new ConfigurationBuilder().Build()));

    private static StoredDocument Document(string key, int n) => new(key, 1, ContentHash.CanonicalBytes(new { n }));

    private Task<bool[]> RaceAsync(Func<IDocumentStore, int, Task<bool>> write) =>
        Task.WhenAll(Enumerable.Range(0, 10).Select(index => Task.Run(() => write(index % 2 == 0 ? store : other, index))));
}
