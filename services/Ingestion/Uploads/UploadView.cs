using System.Text.Json.Serialization;
using ForestCarbon.Contracts.Journals;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.Ingestion.Uploads;

/// <summary>An upload, as the API shows it.</summary>
internal sealed record UploadView(
    string Id,
    UploadKind Kind,
    UploadStatus Status,
    Actor Who,
    DateTimeOffset When,
    IReadOnlyList<UploadedFile> Files,
    Mapping Mapping,
    IReadOnlyList<Problem> Problems,
    IReadOnlyDictionary<string, int> ProblemCounts,
    Withdrawal? Withdrawal,
    IReadOnlyList<UploadedFile> Photos)
{
    /// <summary>The edition that it is read in.</summary>
    public int Edition { get; init; }

    /// <summary>What was made of each table. Null for forms and JSON, and for uploads of the first release.</summary>
    public IReadOnlyList<ResolvedTable>? Tables { get; init; }

    /// <summary>A method came with it, which a withdrawal can undo.</summary>
    public bool HasMethod { get; init; }

    /// <summary>In the answer to a withdrawal: what became of the method and the equations that came with it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public UploadSettings? Settings { get; init; }

    /// <summary>In the answer to a POST: it had come before, so nothing changed.</summary>
    public bool Duplicate { get; init; }

    /// <summary>In the answer to a POST: the store's copy was damaged, and sending it again has mended that.</summary>
    public bool Repaired { get; init; }

    public static UploadView Of(UploadRecord record, UploadReceipt receipt) => new(
        record.Id,
        receipt.Kind ?? UploadKind.Tables,
        record.Status,
        record.Who,
        record.When,
        receipt.Files,
        receipt.Mapping,
        receipt.Problems,
        receipt.ProblemCounts,
        record.Withdrawal,
        record.Photos)
    {
        Edition = receipt.EditionNumber(),
        Tables = receipt.Tables,
        HasMethod = record.HasMethod,
    };
}
