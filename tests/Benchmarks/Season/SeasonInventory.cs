using System.Text;
using MathNet.Numerics.Distributions;

namespace ForestCarbon.Benchmarks.Season;

/// <summary>A simulated inventory of Norway spruce in ten strata. A plot has 50 trees, and every third has a height.</summary>
internal static class SeasonInventory
{
    public const int TreesPerPlot = 50;

    private const int Strata = 10;

    public static (string Name, string Text)[] Setup { get; } =
    [
        ("strata.csv", "stratum,area_ha\n" + string.Concat(Enumerable.Range(0, Strata).Select(n => $"S{n},{20_000 + (n * 3000)}\n"))),
        ("method.json", """{ "climate": "boreal", "measurement_sd": { "dbh_cm": 0.2, "height_m": 0.3 } }"""),
    ];

    /// <summary>A plot's number alone decides its rows, so they are the same whether it is sent by itself or with the others.</summary>
    public static (string Name, string Text) Trees(int first, int count)
    {
        var table = new StringBuilder("plot,stratum,date,area_m2,tree,species,dbh_cm,height_m,status\n");
        foreach (var plot in Enumerable.Range(first, count))
        {
            var random = new Random(plot);
            var meanDbhCm = LogNormal.Sample(random, Math.Log(9 + (0.6 * (plot % Strata))), 0.15);
            for (var tag = 1; tag <= TreesPerPlot; tag++)
            {
                var dbhCm = Math.Clamp(meanDbhCm * LogNormal.Sample(random, 0, 0.25), 3, 45);
                var heightM = (1.3 + Math.Pow(dbhCm / (1.6 + (0.27 * dbhCm)), 2)) * LogNormal.Sample(random, 0, 0.08);
                var measured = tag % 3 == 0 ? $"{heightM:0.0}" : "";
                var status = random.Next(50) == 0 ? "dead" : "live";
                table.Append($"P{plot},S{plot % Strata},2024-08-15,250,{tag},Picea abies,{dbhCm:0.0},{measured},{status}\n");
            }
        }

        return ("trees.csv", table.ToString());
    }
}
