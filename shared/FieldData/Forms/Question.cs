using System.Globalization;
using ForestCarbon.FieldData.Cells;
using ForestCarbon.FieldData.Schema;

namespace ForestCarbon.FieldData.Forms;

/// <summary>One question of a form. The expressions are XPath, which the tablet works out with no network.</summary>
/// <param name="Type">An XForms type, or <c>select1</c> for one of <see cref="Choices"/>.</param>
internal sealed record Question(string Name, string Type, string Label)
{
    public string? Hint { get; init; }

    public string? Default { get; init; }

    public string? Required { get; init; }

    public string? Relevant { get; init; }

    public string? Constraint { get; init; }

    public string? ConstraintMessage { get; init; }

    public IReadOnlyList<(string Value, string Label)> Choices { get; init; } = [];

    public static Question Text(string name, string label) => new(name, "string", label)
    {
        Constraint = $"string-length(.) <= {FieldLimits.MostKeyCharacters}",
        ConstraintMessage = $"Use at most {FieldLimits.MostKeyCharacters} characters.",
    };

    public static Question Choice(string name, string label, params IReadOnlyList<(string Value, string Label)> choices) =>
        new(name, "select1", label) { Choices = choices };

    /// <summary>A number in the range that the table reader allows, so that what a tablet lets through is never impossible.</summary>
    public static Question Number(Column column, string label) => new(column.Name, "decimal", label)
    {
        Constraint = string.Create(
            CultureInfo.InvariantCulture, $". {(column.ExcludesLeast ? ">" : ">=")} {column.Least} and . <= {column.Most:0.###}"),
        ConstraintMessage = $"Give a number {column.Range}.",
    };

    public Question Needed(string when = "true()") => this with { Required = when };

    public Question OnlyIf(string condition) => this with { Relevant = condition };

    public Question AndAlso(string condition, string message) =>
        this with { Constraint = $"{Constraint} and {condition}", ConstraintMessage = $"{ConstraintMessage} {message}" };
}

/// <summary>Questions that are asked together, once or for each tree or sample.</summary>
internal sealed record Section(string Name, string Label, bool Repeats, IReadOnlyList<Question> Questions)
{
    public string? Relevant { get; init; }
}
