using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.Platform.Advice;

/// <summary>
/// A problem as pages and reports word it. Messages are stored and hashed with the terminal's advice in them, so that advice is
/// exchanged on the way out for a remedy that names a page.
/// </summary>
public static class PageWording
{
    private const string ConstantHeader = "--set ";

    private static readonly Rephrasing[] All = [.. ReadingAdvice.All, .. MethodAdvice.All, .. ServiceAdvice.All];

    /// <summary>Takes any text that holds messages, old or new. What has no advice for the terminal comes back as it is.</summary>
    public static string Of(string message) => All.Aggregate(message, (text, rephrasing) => rephrasing.Apply(text));

    public static Problem Of(Problem problem) => problem with { Message = Of(problem.Message), Column = OfColumn(problem.Column) };

    /// <summary>A value that was given for all rows has no header, so the reader names it by its flag.</summary>
    internal static string? OfColumn(string? column) => column?.StartsWith(ConstantHeader, StringComparison.Ordinal) == true
        ? $"{PlainNames.OfColumn(column[ConstantHeader.Length..])} given for all rows"
        : column;
}
