using System.Text.Json;
using ForestCarbon.Cli;
using ForestCarbon.Platform.Storage;

namespace ForestCarbon.Services.Tests.Mishaps;

/// <summary>Does to a store what a bad disk or a careless hand would, and runs the commands that should notice.</summary>
internal static class Damaging
{
    public static async Task FlipBitAsync(this IDocumentStore store, string collection, string key)
    {
        var document = await store.GetAsync(collection, key, default);

        // An empty list has no letter to flip.
        var body = document!.Body is [(byte)'[', (byte)']'] ? "[\"a\"]"u8.ToArray() : document.Body.ToArray();

        // In JSON it is a bit of the first member's name, since MongoDB takes nothing that is not JSON.
        body[document.IsJson ? Array.FindIndex(body, each => char.IsAsciiLetter((char)each)) : body.Length / 2] ^= 0x20;
        Assert.True(await store.SwapAsync(collection, document with { Body = body, Revision = document.Revision + 1 }, default));
    }

    public static async Task<List<string>> KeysAsync(this IDocumentStore store, string collection) =>
        [.. await store.ScanKeysAsync(collection, KeyRange.All, limit: 1000, default)];

    /// <summary>Runs a command on a SQLite folder, in this process.</summary>
    public static async Task<(int Exit, string Output, string Error)> RunAsync(string folder, params string[] arguments)
    {
        using StringWriter output = new(), error = new();
        var exit = await CommandLine.RunAsync([.. arguments, "--data", folder], output, error);
        return (exit, output.ToString(), error.ToString());
    }

    public static async Task<IReadOnlyList<JsonElement>> DamageAsync(string folder)
    {
        var (exit, output, _) = await RunAsync(folder, "check", "--json");
        var verdict = JsonSerializer.Deserialize<JsonElement>(output);
        Assert.Equal(verdict.GetProperty("intact").GetBoolean() ? 0 : 1, exit);
        return verdict.List("damage");
    }
}
