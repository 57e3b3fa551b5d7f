using ForestCarbon.Contracts.Documents;
using ForestCarbon.Contracts.Journals;

namespace ForestCarbon.Contracts.Uploads;

/// <summary>
/// A project's boundaries, which Ingestion writes and Reporting draws. No figure rests on them and they can give positions away, so
/// they are in no journal and no bundle, and replacing or removing them deletes them. The areas that were taken from them are
/// journalled like any others.
/// </summary>
public sealed record StoredBoundaries(Actor Who, DateTimeOffset When, IReadOnlyList<StoredBoundary> Strata)
{
    public const string Name = "current";

    public static DocumentKind<StoredBoundaries> Kind { get; } = new("boundaries");
}

/// <param name="Shape">As well-known binary, which keeps the largest allowed file well within the size of one document.</param>
public sealed record StoredBoundary(string Name, int Features, byte[] Shape);
