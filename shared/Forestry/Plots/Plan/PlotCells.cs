using System.Globalization;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Methods;

namespace ForestCarbon.Forestry.Estimates;

/// <summary>Finds the cells of a plot that a method names.</summary>
internal static class PlotCells
{
    /// <summary>Stands in a domain's name for a blank cell, so that the domains of a column still sum to the total.</summary>
    public const string Blank = "(blank)";

    public static string? Of(Visit visit, string column) => visit.Columns?[column] ?? OtherColumns.KeyOf(column) switch
    {
        "STRATUM" => visit.Stratum,
        "CLUSTER" => visit.Cluster,
        "LATITUDE" => visit.Latitude?.ToString(CultureInfo.InvariantCulture),
        "LONGITUDE" => visit.Longitude?.ToString(CultureInfo.InvariantCulture),
        "SLOPEDEG" => visit.SlopeDeg?.ToString(CultureInfo.InvariantCulture),
        _ => null,
    };

    public static string? Of(SamplePoint point, string column) =>
        point.Columns?[column] ?? (OtherColumns.KeyOf(column) == "STRATUM" ? point.Stratum : null);

    /// <summary>The name of a domain, or of a covariate's class.</summary>
    public static string NameOf(string column, string? value) => $"{column}={value ?? Blank}";

    /// <summary>Null where the method groups by nothing.</summary>
    public static IReadOnlyList<string>? DomainsOf(Visit visit, Method method) =>
        method.GroupBy is { Count: > 0 } columns ? [.. columns.Select(column => NameOf(column, Of(visit, column)))] : null;

    public static double? NumberIn(string? text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number) ? number : null;
}
