using ForestCarbon.FieldData.Cells;
using ForestCarbon.FieldData.Mappings;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.FieldData.Tables;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.FieldData.Doubts;

/// <summary>Why an unread column may change the answer.</summary>
/// <param name="MayBe">What it may be, to follow "It may".</param>
/// <param name="Effect">How far the figures would then move, to follow "Then".</param>
/// <param name="IfSo">The flags to give, or what else to do.</param>
internal sealed record Doubt(string MayBe, string Effect, string IfSo)
{
    public const string Code = "column_may_matter";

    /// <summary>The flags for what the column most likely is, where its header and values agree on that.</summary>
    public IReadOnlyList<Guess> Guesses { get; init; } = [];

    /// <summary>What <see cref="IfSo"/> says, for a page to offer.</summary>
    public IReadOnlyList<ColumnAnswer> Answers { get; init; } = [];

    /// <summary>Of several columns that may be one thing, the one with the greatest is our guess.</summary>
    public double Weight { get; init; }

    public static string Column(string name, string header) => ShellText.Flag("column", $"{name}={header}");

    /// <summary>The effect of multiplying the basal area by a factor.</summary>
    public static string Moves(double factor) => factor switch
    {
        >= 2 => $"the basal area would be about {factor:#,0.#} times as large",
        > 1.005 => $"the basal area would be about {100 * (factor - 1):0}% larger",
        < 0.995 => $"the basal area would be about {100 * (1 - factor):0}% smaller",
        _ => "the basal area would move by under 1%",
    };

    /// <summary>Adds a way to read the column.</summary>
    public Doubt ReadAs(Column ours, string header, string? ignore = null) =>
        this with { Answers = [.. Answers, new ColumnAnswer(ours.Name, header) { Ignore = ignore }] };

    public ColumnQuestion Ask(string file, ColumnProfile column) => new(file, column.Header, column.Examples(), MayBe, Effect, Answers);

    public Problem Of(ColumnProfile column) => Problem.Warning(
        Code,
        $"'{column.Header}' ({column.Examples()}) was not read. It may {MayBe}. Then {Effect}. If so, give {IfSo}; "
            + $"if not, {ShellText.Flag("ignore", column.Header)}.");
}
