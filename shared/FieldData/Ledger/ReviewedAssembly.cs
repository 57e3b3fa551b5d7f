using ForestCarbon.Contracts.Inventories;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Parts;
using ForestCarbon.FieldData.Visits;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.FieldData.Ledger;

/// <summary>Assembles a plot with its conflicts held and its reviewers' decisions shown.</summary>
internal static class ReviewedAssembly
{
    public static PlotAssembly Of(string plotKey, PlotParts standing)
    {
        var plot = standing.Parts.IsEmpty
            ? new PlotAssembly { Plot = standing.Reviews.FirstOrDefault()?.Decision.Visit.Plot ?? plotKey }
            : Unreviewed(standing);
        return standing.Reviews.Aggregate(plot, Showing);
    }

    public static PlotAssembly Unreviewed(PlotParts standing) => InventoryAssembler.AssemblePlot(OneForEachPlace(standing));

    // The first of two rivals carries the error. The other is left out, or each of its trees would be reported as a duplicate.
    private static List<VisitPart> OneForEachPlace(PlotParts standing)
    {
        List<VisitPart> parts = [];
        HashSet<SentPart> leftOut = [];
        foreach (var known in standing.Parts.Where(known => !leftOut.Contains(known)))
        {
            var rivals = standing.RivalsOf(known).ToList();
            leftOut.UnionWith(rivals);
            var errors = rivals.ConvertAll(rival => rival.Origin.IsScreened == true && PartMatching.DifferInStratum(known.Part, rival.Part)
                ? LedgerProblems.Moved(known, rival)
                : LedgerProblems.Conflict(known, rival));
            if (known.Origin.IsOutdated && standing.PartsOf(known.Part.Campaign).Find(other => other.Origin.IsOutdated) == known)
            {
                errors.Add(LedgerProblems.Outdated(known.Part));
            }

            var isHeld = errors.Count > 0 || known.Origin.IsOutdated;
            parts.Add(isHeld ? known.Part with { HasErrors = true, Problems = [.. errors, .. known.Part.Problems] } : known.Part);
        }

        return parts;
    }

    // A verifier should see what was waved through and what was taken out, so both stay among the report's warnings.
    private static PlotAssembly Showing(PlotAssembly plot, ReviewedVisit review)
    {
        var decision = review.Decision;
        if (decision.Verdict == Verdict.Accepted)
        {
            Problem Marked(Problem problem) =>
                problem.Severity == Severity.Warning && decision.Visit.Is(plot.Plot, problem.Campaign) && review.Seen.Contains(problem)
                    ? LedgerProblems.Accepted(problem, decision)
                    : problem;

            return plot with { Problems = [.. plot.Problems.Select(Marked)] };
        }

        var counts = new SortedDictionary<string, int>(plot.ProblemCounts.ToDictionary(), StringComparer.Ordinal);
        counts[LedgerProblems.WithdrawnCode] = counts.GetValueOrDefault(LedgerProblems.WithdrawnCode) + 1;
        return plot with { Problems = [.. plot.Problems, LedgerProblems.Withdrawn(decision)], ProblemCounts = counts };
    }
}
