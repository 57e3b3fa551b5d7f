using System.Diagnostics;
using System.IO.Compression;
using System.Text.Json;

namespace ForestCarbon.SystemTests;

public sealed class InstallTests
{
    // Packs what this test run built, to spare a second build.
    private static readonly string Configuration = new DirectoryInfo(AppContext.BaseDirectory).Name == "release" ? "Release" : "Debug";

    private static readonly string Dotnet = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";

    [Fact]
    public async Task The_packed_tool_estimates_verifies_and_shows_the_demo_outside_the_checkout()
    {
        using var folder = new ScratchFolder();
        await PackAsync("services/Cli", folder);
        await RunAsync(folder, Dotnet, "tool", "install", "ForestCarbon", "--tool-path", "tool", "--source", folder["packages"]);
        Assert.NotEmpty(Directory.GetFiles(Path.Combine(folder["tool"], ".store"), "THIRD-PARTY-NOTICES.txt", SearchOption.AllDirectories));
        var tool = folder["tool/forestcarbon"];

        // Tree 8 of Einarsson et al. 2004, alone on 10 m2, so that t/ha reads as its 43.2 kg.
        folder.Write("trees.csv", "plot,date,area_m2,species,dbh_cm,height_m\nA,2024-08-01,10,Picea abies,13.7,9.9\n");
        await RunAsync(folder, tool, "estimate", "trees.csv", "--out", "report");
        await RunAsync(folder, tool, "verify", "report/bundle.zip");
        var printed = await RunAsync(folder, tool, "estimate", "trees.csv", "--json");
        var figures = JsonDocument.Parse(printed).RootElement.GetProperty("figures");
        var biomass = figures.EnumerateArray().First(figure => figure.Text("quantity") == "biomass_density");
        Assert.Equal(43.2, biomass.GetProperty("value").GetDouble(), 0.05);

        using var demo = new ChildProcess(new ProcessStartInfo(tool, ["demo", "--data", "store"]) { WorkingDirectory = folder.Path });
        var link = new Uri((await demo.WaitForLineAsync("The report, signed in:")).Split(' ')[^1]);
        using var browser = new HttpClient();
        Assert.Contains("Carbon in 2024, 32 plots", demo.Output);
        Assert.Matches("^#key=.+&project=sample$", link.Fragment);
        Assert.Contains("<title>ForestCarbon", await browser.GetStringAsync(link));
    }

    [Fact]
    public async Task Forestry_packs_as_a_library_that_needs_no_service()
    {
        using var folder = new ScratchFolder();

        await PackAsync("shared/Forestry", folder);

        using var package = ZipFile.OpenRead(Assert.Single(Directory.GetFiles(folder["packages"], "ForestCarbon.Forestry.*.nupkg")));
        using var manifest = new StreamReader(package.GetEntry("ForestCarbon.Forestry.nuspec").Open());
        Assert.NotNull(package.GetEntry("lib/net10.0/ForestCarbon.Forestry.dll"));
        Assert.NotNull(package.GetEntry("THIRD-PARTY-NOTICES.txt"));
        Assert.DoesNotContain("<dependency id=\"ForestCarbon", manifest.ReadToEnd());
    }

    private static Task<string> PackAsync(string project, ScratchFolder folder) => RunAsync(
        folder, Dotnet, "pack", Repository.PathOf(project), "--no-build", "-c", Configuration, "-o", "packages", "--disable-build-servers");

    private static async Task<string> RunAsync(ScratchFolder folder, string program, params string[] arguments)
    {
        using var process = new ChildProcess(new ProcessStartInfo(program, arguments) { WorkingDirectory = folder.Path });
        Assert.True(await process.ExitAsync() == 0, process.Output);
        return process.Output;
    }
}
