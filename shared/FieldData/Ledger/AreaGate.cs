using System.Collections.Immutable;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.FieldData.Ledger;

/// <summary>
/// A project's areas, and the changes to them that wait for a reviewer: all that a device sends, and what anyone sends in passing
/// for a known stratum. One area scales every total, so nobody changes it by accident.
/// </summary>
public sealed record AreaGate
{
    public AreaTables Tables { get; private init; } = new();

    /// <summary>Oldest first, each against the tables as they stand.</summary>
    public IEnumerable<WaitingChange> Waiting =>
        Proposals.Select(proposal => new WaitingChange(proposal.Id, proposal.Upload, proposal.ChangeTo(Tables)!, proposal.Source));

    public int WaitingCount => Proposals.Count;

    private ImmutableList<AreaProposal> Proposals { get; init; } = [];

    /// <summary>A crew's next export brings the same row again, and that must not undo the decision.</summary>
    private ImmutableHashSet<string> Rejected { get; init; } = [];

    // Rejections hold from the start, or withdrawing the strata table would let a rejected area in as the stratum's first.
    internal static AreaGate Of(IReadOnlyList<AreaAct> acts) => acts.Aggregate(
        new AreaGate { Rejected = [.. acts.OfType<AreaDecision>().Where(act => !act.IsAccepted).SelectMany(act => act.Changes)] },
        (gate, act) => gate.With(act, []));

    internal AreaGate With(AreaAct act, List<Problem> notices) => act switch
    {
        AreaDecision decision => Decided(decision),
        SentAreas { MaySetAreas: { } maySet, IsCorrection: false } sent => Screened(sent, maySet, notices),
        _ => WithTables(Tables.With((SentAreas)act, notices)),
    };

    private AreaGate Screened(SentAreas sent, bool maySet, List<Problem> notices)
    {
        var carried = sent.Carried!.ToHashSet();
        var strata = sent.Strata.Select(row => new ProposedStratum(sent.Upload, row, carried.Contains(row.Name))).ToList();
        if (!maySet)
        {
            var stands = sent.Stands.Select(row => new ProposedStand(sent.Upload, row));
            AreaProposal[] points = sent.Points is null ? [] : [new ProposedPoints(sent.Upload, sent.Points)];
            return Holding([.. strata, .. stands, .. points], LedgerProblems.DeviceCause, notices);
        }

        var isFree = strata.ToLookup(each => !each.IsCarried || (each.NamesakeIn(Tables) is null && !Rejected.Contains(each.Id)));
        var free = sent with { Strata = [.. isFree[true].Select(each => each.Row)], AreListed = true };
        return WithTables(Tables.With(free, notices)).Holding([.. isFree[false]], LedgerProblems.PassingCause, notices);
    }

    private AreaGate Holding(List<AreaProposal> proposals, string cause, List<Problem> notices)
    {
        var waiting = Proposals;
        var ids = waiting.Select(proposal => proposal.Id).ToHashSet();
        foreach (var proposal in proposals)
        {
            if (proposal.ChangeTo(Tables) is not { } change)
            {
                // Nothing changes, and the sender hears if that is because a reviewer has corrected the row.
                List<Problem> said = [];
                proposal.ApplyTo(Tables, said);
                notices.AddRange(said.Where(notice => notice.Code == LedgerProblems.ReviewedCode));
            }
            else if (Rejected.Contains(proposal.Id))
            {
                notices.Add(LedgerProblems.Rejected(change, proposal.Source));
            }
            else
            {
                notices.Add(LedgerProblems.Waits(change, cause, proposal.Source));
                waiting = ids.Add(proposal.Id) ? waiting.Add(proposal) : waiting;
            }
        }

        return this with { Proposals = waiting };
    }

    private AreaGate Decided(AreaDecision decision)
    {
        var chosen = Proposals.FindAll(proposal => decision.Changes.Contains(proposal.Id));
        var rest = this with { Proposals = Proposals.RemoveAll(proposal => decision.Changes.Contains(proposal.Id)) };
        return decision.IsAccepted
            ? rest.WithTables(chosen.Aggregate(Tables, (tables, proposal) => proposal.ApplyTo(tables, [])))
            : rest with { Rejected = Rejected.Union(decision.Changes) };
    }

    // What the tables now say anyway needs no review.
    private AreaGate WithTables(AreaTables tables) => tables == Tables
        ? this
        : this with { Tables = tables, Proposals = Proposals.RemoveAll(proposal => proposal.ChangeTo(tables) is null) };
}
