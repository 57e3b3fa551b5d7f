using System.Text.Json.Serialization;
using ForestCarbon.Forestry.Methods;

namespace ForestCarbon.Forestry.Allometry;

/// <summary>
/// One immutable version of a tree equation, height curve or factor, as <c>equations.json</c> spells it.
/// A factor is an equation too, often just <c>a</c>, so that it is versioned, cited and drawn like any other.
/// </summary>
public sealed record Equation
{
    public required string Id { get; init; }

    public int Version { get; init; } = 1;

    /// <summary>Species, genera, or <c>*</c> for any.</summary>
    public required IReadOnlyList<string> Species { get; init; }

    /// <summary>One of <see cref="Responses"/>.</summary>
    public required string Response { get; init; }

    /// <summary>The unit of the formula's result.</summary>
    public required string Unit { get; init; }

    /// <summary>Null only for a factor that is tabulated <see cref="ByAge"/>.</summary>
    public string? Formula { get; init; }

    public OrderedDictionary<string, double> Coefficients { get; init; } = [];

    /// <summary>In the order in which <see cref="Coefficients"/> is written.</summary>
    public IReadOnlyList<IReadOnlyList<double>>? Covariance { get; init; }

    /// <summary>The lowest and highest value of each variable that it was fitted on, ends included.</summary>
    public OrderedDictionary<string, IReadOnlyList<double>>? Range { get; init; }

    public Residual? Residual { get; init; }

    /// <summary>How far it is off at a site other than those that it was fitted on. Null where that is not known.</summary>
    public Transfer? Transfer { get; init; }

    /// <summary>Of its covariance: the felled trees less the coefficients. Null counts as infinitely many.</summary>
    public double? DegreesOfFreedom { get; init; }

    /// <summary>Among equations that fit a tree equally well, the higher serves.</summary>
    public int Priority { get; init; }

    /// <summary>True for an equation of a broad group: it ranks below any of the species or its genus, and warns.</summary>
    public bool? Generic { get; init; }

    /// <summary>Where set, it serves only projects whose method has this climate.</summary>
    public Climate? Climate { get; init; }

    /// <summary>Where its trees grew. A default factor with a region serves only trees whose equation has the same.</summary>
    public string? Region { get; init; }

    /// <summary>Where set, a dead-wood factor serves only trees of this decay class.</summary>
    public int? DecayClass { get; init; }

    /// <summary>The decay class of the logs that a factor of lying wood serves, as the logs table spells it.</summary>
    public string? LyingClass { get; init; }

    /// <summary>What an expansion factor multiplies.</summary>
    public TreePart? From { get; init; }

    /// <summary>What an expansion factor gives.</summary>
    public TreePart? To { get; init; }

    /// <summary>A stand-level factor's values, linear in age between these.</summary>
    public IReadOnlyList<AgeValue>? ByAge { get; init; }

    /// <summary>The yield class, in m3/ha/yr, that <see cref="ByAge"/> was measured in.</summary>
    public double? YieldClass { get; init; }

    /// <summary>Author, year, and the equation or table number.</summary>
    public string? Source { get; init; }

    /// <summary>What a user of this equation should know. Reports repeat it.</summary>
    public string? Caveat { get; init; }

    /// <summary>The content hash of the felled trees that it was fitted on.</summary>
    public string? TrainingData { get; init; }
}

/// <summary>The scatter of single trees about an equation: one of the two is set.</summary>
/// <param name="LogSd">Of a lognormal multiplier with mean 1.</param>
/// <param name="Sd">Of a normal term that is added, in the equation's unit.</param>
public sealed record Residual(double? LogSd = null, double? Sd = null);

/// <summary>A lognormal multiplier with mean 1 that all of a project's trees share, so that no number of trees averages it away.</summary>
/// <param name="HomeLogSd">Serves in place of <paramref name="LogSd"/> where the project is known to lie in the equation's region.</param>
public sealed record Transfer([property: JsonRequired] double LogSd, double? HomeLogSd = null);

/// <param name="CiPct">Half-width of the 95% interval, as a percentage of the value.</param>
public sealed record AgeValue(double Age, double Value, double? CiPct = null);

public enum TreePart
{
    /// <summary>The stem up to a top diameter of 7 cm.</summary>
    Timber,

    /// <summary>The whole stem, with bark.</summary>
    Stem,
    Aboveground,

    /// <summary>Above ground and coarse roots.</summary>
    WholeTree,
}
