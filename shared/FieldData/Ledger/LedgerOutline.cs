using System.Collections.Immutable;
using ForestCarbon.Contracts.Inventories;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.FieldData.Ledger;

/// <param name="Turn">Its place among the project's uploads and decisions.</param>
/// <param name="Edition">The edition that it was read in.</param>
public sealed record KnownUpload(string Sender, int Turn, int Edition, bool IsWithdrawn);

/// <summary>How the ledger took an upload. With the upload's visit parts, this is enough to enter it again without its files.</summary>
public sealed record EnteredUpload(Origin Origin, int Turn, int Edition)
{
    /// <summary>The visit whose rows a correction overrules.</summary>
    public VisitName? Corrects { get; init; }

    /// <summary>Null if it brought no strata and no stands.</summary>
    public SentAreas? Areas { get; init; }

    /// <summary>Those that belong to no visit. An upload that changed nothing leaves none.</summary>
    public IReadOnlyList<Problem> Warnings { get; init; } = [];
}

/// <summary>All of a project's ledger but its plots: the uploads, the strata and stands, and the warnings. It holds no trees.</summary>
public sealed record LedgerOutline
{
    // The warnings are stored whole whenever they change, so naming each of a season's files would make every sync cost more.
    private const int FilesNamedOfColumn = 20;

    public static LedgerOutline Empty { get; } = new();

    public ImmutableDictionary<string, KnownUpload> Uploads { get; private init; } = ImmutableDictionary<string, KnownUpload>.Empty;

    public AreaGate Gate { get; private init; } = new();

    public AreaTables Areas => Gate.Tables;

    /// <summary>Rises with each upload, withdrawal or decision that bears on strata or stands.</summary>
    public int AreasVersion { get; private init; }

    /// <summary>What reading found that belongs to no visit: the first hundred of each code, in an order of their own.</summary>
    public IReadOnlyList<Problem> Warnings { get; private init; } = [];

    /// <summary>The place that the next upload or decision takes.</summary>
    public int NextTurn { get; private init; }

    private ImmutableList<AreaAct> AreasSent { get; init; } = [];

    private ImmutableList<(string Upload, IReadOnlyList<Problem> Found)> WarningsSent { get; init; } = [];

    public bool Counts(string upload) => Uploads.GetValueOrDefault(upload) is { IsWithdrawn: false };

    /// <param name="notices">Gets the warnings for the sender.</param>
    public LedgerOutline With(EnteredUpload upload, List<Problem> notices)
    {
        var known = new KnownUpload(upload.Origin.Sender, upload.Turn, upload.Edition, IsWithdrawn: false);
        var uploads = Uploads.SetItem(upload.Origin.Upload, known);
        var next = WithAreas(upload.Areas, notices) with { Uploads = uploads, NextTurn = NextTurn + 1 };
        return next.WithWarnings(upload);
    }

    public LedgerOutline WithDecision() => this with { NextTurn = NextTurn + 1 };

    public LedgerOutline With(AreasReviewed review) =>
        WithAreas(new AreaDecision(NextTurn, review.Changes.ToHashSet(), review.Accepted), notices: []).WithDecision();

    /// <param name="upload">One that counts.</param>
    public LedgerOutline Without(string upload)
    {
        var areasSent = AreasSent.RemoveAll(act => (act as SentAreas)?.Upload == upload);
        var warningsSent = WarningsSent.RemoveAll(sent => sent.Upload == upload);
        return (areasSent == AreasSent ? this : WithAreas(areasSent, AreaGate.Of(areasSent))) with
        {
            Uploads = Uploads.SetItem(upload, Uploads[upload] with { IsWithdrawn = true }),
            WarningsSent = warningsSent,
            Warnings = warningsSent == WarningsSent ? Warnings : Merged([], warningsSent.SelectMany(sent => sent.Found)),
        };
    }

    internal LedgerOutline WithWarnings(EnteredUpload upload) => upload.Warnings.Count == 0
        ? this
        : this with
        {
            Warnings = Merged(Warnings, upload.Warnings),
            WarningsSent = WarningsSent.Add((upload.Origin.Upload, upload.Warnings)),
        };

    private static IReadOnlyList<Problem> Merged(IReadOnlyList<Problem> known, IEnumerable<Problem> found)
    {
        var all = new ProblemList();
        var filesOfColumn = known.Where(UnreadColumnNotes.IsOne).ToLookup(note => note.Column);
        var fresh = found.Where(problem => !UnreadColumnNotes.IsOne(problem) || filesOfColumn[problem.Column].Count() < FilesNamedOfColumn);
        var areNotes = known.Union(fresh).ToLookup(UnreadColumnNotes.IsOne);
        all.AddRange(areNotes[false]);
        List<Problem> kept = [.. all.Listed, .. areNotes[true]];
        return kept.Count == known.Count
            ? known
            : [.. kept.OrderBy(
                problem => $"{problem.File}\n{problem.Line:D10}\n{problem.Code}\n{problem.Message}", StringComparer.Ordinal)];
    }

    private LedgerOutline WithAreas(AreaAct? sent, List<Problem> notices)
    {
        if (sent is null)
        {
            return this;
        }

        var all = AreasSent.Insert(AreasSent.FindLastIndex(earlier => earlier.Turn <= sent.Turn) + 1, sent);
        return WithAreas(all, all[^1] == sent ? Gate.With(sent, notices) : AreaGate.Of(all));
    }

    private LedgerOutline WithAreas(ImmutableList<AreaAct> sent, AreaGate gate) =>
        this with { AreasSent = sent, Gate = gate, AreasVersion = AreasVersion + 1 };
}
