namespace ForestCarbon.Equations.Published;

/// <summary>What a paper's formula gives: the value itself, or its logarithm.</summary>
internal enum Scale
{
    Plain,
    Ln,
    Log10,
}

/// <summary>What makes up for the low bias of a fit to logarithms.</summary>
internal enum Correction
{
    /// <summary>The coefficients hold it already, or the fit was not on logarithms.</summary>
    Included,
    Factor,

    /// <summary>Baskerville's, from the published error.</summary>
    FromError,
    NotPublished,
}

/// <summary>How a paper states the scatter of single trees.</summary>
internal enum ErrorKind
{
    NotPublished,
    LnSd,
    LnMse,
    Log10Sd,
    Log10Mse,
    CvPct,

    /// <summary>In the unit of the result.</summary>
    Sd,
}

/// <summary>An equation as its paper prints it. Any member may be missing, so that all faults can be told at once.</summary>
internal sealed record PublishedEquation
{
    /// <summary>Its id. By default one is made of its source, species and response.</summary>
    public string? Name { get; init; }

    public string? Response { get; init; }

    public IReadOnlyList<string?> Species { get; init; } = [];

    /// <summary>In D, H and WD, each in the paper's unit.</summary>
    public string? Formula { get; init; }

    public Scale Scale { get; init; }

    public Dictionary<string, double?> Coefficients { get; init; } = [];

    /// <summary>True where D is taken at 0.5 m, and not at breast height.</summary>
    public bool AtHalfMetre { get; init; }

    public string? DiameterUnit { get; init; }

    public string? HeightUnit { get; init; }

    public string? DensityUnit { get; init; }

    public string? Unit { get; init; }

    public Correction? Correction { get; init; }

    public double? CorrectionFactor { get; init; }

    /// <summary>The ends of the range are in the paper's units too.</summary>
    public double? DiameterLow { get; init; }

    public double? DiameterHigh { get; init; }

    public double? HeightLow { get; init; }

    public double? HeightHigh { get; init; }

    public ErrorKind ErrorKind { get; init; }

    public double? Error { get; init; }

    /// <summary>How far it may be off for the whole project, as one standard deviation.</summary>
    public double? TransferPct { get; init; }

    public string? Source { get; init; }
}
