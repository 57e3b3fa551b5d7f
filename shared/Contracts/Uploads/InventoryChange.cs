using System.Collections.Immutable;

namespace ForestCarbon.Contracts.Uploads;

/// <summary>What one entry changed in a project's inventory. A null member is as it was.</summary>
/// <param name="Plots">Each replaces all that was known of its plot.</param>
public sealed record InventoryChange(IReadOnlyList<PlotVersion> Plots)
{
    public string? Strata { get; init; }
    public string? Stands { get; init; }
    public string? Points { get; init; }
    public string? Warnings { get; init; }

    /// <summary>The changes of areas that wait for review. No figure depends on them.</summary>
    public string? Waiting { get; init; }
}

/// <summary>The visits of a plot that count, and the hash of its findings if it has any.</summary>
/// <param name="Key">The same for every spelling of the plot.</param>
public sealed record PlotVersion(string Key, string Plot, IReadOnlyList<VisitVersion> Visits, string? Findings = null);

public sealed record VisitVersion(string Campaign, string Hash);

/// <summary>The hashes of a project's inventory: all its changes, in order.</summary>
public sealed record InventoryIndex(ImmutableSortedDictionary<string, PlotVersion> Plots, string? Strata, string? Stands, string? Warnings)
{
    public static InventoryIndex Empty { get; } =
        new(ImmutableSortedDictionary.Create<string, PlotVersion>(StringComparer.Ordinal), null, null, null);

    public string? Points { get; init; }

    public InventoryIndex After(InventoryChange change) => new(
        Plots.SetItems(change.Plots.Select(plot => KeyValuePair.Create(plot.Key, plot))),
        change.Strata ?? Strata,
        change.Stands ?? Stands,
        change.Warnings ?? Warnings)
    {
        Points = change.Points ?? Points,
    };
}
