using ForestCarbon.Contracts.Journals;

namespace ForestCarbon.Contracts.Reports;

/// <summary>A report was published, for good. The entry says who published it.</summary>
/// <param name="Bundle">The blob that holds its signed bundle, which is served as it is from now on.</param>
/// <param name="Key">The fingerprint of the key that signed it.</param>
/// <param name="Journals">The last entry of each journal in the bundle, by service.</param>
/// <param name="Equations">The hashes of the project's own versions that served in it.</param>
public sealed record ReportPublished(
    string Id,
    string Bundle,
    long BundleBytes,
    string Key,
    IReadOnlyDictionary<string, JournalHead> Journals,
    IReadOnlyList<string> Equations)
    : IEvent
{
    /// <summary>The blob of its whole <c>estimate</c> object. Null in the first release, where the run's own is whole.</summary>
    public string? Result { get; init; }

    public string? Label { get; init; }

    /// <summary>The organisation that answers for it, in the approver's words.</summary>
    public string? Publisher { get; init; }

    /// <summary>All its serious caveats. Null if the request acknowledged nothing, as none of the first release did.</summary>
    public IReadOnlyList<AcknowledgedCaveat>? Acknowledged { get; init; }

    public string? Reason { get; init; }

    /// <summary>The published report that this one takes the place of.</summary>
    public string? Supersedes { get; init; }

    /// <summary>The hashes of the uploads' files that its bundle leaves out. Null if there are none.</summary>
    public IReadOnlyList<string>? LeftOut { get; init; }
}

/// <param name="Statement">As the approver read it. It quotes no field data, because a journal cannot be erased in part.</param>
public sealed record AcknowledgedCaveat(string Code, string Statement);
