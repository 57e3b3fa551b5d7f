using System.Text;

namespace ForestCarbon.Services.Tests.Ingestion;

/// <summary>A simulated inventory of 24 clusters of three plots, measured twice, with the tables and method of each design.</summary>
internal static class NationalSample
{
    private const int Plots = 72;

    private static readonly int[] Years = [2015, 2020];
    private static readonly string[] Decay = ["sound", "intermediate", "rotten"];

    public static string Method(string design) => """{ "library": false, "carbon_fraction": { "value": 0.5, "sd": 0.01 }, """
        + """ "root_shoot": 0.25, "draws": 20, """
        + design switch
        {
            "clusters" => """ "group_by": ["owner"] }""",
            "post-stratified" => """ "design": "post-stratified" }""",
            "map" or "two-phase" => """ "covariates": ["canopy_m"] }""",
            "logs" => """ "lying_wood_density": { "sound": 0.4, "intermediate": 0.3, "rotten": 0.2 } }""",
            _ => """ "route": "stated" }""",
        };

    /// <summary>In an order in which most rows come before what they depend on.</summary>
    public static List<(string Name, string Text)> Tables(string design)
    {
        var random = new Random(16);
        var plots = new StringBuilder("plot,date,stratum,cluster,area_m2,forest_share,visited,owner,canopy_m,transect_m\n");
        var trees = new StringBuilder("plot,date,tree,species,dbh_cm,aboveground_kg,roots_kg\n");
        var logs = new StringBuilder("plot,date,diameter_cm,decay\n");
        for (var plot = 0; plot < Plots; plot++)
        {
            var (canopyM, share, isReached) = (random.Next(5, 25), Math.Min(1, random.Next(6) / 4.0), plot % 13 != 5);
            foreach (var year in Years)
            {
                var visit = $"P{plot},{year}-07-01";
                plots.Append($"{visit},{StratumOf(plot)},C{plot / 3},200,{share},{isReached},{(plot % 5 < 2 ? "state" : "private")},");
                plots.Append($"{canopyM}.5,{(design == "logs" ? "40" : "")}\n");
                for (var tag = 0; isReached && tag < 4 * share; tag++)
                {
                    var dbhCm = canopyM + tag + ((year - Years[0]) * random.Next(1, 4) / 5.0);
                    trees.Append($"{visit},{tag},Picea abies,{dbhCm},{dbhCm * dbhCm / 3},{dbhCm * 2}\n");
                    logs.Append(tag % 2 == 1 ? $"{visit},{random.Next(8, 30)},{Decay[random.Next(3)]}\n" : "");
                }
            }
        }

        var points = Enumerable.Range(Plots, 300).Select(point => $"P{point},{StratumOf(point)},C{point / 3},{random.Next(4, 22)}.25\n");
        List<(string, string)> own = design switch
        {
            "logs" => [("logs.csv", $"{logs}")],
            "two-phase" => [("points.csv", $"plot,stratum,cluster,canopy_m\n{string.Concat(points)}")],
            _ => [],
        };
        return [.. own, ("trees.csv", $"{trees}"), ("plots.csv", $"{plots}"), ("strata.csv", Strata(design))];
    }

    private static string StratumOf(int plot) => plot / 3 % 2 == 0 ? "dense" : "open";

    private static string Strata(string design) => design switch
    {
        "post-stratified" => "stratum,area_ha,unit\ndense,400,east\nopen,600,east\n",
        "map" => "stratum,area_ha,canopy_m\ndense,400,15.5\nopen,600,13.25\n",
        _ => "stratum,area_ha\ndense,400\nopen,600\n",
    };
}
