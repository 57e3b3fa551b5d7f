using System.Collections.Immutable;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Parts;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.FieldData.Ledger;

/// <summary>All that was sent and decided for one plot, and what stands as a result.</summary>
public sealed record PlotHistory
{
    public static PlotHistory None { get; } = new();

    public PlotParts Standing { get; private init; } = PlotParts.None;

    /// <summary>Rises whenever what stands changes, so that a decision can name what it was made on.</summary>
    public int Version { get; private init; }

    private ImmutableList<Act> Acts { get; init; } = [];

    /// <summary>The uploads that brought rows of a visit, whether or not they stand.</summary>
    public IEnumerable<string> UploadsFor(string? campaign) => Acts.OfType<Sending>()
        .Where(act => act.Parts.Any(part => part.Campaign is null || Standing.IsOf(part, campaign)))
        .Select(act => act.Origin.Upload)
        .Distinct();

    /// <param name="parts">The upload's parts for this plot.</param>
    public PlotHistory With(EnteredUpload upload, string plotKey, IReadOnlyList<VisitPart> parts, List<Problem> notices) =>
        With(new Sending(upload.Turn, upload.Origin, parts, upload.Corrects?.PlotKey == plotKey ? upload.Corrects : null), notices);

    /// <summary>A history that is made again without an erased upload's rows must keep the version that reviewers were given.</summary>
    public PlotHistory AtVersion(int version) => this with { Version = version };

    public PlotHistory With(int turn, VisitDecision decision) => With(new Deciding(turn, decision), []);

    /// <summary>The plot as if the upload had never come. Corrections that started from it must be looked at again.</summary>
    public PlotHistory Without(string upload)
    {
        Act Changed(Act act) => act switch
        {
            Sending sent when sent.Origin.Upload == upload => sent with { IsWithdrawn = true },
            Sending sent when sent.Origin.BasedOn.Contains(upload) => sent with { Origin = sent.Origin with { IsOutdated = true } },
            _ => act,
        };

        var isTouched = Acts.OfType<Sending>().Any(sent => sent.Origin.RestsOn(upload));
        return isTouched ? Replayed(Acts.ConvertAll(Changed), null, []) : this;
    }

    private static PlotParts After(PlotParts parts, Act act, List<Problem> notices) => act switch
    {
        Sending { IsWithdrawn: false, Corrects: { } visit } sent => parts.Overruling(visit.Campaign).With(sent.Parts, sent.Origin, notices),
        Sending { IsWithdrawn: false } sent => parts.With(sent.Parts, sent.Origin, notices),
        Deciding { Decision: { Verdict: Verdict.Resolved } decision } => parts.Keeping(decision.Visit.Campaign, decision.Keep!),
        Deciding { Decision: var decision } => parts.Noting(decision),
        _ => parts,
    };

    private PlotHistory With(Act act, List<Problem> notices)
    {
        var place = Acts.FindLastIndex(earlier => earlier.Turn <= act.Turn) + 1;
        if (place < Acts.Count)
        {
            return Replayed(Acts.Insert(place, act), act, notices);
        }

        var standing = After(Standing, act, notices);
        var version = ReferenceEquals(standing, Standing) ? Version : Version + 1;
        return this with { Acts = Acts.Add(act), Standing = standing, Version = version };
    }

    private PlotHistory Replayed(ImmutableList<Act> acts, Act? fresh, List<Problem> notices) => new()
    {
        Acts = acts,
        Standing = acts.Aggregate(PlotParts.None, (parts, act) => After(parts, act, ReferenceEquals(act, fresh) ? notices : [])),
        Version = Version + 1,
    };

    private abstract record Act(int Turn);

    private sealed record Sending(int Turn, Origin Origin, IReadOnlyList<VisitPart> Parts, VisitName? Corrects) : Act(Turn)
    {
        public bool IsWithdrawn { get; init; }
    }

    private sealed record Deciding(int Turn, VisitDecision Decision) : Act(Turn);
}
