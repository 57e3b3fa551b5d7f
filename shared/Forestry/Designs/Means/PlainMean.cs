namespace ForestCarbon.Forestry.Sampling;

/// <summary>
/// The mean of the plots, with the variance of a ratio between clusters of unequal size. Where each plot is its own
/// unit, that is s^2 / n. There is no finite-population correction.
/// </summary>
internal sealed class PlainMean(SomePlots sample) : MeanEstimator(sample)
{
    public override int Parameters => 1;

    public override double Mean(double[] values)
    {
        var sum = 0.0;
        foreach (var place in Sample.Places)
        {
            sum += values[place];
        }

        return sum / Sample.Size;
    }

    public override double WeightOf(int index, double times) => times / Sample.Size;

    public override IEnumerable<(string? Term, double Weight)> WeightsOfSums(double times) => [(null, times / Sample.Size)];

    public override void AddDeviations(double[] values, double times, Deviations into)
    {
        var mean = Mean(values);
        var scale = times / Math.Sqrt(Sample.Size * Sample.Size * (Sample.Units - 1) / Sample.Units);
        for (var index = 0; index < Sample.Places.Length; index++)
        {
            var place = Sample.Places[index];
            into.OfUnits[Sample.UnitOf[place]] += (values[place] - (Sample.Sizes[index] * mean)) * scale;
        }
    }
}
