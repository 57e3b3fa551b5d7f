using ForestCarbon.Forestry.Uncertainty.ErrorModel;

namespace ForestCarbon.Forestry.Uncertainty;

/// <summary>A figure's model error to first order, which can be split by source. The budget rests on it.</summary>
internal sealed class Slopes
{
    /// <summary>How far the figure moves for one standard deviation of each variate that all trees share.</summary>
    public OrderedDictionary<Variate, double> Shared { get; init; } = [];

    /// <summary>The variance from the trees' own variates, by <see cref="ErrorSource"/>.</summary>
    public double[] OwnVariances { get; init; } = new double[Enum.GetValues<ErrorSource>().Length];

    public void Add(Variate shared, double slope) => Shared[shared] = Shared.GetValueOrDefault(shared) + slope;

    /// <summary>Adds a multiple of a figure of other trees.</summary>
    public void Add(Slopes other, double weight)
    {
        AddShared(other, weight);
        AddOwn(other, weight);
    }

    public void AddShared(Slopes other, double weight)
    {
        foreach (var (variate, slope) in other.Shared)
        {
            Add(variate, weight * slope);
        }
    }

    public void AddOwn(Slopes other, double weight)
    {
        for (var source = 0; source < OwnVariances.Length; source++)
        {
            OwnVariances[source] += weight * weight * other.OwnVariances[source];
        }
    }

    public double Variance(ErrorSource source) =>
        Math.Max(0, OwnVariances[(int)source]) + Shared.Where(each => each.Key.Source == source).Sum(each => each.Value * each.Value);
}
