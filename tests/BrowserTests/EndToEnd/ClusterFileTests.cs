namespace ForestCarbon.BrowserTests.EndToEnd;

/// <summary>An invented regional inventory: clusters of three or four plots over all the land, some with no forest.</summary>
public sealed class ClusterFileTests(Chromium chromium)
{
    private const int LandHa = 50_000;
    private const double PlotHa = 0.05;
    private const double Density = 0.6;

    private static readonly Plot[] Plots =
    [
        .. from cluster in Enumerable.Range(1, 12)
           from number in Enumerable.Range(1, cluster % 3 == 0 ? 3 : 4)
           let forestShare = cluster % 5 == 0 || (cluster + number) % 7 == 0 ? 0 : (cluster + number) % 4 == 0 ? 0.5 : 1
           let diameters = Enumerable.Range(1, (int)(6 * forestShare)).Select(tag => 12 + cluster + (tag * (number + 4) % 17))
           select new Plot(cluster, number, forestShare, [.. diameters]),
    ];

    [Fact]
    public async Task Clusters_with_open_land_reach_a_published_report()
    {
        var api = await SharedHost.NewProjectAsync();
        await using var tab = await chromium.NewTabAsync();
        var user = new Newcomer(tab);
        await tab.OpenAsync(api, "settings");
        await user.ChooseAsync("Climate", "Tropical");
        await user.SaveMethodAsync();

        await user.GoToAsync("Uploads");
        await tab.ChooseFilesAsync(("region.csv", Table()));
        await user.ChooseAsync("Read Wooded of region.csv as", "Share that is forest");
        await user.ChooseAsync("Unit of Wooded of region.csv", "percent");
        await user.PressAsync("Yes, read it", user.Question("Do “Cluster” and “Plot” together give the plot?"));
        await user.SeeAsync("44 plots, 44 visits, 12 clusters");
        await user.UploadAsync();
        await user.TypeAreasAsync(("all", LandHa));
        await user.SaveAreasAndAwaitTotalAsync();
        await user.PrepareToPublishAsync("Invented region");
        await user.PublishAsync("Invented region");

        var report = await PublishedReport.OfAsync(api);
        var stock = ByClusters(CarbonAbovegroundPerHa);
        report.AssertTotal(stock, "carbon_stock", "aboveground");
        report.AssertTotal(ByClusters(plot => plot.ForestShare), "net_area");

        // Plots that were wrongly taken to be independent would not pass for the right answer.
        Assert.True(stock.SamplingError > 1.2 * Total.OfPlots(LandHa, Plots.Select(CarbonAbovegroundPerHa)).SamplingError);
        await tab.CheckAsync();
    }

    private static int HeightM(int dbhCm) => 8 + (dbhCm / 2);

    private static string Table()
    {
        IEnumerable<string> TreesOf(Plot plot) => plot.DiametersCm
            .Select(dbh => $"Terminalia amazonia,{dbh},{HeightM(dbh)},{Density}")
            .DefaultIfEmpty(",,,");
        var rows = Plots.SelectMany(TreesOf, (plot, tree) => $"{plot.Cluster},{plot.Number},2025,500,{plot.ForestShare * 100},{tree}\n");
        return "Cluster,Plot,Year,Plot area (m2),Wooded,Species,DBH (cm),Height (m),Wood density (g/cm3)\n" + string.Concat(rows);
    }

    private static double CarbonAbovegroundPerHa(Plot plot) =>
        plot.DiametersCm.Sum(dbh => TropicalDefaults.AbovegroundKg(dbh, HeightM(dbh), Density)) / 1000 * 0.47 / PlotHa;

    private static Total ByClusters(Func<Plot, double> value) => Total.OfClusters(LandHa, Plots.GroupBy(plot => plot.Cluster, value));

    private sealed record Plot(int Cluster, int Number, double ForestShare, int[] DiametersCm);
}
