using ForestCarbon.Contracts.Journals;

namespace ForestCarbon.Contracts.Runs;

/// <summary>The project has a new version of its method.</summary>
/// <param name="Hash">Names it in <see cref="RunDocuments.Methods"/>.</param>
public sealed record MethodSet(int Version, string Hash) : IEvent
{
    /// <summary>The upload that it came in.</summary>
    public string? Upload { get; init; }
}

/// <summary>A run gave figures.</summary>
/// <param name="Report">The report's id, which is the hash of its manifest.</param>
/// <param name="Result">The blob of its <see cref="HeadlineFigures"/>; or, if it has no recipe, of its whole result.</param>
/// <param name="Uploads">How many distinct uploads it covers.</param>
public sealed record EstimateCompleted(string Report, string Result, int Uploads, JournalPositions Covers) : IEvent
{
    /// <summary>Null in the first release, whose manifests are in <see cref="RunDocuments.Manifests"/>.</summary>
    public RunRecipe? Recipe { get; init; }

    /// <summary>Names a <see cref="ServedList"/>. Null in the first release.</summary>
    public string? Served { get; init; }
}

/// <summary>A run's inputs could not be estimated. Its result holds the problems.</summary>
public sealed record EstimateRefused(string Manifest, string Result, int Uploads, JournalPositions Covers) : IEvent
{
    /// <summary>Null in the first release, whose manifests are in <see cref="RunDocuments.Manifests"/>.</summary>
    public RunRecipe? Recipe { get; init; }
}

/// <summary>The last entry of each journal that bears on a run.</summary>
public sealed record JournalPositions(long Ingestion, long Equations, long Estimation)
{
    public bool Includes(JournalPositions other) =>
        Ingestion >= other.Ingestion && Equations >= other.Equations && Estimation >= other.Estimation;
}
