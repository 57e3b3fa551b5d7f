namespace ForestCarbon.Forestry.Estimates;

/// <summary>Tells one sampling unit from another: a cluster, or a plot that is in none.</summary>
internal readonly record struct UnitName(string Name, bool IsCluster)
{
    public static UnitName Of(string? cluster, string plot) => cluster is null ? new(plot, false) : new(cluster.ToUpperInvariant(), true);
}
