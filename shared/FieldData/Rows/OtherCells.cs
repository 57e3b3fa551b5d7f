using System.Text;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Cells;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.FieldData.Tables;
using ForestCarbon.Forestry.Inventories;

namespace ForestCarbon.FieldData.Rows;

/// <summary>The cells of a table that no column is read from. They are kept whatever the method, since that may be set later.</summary>
internal sealed class OtherCells
{
    private const int MostRowsSearched = 20_000;
    private const int MostRemembered = 50_000;

    private readonly Row row;
    private readonly Mapping mapping;
    private readonly Dictionary<int, DecimalMark?> marks = [];
    private readonly HashSet<string> pool = [];

    public OtherCells(Row row, Mapping mapping)
    {
        (this.row, this.mapping) = (row, mapping);
        var (layout, headers) = (row.Layout, row.Layout.Table.Headers);
        Cells =
        [
            .. layout.UnreadCells
                .Where(_ => row.Edition.Has(ReaderRule.OtherColumnsKept))
                .Where(cell => FurtherColumns.Fits(headers[cell], text: null))
                .Where(cell => !ExportHeaders.IsPlumbing(headers, headers[cell]))
                .Where(cell => layout.Kind != TableKind.Trees || !layout.Table.Settled.Contains(headers[cell]))
                .Take(FieldLimits.MostOtherColumns),
        ];
    }

    public int[] Cells { get; }

    /// <summary>Those of the current row.</summary>
    public OtherColumns? Read() => Of(Cells.Select(cell => (cell, TextOf(row.Raw[cell]))));

    /// <summary>Null for a blank, and for a note too long to be a class or a number.</summary>
    public string? TextOf(ReadOnlySpan<char> cell)
    {
        var text = cell.Length <= FieldLimits.MostKeyCharacters ? KeyText.Clean(cell) : "";
        if (row.Layout.Kind != TableKind.Trees && !Ascii.IsValid(text))
        {
            row.KeptAccented ??= (text, row.Raw.Line);
        }

        return KeyText.IsMissing(text) || mapping.Missing.Contains(text, StringComparer.OrdinalIgnoreCase) ? null : text;
    }

    public OtherColumns? Of(IEnumerable<(int Cell, string? Text)> values)
    {
        List<KeyValuePair<string, string>> cells =
        [
            .. from value in values
            where value.Text is not null
            select KeyValuePair.Create(NameOf(value.Cell), Pooled(WithPoint(value.Cell, value.Text!))),
        ];
        return cells.Count == 0 ? null : new OtherColumns(cells);
    }

    private string NameOf(int cell) => Pooled(FurtherColumns.NameIn(row.Layout.Table.Headers[cell]));

    private string Pooled(string text)
    {
        if (pool.TryGetValue(text, out var known))
        {
            return known;
        }

        _ = pool.Count < MostRemembered && pool.Add(text);
        return text;
    }

    // The digits stay as they were written, since the cell may be a code.
    private string WithPoint(int cell, string text)
    {
        var isPlain = !text.Contains(',') && (text is not [.., '.', _, _, _] || row.Layout.Table.Source.Separator is null);
        return isPlain ? text : MarkOf(cell, text) switch
        {
            DecimalMark.Comma => text.Replace(".", "").Replace(" ", "").Replace(',', '.'),
            DecimalMark.Point => text.Replace(",", "").Replace(" ", ""),
            _ => text,
        };
    }

    // Null for what is no number, and where nothing tells whether 1,234 is about one or about a thousand.
    private DecimalMark? MarkOf(int cell, string text)
    {
        var (asPoint, asComma) = (NumberText.Read(text, DecimalMark.Point), NumberText.Read(text, DecimalMark.Comma));
        if (asPoint is null || asComma is null)
        {
            return OnlyMarkOf(text);
        }

        if (!marks.TryGetValue(cell, out var mark))
        {
            marks[cell] = mark = mapping.DecimalMark ?? MarkShownIn([cell]) ?? MarkShownIn(Cells);
        }

        return mark ?? (row.Conventions.Number(text, out _) is not { } value ? null
            : value == asPoint ? DecimalMark.Point
            : DecimalMark.Comma);
    }

    private DecimalMark? MarkShownIn(int[] cells)
    {
        var shown = row.Layout.Table.Rows.Take(MostRowsSearched)
            .SelectMany(raw => Array.ConvertAll(cells, cell => OnlyMarkOf(raw[cell].ToString())))
            .OfType<DecimalMark>();
        return shown.Distinct().Take(2).ToList() is [var only] ? only : null;
    }

    private static DecimalMark? OnlyMarkOf(string text) =>
        (NumberText.Read(text, DecimalMark.Point), NumberText.Read(text, DecimalMark.Comma)) switch
        {
            (not null, null) => DecimalMark.Point,
            (null, not null) => DecimalMark.Comma,
            _ => null,
        };
}
