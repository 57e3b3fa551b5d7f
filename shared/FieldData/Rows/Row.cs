using System.Globalization;
using System.Runtime.CompilerServices;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Cells;
using ForestCarbon.FieldData.Mappings;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.FieldData.Tables;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.FieldData.Rows;

/// <summary>The current row of a table, read by column. A value that cannot be read is null, and adds to <see cref="Problems"/>.</summary>
internal sealed class Row
{
    private const string FormulaFault = "a formula that failed or was never worked out. Mend it in a spreadsheet, and save again.";

    private readonly CellReader?[] readers = new CellReader?[Columns.Total];
    private readonly TableSchema schema;
    private readonly string? uploadId;
    private bool? pointIsDecimal;

    public Row(TableLayout layout, MappingRules rules, string? uploadId)
    {
        Layout = layout;
        Edition = rules.Edition;
        Conventions = new TableConventions(layout, rules.Mapping, Edition);
        schema = rules.Edition.SchemaOf(layout.Kind!.Value);
        this.uploadId = uploadId;
        Notation = Edition.Has(ReaderRule.FieldNotation) ? new FieldNotation(this) : null;
        foreach (var binding in layout.Bindings)
        {
            readers[binding.Spelling.Column.Index] = new CellReader(binding, schema, rules);
        }
    }

    public TableLayout Layout { get; }

    public ReaderEdition Edition { get; }

    public TableConventions Conventions { get; }

    public RawRow Raw { get; private set; } = new();

    /// <summary>Null in an edition that reads only one plain number from a cell.</summary>
    public FieldNotation? Notation { get; }

    public List<Problem> Problems { get; } = [];

    /// <summary>For a row with errors: our own columns, with what the columns that only files have added to them.</summary>
    public List<(Column Column, string Text)> Folded { get; } = [];

    /// <summary>The table's first value that is not ASCII among the other columns that are kept.</summary>
    public (string Text, int Line)? KeptAccented { get; set; }

    public bool HasErrors { get; private set; }

    public SourceLine Source => new(Layout.Table.Source.Name, Raw.Line, uploadId);

    public IEnumerable<CellReader> Readers => readers.OfType<CellReader>();

    public void MoveTo(RawRow raw)
    {
        Raw = raw;
        Notation?.StartRow();
        ClearProblems();
    }

    public void ClearProblems()
    {
        Problems.Clear();
        Folded.Clear();
        HasErrors = false;
    }

    /// <summary>The text of any column, with no check.</summary>
    public string? Cell(Column column) => readers[column.Index]?.Text(Raw);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public string? Text(Column column)
    {
        var text = Cell(column);
        var isDamaged = text is { Length: >= 3 }
            && (text.Length > FieldLimits.MostKeyCharacters || KeyText.IsDamagedId(text) || KeyText.IsSpreadsheetError(text));
        return isDamaged ? Refuse(column, text!) : text;
    }

    public string RequiredText(Column column) => Text(column) ?? Missing(column, "");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double? Number(Column column) => readers[column.Index] is { } reader ? NumberIn(column, reader) : null;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double? NumberIn(Column column, CellReader reader)
    {
        if (reader.IsPlain && TryReadQuickly(Raw[reader.Binding.Cells[0]], out var written)
            && reader.Binding.Spelling.Unit!.Convert(written) is var value && column.Allows(value))
        {
            return value;
        }

        return reader.Text(Raw) is { } text ? ReadCarefully(reader.Binding, text) : null;
    }

    /// <summary>For a column that most methods do not use: a cell that cannot be read is blank, and only noted.</summary>
    public double? SpareNumber(Column column, string consequence)
    {
        var (known, hadErrors) = (Problems.Count, HasErrors);
        var value = Number(column);
        if (Problems.Count > known)
        {
            Notation!.Note("value_not_read", column, $"{Problems[known].Message} {consequence}");
            Problems.RemoveRange(known, Problems.Count - known);
            HasErrors = hadErrors;
        }

        return value;
    }

    /// <summary>The numbers above zero in a column that is read from several cells.</summary>
    public IEnumerable<double> Numbers(Column column)
    {
        var reader = readers[column.Index];
        foreach (var cell in reader?.Binding.Cells ?? [])
        {
            var binding = reader!.Binding with { Header = Layout.Table.Headers[cell] };
            if (reader.MeaningOf(Raw[cell]) is { } text && ReadCarefully(binding, text) is { } value)
            {
                yield return value;
            }
        }
    }

    /// <summary>What a cell of this column would be read as.</summary>
    public string? MeaningOf(Column column, string text) => readers[column.Index]?.MeaningOf(text);

    public double RequiredNumber(Column column) => Number(column) ?? Missing(column, 0.0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T? Code<T>(Column column, CodeWords<T> words)
        where T : struct => Cell(column) is { } text ? Decode(column, words, text) : null;

    private T? Decode<T>(Column column, CodeWords<T> words, string text)
        where T : struct
    {
        var value = words.Find(text);
        if (value is null)
        {
            var theirs = HeaderText.Excerpt(text);
            var isSafe = Edition.Has(ReaderRule.SafeAdvice);
            var ours = isSafe && column == Columns.Status ? words.Ours.Append(FieldWords.Absent) : words.Ours;
            var flag = Edition.Flag("code", $"{column.Name}:{theirs}={(isSafe ? Guess.Blank : words.Ours.First())}", wasQuoted: true);
            Error("unknown_code", column, $"{HeaderOf(column)} is '{theirs}', which is none of {string.Join(", ", ours)}. "
                + $"Correct it, or say what it means, as in {flag}.");
        }

        return value;
    }

    public T RequiredCode<T>(Column column, CodeWords<T> words)
        where T : struct => Code(column, words) ?? Missing(column, default(T));

    public string HeaderOf(Column column) => Layout[column]?.Header ?? column.Name;

    public void Error(string code, Column? column, string message) => Add(Problem.Error(code, message), column);

    public void Warning(string code, Column? column, string message) => Add(Problem.Warning(code, message), column);

    public Problem Placed(Problem problem, Column? column) =>
        problem.At(Source, column is null ? null : Layout[column]?.Spelling.Name ?? column.Name);

    /// <summary>The cells under our names and in our units, as far as they can be read, for a person to correct.</summary>
    public SortedDictionary<string, string> CellsToCorrect()
    {
        var cells = new SortedDictionary<string, string>(StringComparer.Ordinal);
        foreach (var spelling in Layout.Bindings.Select(binding => binding.Spelling))
        {
            if (Cell(spelling.Column) is { } text)
            {
                var unit = spelling.Column.IsNumber && spelling.Name != spelling.Column.Name ? $" {spelling.Name}" : "";
                var number = spelling.Column.IsNumber ? Conventions.Number(text, out _) : null;
                cells[spelling.Column.Name] = number is { } value
                    ? spelling.Unit!.Convert(value).ToString(CultureInfo.InvariantCulture)
                    : (text.Length > FieldLimits.MostKeyCharacters ? HeaderText.Excerpt(text) : text) + unit;
            }
        }

        foreach (var (column, text) in Folded)
        {
            cells[column.Name] = text;
        }

        return cells;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryReadQuickly(ReadOnlySpan<char> cell, out double value)
    {
        if (!NumberText.TryReadPlain(cell, Conventions.QuickMark, out value))
        {
            return !Conventions.TrustsQuickMark && cell is not [.., ',', _, _, _] && NumberText.TryReadPlain(cell, ',', out value)
                && !(Notation is not null && Conventions.IsCommaOdd);
        }

        return Conventions.TrustsQuickMark || cell is not [.., '.', _, _, _] || (pointIsDecimal ??= Conventions.PointIsDecimal);
    }

    private double? ReadCarefully(Binding binding, string text) =>
        Notation is not null && Notation.TryRead(binding, text, out var value) ? value : ReadOneNumber(binding, text);

    /// <summary>Reads a number in any spelling, perhaps with a unit of its own, and says what is wrong with it.</summary>
    public double? ReadOneNumber(Binding binding, string text)
    {
        var (column, spelling) = (binding.Spelling.Column, binding.Spelling);
        var digits = text.AsSpan();
        if (NumberText.UnitStart(text) is > 0 and var start && UnitTyped(spelling, text[start..]) is { } typed)
        {
            spelling = typed;
            digits = digits[..start].Trim();
        }

        var isAmbiguous = false;
        var written = binding.SetValue is not null && !digits.Contains(',')
            ? NumberText.Read(digits, DecimalMark.Point)
            : Conventions.Number(digits, out isAmbiguous);
        if (written is not null && spelling.Unit!.Convert(written.Value) is var value && column.Allows(value))
        {
            return value;
        }

        var said = $"{binding.Header} is '{HeaderText.Excerpt(text)}'";
        var (code, message) = (written, isAmbiguous) switch
        {
            (null, true) => ("ambiguous_number",
                $"{said}, where the mark may be a decimal or group thousands. Give --decimal point or --decimal comma."),
            (null, false) when KeyText.IsSpreadsheetError(text) => ("not_a_number", $"{said}, {FormulaFault}"),
            (null, false) => ("not_a_number",
                $"{said}, which is not a number. Correct it; if it marks a missing value, name it with --missing."),
            _ => ("impossible_value", $"{said}, but {column.Name} must be {column.Range}. {column.Remedy}"),
        };
        Error(code, column, message);
        return null;
    }

    private Spelling? UnitTyped(Spelling spelling, string suffix) =>
        (schema.Find(spelling.Measure.Stem + suffix) ?? schema.Find(suffix)) is { LacksUnit: false } typed
            && typed.Column == spelling.Column
            ? typed
            : null;

    private T Missing<T>(Column column, T placeholder)
    {
        if (Cell(column) is null)
        {
            Error("missing_value", column, $"{HeaderOf(column)} has no value on this row. Fill it in.");
        }

        return placeholder;
    }

    private string? Refuse(Column column, string text)
    {
        var fault = text.Length > FieldLimits.MostKeyCharacters
            ? $"which is over {FieldLimits.MostKeyCharacters} characters long. Shorten it, or look for a quote that is not closed."
            : KeyText.IsSpreadsheetError(text) ? FormulaFault
            : "a long number that a spreadsheet has rounded. Export it again with the column formatted as text.";
        Error("impossible_value", column, $"{HeaderOf(column)} is '{HeaderText.Excerpt(text)}', {fault}");
        return null;
    }

    private void Add(Problem problem, Column? column)
    {
        HasErrors |= problem.Severity == Severity.Error;
        Problems.Add(Placed(problem, column));
    }
}
