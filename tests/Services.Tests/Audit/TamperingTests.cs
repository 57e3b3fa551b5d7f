using System.Text.Json.Nodes;
using static ForestCarbon.Services.Tests.Audit.AuditedForest;

namespace ForestCarbon.Services.Tests.Audit;

public sealed class TamperingTests
{
    private static readonly Lazy<Task<(byte[] Draft, byte[] Signed, string Key)>> Served = new(async () =>
    {
        var (api, report) = await NewAsync();
        var draft = await api.BundleAsync(report);
        await api.PublishAsync(report, new { label = "2020 report" });
        return (draft, await api.BundleAsync(report), (await api.ReadAsync("audit/key")).Text("fingerprint"));
    });

    private static readonly Lazy<Task<byte[]>> Offline = new(async () =>
    {
        using var folder = new ScratchFolder();
        string[] files = [folder.Write("trees.csv", Trees().Text), folder.Write("strata.csv", Strata().Text)];
        Assert.Equal(0, (await Printed.ByAsync(["estimate", .. files, "--draws", "50", "--out", folder["out"]])).Exit);
        return await File.ReadAllBytesAsync(folder["out/bundle.zip"]);
    });

    [Fact]
    public async Task One_changed_digit_in_any_file_is_found_and_the_file_is_named()
    {
        foreach (var bundle in new[] { (await Served.Value).Signed, await Offline.Value })
        {
            var spoilt = new Unpacked(bundle);
            Assert.Equal(0, (await spoilt.VerifyAsync()).Exit);
            foreach (var (path, content) in spoilt.Files)
            {
                // A signature is not text, and may hold no digit.
                var digits = Enumerable.Range(0, content.Length)
                    .Where(at => char.IsAsciiDigit((char)content[at]) || path == "manifest.sig")
                    .ToList();
                foreach (var at in new[] { digits[0], digits[digits.Count / 2], digits[^1] })
                {
                    content[at] ^= 1;
                    var printed = await spoilt.VerifyAsync();
                    content[at] ^= 1;

                    var first = printed.Json.List("problems")[0];
                    Assert.Equal(1, printed.Exit);
                    Assert.Contains(path, $"{first.Text("file")} {first.Text("message")}");
                }
            }
        }
    }

    [Theory]
    [InlineData("value", 1.00000001, 1)]
    [InlineData("value", 1.0000000001, 0)]
    [InlineData("se_sampling", 1.00000001, 1)]
    [InlineData("se_model", 1.01, 1)]
    [InlineData("se_model", 1.00001, 0)]
    public async Task A_result_whose_hashes_were_redone_is_held_to_the_stated_tolerances(string member, double factor, int exit)
    {
        var spoilt = new Unpacked(await Offline.Value);
        var old = JsonNode.Parse(spoilt.Text("result.json"))["figures"][0][member].GetValue<double>();
        spoilt.RewriteJson("result.json", result => result["figures"][0][member] = old * factor);
        spoilt.Rewrite("figures.csv", text => text.Split("\r\n", 3) is var rows
            ? string.Join("\r\n", rows[0], rows[1].Replace($",{old},", $",{old * factor},"), rows[2])
            : null);

        var printed = await spoilt.Rehash().VerifyAsync();

        Assert.Equal(exit, printed.Exit);
        Assert.Equal(exit, printed.Problems.Count);
        Assert.All(printed.Json.List("problems"), problem =>
            Assert.StartsWith($"figures[0] (total, total, 2020, carbon_density, aboveground) has {member} ", problem.Text("message")));
    }

    [Theory]
    [InlineData("files/trees.csv", "abies,30", "abies,31", "inputs_differ")]
    [InlineData("method.json", "0.25", "0.35", "inputs_differ")]
    [InlineData("library.json", "0.47", "0.57", "inputs_differ")]
    [InlineData("receipt.json", "trees.csv\"", "trees.csv\" ", "inputs_differ")]
    [InlineData("species.json", "Scots pine", "Scotch pine ", "inputs_differ")]
    [InlineData("run.json", "\"format\":2", "\"format\":2 ", "wrong_report")]
    [InlineData("result.json", "\"trees\":3", "\"trees\":4", "result_differs")]
    [InlineData("result.json", "\"organic_ha\":0", "\"organic_ha\":1", "result_differs")]
    [InlineData("result.json", "\"category\":\"remaining", "\"category\":\"from_cropland", "result_differs")]
    [InlineData("result.json", "\"refused\":false", "\"refused\":false,\"audited\":true", "result_differs")]
    [InlineData("result.json", "\"figures\":", "\"figures\":[],\"figures\":", "unreadable_file")]
    [InlineData("figures.csv", ",3500,", ",3600,", "table_differs")]
    [InlineData("visits.csv", "B,2020,North,,1\r\n", "", "table_differs")]
    [InlineData("tree-carbon.csv", "live,30,", "live,31,", "table_differs")]
    [InlineData("ingestion.jsonl", "\"sequence\":1", "\"sequence\":1,\"note\":1", "entry_altered")]
    [InlineData("equations.jsonl", "EquationApproved", "EquationDrafted", "entry_altered")]
    [InlineData("reporting.jsonl", "{", "null\n{", "unreadable_file")]
    public async Task Any_other_file_that_was_changed_and_listed_afresh_is_named(string file, string old, string changed, string code)
    {
        var spoilt = new Unpacked((await Served.Value).Draft).Rewrite(file, text => text.Replace(old, changed)).Rehash();

        Assert.Equal((code, spoilt.PathOf(file)), (await spoilt.VerifyAsync()).Problems[0]);
    }

    [Fact]
    public async Task A_journal_that_stops_short_of_the_run_is_found_even_if_the_manifest_agrees()
    {
        var spoilt = new Unpacked((await Served.Value).Draft).Rewrite("equations.jsonl", _ => "").Rehash();
        Assert.Equal("tail_removed", (await spoilt.VerifyAsync()).Problems[0].Code);

        spoilt.RewriteJson("manifest.json", manifest => manifest["journals"]["equations"] = new JsonObject { ["sequence"] = 0 });
        spoilt.Rewrite("manifest.json", text => $" {text}").Rehash();
        Assert.Equal(("not_in_journal", "journals/equations.jsonl"), (await spoilt.VerifyAsync()).Problems[0]);
    }

    [Fact]
    public async Task Only_the_publishers_signature_meets_a_required_key()
    {
        var (draft, signed, key) = await Served.Value;
        using var folder = new ScratchFolder();
        var relabelled = new Unpacked(signed).Rewrite("manifest.json", text => text.Replace("2020 report", "2021 report")).Rehash();

        var printed = await Printed.ByVerifyAsync(signed, "--key", folder.Write("key.pem", new Unpacked(signed).Text("signer.pem")));

        Assert.Equal((0, key), (printed.Exit, printed.Json.Text("key_fingerprint")));
        Assert.Equal(0, (await Printed.ByVerifyAsync(signed, "--key", key.ToUpperInvariant())).Exit);
        Assert.Equal([("wrong_key", "signer.pem")], (await Printed.ByVerifyAsync(signed, "--key", new string('0', 64))).Problems);
        Assert.Equal([("not_signed", "manifest.json")], (await Printed.ByVerifyAsync(draft, "--key", key)).Problems);
        Assert.Equal([("bad_signature", "manifest.sig")], (await relabelled.VerifyAsync("--key", key)).Problems);
        Assert.Equal(2, (await Printed.ByVerifyAsync(signed, "--key", key[..16])).Exit);
    }

    [Fact]
    public async Task Files_that_are_missing_extra_doubled_or_too_large_are_refused()
    {
        var bundle = await Offline.Value;
        async Task<string> CodeAsync(byte[] zip) => (await Printed.ByVerifyAsync(zip)).Problems[0].Code;
        var lacking = new Unpacked(bundle);
        lacking.Files.Remove("visits.csv");
        var padded = new Unpacked(bundle);
        padded.Files["summary.txt"] = [1];

        Assert.Equal("missing_file", await CodeAsync(lacking.Pack()));
        Assert.Equal("unlisted_file", await CodeAsync(new Unpacked(bundle).Pack(("../summary.txt", [1]))));
        Assert.Equal("unexpected_file", await CodeAsync(padded.Rehash().Pack()));
        Assert.Equal("duplicate_file", await CodeAsync(new Unpacked(bundle).Pack(("result.json", [1]))));
        Assert.Equal("too_large", await CodeAsync(new Unpacked(bundle).Pack(("zeros", new byte[101_000_000]))));
        Assert.Equal(
            "unknown_format", await CodeAsync(new Unpacked(bundle).RewriteJson("manifest.json", json => json["format"] = 3).Pack()));
        Assert.Equal("unreadable_file", await CodeAsync(bundle[..^100]));
        Assert.Equal(("unreadable_file", "absent.zip"), (await Printed.ByAsync("verify", "absent.zip", "--json")).Problems.Single());
    }

    [Fact]
    public async Task A_bundle_from_a_release_with_fewer_members_and_columns_and_other_warnings_still_verifies()
    {
        var older = new Unpacked(await Offline.Value)
            .Rewrite("visits.csv", text => string.Concat(text.Split("\r\n")[..^1].Select(row => $"{row[..row.LastIndexOf(',')]}\r\n")))
            .RewriteJson("result.json", result =>
            {
                result.AsObject().Remove("sensitivity");
                result["problems"].AsArray().Clear();
            });

        var printed = await older.Rehash().VerifyAsync();

        Assert.Equal(0, printed.Exit);
        Assert.Equal(["problems_differ", "not_recorded"], printed.Problems.Select(problem => problem.Code).Distinct());
    }
}
