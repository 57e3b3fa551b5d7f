namespace ForestCarbon.Reporting.Exports.Standards;

/// <summary>A number, or the notation key that stands in its place.</summary>
internal readonly record struct Entry(double? Value, string Key = "NE")
{
    public static Entry IncludedElsewhere { get; } = new(null, "IE");

    public static Entry NotOccurring { get; } = new(null, "NO");

    public object Shown => Value is { } known ? known + 0.0 : Key;

    /// <summary>The sum of the numbers. With none, the keys that stand for them.</summary>
    public static Entry Sum(IReadOnlyList<Entry> entries) => entries.Any(entry => entry.Value is not null)
        ? new Entry(entries.Sum(entry => entry.Value))
        : new Entry(null, string.Join(',', entries.Select(entry => entry.Key).DefaultIfEmpty("NE").Distinct().Order()));

    public Entry Times(double? factor) => Value is null ? this : new Entry(Value * factor);
}
