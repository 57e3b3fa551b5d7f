namespace ForestCarbon.BrowserTests.EndToEnd;

/// <summary>A total and its standard error by the textbook formulas, with none of the product's code.</summary>
internal sealed record Total(double Value, double SamplingError)
{
    /// <summary>For a simple random sample of plots on an area.</summary>
    public static Total OfPlots(double hectares, IEnumerable<double> perHectare)
    {
        var values = perHectare.ToList();
        var mean = values.Average();
        var variance = values.Sum(value => Math.Pow(value - mean, 2)) / (values.Count - 1);
        return new Total(hectares * mean, hectares * Math.Sqrt(variance / values.Count));
    }

    /// <summary>For clusters of unequal size: the ratio of the clusters' sums to their numbers of plots.</summary>
    public static Total OfClusters(double hectares, IEnumerable<IEnumerable<double>> perHectare)
    {
        var clusters = perHectare.Select(plots => (Sum: plots.Sum(), Size: plots.Count())).ToList();
        var ratio = clusters.Sum(cluster => cluster.Sum) / clusters.Sum(cluster => cluster.Size);
        var variance = clusters.Sum(cluster => Math.Pow(cluster.Sum - (ratio * cluster.Size), 2)) / (clusters.Count - 1);
        return new Total(hectares * ratio, hectares * Math.Sqrt(variance / clusters.Count) / clusters.Average(cluster => cluster.Size));
    }

    public static Total OfStrata(params Total[] strata) =>
        new(strata.Sum(stratum => stratum.Value), Math.Sqrt(strata.Sum(stratum => Math.Pow(stratum.SamplingError, 2))));
}
