using ForestCarbon.Forestry.Inventories;

namespace ForestCarbon.FieldData.Ledger;

/// <summary>Something that bears on a project's areas.</summary>
/// <param name="Turn">Its place among the project's uploads and decisions.</param>
public abstract record AreaAct(int Turn);

/// <summary>The strata, stands and points of one upload.</summary>
/// <param name="AreListed">False for the areas that a table of plots or trees carries, which say nothing of the other columns.</param>
public sealed record SentAreas(
    int Turn, string Upload, IReadOnlyList<Stratum> Strata, IReadOnlyList<Stand> Stands, bool AreListed, bool IsCorrection) : AreaAct(Turn)
{
    /// <summary>Null if it brought none.</summary>
    public IReadOnlyList<SamplePoint>? Points { get; init; }

    /// <summary>Null for an upload that was not screened.</summary>
    public bool? MaySetAreas { get; init; }

    /// <summary>The strata that came in passing. Null for an upload that was not screened.</summary>
    public IReadOnlyList<string>? Carried { get; init; }
}

internal sealed record AreaDecision(int Turn, IReadOnlySet<string> Changes, bool IsAccepted) : AreaAct(Turn);
