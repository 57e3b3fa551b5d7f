using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Cells;
using ForestCarbon.FieldData.Parts;
using ForestCarbon.FieldData.Reading;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.FieldData.Forms;

/// <summary>What a form or a JSON file holds. It is typed and checked as tables, by the reader of all other tables.</summary>
public sealed record TextUpload(string File, IReadOnlyList<VisitText> Visits, IReadOnlyList<RowText> Strata, ReaderEdition Edition)
{
    public IReadOnlyList<RowText> Points { get; init; } = [];

    /// <summary>Warnings that the visit carries, for a file of one visit.</summary>
    internal IReadOnlyList<Problem> Warnings { get; init; } = [];

    public FieldReading Read(string? uploadId)
    {
        var reading = FieldReader.ReadTables(Tables(), Mapping.None, uploadId, new EditionChoice(Edition));
        return Warnings.Count == 0 || reading.Parts is not [var first, ..]
            ? reading
            : reading with { Parts = [first with { Problems = [.. first.Problems, .. Warnings] }, .. reading.Parts.Skip(1)] };
    }

    /// <summary>Where rows share a line, as in XML from a tablet, the table is named <c>FILE#trees</c> and its rows are numbered.</summary>
    public List<TextTable> Tables() =>
    [
        .. Visits.SelectMany(RowsOf).Concat(Strata).Concat(Points)
            .GroupBy(row => row.Table).OrderBy(rows => rows.Key).Select(rows => TableOf([.. rows])),
    ];

    private static IEnumerable<RowText> RowsOf(VisitText visit)
    {
        var key = visit.Plot.Cells.Where(cell => TextColumns.VisitKey.Contains(cell.Key)).ToList();

        // A laboratory's results name their visit and no more, and must not stand in for the plot's row.
        if (visit.Plot.Cells.Count > key.Count || (visit.Rows.Count == 0 && !visit.ListsTrees))
        {
            yield return visit.Plot;
        }

        // A blank row says that the plot had no trees, which another sender's trees would contradict.
        if (visit.ListsTrees && visit.Rows.All(row => row.Table != TableKind.Trees))
        {
            yield return visit.Plot with { Table = TableKind.Trees, Cells = RowText.NoCells.SetItems(key) };
        }

        foreach (var row in visit.Rows)
        {
            yield return row with { Cells = row.Cells.SetItems(key) };
        }
    }

    private TextTable TableOf(List<RowText> rows)
    {
        var table = rows[0].Table;
        var key = table is TableKind.Strata or TableKind.Points ? [] : TextColumns.VisitKey;
        List<string> header = [.. TextColumns.Of(table, Edition).Union(key), .. TextColumns.FurtherIn(rows)];
        if (header.Count(FurtherColumns.IsOne) > FieldLimits.MostOtherColumns)
        {
            throw FieldLimits.Exceeded(File, $"The {TextColumns.NameOf(table)} have over {FieldLimits.MostOtherColumns} further columns.");
        }

        // A plot with no trees at all has no dead ones either.
        var hasTrees = rows.Exists(row => row.Cells.Keys.Except(TextColumns.VisitKey).Any());
        if (Edition.Has(ReaderRule.LiveTreesOnly) && hasTrees && !rows.Exists(row => row.Cells.ContainsKey(Columns.Status.Name)))
        {
            header.Remove(Columns.Status.Name);
        }

        var hasLines = rows.TrueForAll(row => row.Source is not null) && rows.DistinctBy(row => row.Source).Count() == rows.Count;
        TextRow Laid(RowText row, int index) =>
            new(hasLines ? row.Source!.Value.Line : index + 1, header.ConvertAll(column => row.Cells.GetValueOrDefault(column)));

        return new TextTable(hasLines ? File : $"{File}#{TextColumns.NameOf(table)}", table, header, [.. rows.Select(Laid)]);
    }
}
