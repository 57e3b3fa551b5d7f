namespace ForestCarbon.Forestry.Inventories;

/// <summary>A plot in a campaign, with everything that was measured there. No trees means that none grew there.</summary>
public sealed record Visit
{
    public required string Plot { get; init; }

    public required string Campaign { get; init; }

    public DateOnly? Date { get; init; }

    public string? Stratum { get; init; }

    /// <summary>Horizontal area.</summary>
    public double? AreaM2 { get; init; }

    /// <summary>Measured along the slope.</summary>
    public double? RadiusM { get; init; }

    public double? SlopeDeg { get; init; }

    /// <summary>Basal area factor of an angle-count plot.</summary>
    public double? BafM2Ha { get; init; }

    /// <summary>Horizontal area of the inner plot on which trees under <see cref="SmallBelowCm"/> are counted.</summary>
    public double? SmallAreaM2 { get; init; }

    public double? SmallBelowCm { get; init; }

    /// <summary>The smallest diameter that the crew measured.</summary>
    public double? MinDbhCm { get; init; }

    /// <summary>True where the tree list has no way to say that a tree is dead, so that dead wood is unknown.</summary>
    public bool? LiveTreesOnly { get; init; }

    /// <summary>True where only soil or quadrats were sampled, so that the tree pools are unknown.</summary>
    public bool? TreesNotSurveyed { get; init; }

    public double? Latitude { get; init; }

    public double? Longitude { get; init; }

    /// <summary>The plot was felled since the last visit, so trees that are not found were harvested.</summary>
    public bool Cleared { get; init; }

    /// <summary>The plots of one cluster are one sampling unit.</summary>
    public string? Cluster { get; init; }

    /// <summary>The share of the whole plot that is forest. Unstated, it is all that was sampled.</summary>
    public double? ForestShare { get; init; }

    /// <summary>The share of the whole plot that this visit covers, where the rest could not be seen or has a row of its own.</summary>
    public double? SampledShare { get; init; }

    /// <summary>The share of the whole plot that became forest since the last visit. Unstated, it follows the forest shares.</summary>
    public double? ForestGained { get; init; }

    /// <summary>The share of the whole plot that ceased to be forest since the last visit.</summary>
    public double? ForestLost { get; init; }

    /// <summary>Horizontal length of the lines on which lying wood was sought.</summary>
    public double? TransectM { get; init; }

    /// <summary>Horizontal area in which whole logs were measured.</summary>
    public double? LogAreaM2 { get; init; }

    /// <summary>The plot's other columns, which a method may group or regress by.</summary>
    public OtherColumns? Columns { get; init; }

    /// <summary>Null where there is none.</summary>
    public IReadOnlyList<LyingPiece>? Logs { get; init; }

    public IReadOnlyList<Tree> Trees { get; init; } = [];

    public IReadOnlyList<Quadrat> Quadrats { get; init; } = [];

    public IReadOnlyList<SoilLayer> Soil { get; init; } = [];

    public IReadOnlyList<FelledComponent> Felled { get; init; } = [];

    public SourceLine? Source { get; init; }

    /// <summary>The forest that it covers, as a share of the whole plot.</summary>
    internal double ForestPart => ForestShare ?? SampledShare ?? 1;
}

/// <summary>A visit that is left out of the estimate until its errors are mended.</summary>
public sealed record HeldVisit(string Plot, string? Campaign);
