using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Library;

namespace ForestCarbon.Platform.Results;

/// <summary>Everything that one shard's result depends on, mostly as hashes. Its own hash names that result.</summary>
public sealed record ShardJob
{
    public required string Engine { get; init; }

    public required int ResultFormat { get; init; }

    public required int Edition { get; init; }

    public required string Species { get; init; }

    public required string Method { get; init; }

    public required string Library { get; init; }

    public required IReadOnlyList<string> Equations { get; init; }

    public required SurveyFacts Facts { get; init; }

    /// <summary>Each plot's visits.</summary>
    public required IReadOnlyList<IReadOnlyList<ShardVisit>> Plots { get; init; }

    public bool CanBeDoneWith(Edition newest) =>
        Edition <= newest.Number && Engine == Forestry.Versions.Engine.Version && ResultFormat == ShardResult.Format;
}

/// <summary>A stored visit, with its campaign and stratum in the one spelling that the whole inventory gives them.</summary>
public sealed record ShardVisit(string Hash, string Campaign, string? Stratum);
