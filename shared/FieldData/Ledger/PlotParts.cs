using System.Collections.Immutable;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Parts;
using ForestCarbon.FieldData.Visits;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.FieldData.Ledger;

/// <summary>A version of a part, and where it came from.</summary>
/// <param name="Seconded">The other uploads that brought the same rows.</param>
public sealed record SentPart(VisitPart Part, Origin Origin, ImmutableHashSet<string> Seconded)
{
    internal bool CameIn(string upload) => Origin.Upload == upload || Seconded.Contains(upload);
}

/// <summary>A visit that a reviewer accepted or withdrew, with its parts at that time.</summary>
public sealed record ReviewedVisit(VisitDecision Decision, ImmutableList<SentPart> Parts)
{
    /// <summary>What the reviewer was shown. A change to another visit may raise new warnings, which nobody has accepted.</summary>
    internal IReadOnlyList<Problem> Seen { get; init; } = [];
}

/// <summary>The parts that stand for one plot. Two of one kind for one visit, from different uploads, are a conflict.</summary>
public sealed record PlotParts(ImmutableList<SentPart> Parts)
{
    public static PlotParts None { get; } = new([]);

    /// <summary>The last acceptance or withdrawal of each visit that still has the rows that were reviewed.</summary>
    public ImmutableList<ReviewedVisit> Reviews { get; private init; } = [];

    /// <summary>What reviewers have set aside. The next export of all forms brings it again, and that must not undo their work.</summary>
    private ImmutableList<VisitPart> Overruled { get; init; } = [];

    private List<VisitPart> PlotRows => [.. Parts.Select(known => known.Part).Where(part => part.Kind == PartKind.Plot)];

    public ImmutableList<SentPart> PartsOf(string? campaign) => Parts.FindAll(known => IsOf(known.Part, campaign));

    public ReviewedVisit? WithdrawalOf(string? campaign) =>
        Reviews.Find(review => review.Decision.Verdict == Verdict.Withdrawn && IsAbout(review, campaign));

    /// <summary>The uploads that disagree about a visit.</summary>
    public IReadOnlyList<string> ConflictIn(string? campaign) =>
        [.. PartsOf(campaign).Where(known => RivalsOf(known).Any()).Select(known => known.Origin.Upload).Distinct()];

    /// <summary>A visit as it would be if one upload won its conflict.</summary>
    public ImmutableList<SentPart> SideOf(string? campaign, string upload) => Keeping(campaign, upload).PartsOf(campaign);

    /// <summary>The visit that an upload's part was placed in.</summary>
    public string? CampaignOf(string upload, VisitPart sent) =>
        PartMatching.VisitOf(Parts.Find(known => known.CameIn(upload))?.Part ?? sent, PlotRows);

    /// <summary>The parts of the visits that rows sent anew would put in another stratum.</summary>
    public ImmutableList<SentPart> MovedBy(IReadOnlyList<VisitPart> sent)
    {
        List<VisitPart> plotRows = [.. sent.Where(part => part.Kind == PartKind.Plot), .. PlotRows];
        bool Moves(VisitPart part, VisitPart known) => PartMatching.DifferInStratum(known, part)
            && (known.Campaign is null || PartMatching.TakeSamePlace(known, Placed(part, sent), plotRows));

        var moved = Parts.FindAll(known => sent.Any(part => part.Kind == known.Part.Kind && Moves(part, known.Part)));
        return Parts.FindAll(known => moved.Exists(other => IsOf(known.Part, PartMatching.VisitOf(other.Part, PlotRows))));
    }

    internal bool IsOf(VisitPart part, string? campaign) => PartMatching.AreSameCampaign(PartMatching.VisitOf(part, PlotRows), campaign);

    internal IEnumerable<SentPart> RivalsOf(SentPart one) => Parts.Where(other => other.Part.Kind == one.Part.Kind
        && other.Origin.Upload != one.Origin.Upload
        && PartMatching.TakeSamePlace(other.Part, one.Part, PlotRows));

    /// <returns>This very object if nothing changed.</returns>
    internal PlotParts With(IReadOnlyList<VisitPart> sent, Origin origin, List<Problem> notices)
    {
        var parts = Parts;
        List<VisitPart> plotRows = [.. sent.Where(part => part.Kind == PartKind.Plot), .. PlotRows];
        var mayBeAnotherPlot = PartMatching.DifferInCluster(Parts.Select(known => known.Part), sent);
        var moved = origin.IsScreened == true ? MovedBy(sent) : [];
        bool MayReplace(SentPart known) => origin.MayReplace(known.Origin) && !mayBeAnotherPlot && !moved.Contains(known);

        foreach (var part in WithoutOverruled([.. sent.Select(part => Placed(part, sent))], origin, notices))
        {
            // Rows that could not be placed are mended by sending them again with a campaign.
            var others = parts.FindAll(known => known.Origin.Upload != origin.Upload && known.Part.Kind == part.Kind
                && (PartMatching.TakeSamePlace(known.Part, part, plotRows)
                    || (known.Part.Campaign is null && known.Part.HasOnlyColumns == part.HasOnlyColumns && MayReplace(known))));
            var same = others.Find(known => !known.Origin.IsOutdated && PartMatching.HaveSameRows(known.Part, part)
                && (Equals(known.Part.Columns, part.Columns) || part.HasOnlyColumns || !MayReplace(known)));
            var replaced = others.FindAll(known => known != same && MayReplace(known));
            notices.AddRange(replaced.Select(old => LedgerProblems.Replaced(old, part)));
            parts = parts.RemoveRange(replaced);
            if (same is null)
            {
                parts = parts.Add(new SentPart(part, origin, []));
            }
            else if (Seconding(WithColumns(same, part, notices), origin) is var seconded && seconded != same)
            {
                parts = parts.Replace(same, seconded);
            }
        }

        return parts == Parts ? this : WithParts(Settled(parts));
    }

    internal PlotParts Overruling(string? campaign) => Overruling(PartsOf(campaign));

    internal PlotParts Noting(VisitDecision decision)
    {
        var campaign = decision.Visit.Campaign;
        var parts = PartsOf(campaign);
        if (parts.IsEmpty)
        {
            return this;
        }

        var after = decision.Verdict == Verdict.Withdrawn ? Overruling(parts) : this;
        var noted = new ReviewedVisit(decision, parts) { Seen = ReviewedAssembly.Unreviewed(this).Problems };
        return after with { Reviews = after.Reviews.RemoveAll(review => IsAbout(review, campaign)).Add(noted) };
    }

    // A form is one crew's account of a visit, so one that loses takes its other rows with it.
    internal PlotParts Keeping(string? campaign, string upload)
    {
        var visit = PartsOf(campaign);
        var beaten = visit.FindAll(known => !known.CameIn(upload) && RivalsOf(known).Any(rival => rival.CameIn(upload)));
        var forms = beaten.Where(known => known.Origin.Kind == UploadKind.Form).Select(known => known.Origin.Upload).ToHashSet();
        return Overruling(visit.FindAll(known =>
            beaten.Contains(known) || (forms.Contains(known.Origin.Upload) && known.Seconded.All(forms.Contains))));
    }

    private static bool ChangesNoColumn(VisitPart known, VisitPart sent) =>
        sent.Columns?.Cells.All(cell => (known.Columns?[cell.Key] ?? cell.Value) == cell.Value) != false;

    private static bool IsAbout(ReviewedVisit review, string? campaign) =>
        PartMatching.AreSameCampaign(review.Decision.Visit.Campaign, campaign);

    // Only a form needs to be remembered: it may win a conflict over another part, and must then keep this one.
    private static SentPart Seconding(SentPart same, Origin origin) =>
        same.Origin.Kind == UploadKind.Form ? same with { Seconded = same.Seconded.Add(origin.Upload) } : same;

    // An office adds a map's values to the rows that a crew sent, and that is no conflict.
    private static SentPart WithColumns(SentPart same, VisitPart sent, List<Problem> notices)
    {
        var changed = sent.Columns?.Cells.Where(cell => same.Part.Columns?[cell.Key] is { } known && known != cell.Value).ToList();
        notices.AddRange(changed is [_, ..] ? [LedgerProblems.ColumnsReplaced(same, sent, changed.ConvertAll(cell => cell.Key))] : []);
        var columns = PlotDetailsMerge.Merge(sent.Columns, same.Part.Columns);
        return Equals(columns, same.Part.Columns) ? same : same with { Part = same.Part with { Columns = columns } };
    }

    // Rows that name no campaign belong to the plot's only visit. That is fixed as soon as it is known, or a later visit to the
    // plot would make them ambiguous.
    private static ImmutableList<SentPart> Settled(ImmutableList<SentPart> parts)
    {
        var visit = OnlyVisit(parts.Select(known => known.Part));
        return
        [
            .. parts
                .Select(known => known with { Part = Joined(known.Part, visit) })
                .OrderBy(known => known.Part.Kind)
                .ThenBy(known => known.Part.Campaign, StringComparer.OrdinalIgnoreCase),
        ];
    }

    private static VisitPart Joined(VisitPart part, VisitPart? visit) =>
        part.Campaign is null && visit is not null ? part with { Campaign = visit.Campaign, CampaignIsYear = visit.CampaignIsYear } : part;

    /// <returns>A part of the one visit that the parts make, or null if they make none or several.</returns>
    private static VisitPart? OnlyVisit(IEnumerable<VisitPart> parts)
    {
        var placed = parts.Where(part => part.Campaign is not null).OrderBy(part => part.Kind).ToList();
        var plotRows = placed.FindAll(part => part.Kind == PartKind.Plot);
        var visits = placed.DistinctBy(part => PartMatching.CampaignOf(part, plotRows), StringComparer.OrdinalIgnoreCase);
        return visits.Count() == 1 ? placed[0] : null;
    }

    // The upload's own visit comes first: this year's plots table with this year's trees must not touch last year's.
    private VisitPart Placed(VisitPart part, IReadOnlyList<VisitPart> sent) => part.Campaign is not null
        ? part
        : Joined(part, OnlyVisit(sent.Any(other => other.Campaign is not null) ? sent : Parts.Select(known => known.Part)));

    // A withdrawn visit that comes again with some new rows is taken whole. Otherwise what was set aside stays so.
    private List<VisitPart> WithoutOverruled(List<VisitPart> sent, Origin origin, List<Problem> notices)
    {
        if (Overruled.IsEmpty || origin.Kind == UploadKind.Correction)
        {
            return sent;
        }

        bool IsOverruled(VisitPart part) => Overruled.Exists(old => PartMatching.HaveSameRows(Joined(old, part), part)
                && (!part.HasOnlyColumns || Equals(old.Columns, part.Columns)))
            && !Parts.Exists(known => PartMatching.HaveSameRows(known.Part, part)
                && (known.Origin.Kind != UploadKind.Correction || ChangesNoColumn(known.Part, part)));

        var repeated = sent.GroupBy(part => PartMatching.VisitOf(part, PlotRows), StringComparer.OrdinalIgnoreCase)
            .Where(visit => WithdrawalOf(visit.Key) is null || visit.All(IsOverruled))
            .SelectMany(visit => visit.Where(IsOverruled))
            .ToList();
        notices.AddRange(repeated.DistinctBy(part => part.Campaign).Select(LedgerProblems.AlreadyReviewed));
        return [.. sent.Except(repeated)];
    }

    private PlotParts Overruling(ImmutableList<SentPart> beaten) => beaten.IsEmpty
        ? this
        : WithParts(Parts.RemoveRange(beaten)) with { Overruled = Overruled.AddRange(beaten.Select(known => known.Part)) };

    private PlotParts WithParts(ImmutableList<SentPart> parts)
    {
        var next = this with { Parts = parts };
        bool Holds(ReviewedVisit review) => next.PartsOf(review.Decision.Visit.Campaign).Select(known => known.Part)
            .SequenceEqual(review.Decision.Verdict == Verdict.Withdrawn ? [] : review.Parts.Select(known => known.Part));

        return next with { Reviews = Reviews.FindAll(Holds) };
    }
}
