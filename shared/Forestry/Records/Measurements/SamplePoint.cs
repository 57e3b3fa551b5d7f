namespace ForestCarbon.Forestry.Inventories;

/// <summary>A place in the sample where nothing was measured: a point of a first phase, or a plot that was not reached.</summary>
public sealed record SamplePoint
{
    public required string Plot { get; init; }

    /// <summary>A point with none serves in every campaign.</summary>
    public string? Campaign { get; init; }

    public string? Stratum { get; init; }

    public string? Cluster { get; init; }

    public OtherColumns? Columns { get; init; }

    public SourceLine? Source { get; init; }
}
