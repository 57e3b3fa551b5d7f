using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.Contracts.Inventories;

/// <summary>One plot, put together from all its parts and checked. It depends on no other plot.</summary>
public sealed record PlotAssembly
{
    public int Format { get; init; } = 1;

    public required string Plot { get; init; }

    /// <summary>The whole visits, earliest first.</summary>
    public IReadOnlyList<Visit> Visits { get; init; } = [];

    /// <summary>The campaigns in which nobody reached it. Null where there is none.</summary>
    public IReadOnlyList<SamplePoint>? Unreached { get; init; }

    public IReadOnlyList<HeldVisit> Held { get; init; } = [];

    /// <summary>Each names its plot and, where that is known, its campaign.</summary>
    public IReadOnlyList<Problem> Problems { get; init; } = [];

    /// <summary>How many of each code there were, listed or not.</summary>
    public IReadOnlyDictionary<string, int> ProblemCounts { get; init; } = new Dictionary<string, int>();

    /// <summary>Null unless a second crew measured the plot.</summary>
    public CrewDifferences? Crews { get; init; }
}

/// <summary>The squared differences between two crews' measurements of the same trees, summed.</summary>
public sealed record CrewDifferences(int DiameterPairs, double DiameterSquaresCm2, int HeightPairs, double HeightSquaresM2)
{
    public static CrewDifferences? Sum(CrewDifferences? one, CrewDifferences? other) => one is null || other is null
        ? one ?? other
        : new CrewDifferences(
            one.DiameterPairs + other.DiameterPairs,
            one.DiameterSquaresCm2 + other.DiameterSquaresCm2,
            one.HeightPairs + other.HeightPairs,
            one.HeightSquaresM2 + other.HeightSquaresM2);
}
