using System.Text.Json;

namespace ForestCarbon.Cli.Tests;

public sealed class EstimateCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    // A tree weighs 20 kg per cm and half is carbon, so on 100 m2 each cm is 1 t C/ha.
    public EstimateCommandTests()
    {
        folder.Write("method.json", """{ "library": false, "carbon_fraction": { "value": 0.5, "sd": 0.05 }, "root_shoot": 0.25 }""");
        folder.Write("equations.json", """
            [{ "id": "linear", "species": ["*"], "response": "aboveground", "unit": "kg", "formula": "20 * dbh" }]
            """);
    }

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(null, null, 2)]
    [InlineData("1", null, 1)]
    [InlineData(null, "1", 1)]
    [InlineData("2", "1", 2)]
    public async Task The_flag_chooses_the_edition_before_the_method_and_the_bundle_verifies(string? flag, string? pinned, int edition)
    {
        using var written = new ScratchFolder();
        folder.Write("trees.csv", "plot,campaign,area_m2,species,dbh_cm\nA,2020,100,x,10\n");
        folder.Write("method.json", $$"""{ "edition": {{pinned ?? "null"}} }""");

        string[] flags = flag is null ? [] : ["--edition", flag];
        var run = await CliRun.Of(["estimate", folder.Path, "--json", "--out", written.Path, .. flags]);
        var verified = await CliRun.Of("verify", written["bundle.zip"], "--json");

        Assert.Equal(edition, run.Json.GetProperty("edition").GetInt32());
        Assert.Equal((0, edition), (verified.Exit, verified.Json.GetProperty("edition").GetInt32()));
    }

    [Fact]
    public async Task An_edition_that_does_not_exist_is_refused()
    {
        folder.Write("trees.csv", "plot,campaign,area_m2,species,dbh_cm\nA,2020,100,x,10\n");
        Assert.Equal(2, (await CliRun.Of("estimate", folder.Path, "--edition", "99")).Exit);

        folder.Write("method.json", """{ "edition": 99 }""");
        var run = await CliRun.Of("estimate", folder.Path, "--json");

        Assert.Equal(1, run.Exit);
        Assert.Contains("'edition' must be from 1 to", run.Output);
    }

    [Fact]
    public async Task Flags_map_a_foreign_table()
    {
        folder.Write("export.csv", "PLT,SUB,NO,SP,DIA,STATE\nA,1,1,x,10,1\nA,2,1,x,5,1\nA,2,2,x,,0\nB,1,1,x,5,1\n");
        string[] flags =
        [
            "--column", "plot=PLT", "--column", "tree=SUB+NO", "--column", "species=SP", "--column", "dbh_in=DIA",
            "--column", "status=STATE", "--code", "status:1=live", "--code", "status:0=cut",
            "--set", "area_m2=100", "--set", "campaign=2022",
        ];

        var run = await CliRun.Of(["estimate", folder.Path, .. flags, "--draws", "0", "--json"]);

        var total = Total(run, "carbon_density", "aboveground");
        Assert.Equal(25.4, total.GetProperty("value").GetDouble(), 1e-9);
        Assert.Equal(12.7, total.GetProperty("se").GetDouble(), 1e-9);
        Assert.Equal(JsonValueKind.Null, total.GetProperty("se_model").ValueKind);
        Assert.Equal("t C/ha", total.GetProperty("unit").GetString());
    }

    [Fact]
    public async Task A_bad_row_refuses_until_its_visit_is_skipped()
    {
        WriteTrees("A,10", "B,20", "B,2O");

        var refused = await CliRun.Of("estimate", folder.Path);
        var skipped = await CliRun.Of("estimate", folder.Path, "--skip-invalid", "--json");

        Assert.Equal((1, ""), (refused.Exit, refused.Output));
        Assert.Contains("trees.csv:4: error not_a_number", refused.Error);
        Assert.Contains("--skip-invalid", refused.Error);
        Assert.Equal(10, Total(skipped, "carbon_density", "aboveground").GetProperty("value").GetDouble(), 1e-9);
        Assert.Equal("B", skipped.Json.GetProperty("held")[0].GetProperty("plot").GetString());
    }

    [Fact]
    public async Task The_seed_decides_the_draws()
    {
        WriteTrees("A,10", "B,20");
        async Task<double> ModelError(string seed) =>
            Total(await CliRun.Of("estimate", folder.Path, "--seed", seed, "--json"), "carbon_density", "aboveground")
                .GetProperty("se_model").GetDouble();

        Assert.Equal(1.5, await ModelError("7"), 0.15);
        Assert.Equal(await ModelError("7"), await ModelError("7"));
        Assert.NotEqual(await ModelError("7"), await ModelError("8"));
    }

    [Fact]
    public async Task A_person_gets_intervals_equations_and_names_as_they_were_written()
    {
        folder.Write("trees.csv", """
            plot,stratum,stratum_area_ha,date,area_m2,species,dbh_cm
            A,[red]east,10,2024-08-01,100,x,10
            B,[red]east,10,2024-08-01,100,x,12
            C,west,30,2024-08-01,100,x,20
            D,west,30,2024-08-01,100,x,20
            """);

        var run = await CliRun.Of("estimate", folder.Path, "--draws", "0");

        Assert.Contains("Carbon in 2024, 4 plots, 40.0 ha net", run.Output);
        Assert.Matches(@"aboveground\W+17.8 ± 3.2\W+710 ± 127", run.Output);
        Assert.Contains("[red]east", run.Output);
        Assert.Matches(@"linear\W+1\W+[0-9a-f]{12}\W+4", run.Output);
        Assert.Contains("Not measured, and not in the totals: dead wood, lying dead wood, litter", run.Output);
    }

    [Theory]
    [InlineData("--draws", "-1")]
    [InlineData("--draws", "many")]
    [InlineData("--column", "nonsense")]
    [InlineData("--drwas", "5")]
    public async Task Wrong_usage_exits_2(string flag, string value) =>
        Assert.Equal(2, (await CliRun.Of("estimate", folder.Path, flag, value)).Exit);

    [Theory]
    [InlineData("""{ "carbon_fraction": 51 }""", "'carbon_fraction' must be a share")]
    [InlineData("""{ "carbon_fracton": 0.5 }""", "'carbon_fracton' is not a known key")]
    [InlineData("""{ "route": "fastest" }""", "'route'")]
    [InlineData("""{ "root_shoot": "high" }""", "write a number")]
    [InlineData("{ \"route\": ", "Mend the JSON")]
    public async Task A_faulty_method_is_refused_with_its_remedy(string method, string expected)
    {
        WriteTrees("A,10");
        folder.Write("method.json", method);

        var run = await CliRun.Of("estimate", folder.Path, "--json");

        var problem = Assert.Single(
            run.Json.GetProperty("problems").EnumerateArray(), each => each.GetProperty("code").ValueEquals("bad_method"));
        Assert.Equal(1, run.Exit);
        Assert.Equal("method.json", problem.GetProperty("file").GetString());
        Assert.Contains(expected, problem.GetProperty("message").GetString());
    }

    [Theory]
    [InlineData("afforestation", "Sequestration against the control", "Part of the change", "Second route", "Plots needed", "fine roots")]
    [InlineData("rolling", "Carbon in 2020-2024 window, 20 plots", "growth")]
    [InlineData("mean-tree", "snorrason-2002-birch-volume")]
    [InlineData("sitka-stands", "tobin-2005-sitka-expansion-timber-yc18", "Pole stage")]
    public async Task Each_sample_shows_what_it_is_for(string sample, params string[] expected)
    {
        var run = await CliRun.Of("estimate", Repository.PathOf($"samples/{sample}"), "--draws", "50");

        Assert.Equal(0, run.Exit);
        Assert.All(expected, text => Assert.Contains(text, run.Output));
    }

    private void WriteTrees(params string[] rows) =>
        folder.Write("trees.csv", "plot,dbh_cm,species,date,area_m2\n" + string.Concat(rows.Select(row => $"{row},x,2024-08-01,100\n")));

    private static JsonElement Total(CliRun run, string quantity, string pool) => run.Json.GetProperty("figures").EnumerateArray().Single(
        row => row.GetProperty("scope").ValueEquals("total")
            && row.GetProperty("quantity").ValueEquals(quantity)
            && row.GetProperty("pool").ValueEquals(pool));
}
