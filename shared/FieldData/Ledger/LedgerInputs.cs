using System.Text.Json.Serialization;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Parts;

namespace ForestCarbon.FieldData.Ledger;

/// <summary>One upload, as the ledger takes it.</summary>
/// <param name="Sender">The id of the key or person that sent it.</param>
/// <param name="Reading">Read with <paramref name="Id"/> as its upload, and not refused.</param>
public sealed record LedgerUpload(string Id, string Sender, FieldReading Reading)
{
    public UploadKind Kind { get; init; }

    /// <summary>The visit whose rows a correction overrules.</summary>
    public VisitName? Corrects { get; init; }

    /// <summary>The upload whose files this one reads again. It takes that one's sender, and its turn among the others.</summary>
    public string? Rereads { get; init; }

    /// <summary>Null if it was not screened; see <see cref="UploadScreened"/>.</summary>
    public bool? MaySetAreas { get; init; }
}

/// <param name="Campaign">Null for rows that name none.</param>
public sealed record VisitName(string Plot, string? Campaign)
{
    [JsonIgnore]
    public string PlotKey => Plot.ToUpperInvariant();

    public bool Is(string plot, string? campaign) =>
        Plot.Equals(plot, StringComparison.OrdinalIgnoreCase) && PartMatching.AreSameCampaign(Campaign, campaign);
}

/// <summary>What a reviewer decided about a visit.</summary>
/// <param name="Keep">The upload that wins a conflict.</param>
public sealed record VisitDecision(VisitName Visit, Verdict Verdict, string Reviewer, string Reason, string? Keep = null);

/// <summary>Where a part came from.</summary>
public sealed record Origin(string Upload, string Sender, UploadKind Kind)
{
    /// <summary>The uploads whose rows a correction started from.</summary>
    public IReadOnlyList<string> BasedOn { get; init; } = [];

    /// <summary>True if its rows move no plot to another stratum without a review. Null for uploads of the first release.</summary>
    public bool? IsScreened { get; init; }

    /// <summary>One of those has been withdrawn, edited or read again since.</summary>
    internal bool IsOutdated { get; init; }

    /// <summary>Whether withdrawing an upload bears on the rows that came from here.</summary>
    public bool RestsOn(string upload) => Upload == upload || BasedOn.Contains(upload);

    /// <summary>A sender may mend its own files. A second form may be another plot under a mistyped name, so it replaces nothing.</summary>
    internal bool MayReplace(Origin earlier) => Sender == earlier.Sender && IsFile && earlier.IsFile;

    private bool IsFile => Kind is UploadKind.Tables or UploadKind.Visits;
}
