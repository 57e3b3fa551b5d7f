using System.Text.RegularExpressions;
using ForestCarbon.FieldData.Mappings;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.FieldData.Tables;
using ForestCarbon.Forestry.Inventories;

namespace ForestCarbon.FieldData.Doubts;

/// <summary>Judges an unread column of diameters: further stems, a second reading across the stem, or another census.</summary>
/// <param name="unread">All the table's unread columns.</param>
/// <param name="liveSquares">The sum of <see cref="SeenValue.LiveSquareOf"/> over the table.</param>
internal sealed partial class SecondDiameters(TableLayout layout, TableSchema schema, ColumnProfile[] unread, double liveSquares)
{
    /// <summary>Null for the same diameter again, and for all but the first of columns that differ only in a number.</summary>
    public Doubt? Of(ColumnProfile column)
    {
        var family = Array.FindAll(unread, other => other.IsNumeric && Pattern(other.Header) == Pattern(column.Header));
        if (layout[Columns.DbhCm] is not { Spelling.Unit: not null } first || family.FirstOrDefault() != column)
        {
            return null;
        }

        var spelling = schema.Find(column.Header) is { Unit: not null } own && own.Column == Columns.DbhCm ? own : first.Spelling;
        var ratios = RatiosOf(column, spelling.Unit!);
        var measured = ratios.FindAll(each => each.Ratio > 0);
        if (measured.Count == 0 || IsTheSameAgain(column, measured))
        {
            return null;
        }

        var asStems = family.Sum(each => Gain(each, RatiosOf(each, spelling.Unit!), ratio => ratio * ratio));
        var asReading = Gain(column, ratios, ratio => ratio > 0 ? Math.Pow((1 + ratio) / 2, 2) - 1 : 0);
        var isGirth = spelling.Measure != Columns.DbhCm.Measures[0];
        var forks = new Guess(
            "column",
            $"fork_{(isGirth ? "girth" : "dbh")}_{spelling.Unit!.Name}={string.Join('+', family.Select(each => each.Header))}",
            "Most rows have no second diameter, as with forked trees.");
        var cross = new Guess("column", $"cross_dbh_{spelling.Unit.Name}={column.Header}", "It is as often above the first as below it.");
        var censuses = Pattern(first.Header) == Pattern(column.Header)
            ? new Guess("column", $"{first.Spelling.Name}={Pattern(first.Header)}", "They grow from one to the next, like censuses.")
            : null;
        var larger = measured.Count(each => each.Ratio > 1) / Math.Max(1.0, measured.Count(each => each.Ratio != 1));
        var likeliest = 2 * measured.Count < ratios.Count + column.Blanks ? forks
            : larger > 0.65 ? censuses
            : family.Length == 1 && !isGirth && Math.Abs(asReading) < 0.05 ? cross
            : null;
        List<ColumnAnswer> answers = [new(Columns.ForkDbhCm.Name, string.Join('+', family.Select(each => each.Header)))];
        answers.AddRange(isGirth ? [] : [new(Columns.CrossDbhCm.Name, column.Header)]);
        answers.AddRange(censuses is null ? [] : [new(Columns.DbhCm.Name, Pattern(first.Header))]);
        return new Doubt(
            "be the diameter of a further stem, a second reading across the same stem, or another census's",
            $"{Doubt.Moves(1 + asStems)} with further stems, and {Doubt.Moves(1 + asReading)} with second readings",
            $"{forks} for further stems{(isGirth ? "" : $", {cross} for a second reading")}, "
                + $"or {(censuses is null ? "each census's year in its header" : $"{censuses} for censuses")}")
        {
            Answers = answers,
            Guesses = likeliest is null ? [] : [likeliest],
        };
    }

    private static string Pattern(string header) => Digits().Replace(header, "*");

    // In this unit or another, it adds nothing. A census later, all trees would not have grown in one proportion.
    private static bool IsTheSameAgain(ColumnProfile column, List<(double Square, double Ratio)> measured) =>
        measured.Count >= 3 && column.Blanks == 0 && measured.Max(each => each.Ratio) / measured.Min(each => each.Ratio) < 1.005;

    private static List<(double Square, double Ratio)> RatiosOf(ColumnProfile column, Unit unit) =>
    [
        .. column.Seen.Where(seen => seen is { Number: >= 0, Tree: { DbhCm: not null, Status: TreeStatus.Live } })
            .Select(seen => (SeenValue.LiveSquareOf(seen.Tree), unit.Convert(seen.Number!.Value) / seen.Tree!.DbhCm!.Value)),
    ];

    // The first rows stand for all that have a value.
    private double Gain(ColumnProfile column, List<(double Square, double Ratio)> ratios, Func<double, double> gainOf) =>
        ratios.Sum(each => each.Square) is > 0 and var sampled
            ? ratios.Sum(each => each.Square * gainOf(each.Ratio)) / sampled * column.LiveSquares / liveSquares
            : 0;

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
