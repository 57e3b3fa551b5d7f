using System.Runtime.CompilerServices;
using ForestCarbon.FieldData.Cells;
using ForestCarbon.Forestry.Inventories;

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
        // Many visits have the same few classes, and share one object.
        Dictionary<string, OtherColumns?> made = [];
        foreach (var (visit, texts) in open.Length > 0 ? visits : [])
        {
            var agreed = Array.ConvertAll(open, index => disputed.Count > 0 && disputed.Contains((visit, index)) ? null : texts[index]);
            var key = string.Join('\n', agreed);
            if (!made.TryGetValue(key, out var columns))
            {
                made[key] = columns = others.Of(open.Select(index => others.Cells[index]).Zip(agreed));
            }

            visit.AddColumns(columns, areFirst: !isOfTrees);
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
