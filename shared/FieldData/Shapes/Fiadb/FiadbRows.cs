using System.Globalization;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Cells;
using ForestCarbon.FieldData.Schema;

namespace ForestCarbon.FieldData.Shapes;

/// <summary>What a row of our plots table says of the design.</summary>
internal sealed record FiadbPlotRow(string Plot, string Campaign, FiadbStratum Stratum, FiadbVisit Visit)
{
    /// <summary>Set where the row is one condition of its plot.</summary>
    public FiadbRow? Condition { get; init; }

    public bool IsLeftOut { get; init; }

    public double? SampledShare { get; init; }

    public double? ForestShare { get; init; }

    public double? ForestGained { get; init; }

    public double? ForestLost { get; init; }
}

/// <summary>Gathers FIADB's rows as those of our own tables. Each keeps the line that it came from, so that it can be cited.</summary>
internal sealed class FiadbRows(Func<string, string> speciesOf)
{
    private static readonly HashSet<string> Bookkeeping =
        ["CN", "LAT", "LON", "MEASMON", "MEASDAY", "PROP_BASIS", "CREATED_BY", "CREATED_DATE", "MODIFIED_BY", "MODIFIED_DATE"];

    private readonly List<FiadbPlotRow> plots = [];
    private readonly List<TextRow> trees = [];

    /// <summary>How many trees had their diameter taken at the root collar.</summary>
    public int AtRootCollar { get; private set; }

    public static TextTable Strata(string file, IEnumerable<FiadbStratum> strata, string campaign) => new(
        file,
        TableKind.Strata,
        ["stratum", "campaign", "unit", "post_stratum", "area_acre"],
        [.. strata.Select(stratum => new TextRow(stratum.Row.Line, [stratum.Name, campaign, stratum.Unit, "yes", Text(stratum.Acres)]))]);

    public void Add(FiadbPlotRow plot) => plots.Add(plot);

    public void AddTree(FiadbPlotRow plot, FiadbRow tree, string tag, double perAcre)
    {
        var isLive = tree["STATUSCD"] == "1";

        // HT is the whole tree's, with an estimate of any missing top.
        var isBroken = tree.Number("ACTUALHT") < tree.Number("HT");
        AtRootCollar += tree["DIAHTCD"] == "2" ? 1 : 0;
        trees.Add(new TextRow(
            tree.Line,
            [
                plot.Plot, plot.Campaign, tag, speciesOf(tree.Text("SPCD")), isLive ? "live" : "dead", tree["DIA"],
                isBroken ? tree["ACTUALHT"] : tree["HT"], isBroken ? "yes" : "no", isLive ? null : tree["DECAYCD"], Text(perAcre),
                tree["DRYBIO_AG"], tree["DRYBIO_BG"], tree["CARBON_AG"], tree["CARBON_BG"],
            ]));
    }

    /// <summary>A tree that stands in the sample no more.</summary>
    public void AddFate(FiadbPlotRow plot, FiadbRow tree, string tag, string status) =>
        trees.Add(new TextRow(tree.Line, [plot.Plot, plot.Campaign, tag, speciesOf(tree.Text("SPCD")), status, .. new string?[9]]));

    public TextTable Trees(string file) => new(
        file,
        TableKind.Trees,
        [
            "plot", "campaign", "tree", "species", "status", "dbh_in", "height_ft", "broken", "decay", "per_acre",
            "aboveground_lb", "roots_lb", "aboveground_carbon_lb", "roots_carbon_lb",
        ],
        trees);

    public TextTable Plots(string file)
    {
        var others = plots
            .SelectMany(plot => new[] { plot.Visit.Plot, plot.Condition }.OfType<FiadbRow>())
            .SelectMany(row => row.Headers.Where(header => row[header] is not null))
            .Distinct()
            .Where(header => !Bookkeeping.Contains(header) && !header.EndsWith("_CN", StringComparison.Ordinal))
            .Where(header => FurtherColumns.Fits(header, text: null))
            .ToList();
        return new TextTable(
            file,
            TableKind.Plots,
            [
                "plot", "campaign", "date", "stratum", "cluster", "visited", "sampled_share", "forest_share",
                "forest_gained", "forest_lost", "latitude", "longitude", .. others.Select(FurtherColumns.HeaderOf),
            ],
            plots.ConvertAll(plot => RowOf(plot, others)));
    }

    private static TextRow RowOf(FiadbPlotRow plot, List<string> others)
    {
        var own = plot.Visit.Plot;
        return new TextRow(
            (plot.Condition ?? own).Line,
            [
                plot.Plot, plot.Campaign, plot.Visit.Date, plot.Stratum.Name, plot.Condition is null ? null : plot.Visit.Key,
                plot.IsLeftOut ? "no" : "yes", Text(plot.SampledShare), Text(plot.ForestShare),
                Text(plot.ForestGained), Text(plot.ForestLost), own["LAT"], own["LON"],
                .. others.Select(header => plot.Condition?[header] ?? own[header]),
            ]);
    }

    private static string? Text(double? value) => value?.ToString("R", CultureInfo.InvariantCulture);
}
