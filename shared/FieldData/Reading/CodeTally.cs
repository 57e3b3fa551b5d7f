using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Cells;
using ForestCarbon.FieldData.Rows;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.FieldData.Tables;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.FieldData.Reading;

/// <summary>The distinct values of a coded column, over all the tables that have it.</summary>
/// <param name="Table">The kind of the first such table.</param>
/// <param name="Rule">What a code of the mapping calls the column.</param>
/// <param name="Values">The commonest first.</param>
/// <param name="RowsUnlisted">Rows whose values were too many to list.</param>
public sealed record CodedColumn(TableKind Table, string Column, string Rule, IReadOnlyList<CodeCount> Values, int RowsUnlisted);

/// <param name="Text">As the crew wrote it. Empty for a blank.</param>
/// <param name="Means">One of our words, or a species' name. Null for a missing value, and for a code that is not understood.</param>
/// <param name="IsMissing">It is read as no value.</param>
public sealed record CodeCount(string Text, int Rows, string? Means, bool IsMissing)
{
    /// <summary>For a species: the library's name for it, if it knows one.</summary>
    public string? KnownAs { get; init; }

    /// <summary>For a species that the library does not know: a name that is spelt almost alike.</summary>
    public string? Nearest { get; init; }
}

/// <summary>Counts each status, species and other code, also in a table that is still refused for something else.</summary>
internal sealed class CodeTally(ReadingBuilder reading)
{
    private const int MostValues = 2_000;

    private readonly OrderedDictionary<string, Tally> tallies = [];

    public List<CodedColumn> Count()
    {
        foreach (var layout in reading.Layouts.Where(layout => layout.Kind is not (null or TableKind.Species)))
        {
            try
            {
                Count(layout, layout.Kind!.Value);
            }
            catch (InputRefusedException)
            {
                // The reading has reported the fault.
            }
        }

        return [.. tallies.Select(tally => tally.Value.Build(tally.Key))];
    }

    private void Count(TableLayout layout, TableKind kind)
    {
        var coded = layout.Bindings
            .Where(binding => binding.Cells.Length == 1)
            .Select(binding => (binding.Spelling.Column, Cell: binding.Cells[0]))
            .Where(each => each.Column == Columns.Species || ColumnLabels.WordsOf(kind, each.Column.Name).Count > 0)
            .Select(each => (each.Column, each.Cell, Tally: TallyOf(kind, each.Column)))
            .ToList();
        var row = new Row(layout, reading.Rules, uploadId: null);
        var filter = new RowFilter(layout, reading.Rules, new ProblemList());
        var species = new SpeciesNames(row, Columns.Species);
        foreach (var raw in coded.Count == 0 ? [] : layout.Table.Rows.Where(raw => filter.Keeps(raw) && !raw.HoldsNoTree))
        {
            row.MoveTo(raw);
            foreach (var (column, cell, tally) in coded)
            {
                var read = column == Columns.Species ? reading.SpeciesNameOf(species.Read()) : row.Cell(column);
                tally.Add(KeyText.Clean(raw[cell]), read);
            }
        }
    }

    private Tally TallyOf(TableKind kind, Column column)
    {
        // Logs and standing trees have different classes of decay.
        var rule = column == Columns.Decay ? $"{TableSchema.NameOf(kind)}.{column.Name}" : column.Name;
        tallies.TryAdd(rule, new Tally(kind, column));
        return tallies[rule];
    }

    private sealed class Tally(TableKind kind, Column column)
    {
        // The mapping's codes match in any letter case.
        private readonly Dictionary<(string Text, string? Read), (string Text, string? Read, int Rows)> values = [];
        private int unlisted;

        public void Add(string text, string? read)
        {
            var key = (text.ToUpperInvariant(), read?.ToUpperInvariant());
            if (values.TryGetValue(key, out var known))
            {
                values[key] = known with { Rows = known.Rows + 1 };
            }
            else if (values.Count < MostValues && text.Length <= FieldLimits.MostKeyCharacters)
            {
                values[key] = (text, read, 1);
            }
            else
            {
                unlisted++;
            }
        }

        public CodedColumn Build(string rule)
        {
            var counts = values.Values
                .OrderByDescending(value => value.Rows)
                .Select(each => new CodeCount(each.Text, each.Rows, each.Read is null ? null : OursFor(each.Read), each.Read is null));
            return new CodedColumn(kind, column.Name, rule, [.. counts], unlisted);
        }

        private static string? WordFor<T>(CodeWords<T> words, string text)
            where T : struct => words.Find(text) is { } value ? words.WordFor(value) : null;

        private string? OursFor(string text) => column switch
        {
            _ when column == Columns.Species => text,
            _ when column == Columns.Status => FieldWords.IsAbsent(text) ? FieldWords.Absent : WordFor(FieldWords.Status, text),
            _ when column == Columns.Decay && kind == TableKind.Logs => WordFor(FieldWords.LogDecay, text) ?? text,
            _ when column == Columns.Decay => WordFor(CodeWords.Decay, text),
            _ when column == Columns.Pool => WordFor(CodeWords.Pools, text),
            _ when column == Columns.VolumeBasis => WordFor(CodeWords.Basis, text),
            _ => WordFor(FieldWords.YesNo, text),
        };
    }
}
