using ForestCarbon.FieldData.Cells;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.Forestry.Inventories;

namespace ForestCarbon.FieldData.Rows;

/// <summary>The points of a first phase.</summary>
internal sealed class PointRows
{
    private readonly OrderedDictionary<string, SamplePoint> points = new(StringComparer.OrdinalIgnoreCase);

    public IReadOnlyList<SamplePoint> All => [.. points.Values];

    public void Read(Row row, OtherCells others)
    {
        if (points.Count == FieldLimits.MostPoints)
        {
            throw FieldLimits.Exceeded(row.Source.File, $"There are over {FieldLimits.MostPoints:N0} points. "
                + "With so many, give each stratum's means of the covariates instead.");
        }

        var point = new SamplePoint
        {
            Plot = row.RequiredText(Columns.Plot),
            Campaign = row.Text(Columns.Campaign),
            Stratum = row.Text(Columns.Stratum),
            Cluster = row.Text(Columns.Cluster),
            Columns = others.Read(),
            Source = row.Source,
        };
        var key = $"{point.Plot}\n{point.Campaign}";
        if (!row.HasErrors && !points.TryAdd(key, point))
        {
            var first = points[key];
            var joined = row.Edition.Flag("column", $"plot={row.HeaderOf(Columns.Cluster)}+{row.HeaderOf(Columns.Plot)}");
            var remedy = first.Cluster == point.Cluster
                ? "Remove one row, or give each a campaign."
                : $"If points are numbered within clusters, give {joined}.";
            var message = $"Point {point.Plot} is also on line {first.Source?.Line} of {first.Source?.File}. {remedy}";
            row.Error("duplicate_point", Columns.Plot, message);
        }
    }
}
