using ForestCarbon.Forestry.Plots;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Vectors;

namespace ForestCarbon.Forestry.Uncertainty;

/// <summary>The draws of the visits of one <see cref="SampleCell"/>, summed. The draws of single visits are not kept.</summary>
internal sealed class CellDraws
{
    /// <summary>For each measure that is drawn, the visits' summed values in each draw.</summary>
    public Dictionary<Measure, double[]> Sums { get; init; } = [];

    /// <summary>Of the visits' summed carbon in all pools.</summary>
    public Slopes Stock { get; init; } = new();

    /// <summary>Of the visits' summed annual change in all pools.</summary>
    public Slopes Change { get; init; } = new();

    public void Add(Measure measure, ReadOnlySpan<double> values, double weight = 1)
    {
        if (!Sums.TryGetValue(measure, out var sums))
        {
            sums = Sums[measure] = new double[values.Length];
        }

        DrawMath.Add(sums, values, weight);
    }

    public void Add(CellDraws other)
    {
        foreach (var (measure, values) in other.Sums)
        {
            Add(measure, values);
        }

        Stock.Add(other.Stock, 1);
        Change.Add(other.Change, 1);
    }
}

/// <summary>The summed draws of some plots, by cell.</summary>
internal sealed class DrawsByCell : Dictionary<SampleCell, CellDraws>
{
    public CellDraws Of(SampleCell cell) => TryGetValue(cell, out var draws) ? draws : this[cell] = new CellDraws();

    public void Add(DrawsByCell other)
    {
        foreach (var (cell, draws) in other)
        {
            Of(cell).Add(draws);
        }
    }
}
