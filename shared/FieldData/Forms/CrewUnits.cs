using System.Globalization;
using System.Text.RegularExpressions;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Cells;
using ForestCarbon.FieldData.Schema;

namespace ForestCarbon.FieldData.Forms;

/// <summary>The units that a crew wrote one kind of table in, so that a reviewer sees and types the numbers of the field sheet.</summary>
public sealed partial class CrewUnits
{
    // Converting there and back is wrong in the sixteenth digit at most.
    private const int TrustedDigits = 12;

    // For a number that was worked out and has no end, such as 20 cm in inches.
    private const int DigitsOfEndless = 6;

    private readonly Dictionary<string, Spelling> byColumn;

    /// <param name="spellings">Such as <c>dbh_in</c>. The first for each column serves, and a column with none is in our unit.</param>
    public CrewUnits(TableKind table, IEnumerable<string> spellings)
    {
        var schema = ReaderEdition.Newest.SchemaOf(table);
        byColumn = spellings.Select(schema.Find).OfType<Spelling>()
            .Concat(schema.Taken.Select(TableSchema.OursOf))
            .Where(spelling => spelling.Unit is not null && TextColumns.Of(table).Contains(spelling.Column.Name))
            .DistinctBy(spelling => spelling.Column)
            .ToDictionary(spelling => spelling.Column.Name);
    }

    /// <summary>For each column of numbers.</summary>
    public IReadOnlyDictionary<string, UnitChoice> Choices =>
        byColumn.ToDictionary(each => each.Key, each => ColumnLabels.ChoiceOf(each.Value));

    /// <summary>A cell of a reviewer's sheet, in the crew's unit and without the noise of converting.</summary>
    public string Show(string column, string text)
    {
        if (!byColumn.TryGetValue(column, out var spelling))
        {
            return text;
        }

        if (!double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var ours) || !double.IsFinite(ours))
        {
            // The stems of a forked tree, or a cell that could not be read and carries its unit.
            return Stems().IsMatch(text)
                ? string.Join('+', text.Split('+').Select(stem => Show(column, stem)))
                : text.Replace($" {spelling.Name}", "", StringComparison.Ordinal);
        }

        var unit = spelling.Unit!;
        var theirs = unit.IsGradient ? 100 * Math.Tan(double.DegreesToRadians(ours)) : ours * unit.Over / unit.Times;
        var isPosition = spelling.Column.Least < 0;
        var ends = Rounded(theirs, TrustedDigits) == Rounded(theirs, TrustedDigits - 2);
        return Rounded(theirs, ends || isPosition ? TrustedDigits - 2 : DigitsOfEndless)
            .ToString("0.###############", CultureInfo.InvariantCulture);
    }

    /// <summary>What a reviewer typed, with each number that names no unit taken in the crew's.</summary>
    public string? Typed(string column, string? text)
    {
        if (text is null || !byColumn.TryGetValue(column, out var spelling) || spelling.Unit!.Convert(1) == 1)
        {
            return text;
        }

        // One plain number is kept as it was typed. A zero, and the parts of a class or a forked tree, can carry no unit.
        string Converted(Match number) => NumberText.ReadEitherWay(number.Value) switch
        {
            0 => number.Value,
            { } value when number.Value != text.Trim() || number.Value.Any(char.IsLetter) =>
                spelling.Unit.Convert(value).ToString(CultureInfo.InvariantCulture),
            _ => $"{number.Value} {spelling.Name}",
        };

        return BareNumber().Replace(text, Converted);
    }

    private static double Rounded(double value, int digits) =>
        double.Parse(value.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^[0-9.]+(\+[0-9.]+)+\z")]
    private static partial Regex Stems();

    [GeneratedRegex(@"(?<![\p{L}0-9.,])(?>[.,]?[0-9][0-9.,]*([eE][-+]?[0-9]+)?)(?=\s*([-–+;&/]|\z))")]
    private static partial Regex BareNumber();
}
