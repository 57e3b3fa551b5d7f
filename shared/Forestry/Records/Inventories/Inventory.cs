using System.Runtime.CompilerServices;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.Forestry.Inventories;

/// <summary>The measurements of a project, in metric units. The order of its lists does not change any figure.</summary>
public sealed record Inventory
{
    public IReadOnlyList<Stratum> Strata { get; init; } = [];

    /// <summary>Whole visits only: at most one for each plot and campaign.</summary>
    public IReadOnlyList<Visit> Visits { get; init; } = [];

    public IReadOnlyList<Stand> Stands { get; init; } = [];

    /// <summary>The points of a first phase that have no field plot.</summary>
    public IReadOnlyList<SamplePoint> Points { get; init; } = [];

    /// <summary>Plots that were not visited. They are left out of the sample, and counted.</summary>
    public IReadOnlyList<SamplePoint> Unreached { get; init; } = [];

    /// <summary>Visits that errors kept out of <see cref="Visits"/>.</summary>
    public IReadOnlyList<HeldVisit> Held { get; init; } = [];

    /// <summary>What reading and checking found. The estimate passes it on.</summary>
    public IReadOnlyList<Problem> Problems { get; init; } = [];

    /// <summary>How many of each code there were, listed in <see cref="Problems"/> or not.</summary>
    public IReadOnlyDictionary<string, int> ProblemCounts { get; init; } = new Dictionary<string, int>();

    public IReadOnlyList<UnreadColumn> UnreadColumns { get; init; } = [];

    /// <summary>Each spelling once, in no order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal HashSet<string> SpeciesAsWritten()
    {
        HashSet<string> written = [.. Stands.Select(stand => stand.Species)];
        foreach (var visit in Visits)
        {
            // Neighbouring rows mostly hold the same species, and comparing is much quicker than hashing.
            string? previous = null;
            for (var index = 0; index < visit.Trees.Count; index++)
            {
                if (visit.Trees[index].Species != previous)
                {
                    previous = visit.Trees[index].Species;
                    written.Add(previous);
                }
            }
        }

        return written;
    }
}
