using ForestCarbon.Contracts.Inventories;
using ForestCarbon.FieldData.Checks;
using ForestCarbon.FieldData.Parts;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.FieldData.Visits;

/// <summary>Places each part of one plot in its visit, then checks the visits.</summary>
internal sealed class PlotAssembler(IReadOnlyList<VisitPart> parts)
{
    private readonly string plot = parts.MinBy(part => part.Kind)!.Plot;
    private readonly ProblemList problems = new();
    private readonly List<VisitDraft> drafts = [];

    public PlotAssembly Assemble()
    {
        // Plot rows say which visits there are, then trees; rows with no campaign can be placed only after them.
        foreach (var part in parts.OrderBy(part => part.Campaign is null).ThenBy(part => part.Kind))
        {
            Place(part);
        }

        if (drafts.Count > 1)
        {
            VisitRules.CheckOneCluster(drafts);
        }

        var whole = new List<Visit>();
        List<SamplePoint>? unreached = null;
        CrewDifferences? crews = null;
        foreach (var draft in InOrderOfTime())
        {
            if (draft.IsUnreached)
            {
                unreached = VisitRules.Unreached(draft, VisitOf(draft)) is { } point ? [.. unreached ?? [], point] : unreached;
                continue;
            }

            var visit = Check(draft, whole);
            if (!draft.IsHeld)
            {
                whole.Add(visit);
                crews = CrewDifferences.Sum(crews, SecondCrew.Compare(visit, draft.TreesOf(PartKind.CheckTrees), draft.Report));
            }
        }

        return new PlotAssembly
        {
            Plot = plot,
            Visits = whole,
            Unreached = unreached,
            Held = [.. drafts.Where(draft => draft.IsHeld).Select(draft => new HeldVisit(plot, draft.Campaign))],
            Problems = problems.Listed,
            ProblemCounts = problems.Counts,
            Crews = crews,
        };
    }

    private IEnumerable<VisitDraft> InOrderOfTime() => drafts.TrueForAll(draft => draft.Date is not null)
        ? drafts.OrderBy(draft => draft.Date)
        : drafts.OrderBy(draft => draft.Campaign?.Length).ThenBy(draft => draft.Campaign, StringComparer.OrdinalIgnoreCase);

    private void Place(VisitPart part)
    {
        var candidates = CandidatesFor(part);
        var draft = candidates is [var only] ? only : DraftFor(candidates.Count > 1 ? null : part.Campaign);
        draft.Parts.Add(part);
        draft.IsHeld |= part.HasErrors;
        foreach (var problem in part.Problems)
        {
            draft.Report(problem);
        }

        foreach (var (code, count) in part.UnlistedProblems ?? Enumerable.Empty<KeyValuePair<string, int>>())
        {
            problems.AddUnlisted(code, count);
        }

        if (candidates.Count > 1)
        {
            var campaigns = string.Join(", ", candidates.Take(10).Select(candidate => candidate.Campaign));
            var flag = part.Edition.Flag("set", $"{part.Source?.File}:campaign=NAME", wasQuoted: true);
            var problem = Problem.Error("ambiguous_visit",
                $"These rows do not say which visit to plot {plot} they belong to ({campaigns}). "
                + $"Give them a campaign column, or {flag}.")
                .At(part.Source, Columns.Campaign.Name);
            draft.Report(problem);

            // Without these trees, whichever visit they belong to would be understated.
            foreach (var candidate in candidates.Where(_ => part.Kind is PartKind.Trees or PartKind.Plot or PartKind.Logs))
            {
                candidate.Report(problem);
            }
        }
    }

    private List<VisitDraft> CandidatesFor(VisitPart part)
    {
        if (part.Campaign is null)
        {
            return drafts.FindAll(draft => draft.Campaign is not null && !UndatedRows.AreOfAnotherVisit(part, parts, draft));
        }

        var same = drafts.FindAll(draft => part.Campaign.Equals(draft.Campaign, StringComparison.OrdinalIgnoreCase));
        if (same.Count == 0 && part.CampaignIsYear && part.Kind != PartKind.Plot && UndatedRows.HasOnlyBadDates(part))
        {
            return drafts.FindAll(
                draft => draft.Campaign is not null && (draft.Date is null || $"{draft.Date.Value.Year}" == part.Campaign));
        }

        if (part.Kind == PartKind.Plot || part.Date is not { } date)
        {
            return same;
        }

        // One side has only a date and the other a named campaign: the dates show which visit is meant.
        var dated = drafts.FindAll(draft => draft.Campaign is not null && draft.Date?.Year == date.Year
            && (part.CampaignIsYear || draft.Parts.TrueForAll(other => other.CampaignIsYear)));
        var sameDay = dated.FindAll(draft => draft.Date == date && part.LastDate == date);
        var found = part.CampaignIsYear && sameDay.Count == 1 ? sameDay : same.Count > 0 ? same : dated;
        return found.Count == 0 && part.CampaignIsYear ? drafts.FindAll(draft => IsOpenTo(draft, date.Year)) : found;
    }

    // A listed visit with no date takes dated rows, unless its campaign's name has another year in it.
    private static bool IsOpenTo(VisitDraft draft, int year) => draft is { HasPlotRow: true, Date: null, Campaign: { } name }
        && (name.Count(char.IsAsciiDigit) < 4 || name.Contains($"{year}", StringComparison.Ordinal));

    private VisitDraft DraftFor(string? campaign)
    {
        var draft = campaign is null ? drafts.Find(other => other.Campaign is null) : null;
        if (draft is null)
        {
            drafts.Add(draft = new VisitDraft(plot, campaign, problems));
        }

        return draft;
    }

    // A plot stays in its cluster, also at a visit whose row does not say so.
    private Visit VisitOf(VisitDraft draft)
    {
        var visit = draft.ToVisit();
        return visit.Cluster is null && parts.FirstOrDefault(part => part.Details?.Cluster is not null) is { } stating
            ? visit with { Cluster = stating.Details!.Cluster }
            : visit;
    }

    private Visit Check(VisitDraft draft, List<Visit> earlier)
    {
        var visit = VisitOf(draft);
        var isUnplaced = draft.Campaign is null && drafts.Count > 1;
        if (!isUnplaced)
        {
            VisitRules.CheckWhole(draft, visit, plotIsListed: parts.Any(part => part.Kind == PartKind.Plot));
        }

        if (drafts.Count(other => other.Campaign is not null) > 1 && draft.Parts.Find(part => part.DateDoubt is not null) is { } doubtful)
        {
            draft.Report(doubtful.DateDoubt!);
        }

        Duplicates.Check(visit, draft.Edition, draft.Report);
        SizeChecks.Check(visit, draft.Report);
        foreach (var problem in draft.Edition.VisitChecks.SelectMany(check => check.Find(visit)))
        {
            draft.Report(problem);
        }

        if (earlier.Count > 0 && !draft.IsHeld && !draft.HasSamplesAlone && draft.Edition.Has(ReaderRule.TreesNotFound))
        {
            UnmatchedTags.Check(earlier[^1], visit, draft.Report);
        }

        return earlier.Count > 0 ? RemeasurementChecks.Check(earlier, visit, draft.Report) : visit;
    }
}
