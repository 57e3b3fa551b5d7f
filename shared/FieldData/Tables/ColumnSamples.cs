using ForestCarbon.FieldData.Cells;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.FieldData.Tables;

/// <summary>What the columns hold in a table's first rows, for when a header does not say enough.</summary>
internal sealed class ColumnSamples
{
    private const int MostRows = 5_000;
    private const int MostCells = 300_000;

    private readonly List<string[]> rows = [];
    private readonly Dictionary<int, bool> filled = [];

    public ColumnSamples(HeadedTable table)
    {
        try
        {
            foreach (var row in table.Rows.Take(Math.Min(MostRows, MostCells / Math.Max(1, table.Headers.Length))))
            {
                rows.Add(row.ToArray());
            }
        }
        catch (InputRefusedException refusal) when (refusal.Problems[0].Code != "too_large")
        {
            // Reading the rows reports the fault.
        }
    }

    public int Rows => rows.Count;

    /// <summary>Row by row, without the missing ones.</summary>
    public List<string> Values(int cell) =>
        [.. rows.Select(row => KeyText.Clean(row.ElementAtOrDefault(cell))).Where(text => !KeyText.IsMissing(text))];

    public bool HasAny(int cell)
    {
        if (!filled.TryGetValue(cell, out var isFilled))
        {
            filled[cell] = isFilled = Values(cell).Count > 0;
        }

        return isFilled;
    }

    public List<string> Distinct(int cell) => [.. Values(cell).Distinct(StringComparer.OrdinalIgnoreCase)];

    /// <summary>Whether the column has one value in each group of rows that share a key, and some group has several rows.</summary>
    public bool IsConstantWithin(int cell, int[] keyCells)
    {
        var groups = rows.GroupBy(row => string.Join('\n', keyCells.Select(row.ElementAtOrDefault))).ToList();
        return groups.Count < rows.Count && groups.TrueForAll(group => group.DistinctBy(row => row.ElementAtOrDefault(cell)).Count() == 1);
    }

    /// <summary>The numbers above zero, smallest first.</summary>
    public List<double> Positive(int cell) =>
        [.. Values(cell).Select(NumberText.ReadEitherWay).OfType<double>().Where(value => value > 0).Order()];
}
