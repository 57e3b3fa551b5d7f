using ForestCarbon.Contracts.Journals;

namespace ForestCarbon.Contracts.Uploads;

public enum PositionView
{
    Exact,

    /// <summary>As the centre of a cell of a fixed grid.</summary>
    Coarse,

    Hidden,
}

/// <summary>An admin said what the project's viewers and tablets may see from now on, in old reports too.</summary>
public sealed record PrivacySet(PositionView Positions) : IEvent
{
    /// <summary>Set only for coarse positions.</summary>
    public double? GridDegrees { get; init; }

    /// <summary>The plots' other columns that are no secret.</summary>
    public IReadOnlyList<string> OpenColumns { get; init; } = [];
}

/// <summary>An admin erased a file, with all that was made from it. The deleting follows, and is repeated until it is done.</summary>
/// <param name="Files">The hashes of the file, and of the corrections that had copied its rows.</param>
/// <param name="Uploads">The withdrawn uploads whose rows went with it. There are none if it was never read.</param>
/// <param name="Counted">Where in this journal those uploads counted. The drafts of these spans cannot be opened any more.</param>
/// <param name="Plan">Names the list of all that is deleted, in a document that only Ingestion reads.</param>
public sealed record FilesErased(
    IReadOnlyList<string> Files, string Reason, IReadOnlyList<string> Uploads, IReadOnlyList<JournalSpan> Counted, string Plan) : IEvent;

/// <summary>The entries from one up to, but not with, another.</summary>
public sealed record JournalSpan(long From, long Until)
{
    public bool Holds(long position) => position >= From && position < Until;
}

/// <summary>An admin erased a whole project. This is in the installation's own journal, since the project's are gone.</summary>
/// <param name="Journals">The last entry that each of its journals had, by service.</param>
/// <param name="Bundles">The hash of each published bundle, by its report's id.</param>
/// <param name="Files">Names the list of its files' hashes, which is kept beside this journal.</param>
public sealed record ProjectErased(
    string Project,
    string Reason,
    IReadOnlyDictionary<string, JournalHead> Journals,
    IReadOnlyDictionary<string, string> Bundles,
    string Files) : IEvent;
