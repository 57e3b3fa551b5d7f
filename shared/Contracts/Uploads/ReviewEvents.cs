using ForestCarbon.Contracts.Journals;

namespace ForestCarbon.Contracts.Uploads;

/// <summary>The upload of this entry is a reviewer's version of a visit or, where it names no plot, of the strata.</summary>
public sealed record CorrectionMade(string Upload, string Reason, string? Plot = null, string? Campaign = null) : IEvent;

/// <summary>A reviewer accepted a visit's warnings, withdrew the visit, or settled its conflict.</summary>
/// <param name="Keep">The upload that won the conflict.</param>
public sealed record VisitReviewed(string Plot, Verdict Verdict, string Reason, string? Campaign = null, string? Keep = null) : IEvent;

/// <summary>An upload's rows count no longer. Its files are kept.</summary>
/// <param name="ReplacedBy">The upload of this entry, where that is a tablet's edit or the same files read again.</param>
public sealed record UploadWithdrawn(string Upload, string Reason, string? ReplacedBy = null) : IEvent;

/// <summary>The upload of this entry is the files of an earlier one, read again, and stands in that one's turn.</summary>
/// <param name="Earlier">The upload itself, where only the edition is new or it had been withdrawn.</param>
public sealed record UploadReread(string Upload, string Earlier, string Reason) : IEvent;

/// <summary>The upload of this entry is a tablet's submission.</summary>
/// <param name="Edits">The instance that it was edited from.</param>
public sealed record SubmissionReceived(string Upload, string Instance, string? Edits = null) : IEvent;

/// <summary>Files came with a tablet's submission. No figure depends on them.</summary>
public sealed record PhotosAttached(string Upload, IReadOnlyList<UploadedFile> Photos) : IEvent;

/// <summary>
/// The upload of this entry changes known areas, or a plot's stratum, only as its sender may; the rest waits for review. An entry
/// without this event is of the first release, where a later row replaced an earlier one whoever sent it.
/// </summary>
/// <param name="MaySetAreas">False for a device.</param>
public sealed record UploadScreened(string Upload, bool MaySetAreas) : IEvent;

/// <summary>A reviewer accepted or rejected changes of areas that waited.</summary>
/// <param name="Changes">The id of each <see cref="WaitingChange"/>.</param>
public sealed record AreasReviewed(IReadOnlyList<string> Changes, bool Accepted, string Reason) : IEvent;

/// <summary>The method that came in a withdrawn upload gives way to the one that was in force before it.</summary>
/// <param name="File">The blob that holds that earlier method.</param>
public sealed record MethodUndone(string Upload, string File, string Reason) : IEvent
{
    /// <summary>Ends the name under which Estimation takes the earlier method up, as it would one from an upload.</summary>
    public const string Suffix = "/withdrawal";

    public MethodUploaded AsSent() => new(Upload + Suffix, File);
}
