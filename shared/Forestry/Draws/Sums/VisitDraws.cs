using ForestCarbon.Forestry.Changes;
using ForestCarbon.Forestry.Plots;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Vectors;

namespace ForestCarbon.Forestry.Uncertainty;

/// <summary>
/// One visit's values in each draw. Trees that have nothing drawn are left out of them, which moves every draw alike and so changes
/// no variance. Its arrays are used again for the next plot.
/// </summary>
internal sealed class VisitDraws(int length)
{
    private readonly Dictionary<Measure, double[]> drawn = [];
    private readonly Stack<double[]> spare = [];

    public IReadOnlyDictionary<Measure, double[]> Drawn => drawn;

    /// <summary>The sums to add to, which start at zero.</summary>
    public double[] Of(Measure measure) =>
        drawn.GetValueOrDefault(measure) ?? (drawn[measure] = spare.TryPop(out var sums) ? sums : new double[length]);

    public void Clear()
    {
        foreach (var sums in drawn.Values)
        {
            Array.Clear(sums);
            spare.Push(sums);
        }

        drawn.Clear();
    }

    /// <summary>Works out what follows from the sums, once every tree is in.</summary>
    public void Derive(VisitEstimate visit)
    {
        if (visit.Age > 0)
        {
            Add(new Measure(Quantity.Mai), this, new Measure(Quantity.Volume), 1 / visit.Age.Value);
        }

        foreach (var pool in Measure.WoodPools)
        {
            Add(Measure.Carbon(Pool.All), this, Measure.Carbon(pool), 1);
        }
    }

    /// <summary>Works out the change that ends at this visit, from its two ends as it weighed them.</summary>
    public void DeriveChange(PlotChange change, VisitDraws before, VisitDraws after)
    {
        foreach (var pool in Measure.WoodPools.Where(pool => change.Values.ContainsKey(Measure.Change(pool))))
        {
            Add(Measure.Change(pool), after, Measure.Carbon(pool), 1 / change.Years);
            Add(Measure.Change(pool), before, Measure.Carbon(pool), -1 / change.Years);
            Add(Measure.Change(Pool.All), this, Measure.Change(pool), 1);
        }
    }

    private void Add(Measure target, VisitDraws from, Measure source, double weight)
    {
        if (from.drawn.TryGetValue(source, out var values))
        {
            DrawMath.Add(Of(target), values, weight);
        }
    }
}
