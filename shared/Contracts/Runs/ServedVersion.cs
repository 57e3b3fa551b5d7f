using ForestCarbon.Contracts.Documents;
using ForestCarbon.Forestry.Results;

namespace ForestCarbon.Contracts.Runs;

public sealed record ServedVersion(string Id, int Version, string Hash, Origin Origin);

/// <summary>The equations, factors and height curves that served in a run. Most runs share this document with the one before.</summary>
public sealed record ServedList(IReadOnlyList<ServedVersion> Versions)
{
    public static DocumentKind<ServedList> Kind { get; } = new("served_lists");

    public static ServedList Of(EstimateResult result) => new(
    [
        .. from use in result.Equations.Concat(result.Factors).Concat(result.HeightCurves)
           orderby use.Hash
           select new ServedVersion(use.Id, use.Version, use.Hash, use.Origin),
    ]);
}
