using ForestCarbon.Contracts.Journals;
using ForestCarbon.Contracts.Reports;
using ForestCarbon.Contracts.Runs;
using ForestCarbon.Reporting.Reports;

namespace ForestCarbon.Reporting.Bundles.Format;

/// <summary>A bundle's <c>manifest.json</c>: what it is of, and the hash of each file. This is what is signed.</summary>
/// <param name="Format">That of its <c>run.json</c>, so a report of the first release still gives a bundle of format 1.</param>
/// <param name="Report">The report's id, which is the hash of <c>run.json</c>.</param>
public sealed record BundleManifest(int Format, string Report, string Engine)
{
    public const int CurrentFormat = RunManifest.CurrentFormat;

    /// <summary>The first release would take a file that is left out for a missing one, so such a bundle is never of its format.</summary>
    public const int FirstFormatToLeaveOut = 2;

    /// <summary>Null in format 1, which is always edition 1.</summary>
    public int? Edition { get; init; }

    /// <summary>Null for an estimate that was made without a server.</summary>
    public string? Project { get; init; }

    /// <summary>The last entry of each journal in the bundle, by service. Null without a server.</summary>
    public IReadOnlyDictionary<string, JournalHead>? Journals { get; init; }

    /// <summary>Null for a draft.</summary>
    public BundlePublication? Publication { get; init; }

    /// <summary>The uploads' files that it does not hold. Null if it holds them all.</summary>
    public IReadOnlyList<LeftOutFile>? LeftOut { get; init; }

    /// <summary>By path. Every file but the manifest, its signature and <c>SHA256SUMS</c>.</summary>
    public IReadOnlyList<ListedFile> Files { get; init; } = [];
}

/// <param name="Key">The fingerprint of the key that signs the manifest.</param>
public sealed record BundlePublication(Actor Who, DateTimeOffset When, string Key)
{
    public string? Label { get; init; }

    public string? Publisher { get; init; }

    /// <summary>Null if no caveat was acknowledged.</summary>
    public IReadOnlyList<AcknowledgedCaveat>? Acknowledged { get; init; }

    public string? Reason { get; init; }

    public string? Supersedes { get; init; }
}

public enum WhyLeftOut
{
    /// <summary>Its upload reads the same without it.</summary>
    NotRead,

    /// <summary>The same, of an entry of a zip. The bundle holds the zip packed again without it, and the hash is the sent zip's.</summary>
    NotReadInZip,

    /// <summary>Its upload was withdrawn and then erased, so the bundle holds nothing of that upload.</summary>
    UploadErased,
}

/// <param name="Folder">Of its upload, in the bundle.</param>
public sealed record LeftOutFile(string Folder, string Name, string Sha256, long Bytes, WhyLeftOut Why);

public sealed record ListedFile(string Path, string Sha256, long Bytes);
