using System.IO.Compression;
using System.Net;
using System.Text;
using System.Text.Json;
using ForestCarbon.Platform.Integrity;
using ForestCarbon.Platform.Storage;
using ForestCarbon.Services.Tests.Audit;

namespace ForestCarbon.Services.Tests.Privacy;

/// <summary>Looks for what should be gone, inside whatever it may be packed in.</summary>
internal static class Secrets
{
    public const string Salary = "7654321";

    public static (string Name, string Text) Payroll { get; } = ("payroll.csv", $"employee,salary\nAnna,{Salary}\n");

    public static string TextOf(byte[] bytes)
    {
        if (bytes is [0x1F, 0x8B, ..])
        {
            using var unpacked = new StreamReader(new GZipStream(new MemoryStream(bytes), CompressionMode.Decompress));
            return unpacked.ReadToEnd();
        }

        return bytes is [(byte)'P', (byte)'K', 3, 4, ..]
            ? string.Join('\n', new Unpacked(bytes).Files.Select(file => $"{file.Key}\n{TextOf(file.Value)}"))
            : Encoding.UTF8.GetString(bytes);
    }

    /// <summary>The collections that hold a text, and the files of a SQLite store that hold it.</summary>
    public static async Task<List<string>> PlacesOfAsync(this Installation installation, string text)
    {
        using var store = installation.OpenStore();
        List<string> places = [];
        foreach (var collection in await store.ListCollectionsAsync(default))
        {
            var documents = store.ScanAllAsync(collection, KeyRange.All, default);
            places.AddRange(await documents.AnyAsync(document => TextOf(document.Body).Contains(text)) ? [collection] : []);
        }

        // From another process: closing the file in this one would drop SQLite's locks on it.
        using var search = new ChildProcess(new("grep", ["-rlaF", text, installation.DataFolder]));
        return await search.ExitAsync() == 1 ? places : [.. places, search.Output];
    }

    public static async Task AssertIntactAsync(this Installation installation)
    {
        using var store = installation.OpenStore();
        Assert.Empty((await StoreCheck.RunAsync(store, project: null, default)).Damage);
    }

    public static byte[] Zip(params (string Name, string Text)[] files) =>
        Zip(files.Select(file => (file.Name, Encoding.UTF8.GetBytes(file.Text))));

    public static byte[] Zip(IEnumerable<(string Name, byte[] Content)> files)
    {
        using var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in files)
            {
                using var entry = zip.CreateEntry(name).Open();
                entry.Write(content);
            }
        }

        return packed.ToArray();
    }

    public static string PathOf(this JsonElement upload, string name)
    {
        var file = upload.List("files").Concat(upload.List("photos")).Single(each => each.Text("name") == name);
        return $"uploads/{upload.Text("id")}/files/{file.Text("hash")}";
    }

    public static Task<ApiReply> TryEraseAsync(this ApiClient api, JsonElement upload, string name) =>
        api.PostAsync($"{upload.PathOf(name)}/erasure", new { reason = "Sent by mistake", confirm = name });

    /// <summary>Waits out the estimate that follows a withdrawal.</summary>
    public static async Task<JsonElement> EraseAsync(this ApiClient api, JsonElement upload, string name) =>
        (await Poll.UntilAsync(() => api.TryEraseAsync(upload, name), reply => !reply.Text.Contains("in a moment"), "the erasure"))
        .Expect(HttpStatusCode.OK);

    /// <returns>The bundle, and what its verification says it leaves out.</returns>
    public static async Task<(byte[] Bundle, List<string> LeftOut)> VerifiedBundleAsync(this ApiClient api)
    {
        var bundle = (await api.GetAsync("reports/latest/bundle.zip")).Bytes;
        var printed = await Printed.ByVerifyAsync(bundle);
        Assert.True(printed.Exit == 0, printed.Output);
        var leftOut = printed.Json.GetProperty("left_out").ValueKind == JsonValueKind.Null ? [] : printed.Json.List("left_out");
        return (bundle, [.. leftOut.Select(file => $"{file.Text("name")} {file.Text("why")}").Order(StringComparer.Ordinal)]);
    }
}
