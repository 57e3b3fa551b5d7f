using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.FieldData.Shapes;

/// <summary>The plots of one evaluation, each in its stratum.</summary>
internal sealed class FiadbSample
{
    private readonly FiadbDownload download;
    private readonly List<(FiadbRow Plot, FiadbStratum Stratum)> plots = [];

    public FiadbSample(FiadbEvaluation evaluation)
    {
        download = evaluation.Download;
        var strata = FiadbStratum.Of(evaluation);
        var assigned = FiadbRow.ByKey(
            download["POP_PLOT_STRATUM_ASSGN"].Read("EVALID", id => id == evaluation.Id, ["PLT_CN", "STRATUM_CN"], []), "PLT_CN");
        var rows = PlotRows(assigned.ContainsKey);
        foreach (var (key, row) in assigned)
        {
            plots.Add((
                rows.GetValueOrDefault(key) ?? throw Lacks(row, "PLT_CN", "PLOT lacks this plot"),
                strata.GetValueOrDefault(row.Text("STRATUM_CN")) ?? throw Lacks(row, "STRATUM_CN", "POP_STRATUM lacks this stratum")));
        }

        if (plots.Count == 0)
        {
            throw Lacks(evaluation.Row, "EVALID", "POP_PLOT_STRATUM_ASSGN has no plot of this evaluation");
        }

        Strata = [.. strata.Values];
    }

    public IReadOnlyList<FiadbStratum> Strata { get; }

    public IEnumerable<Problem> MissingPlots()
    {
        var counts = plots.CountBy(plot => plot.Stratum).ToDictionary();
        return
            from stratum in Strata
            let found = counts.GetValueOrDefault(stratum)
            where stratum.Row.Number("P2POINTCNT") is { } stated && stated != found
            let message = $"Stratum {stratum.Name} should have {stratum.Row["P2POINTCNT"]} plots, and {found} are assigned to it. "
                + "The figures will differ from FIA's. Check that the tables are whole."
            select stratum.Row.At(Problem.Warning("plots_missing", message), "P2POINTCNT");
    }

    public List<(FiadbVisit Visit, FiadbStratum Stratum)> Visits()
    {
        var visits = FiadbVisit.Of(download, plots.ToDictionary(each => each.Plot.Text("CN"), each => each.Plot));
        return plots.ConvertAll(each => (visits[each.Plot.Text("CN")], each.Stratum));
    }

    public List<(FiadbRemeasurement Plot, FiadbStratum Stratum)> Remeasurements()
    {
        var previous = plots.Select(each => each.Plot.Text("PREV_PLT_CN")).ToHashSet();
        var rows = PlotRows(previous.Contains);
        if (plots.Find(each => !rows.ContainsKey(each.Plot.Text("PREV_PLT_CN"))).Plot is { } orphan)
        {
            throw Lacks(orphan, "PREV_PLT_CN", "PLOT lacks this plot's previous visit");
        }

        plots.ForEach(each => rows.TryAdd(each.Plot.Text("CN"), each.Plot));
        var visits = FiadbVisit.Of(download, rows);
        string[] ofMatrix = ["PREV_PLT_CN", "SUBPTYP", "CONDID", "PREVCOND", "SUBPTYP_PROP_CHNG"];
        var matrix = (download.Find("SUBP_COND_CHNG_MTRX")?.Read("PLT_CN", rows.ContainsKey, ofMatrix, []) ?? [])
            .ToLookup(row => (row["PREV_PLT_CN"], row["PLT_CN"]));
        FiadbRemeasurement Pair(string before, string after) => new(visits[before], visits[after], matrix[(before, after)]);
        return plots.ConvertAll(each => (Pair(each.Plot.Text("PREV_PLT_CN"), each.Plot.Text("CN")), each.Stratum));
    }

    private static InputRefusedException Lacks(FiadbRow row, string header, string what) =>
        row.Fault("missing_value", header, $"{what}. Download all the tables again, on one day.");

    private OrderedDictionary<string, FiadbRow> PlotRows(Func<string, bool> isWanted) =>
        FiadbRow.ByKey(download["PLOT"].Read("CN", isWanted, []), "CN");
}
