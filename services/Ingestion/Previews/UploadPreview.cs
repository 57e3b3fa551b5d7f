using ForestCarbon.FieldData.Parts;
using ForestCarbon.FieldData.Reading;
using ForestCarbon.FieldData.Tables;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Ingestion.Uploads;

namespace ForestCarbon.Ingestion.Previews;

/// <summary>How files would be read, what is still to be said about them, and what they would do to the project.</summary>
/// <param name="Outcome">Null if the files would be refused.</param>
/// <param name="Rows">The rows that the problems name, as the files have them.</param>
internal sealed record UploadPreview(
    IReadOnlyList<TableDescription> Tables,
    IReadOnlyList<CodedColumn> Codes,
    IReadOnlyList<ColumnQuestion> Questions,
    IReadOnlyList<ColumnSuggestion> Suggestions,
    IReadOnlyList<Cause> Causes,
    IReadOnlyList<Problem> Problems,
    IReadOnlyDictionary<string, int> ProblemCounts,
    IReadOnlyList<FileRows> Rows,
    UploadOutcome? Outcome);

/// <summary>The plots that the files touch, as they would stand in the project. Counts are of the visits that would not be held.</summary>
internal sealed record UploadOutcome
{
    /// <summary>Set if these files have come before with these rules, so that sending them changes nothing.</summary>
    public UploadStatus? SentBefore { get; init; }

    public int Plots { get; init; }

    public int Visits { get; init; }

    public int Trees { get; init; }

    public int Logs { get; init; }

    public int Clusters { get; init; }

    public int Unreached { get; init; }

    /// <summary>This and the next three are the files' own.</summary>
    public int Strata { get; init; }

    public int Stands { get; init; }

    public int Points { get; init; }

    public int HarvestTrees { get; init; }

    public IReadOnlyList<string> Campaigns { get; init; } = [];

    /// <summary>By reading, by a conflict with an earlier upload, or by the estimate.</summary>
    public IReadOnlyList<HeldPreview> Held { get; init; } = [];

    /// <summary>How many visits to the project's other plots would be held. Null if they were too many to look at.</summary>
    public int? HeldElsewhere { get; init; }

    /// <summary>What the preview cannot know, in words. Null if it has tried all that the upload will meet.</summary>
    public string? Untried { get; init; }

    /// <summary>Why the project would have no figures at all, if so.</summary>
    public IReadOnlyList<Problem> NoFigures { get; init; } = [];
}

/// <param name="Reason">Its first error.</param>
internal sealed record HeldPreview(string Plot, string? Campaign, Problem? Reason);

/// <summary>Some rows of a file or sheet, under its header.</summary>
internal sealed record FileRows(string File, IReadOnlyList<string> Headers, IReadOnlyList<FileRow> Rows);

internal sealed record FileRow(int Line, IReadOnlyList<string> Cells);
