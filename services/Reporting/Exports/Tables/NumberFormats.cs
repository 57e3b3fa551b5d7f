namespace ForestCarbon.Reporting.Exports.Tables;

/// <summary>How a spreadsheet shows a number.</summary>
internal static class NumberFormats
{
    // These hold tonnes in one row and tonnes per hectare in the next.
    private static readonly string[] OfMixedUnits = ["value", "se_sampling", "se_model", "se", "low95", "high95"];

    public static string WithDecimals(int decimals) => decimals > 0 ? $"#,##0.{new string('0', decimals)}" : "#,##0";

    /// <summary>About four significant digits.</summary>
    public static string OfSize(double number) => WithDecimals(Math.Abs(number) switch
    {
        0 or >= 1000 => 0,
        >= 100 => 1,
        >= 10 => 2,
        >= 1 => 3,
        _ => 4,
    });

    /// <returns>Null for text, and where each cell needs its own.</returns>
    public static string? OfColumn(string name, List<object?> values) => name switch
    {
        "latitude" or "longitude" => "0.00000",
        "line" or "version" => "0",
        _ when OfMixedUnits.Contains(name) => null,
        _ when values.Exists(value => value is double) => OfSize(values.OfType<double>().Max(Math.Abs)),
        _ => values.Exists(value => value is int or long) ? WithDecimals(0) : null,
    };
}
