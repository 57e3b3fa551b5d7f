using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Parts;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.FieldData.Ledger;

/// <summary>What the ledger tells senders and reviewers.</summary>
public static class LedgerProblems
{
    public const string ConflictCode = "conflict";
    public const string OutdatedCode = "correction_outdated";
    public const string WithdrawnCode = "visit_withdrawn";

    internal const string ReviewedCode = "already_reviewed";
    internal const string DeviceCause = "A device's key changes no areas";
    internal const string PassingCause = "It came in passing, and not in a strata table";

    private const string ReplacedCode = "part_replaced";

    internal static Problem Waits(AreaChange change, string cause, SourceLine? source) =>
        Problem.Warning(AreaChange.WaitingCode, $"{change.Text}. {cause}, so this is in no figure until a reviewer accepts it.").At(source);

    internal static Problem Waiting(int count, WaitingChange first) => Problem.Warning(
        AreaChange.WaitingCode,
        $"Waiting for review, and in no figure: {Wording.Count(count, "change")} of areas, starting with this. {first.Change.Text}.")
        .At(first.Source);

    internal static Problem Rejected(AreaChange change, SourceLine? source) => Problem.Warning(
        ReviewedCode, $"{change.Text}. A reviewer has rejected this, and that stands. An analyst can send it in its own table.").At(source);

    internal static Problem Replaced(SentPart old, VisitPart part)
    {
        var counts = part.Kind == PartKind.Trees ? $" ({old.Part.Trees.Count} before, {part.Trees.Count} now)" : "";
        var message = $"These rows replace the {RowsOf(part)}{counts} that plot {part.Plot} had from {old.Part.Source?.File} "
            + $"in upload {old.Origin.Upload}. To add rows to a visit, send them together with the earlier ones.";
        return About(part, Problem.Warning(ReplacedCode, message));
    }

    internal static Problem Replaced(string what, SourceLine? old, SourceLine? source) =>
        Problem.Warning(ReplacedCode, $"This replaces {what} on line {old?.Line} of {old?.File} in upload {old?.Upload}.").At(source);

    internal static Problem ColumnsReplaced(SentPart old, VisitPart part, IReadOnlyList<string> columns) => About(part, Problem.Warning(
        ReplacedCode,
        $"This replaces the {Wording.Some(columns)} that plot {part.Plot} had from {old.Part.Source?.File} "
            + $"in upload {old.Origin.Upload}."));

    internal static Problem AlreadyReviewed(VisitPart part) => About(part, AlreadyReviewed($"these rows of plot {part.Plot}", part.Source));

    internal static Problem AlreadyReviewed(string what, SourceLine? source) => Problem.Warning(
        ReviewedCode, $"A reviewer has corrected or set aside {what}, and that stands. To change it, make a correction.").At(source);

    internal static Problem Conflict(SentPart first, SentPart rival) => About(rival.Part, Problem.Error(
        ConflictCode,
        $"Plot {rival.Part.Plot} has two versions of its {RowsOf(rival.Part)}, in uploads {first.Origin.Upload} and {rival.Origin.Upload}. "
            + "Neither counts until a reviewer chooses one."));

    internal static Problem Moved(SentPart first, SentPart rival) => About(rival.Part, Problem.Error(
        ConflictCode,
        $"Plot {rival.Part.Plot} was in stratum {first.Part.Details!.Stratum}, and came again under {rival.Part.Details!.Stratum} "
            + $"in upload {rival.Origin.Upload}. Neither counts until a reviewer chooses one. If they are two plots, rename one.")) with
    {
        Column = Columns.Stratum.Name,
    };

    internal static Problem Outdated(VisitPart part) => About(part, Problem.Error(
        OutdatedCode,
        $"Plot {part.Plot} was corrected from an upload that has since been withdrawn, edited or read again. "
            + "Check its rows and correct it again, or withdraw the correction."));

    internal static Problem Withdrawn(VisitDecision decision) =>
        Problem.Warning(WithdrawnCode, $"{decision.Reviewer} withdrew this visit to plot {decision.Visit.Plot}: {decision.Reason}") with
        {
            Plot = decision.Visit.Plot,
            Campaign = decision.Visit.Campaign,
        };

    internal static Problem Accepted(Problem warning, VisitDecision decision) =>
        warning with { Message = $"{warning.Message} Accepted by {decision.Reviewer}: {decision.Reason}" };

    private static Problem About(VisitPart part, Problem problem) =>
        problem.At(part.Source) with { Plot = part.Plot, Campaign = part.Campaign };

    private static string RowsOf(VisitPart part) => part.Kind switch
    {
        PartKind.Plot => "plot row",
        PartKind.Trees => "trees",
        PartKind.Quadrats => "quadrats",
        PartKind.Soil => "soil layers",
        PartKind.Felled => "felled trees",
        PartKind.Logs => "logs",
        _ => "second crew's trees",
    };
}
