using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Cells;

namespace ForestCarbon.FieldData.Schema;

/// <summary>A header such as <c>columns.owner</c> says that the column is the project's own, whatever its name.</summary>
public static class FurtherColumns
{
    public const string Key = "columns";

    private const string Prefix = $"{Key}.";

    public static bool AreTakenBy(TableKind table, ReaderEdition edition) =>
        table is TableKind.Plots or TableKind.Strata or TableKind.Points && edition.Has(ReaderRule.OtherColumnsKept);

    public static bool IsOne(string header) => header.StartsWith(Prefix, StringComparison.Ordinal);

    /// <summary>Whether such a cell would be kept whole.</summary>
    public static bool Fits(string header, string? text) => NameIn(header).Any(char.IsLetterOrDigit)
        && Math.Max(NameIn(header).Length, text?.Length ?? 0) <= FieldLimits.MostKeyCharacters;

    public static string HeaderOf(string name) => Prefix + name;

    public static string NameIn(string header) => IsOne(header) ? header[Prefix.Length..] : header;
}
