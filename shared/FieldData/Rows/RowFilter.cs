using System.Runtime.CompilerServices;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Cells;
using ForestCarbon.FieldData.Mappings;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.FieldData.Tables;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.FieldData.Rows;

/// <summary>Tells a table's data from its totals and repeated headers, and from rows that a filter or a reviewer left out.</summary>
internal sealed class RowFilter(TableLayout layout, MappingRules rules, ProblemList problems)
{
    private static readonly HashSet<string> TotalWords = ["total", "totals", "subtotal", "grandtotal", "sum", "mean", "average"];

    private readonly string[] headers = layout.Table.Headers;
    private readonly int reviewCell = Array.FindIndex(layout.Table.Headers, ExportHeaders.IsReview);
    private readonly int[] textCells =
        [.. layout.Bindings.Where(binding => !binding.Spelling.Column.IsNumber).SelectMany(binding => binding.Cells)];
    private readonly IGrouping<int, WhereRule>[] filters =
        [.. rules.Mapping.Where.GroupBy(rule => HeaderText.IndexOf(layout.Table.Headers, rule.Header)).Where(filter => filter.Key >= 0)];

    /// <summary>The cells of the filters that choose among a plot's trees. The others choose among the visits.</summary>
    public HashSet<int> TreeFilters { get; } = [];

    public IReadOnlyList<IGrouping<int, WhereRule>> Filters => filters;

    public int LeftOut { get; private set; }

    /// <summary>The last row's tree was left out, and its plot stays in the sample.</summary>
    public bool OnlyItsPlotIsKept { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Keeps(RawRow row)
    {
        if (IsHeaderAgain(row) || (row.Count == 1 && row[0] is "```" or "\u001A") || IsTotal(row) || IsNote(row))
        {
            return false;
        }

        var (visitPasses, treePasses) = filters.Length == 0 ? (true, true) : ApplyFilters(row);
        var isKept = visitPasses && !IsRejected(row);
        LeftOut += isKept && treePasses ? 0 : 1;
        row.HoldsNoTree |= !treePasses;
        OnlyItsPlotIsKept = isKept && !treePasses;
        return isKept;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsHeaderAgain(RawRow row)
    {
        for (var cell = 0; cell < headers.Length; cell++)
        {
            if (!row[cell].TrimStart('\uFEFF').SequenceEqual(headers[cell]))
            {
                return false;
            }
        }

        return headers.Length > 1;
    }

    // A plot may be called Total; a row of totals has no species, date or other text beside that word.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsTotal(RawRow row)
    {
        var first = 0;
        while (first < row.Count && row[first].IsEmpty)
        {
            first++;
        }

        if (row[first] is not [_, _, _, ..] || !char.IsAsciiLetter(row[first][2]))
        {
            return false;
        }

        foreach (var cell in textCells)
        {
            if (cell != first && row[cell].ContainsAnyExceptInRange('+', '9'))
            {
                return false;
            }
        }

        var hasDate = layout[Columns.Date]?.Cells is [var date] && date != first && !row[date].IsEmpty;
        if (hasDate || !TotalWords.Contains(HeaderText.Squash(row[first].ToString())))
        {
            return false;
        }

        Warn(row, "totals_row", $"The row '{row[first]}' was taken for a row of totals, and not read. If it is data, "
            + "give it another name.");
        return true;
    }

    // Read as data, a note below the table would be the name of an empty plot.
    private bool IsNote(RawRow row)
    {
        if (!row[1].IsEmpty || headers.Length < 3 || layout.Table.Kind is not null || !ReadsAsProse(row[0]))
        {
            return false;
        }

        for (var cell = 1; cell < row.Count; cell++)
        {
            if (!row[cell].IsEmpty)
            {
                return false;
            }
        }

        Warn(row, "note_row", $"'{HeaderText.Excerpt(row[0].ToString())}' was taken for a note, and not read. If it is data, "
            + "fill in its row.");
        return true;
    }

    private static bool ReadsAsProse(ReadOnlySpan<char> text) =>
        text is ['*', ..] or ['#', ' ', ..] or [.., ':'] || text.Contains(": ", StringComparison.Ordinal) || text.Count(' ') >= 3;

    private (bool VisitPasses, bool TreePasses) ApplyFilters(RawRow row)
    {
        var (visitPasses, treePasses) = (true, true);
        foreach (var filter in filters)
        {
            if (!Matches(filter, KeyText.Clean(row[filter.Key])))
            {
                treePasses = false;
                visitPasses &= TreeFilters.Contains(filter.Key);
            }
        }

        return (visitPasses, treePasses);
    }

    private bool Matches(IEnumerable<WhereRule> alternatives, string value)
    {
        var rule = alternatives.FirstOrDefault(rule => KeyText.Clean(rule.Value).Equals(value, StringComparison.OrdinalIgnoreCase));
        if (rule is not null)
        {
            rules.Matched(rule);
        }

        return rule is not null;
    }

    private bool IsRejected(RawRow row)
    {
        var isRejected = reviewCell >= 0 && ExportHeaders.IsRejection(row[reviewCell]);
        if (isRejected && !ExportHeaders.IsRepeat(headers))
        {
            Warn(row, "submission_rejected", "A reviewer rejected this submission, so it was left out, with its repeats.");
        }

        return isRejected;
    }

    private void Warn(RawRow row, string code, string message) =>
        problems.Add(Problem.Warning(code, message) with { File = layout.Table.Source.Name, Line = row.Line });
}
