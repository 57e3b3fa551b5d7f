using ForestCarbon.Contracts.Documents;
using ForestCarbon.Contracts.Journals;
using NetTopologySuite.IO;

namespace ForestCarbon.Ingestion.Strata;

/// <summary>
/// A project's boundaries. No figure rests on them and they can give positions away, so they are in no journal and no bundle, and
/// replacing or removing them deletes them. The areas that were taken from them are journalled like any others.
/// </summary>
internal sealed record StoredBoundaries(Actor Who, DateTimeOffset When, IReadOnlyList<StoredBoundary> Strata)
{
    public const string Name = "current";

    public static DocumentKind<StoredBoundaries> Kind { get; } = new("boundaries");

    public static StoredBoundaries Of(Actor who, DateTimeOffset when, IEnumerable<StratumShape> strata) =>
        new(who, when, [.. strata.Select(each => new StoredBoundary(each.Name, each.Features, each.Shape.AsBinary()))]);

    public List<StratumShape> ToShapes() =>
        [.. Strata.Select(each => new StratumShape(each.Name, each.Features, new WKBReader().Read(each.Shape)))];
}

/// <param name="Shape">As well-known binary, which keeps the largest allowed file well within the size of one document.</param>
internal sealed record StoredBoundary(string Name, int Features, byte[] Shape);
