namespace ForestCarbon.BrowserTests.EndToEnd;

/// <summary>An invented cruise in inches and acres, whose species and statuses are the crew's own numbers.</summary>
public sealed class CodedFileTests(Chromium chromium)
{
    private const double HectaresPerAcre = 0.40468564224;
    private const double KilogramsPerPound = 0.45359237;
    private const int Maple = 1;
    private const int Live = 1;
    private const int Dead = 2;
    private const int Cut = 3;

    private static readonly Tree[] Trees =
    [
        .. from plot in Enumerable.Range(1, 6)
           from tag in Enumerable.Range(1, 8)
           let status = (plot + tag) % 7 == 0 ? Dead : (plot * tag) % 11 == 10 ? Cut : Live
           select new Tree(plot, tag, 1 + (tag % 2), status, 6 + (((plot * 37) + (tag * tag * 11)) % 120 / 10m)),
    ];

    [Fact]
    public async Task Numeric_codes_and_inches_reach_a_published_report()
    {
        var api = await SharedHost.NewProjectAsync();
        await using var tab = await chromium.NewTabAsync();
        var user = new Newcomer(tab);
        await tab.OpenAsync(api, "uploads");

        await UploadAsync(user);
        await AddEquationAsync(user, "Acer rubrum", a: "2.5", b: "2.4");
        await AddEquationAsync(user, "Pinus strobus", a: "1.5", b: "2.45");
        await user.GoToAsync("Settings");
        await user.ChooseAsync("Climate", "Temperate");
        await user.TypeAsync("Carbon fraction", "0.5");
        await user.TypeAsync("Root to shoot ratio", "0.2");
        await user.TypeAsync("Dead tree factor", "0.8");
        await user.SaveMethodAsync();
        await user.TypeAreasAsync(("all", 120));
        await user.SaveAreasAndAwaitTotalAsync();
        await user.PrepareToPublishAsync("Invented cruise");
        await user.PublishAsync("Invented cruise");

        var report = await PublishedReport.OfAsync(api);
        report.AssertTotal(Stock(live: 1, dead: 0), "carbon_stock", "aboveground");
        report.AssertTotal(Stock(live: 0, dead: 0.8), "carbon_stock", "dead_wood");
        report.AssertTotal(Stock(live: 1.2, dead: 0.8), "carbon_stock", "all");
        await tab.CheckAsync();
    }

    private static async Task UploadAsync(Newcomer user)
    {
        var rows = Trees.Select(tree => $"{tree.Plot},2025,{tree.Tag},{tree.Species},{tree.Status},{tree.DbhInches}\n");
        await user.Tab.ChooseFilesAsync(("cruise.csv", "Plot,Year,Tree,Species,Status,DIA\n" + string.Concat(rows)));
        await user.ChooseAsync("Read DIA of cruise.csv as", "Diameter");
        await user.ChooseAsync("Unit of DIA of cruise.csv", "inches");
        foreach (var (code, meaning) in new[] { (Live, "Live"), (Dead, "Dead"), (Cut, "Cut") })
        {
            await user.ChooseAsync($"Status {code} means", meaning);
        }

        var size = user.Question("What is the plot size?");
        await user.TypeAsync("Plot size", "0.1");
        await user.ChooseAsync("Unit", "acres", size);
        await user.PressAsync("Use it for every row", size);
        await user.AwaitReadingAsync();
        await user.TypeAsync("Species 1 means", "Acer rubrum");
        await user.TypeAsync("Species 2 means", "Pinus strobus");
        await user.PressAsync("Use these names");
        await user.SeeAsync("No visit of these plots would be held.");
        await user.UploadAsync();
    }

    private static async Task AddEquationAsync(Newcomer user, string species, string a, string b)
    {
        await user.GoToAsync("Equations");
        await user.FollowAsync("Add a published equation");
        await user.TypeAsync("Species", species);
        await user.TypeAsync("Source", "Invented for this test");
        await user.ChooseAsync("Shape", "Y = a × D^b");
        await user.TypeAsync("Coefficient a", a);
        await user.TypeAsync("Coefficient b", b);
        await user.ChooseAsync("Unit of diameter", "inches");
        await user.ChooseAsync("Unit of the result", "pounds");
        await user.TypeAsync("Smallest diameter", "5");
        await user.TypeAsync("Largest diameter", "20");
        await user.PressAsync("Check the equation");
        await user.PressAsync("Save as a draft");
        await user.PressAsync("Approve");
        await user.TypeAsync("Reason", "It suits these trees");
        await user.PressAsync("Approve", user.Dialog);
        await user.SeeAsync("Approved", user.Tab.Page.Locator(".lead .badge"));
    }

    /// <summary>The tonnes of carbon on 120 ha, where a tree counts for a multiple of its mass above ground.</summary>
    private static Total Stock(double live, double dead)
    {
        double Pounds(Tree tree) =>
            tree.Species == Maple ? 2.5 * Math.Pow((double)tree.DbhInches, 2.4) : 1.5 * Math.Pow((double)tree.DbhInches, 2.45);
        double Multiple(Tree tree) => tree.Status switch { Live => live, Dead => dead, _ => 0 };
        double CarbonTonnes(Tree tree) => Pounds(tree) * KilogramsPerPound / 1000 * Multiple(tree) * 0.5;
        return Total.OfPlots(120, Trees.GroupBy(tree => tree.Plot).Select(plot => plot.Sum(CarbonTonnes) / (0.1 * HectaresPerAcre)));
    }

    private sealed record Tree(int Plot, int Tag, int Species, int Status, decimal DbhInches);
}
