using System.Runtime.CompilerServices;
using ForestCarbon.FieldData.Cells;
using ForestCarbon.FieldData.Doubts;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.FieldData.Tables;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.FieldData.Rows;

/// <summary>Reads one table's rows into a reading, and describes what it understood.</summary>
internal sealed class TableReader(TableLayout layout, ReadingBuilder reading)
{
    private const int SampleRows = 5;

    private readonly HeadedTable table = layout.Table;
    private readonly RowFilter filter = new(layout, reading.Rules, reading.Problems);
    private readonly int width = Array.FindLastIndex(layout.Table.Headers, header => header.Length > 0) + 1;
    private readonly int cellsRead = layout.Bindings.SelectMany(binding => binding.Cells).DefaultIfEmpty(-1).Max() + 1;
    private int rows;
    private int fewestCells;

    public TableDescription Read()
    {
        List<IReadOnlyList<string>> sample = [];
        try
        {
            sample.AddRange(table.Rows.Take(SampleRows).Select(row => row.ToArray().Take(width).Select(HeaderText.Excerpt).ToList()));
            if (layout.IsReadable)
            {
                fewestCells = table.Rows.Take(SampleRows).Select(row => row.Count).DefaultIfEmpty().Min();
                ReadRows();
            }
        }
        catch (InputRefusedException refusal) when (refusal.Problems[0].Code != "too_large")
        {
            reading.Problems.AddRange(layout.Kind is null ? [] : refusal.Problems);
        }

        return Describe() with { Sample = sample };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadRows()
    {
        var row = new Row(layout, reading.Rules, reading.UploadId);
        var survey = new ColumnSurvey(layout, reading.Rules);
        var take = reading.ReaderOf(row, survey);
        new FilterScope(row, filter, reading).Settle();
        foreach (var raw in table.Rows)
        {
            if (raw.LastLine != raw.Line)
            {
                CheckQuotes(raw);
            }

            if (filter.Keeps(raw))
            {
                reading.CountRow(table.Source.Name);
                rows += filter.OnlyItsPlotIsKept ? 0 : 1;
                row.MoveTo(raw);
                if (raw.Count != width)
                {
                    CheckShape(row);
                }

                take();
                if (row.HasErrors)
                {
                    reading.CountRowWithErrors(row);
                }
            }
        }

        CheckEncoding(row);
        reading.Problems.AddRange(survey.Judge().Concat(row.Notation?.Notes ?? []));
        if (rows == 0 && filter.LeftOut == 0)
        {
            reading.Problems.Add(table.AtHeader(Problem.Warning("no_rows", "The table has a header and no rows. "
                + "Check that it was saved whole.")));
        }
    }

    private void CheckShape(Row row)
    {
        var raw = row.Raw;
        if (table.Source.Separator is not { } separator)
        {
            return;
        }

        var cells = Enumerable.Range(0, raw.Count);
        if (raw.Count > table.Headers.Length && cells.Skip(width).Any(cell => !raw[cell].IsEmpty))
        {
            row.Error("extra_cells", null, $"This row has {raw.Count} cells and the header {width}, so values may be in the wrong columns. "
                + $"Put quotes around text or decimals that hold '{separator}'.");
        }
        else if (raw.Count > table.Headers.Length && raw.Count > fewestCells && separator == ',')
        {
            row.Warning("long_row", null, $"This row has {raw.Count} cells, the last blank, and the header {width}. "
                + "Check that no decimal comma has moved its values to the right.");
        }
        else if (raw.Count < cellsRead)
        {
            row.Warning("short_row", null, $"This row has {raw.Count} cells and the header {width}; the rest were read as blank. "
                + "Check that it was not cut short.");
        }
    }

    // Two ditto marks in a column make one quoted cell of all the rows between them.
    private void CheckQuotes(RawRow raw)
    {
        var separatorsInRow = Math.Max(2, width - 1);
        if (Enumerable.Range(0, raw.Count).Any(cell => raw[cell].Count(table.Source.Separator!.Value) >= separatorsInRow))
        {
            var message = $"A quote on this line is closed only on line {raw.LastLine}, and the rows between would be lost. "
                + "Remove the stray quotes; if it is one long note, take out its line breaks.";
            reading.Problems.Add(Problem.Error("unreadable_file", message) with { File = table.Source.Name, Line = raw.Line });
        }
    }

    private void CheckEncoding(Row row)
    {
        var accented = row.Readers.Where(reader => reader.Accented is not null).Select(reader => reader.Accented!.Value).ToList();

        // Such a column may be only a note, so it refuses nothing.
        accented.AddRange(row.KeptAccented is var (kept, keptLine) ? [(kept, keptLine, false)] : []);
        if (table.Source.Fallback?.WasUsed != true || accented.Count == 0)
        {
            return;
        }

        var (text, line, looksMisdecoded) = accented.MaxBy(each => each.LooksMisdecoded);
        var message = $"The file is not UTF-8. Read as Windows-1252 (Western Europe), this line has '{HeaderText.Excerpt(text)}'. "
            + "If that is wrong, name the encoding, as in --encoding windows-1251.";
        var problem = looksMisdecoded ? Problem.Error("unknown_encoding", message) : Problem.Warning("encoding_assumed", message);
        reading.Problems.Add(problem with { File = table.Source.Name, Line = line });
    }

    private TableDescription Describe() => new()
    {
        File = table.Source.Name,
        Kind = layout.Kind,
        HeaderLine = table.HeaderLine,
        Separator = table.Source.Separator?.ToString(),
        Headers = table.Headers[..width],
        Columns = [.. layout.Bindings.OrderBy(binding => binding.Cells.FirstOrDefault(int.MaxValue))
            .Select(binding => new ColumnDescription(
            binding.Spelling.Column.Name,
            binding.SetValue is null ? binding.Header : null,
            binding.Spelling.Name,
            binding.Spelling.Unit?.Name is { Length: > 0 } unit ? unit : null,
            binding.SetValue))],
        Ignored = [.. layout.IgnoredHeaders],
        Rows = rows,
        RowsLeftOut = filter.LeftOut,
    };
}
