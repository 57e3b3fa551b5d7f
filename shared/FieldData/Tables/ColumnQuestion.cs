namespace ForestCarbon.FieldData.Tables;

/// <summary>A column that was not read and may change the figures, put so that a person can answer yes or no.</summary>
/// <param name="Examples">Some of its values.</param>
/// <param name="MayBe">What it may be, to follow "It may".</param>
/// <param name="Effect">How far the figures would then move, to follow "Then".</param>
/// <param name="Answers">The ways to read it if so. None where only the rows themselves can be mended.</param>
public sealed record ColumnQuestion(
    string File, string Header, string Examples, string MayBe, string Effect, IReadOnlyList<ColumnAnswer> Answers);

/// <summary>A way to read a column. Its unit is for the person to say.</summary>
/// <param name="Column">Our column, such as <c>height_m</c>.</param>
/// <param name="Header">One header, several joined with +, or a pattern with * for censuses.</param>
public sealed record ColumnAnswer(string Column, string Header)
{
    /// <summary>A header that must then be left unread.</summary>
    public string? Ignore { get; init; }
}
