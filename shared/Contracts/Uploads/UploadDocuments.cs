using ForestCarbon.Contracts.Documents;
using ForestCarbon.Contracts.Inventories;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Versions;

namespace ForestCarbon.Contracts.Uploads;

/// <summary>The immutable documents that Ingestion writes.</summary>
public static class UploadDocuments
{
    public static DocumentKind<UploadReceipt> Receipts { get; } = new("uploads", format: 2);

    public static DocumentKind<InventoryChange> Changes { get; } = new("changes");

    public static DocumentKind<Visit> Visits { get; } = new VisitKind();

    /// <summary>What assembling a plot found; see <see cref="FindingsOf"/>.</summary>
    public static DocumentKind<PlotAssembly> Findings { get; } = new("findings");

    /// <summary>What reading found that belongs to no one plot.</summary>
    public static DocumentKind<IReadOnlyList<Problem>> Warnings { get; } = new("warnings");

    public static DocumentKind<IReadOnlyList<Stratum>> Strata { get; } = new("strata");

    public static DocumentKind<IReadOnlyList<Stand>> Stands { get; } = new("stands");

    public static DocumentKind<IReadOnlyList<SamplePoint>> Points { get; } = new("points");

    public static DocumentKind<IReadOnlyList<WaitingChange>> Waiting { get; } = new("waiting_changes");

    public static DocumentKind<IReadOnlyList<HarvestTree>> Harvests { get; } = new("harvests", format: 2);

    /// <summary>A plot's assembly without its visits, or null if they are all that it has.</summary>
    public static PlotAssembly? FindingsOf(PlotAssembly plot) =>
        plot is { Held: [], ProblemCounts.Count: 0, Crews: null, Unreached: null } ? null : plot with { Visits = [] };
}

/// <summary>What was sent, how it was to be read, and what the sender was told.</summary>
public sealed record UploadReceipt(string Id, IReadOnlyList<UploadedFile> Files, Mapping Mapping)
{
    /// <summary>Null for tables.</summary>
    public UploadKind? Kind { get; init; }

    /// <summary>The edition that the files are read in. Null in receipts of format 1, which are all of edition 1.</summary>
    public int? Edition { get; init; }

    /// <summary>What the mapping and the edition made of each table. Null in format 1, and for forms and JSON.</summary>
    public IReadOnlyList<ResolvedTable>? Tables { get; init; }

    public IReadOnlyList<Problem> Problems { get; init; } = [];

    /// <summary>How many problems there were of each code, listed or not.</summary>
    public IReadOnlyDictionary<string, int> ProblemCounts { get; init; } = new Dictionary<string, int>();

    /// <summary>An upload's id depends on its files' bytes and its mapping, and not on the files' names or order.</summary>
    public static string IdOf(IEnumerable<UploadedFile> files, Mapping mapping, UploadKind? kind = null) =>
        ContentHash.Of(new { Files = files.Select(file => file.Hash).Order(StringComparer.Ordinal), Mapping = mapping, Kind = kind });

    public string ComputeId() => IdOf(Files, Mapping, Kind);

    public int EditionNumber() => Edition ?? 1;
}

/// <summary>How one file or sheet was read.</summary>
/// <param name="Columns">Each header that was read, with the column and unit that it was read as.</param>
/// <param name="Kind">Null for a table that was passed over.</param>
public sealed record ResolvedTable(string File, int HeaderLine, IReadOnlyList<ColumnRule> Columns, TableKind? Kind = null);

/// <param name="Hash">The SHA-256 of its bytes, which names its blob.</param>
public sealed record UploadedFile(string Name, string Hash, long Bytes);
