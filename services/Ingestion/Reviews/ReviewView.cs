using ForestCarbon.Contracts.Journals;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Forms;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Ingestion.Visits;

namespace ForestCarbon.Ingestion.Reviews;

/// <summary>All that a reviewer needs to decide about a visit.</summary>
internal sealed record ReviewView(string Plot, string? Campaign, VisitStatus Status, string? Hash, IReadOnlyList<Problem> Problems)
{
    private static readonly Dictionary<string, IReadOnlyList<string>> AllColumns =
        TextColumns.Measurements.Prepend(TableKind.Plots).ToDictionary(TextColumns.NameOf, TextColumns.Of);

    /// <summary>To send back with a decision.</summary>
    public required int Version { get; init; }

    public IReadOnlyDictionary<string, IReadOnlyList<string>> Columns => new Dictionary<string, IReadOnlyList<string>>(AllColumns)
    {
        ["plots"] = [.. AllColumns["plots"], .. Rows.SelectMany(row => row.Cells.Keys).Where(FurtherColumns.IsOne)],
    };

    /// <summary>By table and column: the unit that the crew wrote, in which each row's <c>shown</c> cells are.</summary>
    public required IReadOnlyDictionary<string, IReadOnlyDictionary<string, UnitChoice>> Units { get; init; }

    /// <summary>The plot's row comes first.</summary>
    public required IReadOnlyList<RowView> Rows { get; init; }

    /// <summary>Bad rows that were too many to keep. While there are any, the visit is mended by reading its upload again.</summary>
    public required int RowsOmitted { get; init; }

    public required IReadOnlyList<ConflictSide> Conflict { get; init; }

    public required IReadOnlyList<PhotoView> Photos { get; init; }

    public required IReadOnlyList<HistoryItem> History { get; init; }
}

/// <summary>The visit as it would be if this upload were kept.</summary>
internal sealed record ConflictSide(string Upload, Actor Who, DateTimeOffset When, IReadOnlyList<RowView> Rows);

internal sealed record PhotoView(string Upload, string Name, string Hash, long Bytes);

internal sealed record RowView(
    string Id, TableKind Table, IReadOnlyDictionary<string, string> Cells, SourceLine? Source, IReadOnlyList<Problem> Problems)
{
    /// <summary>The cells in the crew's own units, without the noise of converting.</summary>
    public IReadOnlyDictionary<string, string> Shown { get; init; } = Cells;

    /// <summary>Its line in the field file, even after corrections. Null for a row that a reviewer added.</summary>
    public SourceLine? Origin { get; init; }

    /// <summary>A reviewer has changed or added it.</summary>
    public bool Corrected { get; init; }

    public static IEnumerable<(string Id, RowText Text)> Numbered(VisitText visit) => visit.Rows.Prepend(visit.Plot)
        .GroupBy(row => row.Table)
        .SelectMany(rows => rows.Select((row, index) => ($"{TextColumns.NameOf(rows.Key)}/{index + 1}", row)));

    public static List<RowView> Of(VisitText visit, IReadOnlyList<Problem> problems)
    {
        // One line of a flat table is both a tree and its plot's row, so the column tells which is meant.
        static bool IsOfPlot(Problem problem) => TextColumns.Of(TableKind.Plots).Contains(problem.Column);
        var byLine = problems.ToLookup(problem => (problem.File, problem.Line));
        var quadratLines = visit.Rows.Where(row => row.Table == TableKind.Quadrats).Select(PlaceOf).ToHashSet();
        IEnumerable<Problem> ProblemsOf(RowText row) => row.Table == TableKind.Plots
            ? problems.Where(problem => IsOfPlot(problem) && !quadratLines.Contains((problem.File, problem.Line)))
            : byLine[PlaceOf(row)].Where(problem => row.Table == TableKind.Quadrats || !IsOfPlot(problem));

        return [.. Numbered(visit)
            .Select(row => new RowView(row.Id, row.Text.Table, row.Text.Cells, row.Text.Source, [.. ProblemsOf(row.Text)]))];
    }

    private static (string? File, int? Line) PlaceOf(RowText row) => (row.Source?.File, row.Source?.Line);
}
