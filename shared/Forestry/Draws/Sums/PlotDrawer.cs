using ForestCarbon.Forestry.Changes;
using ForestCarbon.Forestry.Plots;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Uncertainty.ErrorModel;
using ForestCarbon.Forestry.Uncertainty.Programs;
using ForestCarbon.Forestry.Vectors;

namespace ForestCarbon.Forestry.Uncertainty;

/// <summary>Draws plots, one tree at a time, so that only one tree's draws are ever held. It belongs to one thread at a time.</summary>
internal sealed class PlotDrawer(TreePrograms programs)
{
    private readonly Dictionary<TreeKind, KindSums> kinds = [];
    private readonly Dictionary<(int Number, int Lanes), Row> scratch = [];
    private readonly List<VisitDraws> visitDraws = [];

    /// <summary>Adds the plot's draws to its cells, and returns its summary with their variances and warnings.</summary>
    public PlotSummary Draw(PlotEstimate plot, PlotSummary summary, DrawsByCell cells)
    {
        // Two more for the ends of a change that weighs them anew.
        ClearSums(plot.Visits.Count + 2);
        var asStocks = plot.Visits.Index().Where(each => each.Item.Change is { Reweighed: null });
        var parts = ChangeParts(asStocks.Select(each => (each.Item.Change!, visitDraws[each.Index])));
        List<Observation> observations = [];
        List<Problem> problems = [.. summary.Problems];
        VisitSlopes? slopes = null;
        foreach (var (index, visit) in plot.Visits.Index())
        {
            var draws = visitDraws[index];
            slopes = new VisitSlopes(slopes, isRevisited: index + 1 < plot.Visits.Count);
            DrawTrees(visit, draws, slopes, parts, problems);
            draws.Derive(visit);

            var observation = summary.Observations[index];
            var cell = new VisitCells(cells, observation);
            cell.AddStock(slopes.OfStock());
            if (visit.Change is { Reweighed: not null } reweighed)
            {
                cell.AddChange(DrawReweighed(reweighed, draws));
            }
            else if (visit.Change is { } change)
            {
                draws.DeriveChange(change, visitDraws[index - 1], draws);
                cell.AddChange(slopes.OfChange(change.Years));
            }

            observations.Add(observation with { ModelVariances = Collect(draws, observation, cell) });
        }

        return summary with { Observations = observations, Problems = problems };
    }

    private Slopes DrawReweighed(PlotChange change, VisitDraws into)
    {
        var (before, after) = change.Reweighed!.Value;
        var (beforeDraws, afterDraws) = (visitDraws[^2], visitDraws[^1]);
        var parts = ChangeParts([(change, into)]);
        var beforeSlopes = new VisitSlopes(earlier: null, isRevisited: true);
        var afterSlopes = new VisitSlopes(beforeSlopes, isRevisited: false);

        // The stocks have already warned of draws that are not finite.
        DrawTrees(before, beforeDraws, beforeSlopes, parts, problems: []);
        DrawTrees(after, afterDraws, afterSlopes, parts, problems: []);
        into.DeriveChange(change, beforeDraws, afterDraws);
        beforeDraws.Clear();
        afterDraws.Clear();
        return afterSlopes.OfChange(change.Years);
    }

    private Dictionary<Measure, double> Collect(VisitDraws draws, Observation observation, VisitCells cell)
    {
        Dictionary<Measure, double> variances = [];
        foreach (var (measure, values) in draws.Drawn)
        {
            var variance = DrawMath.Variance(values.AsSpan(0, programs.Settings.Draws));
            if (measure.Pool == Pool.All)
            {
                // Only the tree pools are drawn, and both sums hold all of those.
                variances[measure] = variances[measure with { Pool = Pool.AllButSoil }] = variance;
            }
            else if (observation.Values.ContainsKey(measure))
            {
                variances[measure] = variance;
                cell.Add(measure, values);
            }
        }

        return variances;
    }

    private void ClearSums(int visits)
    {
        visitDraws.ForEach(draws => draws.Clear());
        while (visitDraws.Count < visits)
        {
            visitDraws.Add(new VisitDraws(programs.Settings.PaddedDraws));
        }
    }

    // A tree has a part in the change that ends at its visit, and in the one that starts there.
    private static ILookup<TreeEstimate, (VisitDraws Into, ChangeTerm Term)> ChangeParts(
        IEnumerable<(PlotChange Change, VisitDraws Into)> changes) => changes
        .SelectMany(each => each.Change.Terms, (each, term) => (each.Into, term))
        .Where(each => each.term.Part is not null)
        .ToLookup(each => each.term.Tree);

    private void DrawTrees(
        VisitEstimate visit,
        VisitDraws draws,
        VisitSlopes slopes,
        ILookup<TreeEstimate, (VisitDraws Into, ChangeTerm Term)> parts,
        List<Problem> problems)
    {
        var plotKey = programs.Settings.Seed.Then(visit.Visit.Plot);
        var campaignKey = default(RandomKey).Then(visit.Visit.Campaign);
        List<(TreeEstimate Tree, int Draws)> notFinite = [];
        List<KindSums> kindsInVisit = [];
        for (var rank = 0; rank < visit.Trees.Count; rank++)
        {
            var tree = visit.Trees[rank];
            if (tree.Recipe.Main is null)
            {
                continue;
            }

            // Trees are sorted by tag. A second tree with the same tag is another tree, and must not err as the first does.
            var isRepeat = rank > 0 && visit.Trees[rank - 1].Tree.Tag == tree.Tree.Tag;
            var keys = TreeKeys.Of(plotKey, campaignKey, isRepeat ? null : tree.Tree.Tag, rank);
            var sums = SumsOf(TreeKind.Of(tree), kindsInVisit);
            sums.Runner.Run(tree, keys);
            slopes.Add(sums.Runner, keys, tree.PerHa / 1000);
            if (sums.AddStocks(tree, draws) is > 0 and var count)
            {
                notFinite.Add((tree, count));
            }

            if (parts.Count == 0)
            {
                continue;
            }

            foreach (var (into, term) in parts[tree])
            {
                sums.AddChangePart(term.Part!.Value, term.Weight, into);
                if (term.IsNotFound)
                {
                    sums.AddChangePart(Quantity.NotFound, term.Weight, into);
                }
            }
        }

        kindsInVisit.ForEach(sums => sums.Flush());
        slopes.OfLogs = visit.Logs is { } logs ? LogDraws.Add(logs, programs, draws) : null;
        if (notFinite.Count > 0)
        {
            problems.Add(NotFiniteWarning.Of(visit.Visit, notFinite, programs.Settings.PaddedDraws));
        }
    }

    // A visit has few kinds of tree, and comparing two is much quicker than hashing one.
    private KindSums SumsOf(in TreeKind kind, List<KindSums> kindsInVisit)
    {
        foreach (var sums in kindsInVisit)
        {
            if (sums.Kind == kind)
            {
                return sums;
            }
        }

        kindsInVisit.Add(kinds.GetValueOrDefault(kind) ?? (kinds[kind] = new KindSums(kind, NewRunner(programs.For(kind)))));
        return kindsInVisit[^1];
    }

    private TreeRunner NewRunner(TreeProgram program) => new(
        program,
        number => scratch.GetValueOrDefault((number, program.Lanes)) ?? (scratch[(number, program.Lanes)] = new Row(program.Lanes)));
}
