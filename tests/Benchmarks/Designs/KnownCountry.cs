using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace ForestCarbon.Benchmarks.Designs;

/// <summary>One simulated place for a plot. Each pair holds the first visit's value and the second's.</summary>
/// <param name="Stems">Each tree's diameters; 0 where it is not there.</param>
internal sealed record Place(string Region, string Cover, string Owner, double CanopyM, double[] Forest, double[][] Stems, double SoilPct)
{
    /// <summary>Above ground, per hectare of the whole plot.</summary>
    public double CarbonTHa(int visit) => Stems.Sum(stem => KnownCountry.TreeKg(stem[visit])) * KnownCountry.TreesPerHa * 0.5 / 1000;
}

/// <summary>A simulated country, known in full: clusters of one to four places over all its land, in forest and out of it.</summary>
internal sealed class KnownCountry
{
    public const double AreaHa = 1_000_000;
    public const double Coefficient = 0.11;
    public const double TreesPerHa = 100;
    public const int Years = 4;

    /// <param name="isAllForest">Every place is wholly forest at both visits.</param>
    /// <param name="mostPlots">In a cluster.</param>
    public KnownCountry(int clusters, int mostPlots, bool isAllForest)
    {
        var random = new MersenneTwister(1, threadSafe: false);
        Clusters = [.. Enumerable.Range(0, clusters).Select(_ => Cluster(random, mostPlots, isAllForest))];
        Places = [.. Clusters.SelectMany(cluster => cluster)];
    }

    public IReadOnlyList<Place[]> Clusters { get; }

    public IReadOnlyList<Place> Places { get; }

    public static double TreeKg(double dbhCm) => Coefficient * Math.Pow(dbhCm, 2.4);

    public double Total(Func<Place, double> perHa) => AreaHa * Places.Average(perHa);

    private static Place[] Cluster(Random random, int mostPlots, bool isAllForest)
    {
        var region = random.NextDouble() < 0.4 ? "north" : "south";
        var wooded = Normal.Sample(random, region == "north" ? 0.5 : 0, 1);
        var maturity = Normal.Sample(random, region == "north" ? -0.3 : 0.3, 0.8);
        var owner = random.NextDouble() < 0.35 ? "state" : "private";
        return [.. Enumerable.Range(0, Math.Min(mostPlots, 1 + random.Next(mostPlots + 2))).Select(_ =>
        {
            var share = isAllForest ? 1 : Math.Clamp(Math.Round((2 * Normal.Sample(random, wooded, 0.6)) + 0.5, 1), 0, 1);
            var later = (isAllForest ? 1 : random.NextDouble()) switch
            {
                < 0.10 when share < 1 => 1,
                < 0.04 => 0,
                _ => share,
            };
            return PlaceOf(random, region, owner, [share, later], Normal.Sample(random, maturity, 0.5));
        })];
    }

    private static Place PlaceOf(Random random, string region, string owner, double[] forest, double maturity)
    {
        var meanCm = Math.Clamp(20 + (6 * maturity), 6, 45);
        var stems = Enumerable.Range(0, forest[0] > 0 ? Poisson.Sample(random, 6 * forest[0]) : 0).Select(_ =>
        {
            var dbhCm = Math.Round(meanCm * LogNormal.Sample(random, 0, 0.2), 1);
            var survives = forest[1] > 0 && random.NextDouble() > 0.04;
            return new[] { dbhCm, survives ? dbhCm + Math.Round(1 + (1.5 * random.NextDouble()), 1) : 0 };
        }).ToList();
        stems.AddRange(forest[1] > forest[0] ? [[0, 5]] : []);

        // The map sees the canopy with an error, and not in proportion to the carbon.
        var canopyM = Math.Max(0, Normal.Sample(random, Math.Sqrt(stems.Sum(stem => TreeKg(stem[1]))) / 2.5, 3));
        var cover = canopyM < 6 ? "open" : canopyM < 14 ? "low" : "tall";
        return new Place(region, cover, owner, canopyM, forest, [.. stems], 3 * LogNormal.Sample(random, 0, 0.3));
    }
}
