using System.Globalization;

namespace ForestCarbon.FieldData.Shapes;

/// <summary>One measurement of a plot: its row of PLOT, with its conditions and its trees.</summary>
/// <param name="Conditions">By CONDID.</param>
internal sealed record FiadbVisit(FiadbRow Plot, OrderedDictionary<string, FiadbRow> Conditions, IReadOnlyList<FiadbRow> Trees)
{
    private const double SaplingsBelowInches = 5;

    private static readonly string[] OfTrees =
    [
        "PREV_TRE_CN", "PREVCOND", "STANDING_DEAD_CD", "DECAYCD", "DIAHTCD", "HT", "ACTUALHT",
        "DRYBIO_AG", "DRYBIO_BG", "CARBON_AG", "CARBON_BG",
    ];

    public string Key => Plot.Text("CN");

    /// <summary>Null where the day is not published.</summary>
    public string? Date => DateOnly.TryParseExact(Day, "yyyy-M-d", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
        ? date.ToString("O", CultureInfo.InvariantCulture)
        : null;

    /// <summary>Of the whole plot, before any adjustment.</summary>
    public double SampledShare => Conditions.Values.Where(IsSampled).Sum(ShareOf);

    private string Day => $"{Plot["MEASYEAR"]}-{Plot["MEASMON"]}-{Plot["MEASDAY"]}";

    public static bool IsForest(FiadbRow condition) => condition.Text("COND_STATUS_CD") == "1";

    public static bool IsSampled(FiadbRow condition) => condition.Text("COND_STATUS_CD") != "5";

    /// <summary>A condition with none lies on no subplot. <see cref="Whole"/> checks that the others cover the plot.</summary>
    public static double ShareOf(FiadbRow condition) => condition.Number("CONDPROP_UNADJ") ?? 0;

    public static bool IsOnMacroplots(FiadbRow condition) => condition["PROP_BASIS"] == "MACR";

    public static double AreaFactor(FiadbRow condition, Adjustment adjustment) =>
        Checked(IsOnMacroplots(condition) ? adjustment.Macroplot : adjustment.Subplot, condition);

    /// <summary>The visits of these rows of PLOT, by their CN.</summary>
    public static Dictionary<string, FiadbVisit> Of(FiadbDownload download, IReadOnlyDictionary<string, FiadbRow> plots)
    {
        var conditions = download["COND"].Read("PLT_CN", plots.ContainsKey, ["CONDID", "COND_STATUS_CD", "CONDPROP_UNADJ", "PROP_BASIS"])
            .ToLookup(row => row.Text("PLT_CN"));
        var trees = download["TREE"]
            .Read("PLT_CN", plots.ContainsKey, ["CN", "SUBP", "TREE", "CONDID", "STATUSCD", "SPCD", "DIA", "TPA_UNADJ"], OfTrees);
        var byPlot = FiadbRow.ByKey(trees, "CN").Values.ToLookup(row => row.Text("PLT_CN"));
        return plots.ToDictionary(
            plot => plot.Key,
            plot => new FiadbVisit(plot.Value, FiadbRow.ByKey(conditions[plot.Key], "CONDID"), [.. byPlot[plot.Key]]).Whole());
    }

    public FiadbRow ConditionOf(FiadbRow row, string header = "CONDID") => Conditions.GetValueOrDefault(row.Text(header))
        ?? throw row.Fault("missing_value", header, $"COND lacks this condition of plot {Key}. Download the tables again.");

    public double ForestShare(Adjustment adjustment) =>
        Conditions.Values.Where(IsForest).Sum(condition => ShareOf(condition) * AreaFactor(condition, adjustment));

    /// <summary>Null for a tree that is not in the sample: it does not stand, or not in the forest, or it was not tallied.</summary>
    public double? TreesPerAcre(FiadbRow tree, Adjustment adjustment)
    {
        var stands = tree["STATUSCD"] == "1" || (tree["STATUSCD"] == "2" && tree["STANDING_DEAD_CD"] != "0");
        if (!stands || !IsForest(ConditionOf(tree))
            || tree.Number("DIA") is not { } inches || tree.Number("TPA_UNADJ") is not (> 0 and var tpa))
        {
            return null;
        }

        var factor = inches < SaplingsBelowInches ? adjustment.Microplot
            : Plot.Number("MACRO_BREAKPOINT_DIA") is > 0 and var breakpoint && inches >= breakpoint ? adjustment.Macroplot
            : adjustment.Subplot;
        return tpa * Checked(factor, tree);
    }

    private static double Checked(double factor, FiadbRow row) => factor > 0
        ? factor
        : throw row.Fault("missing_value", "PLT_CN", "POP_STRATUM has no adjustment factor for the size of plot that this is on.");

    // A table that was cut short would otherwise turn forest into other land, or into forest with no trees.
    private FiadbVisit Whole()
    {
        const double Tolerance = 0.01;
        if (Conditions.Values.Sum(ShareOf) is var covered && Math.Abs(covered - 1) > Tolerance)
        {
            throw Plot.Fault("missing_value", "CN", $"The rows of COND cover {100 * covered:0}% of this plot. Download that table again.");
        }

        if (Trees.Count == 0 && Conditions.Values.FirstOrDefault(row => IsForest(row) && row.Number("BALIVE") > 0) is { } stocked)
        {
            throw stocked.Fault("missing_value", "BALIVE", "This condition has live trees, and TREE has none. Download that table again.");
        }

        return this;
    }
}
