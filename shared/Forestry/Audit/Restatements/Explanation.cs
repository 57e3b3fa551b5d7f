using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Results;

namespace ForestCarbon.Forestry.Restatements;

public enum CauseKind
{
    NewMeasurements,
    CorrectedMeasurements,
    Equation,
    Factors,
    Areas,
    Method,

    /// <summary>What the software that made the two reports did differently.</summary>
    Engine,

    /// <summary>The rules, library and species table of another edition.</summary>
    Edition,
}

public enum SharingRule
{
    Shapley,

    /// <summary>There were too many causes to try every combination, so the equations first took one share together.</summary>
    GroupedShapley,
}

/// <summary>One thing that differs between two estimates.</summary>
/// <param name="Key">Its kind, or <c>route</c>, or <c>equation:</c> and the equation's id.</param>
public sealed record Cause(string Key, CauseKind Kind, string Label, IReadOnlyList<string> Details);

/// <param name="Cause">The cause's key.</param>
public sealed record CausePart(string Cause, double Amount);

/// <summary>A total in two estimates, and where the difference comes from.</summary>
/// <param name="FromCampaign">Differs from <paramref name="Campaign"/> where each estimate's latest campaign is compared.</param>
public sealed record RestatedFigure(string FromCampaign, string Campaign, Quantity Quantity, Pool Pool, double? Before, double? After)
{
    public string Unit => Quantity.Unit();

    /// <summary>Null where either estimate lacks the figure.</summary>
    public double? Difference { get; init; }

    /// <summary>They sum to the difference, in any order, to the last bit.</summary>
    public IReadOnlyList<CausePart> Parts { get; init; } = [];
}

public sealed record Explanation(
    SharingRule Rule, IReadOnlyList<string> Notes, IReadOnlyList<Cause> Causes, IReadOnlyList<RestatedFigure> Figures);

/// <summary>One of the two estimates that are compared.</summary>
/// <param name="Reported">The figures that were given out, by this engine or an earlier one. Null for a preview.</param>
public sealed record Statement(EstimateInputs Inputs, string Engine, EstimateResult? Reported = null);
