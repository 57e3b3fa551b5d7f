namespace ForestCarbon.Forestry.Inventories;

public sealed record Stratum
{
    /// <summary>The one stratum of an inventory that names none.</summary>
    public const string DefaultName = "all";

    public required string Name { get; init; }

    /// <summary>Gross area. A control has none.</summary>
    public double? AreaHa { get; init; }

    public double StockedFraction { get; init; } = 1;

    public int? PlantedYear { get; init; }

    /// <summary>The treeless stratum that this one is compared with.</summary>
    public string? Control { get; init; }

    /// <summary>Where a stratum's area changes, it has several rows: each holds from its campaign on.</summary>
    public string? Campaign { get; init; }

    /// <summary>The estimation unit that a post-stratum lies in.</summary>
    public string? Unit { get; init; }

    /// <summary>True where the table itself says that the plots were sorted into it afterwards. A method's design overrides it.</summary>
    public bool? PostStratum { get; init; }

    /// <summary>The land's use before it became forest.</summary>
    public string? ConvertedFrom { get; init; }

    public string? SoilType { get; init; }

    /// <summary>Its other columns, among them the known mean of each covariate.</summary>
    public OtherColumns? Columns { get; init; }

    public SourceLine? Source { get; init; }
}
