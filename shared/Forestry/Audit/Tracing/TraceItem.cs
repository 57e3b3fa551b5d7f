using ForestCarbon.Forestry.Allometry;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Plots;
using ForestCarbon.Forestry.Pools;
using ForestCarbon.Forestry.Results;

namespace ForestCarbon.Forestry.Tracing;

public enum TraceKind
{
    Stratum,
    Stand,
    Plot,
    Tree,
    Quadrat,
    Core,

    /// <summary>A piece of lying wood.</summary>
    Log,
}

/// <param name="Value">A stratum's mean, or what a plot or a row holds per hectare.</param>
/// <param name="Weight">What one unit of the value adds to the figure.</param>
public sealed record TraceTerm(Pool? Pool, double Value, double Weight);

/// <summary>A version that served a tree or a stand.</summary>
/// <param name="Role">What it gave, such as <c>aboveground</c> or <c>root_shoot</c>.</param>
/// <param name="Value">In kg, dm3, m, g/cm3 or a plain ratio.</param>
public sealed record EquationRole(string Role, Candidate Equation, double Value);

/// <summary>One part of a figure.</summary>
/// <param name="Name">Null for a tree that has no tag.</param>
public sealed record TraceItem(TraceKind Kind, string? Name, string Campaign, IReadOnlyList<TraceTerm> Terms)
{
    /// <summary>In the figure's unit.</summary>
    public double Contribution { get; } = Terms.Sum(term => term.Value * term.Weight);

    /// <summary>Whether it has parts of its own.</summary>
    public bool Opens { get; init; }

    public double? NetAreaHa { get; init; }

    public int? Plots { get; init; }

    /// <summary>Growth, ingrowth, mortality or harvest.</summary>
    public Quantity? Part { get; init; }

    public TreeEstimate? Tree { get; init; }

    internal LogEstimate? Log { get; init; }

    /// <summary>Worked out when it is read.</summary>
    public IEnumerable<EquationRole> Equations { get; init; } = [];

    public IReadOnlyList<SourceLine> Sources { get; init; } = [];

    internal static IReadOnlyList<SourceLine> Known(params IEnumerable<SourceLine?> sources) => [.. sources.OfType<SourceLine>()];
}
