using System.Runtime.CompilerServices;
using ForestCarbon.FieldData.Cells;

namespace ForestCarbon.FieldData.Rows;

/// <summary>Finds the other cells that describe each visit. In a tree table, a column that varies within any visit is the trees'.</summary>
internal sealed class CarriedColumns(OtherCells others, bool isOfTrees)
{
    private readonly Dictionary<PartBuilder, string?[]> visits = [];
    private readonly HashSet<(PartBuilder, int)> disputed = [];
    private int[] open = [.. Enumerable.Range(0, others.Cells.Length)];
    private PartBuilder? last;
    private string?[] values = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(RawRow row, PartBuilder visit)
    {
        if (open.Length == 0)
        {
            return;
        }

        if (visit != last)
        {
            last = visit;
            values = visits.GetValueOrDefault(visit) ?? (visits[visit] = new string?[others.Cells.Length]);
        }

        foreach (var index in open)
        {
            var cell = row[others.Cells[index]];
            if (!cell.SequenceEqual(values[index]) && others.TextOf(cell) is { } text)
            {
                Take(visit, index, text);
            }
        }
    }

    /// <summary>Gives each visit its cells, once all rows are read.</summary>
    public void Finish()
    {
        foreach (var (visit, texts) in visits)
        {
            var agreed = open.Where(index => !disputed.Contains((visit, index)));
            visit.AddColumns(others.Of(agreed.Select(index => (others.Cells[index], texts[index]))), areFirst: !isOfTrees);
        }
    }

    private void Take(PartBuilder visit, int index, string text)
    {
        values[index] ??= text;
        if (text.Equals(values[index], StringComparison.OrdinalIgnoreCase))
        {
            return;
        }

        if (isOfTrees)
        {
            open = [.. open.Except([index])];
        }
        else
        {
            disputed.Add((visit, index));
        }
    }
}
