using System.Net;

namespace ForestCarbon.Services.Tests.Ingestion;

/// <summary>JavaRosa, the engine of ODK Collect, wrote these files from the form, filled in with made-up answers.</summary>
public sealed class JavaRosaTests
{
    [Fact]
    public async Task A_visit_and_its_two_edits_each_reach_a_report()
    {
        var (api, tablet) = await NewProjectAsync();

        await SendAsync(tablet, api, "javarosa-submission.xml");
        var first = await api.ReportAsync(uploads: 2);

        // The live trees are one of 10 cm, one of 20 cm and five of 4 cm. The dead one, of 12 cm, has half its mass left.
        Assert.Equal((100 + 400 + (5 * 16)) / 20.0, first.Carbon("Hallormsstaður 7"), 9);
        Assert.Equal(144 / 20.0 * 0.5, first.Figure("carbon_density", "dead_wood"), 9);

        // 100 g on 0.25 m2 at 45 %, and 0.08 g at 40 % on an area that JavaRosa writes as 4.0E-4.
        Assert.Equal(1.8, first.Figure("carbon_density", "litter"), 9);
        Assert.Equal(0.8, first.Figure("carbon_density", "ground_vegetation"), 9);
        Assert.Equal(65.0951, first.List("plots").Single().Number("latitude"));
        Assert.Contains("Populus trichocarpa", (await api.ReviewAsync("Hallormsstaður 7")).Column("species"));

        // The lower layer awaits the laboratory, so the core gives no figure, and not too low a one.
        Assert.Contains("awaiting_laboratory", first.GetRawText());
        Assert.DoesNotContain(first.List("figures"), figure => figure.Text("pool") == "soil");

        await SendAsync(tablet, api, "javarosa-edit.xml");
        var edited = await api.WaitForAsync("reports/latest", report => report.List("figures").Any(each => each.Text("pool") == "soil"));

        // 10 cm x 0.7 x 5 = 35 t/ha, and 20 cm x 1.125 x 2 with a fifth of stones = 36 t/ha, on 10 ha.
        Assert.Equal(710, edited.Figure("carbon_stock", "soil"), 9);
        Assert.Equal(29, edited.Carbon(), 9);
        Assert.DoesNotContain("awaiting_laboratory", edited.GetRawText());

        // The second edit makes the tree of 20 cm one of 30 cm.
        await SendAsync(tablet, api, "javarosa-second-edit.xml");
        await api.CarbonBecomesAsync((100 + 900 + (5 * 16)) / 20);
        Assert.Single(await api.ListAsync("visits"));
        Assert.Single((await api.ReviewAsync("Hallormsstaður 7")).List("photos"));
    }

    [Theory]
    [InlineData("<bulk_density_g_cm3>0.7</bulk_density_g_cm3>", "bulk_density_g_cm3")]
    [InlineData("<carbon_pct>5.0</carbon_pct>", "carbon_pct")]
    public async Task Half_a_soil_result_is_held_even_if_a_tablet_lets_it_through(string answer, string column)
    {
        var (api, tablet) = await NewProjectAsync();

        var reply = await tablet.SubmitAsync(Read(api, "javarosa-submission.xml").Replace(answer, $"<{column} />"));

        Assert.StartsWith("Received, and held for review.", Tablet.MessageOf(reply));
        Assert.Contains(column, Tablet.MessageOf(reply));
    }

    [Fact]
    public async Task A_cluster_with_lying_wood_and_a_plot_not_reached_is_read_and_takes_a_column_from_the_office()
    {
        var (api, tablet) = await NewProjectAsync();

        foreach (var file in new[] { "javarosa-lines.xml", "javarosa-whole-logs.xml", "javarosa-not-reached.xml" })
        {
            await SendAsync(tablet, api, file);
        }

        await api.UploadAsync(("plots.csv", "plot,campaign,owner\nHallormsstaður 7,2020,state\n"));
        var (lines, logs) = (await api.ReviewAsync("Hallormsstaður 7"), await api.ReviewAsync("Hallormsstaður 8"));

        string[] ofLines = ["cluster", "forest_share", "transect_m", "columns.owner", "status", "pom_m", "broken", "decay", "diameter_cm"];
        Assert.Equal(
            ["7", "0.5", "50", "state", "live dead not_found", "1.6", "yes", "3 sound rotten", "20 10"],
            ofLines.Select(column => lines.Column(column)));
        string[] ofLogs = ["log_area_m2", "diameter_cm", "top_diameter_cm", "length_m", "decay"];
        Assert.Equal(["50", "20", "10", "3", "intermediate"], ofLogs.Select(column => logs.Column(column)));
        Assert.Equal(["accepted", "accepted", "unreached"], (await api.ListAsync("visits")).Select(visit => visit.Text("status")));
    }

    [Fact]
    public async Task A_project_in_the_first_edition_neither_asks_nor_takes_what_that_would_pass_over()
    {
        var api = await SharedHost.NewProjectAsync();
        await api.SetMethodAsync("""{ "edition": 1 }""");
        var tablet = await Tablet.NewAsync(api);

        var form = await tablet.Api.GetAsync($"{tablet.Base}/form.xml");

        Assert.Contains("dbh_cm", form.Text);
        Assert.DoesNotContain("visited", form.Text);
        Assert.Equal(409, await tablet.StatusAsync(Read(api, "javarosa-not-reached.xml")));
        Assert.Equal(201, await tablet.StatusAsync(Read(api, "javarosa-submission.xml")));
    }

    private static async Task<(ApiClient Api, Tablet Tablet)> NewProjectAsync()
    {
        var api = await SharedHost.NewProjectAsync();
        await api.SetMethodAsync(
            """{ "library": false, "carbon_fraction": 0.5, "root_shoot": 0.25, "dead_wood_factor": 0.5, "draws": 0 }""");
        await api.AddEquationsAsync(TinyInventory.EquationsJson());
        await api.UploadAsync(("strata.csv", "stratum,area_ha\neast,10\n"));
        return (api, await Tablet.NewAsync(api));
    }

    // Collect sends an edit with all its photos again.
    private static async Task SendAsync(Tablet tablet, ApiClient api, string file)
    {
        var reply = await tablet.SubmitAsync(Read(api, file), isIncomplete: false, ("north.jpg", [0xFF, 0xD8, 0xFF, 1]));
        Assert.Equal((HttpStatusCode.Created, "Received."), (reply.Status, Tablet.MessageOf(reply)));
    }

    // A form's id names its project, and each test has its own.
    private static string Read(ApiClient api, string file) => File.ReadAllText(Repository.PathOf($"tests/Services.Tests/Ingestion/{file}"))
        .Replace("forestcarbon-javarosa", $"forestcarbon-{api.Project}");
}
