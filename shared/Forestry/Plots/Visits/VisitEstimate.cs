using ForestCarbon.Forestry.Changes;
using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Pools;
using ForestCarbon.Forestry.Results;

namespace ForestCarbon.Forestry.Plots;

/// <summary>One visit's result, down to its trees.</summary>
/// <param name="Values">Per hectare. What is unknown on this plot is absent.</param>
public sealed record VisitEstimate(
    Visit Visit,
    string Stratum,
    IReadOnlyList<TreeEstimate> Trees,
    IReadOnlyDictionary<Measure, double> Values)
{
    /// <summary>Years since planting.</summary>
    public double? Age { get; init; }

    /// <summary>The change since the plot's previous visit.</summary>
    public PlotChange? Change { get; init; }

    /// <summary>Null where lying wood was not sought.</summary>
    internal IReadOnlyList<LogEstimate>? Logs { get; init; }

    /// <summary>Those of its sampling unit. Null where the method regresses on nothing.</summary>
    internal IReadOnlyList<CovariateTerm>? Covariates { get; init; }
}
