using ForestCarbon.FieldData.Cells;
using ForestCarbon.FieldData.Parts;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.FieldData.Reading;

/// <summary>
/// A warning goes into receipts, reports and signed bundles, from which nothing can be taken back. So it must not quote a table that
/// was not read, whose first line may be anything.
/// </summary>
internal static class QuotedHeaders
{
    private const string Opening = "Its headers are: ";

    public static bool AreIn(Problem problem) =>
        problem.Code == "table_ignored" && problem.Message.Contains(Opening, StringComparison.Ordinal);

    public static FieldReading RemovedFrom(FieldReading reading)
    {
        var quotes = reading.Tables.ToLookup(table => (string?)table.File, table => $"{Opening}{HeaderText.List(table.Headers)}. ");
        string Unquoted(Problem problem) =>
            quotes[problem.File].Aggregate(problem.Message, (message, quote) => message.Replace(quote, "", StringComparison.Ordinal));

        var problems = reading.Problems.Select(problem => AreIn(problem) ? problem with { Message = Unquoted(problem) } : problem);
        return reading with { Problems = [.. problems] };
    }
}
