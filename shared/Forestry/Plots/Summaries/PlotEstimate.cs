using ForestCarbon.Forestry.Allometry;
using ForestCarbon.Forestry.Changes;
using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Heights;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Pools;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Results;

namespace ForestCarbon.Forestry.Plots;

/// <summary>All visits of one plot, down to their trees. It depends on the plan and on no other plot.</summary>
/// <param name="Visits">Oldest first, without the held ones.</param>
public sealed record PlotEstimate(IReadOnlyList<VisitEstimate> Visits, IReadOnlyList<HeldVisit> Held, IReadOnlyList<Problem> Problems)
{
    public static PlotEstimate Of(EstimationPlan plan, IEnumerable<Visit> visits)
    {
        List<VisitEstimate> estimates = [];
        List<HeldVisit> held = [];
        List<Problem> problems = [];
        var oldestFirst = visits.Select(ForestShares.Settled).OrderBy(visit => visit.Campaign, plan.Campaigns);
        var followed = new TagMatching(plan, [.. oldestFirst]).Follow();
        var inOrder = followed.ConvertAll(each => each.Visit);
        var heights = new TreeHeights(inOrder, plan.Heights, plan.Strata.StratumOf, plan.Rules.FollowsHeights);
        TreeHeight TypicalHeight(Visit visit, Tree tree) =>
            heights.Typical(inOrder.FindIndex(each => ReferenceEquals(each, visit)), tree, plan.Equations.For(tree.Species));

        foreach (var (index, (visit, found)) in followed.Index())
        {
            var estimate = Estimate(plan, visit, (tree, species) => heights.Of(index, tree, species), found);
            if (estimate is null)
            {
                held.Add(new HeldVisit(visit.Plot, visit.Campaign));
                found.RemoveAll(problem => problem.Severity != Severity.Error);
            }
            else
            {
                var change = estimates.Count == 0 ? null : ChangeEstimator.Between(plan, estimates[^1], estimate, TypicalHeight, found);
                estimates.Add(estimate with { Change = change });
                problems.AddRange(SpeciesWarnings.Of(plan, estimate.Trees));
                problems.AddRange(StatedWarnings.Of(plan.Method, estimate.Trees));
                problems.AddRange(LyingWood.Assumptions(estimate.Logs));
            }

            problems.AddRange(found.Select(problem => problem.In(visit)).OrderBy(problem => problem.Line));
        }

        return new PlotEstimate(estimates, held, problems);
    }

    private static VisitEstimate? Estimate(
        EstimationPlan plan, Visit visit, Func<Tree, SpeciesEquations, TreeHeight> heightOf, List<Problem> problems)
    {
        var stratum = plan.Strata.StratumOf(visit, problems);
        var trees = new TreeWeigher(plan, visit, heightOf, problems).WeighAll();
        if (plan.Method.Route == Route.MeanTree && MeanTree.Of(visit.Felled) is null)
        {
            RequireNoTrees(visit, trees, problems);
        }

        Dictionary<Measure, double> values = [];
        var logs = new LyingWood(plan.Equations, visit, problems).Weigh();
        LyingWood.AddTo(values, logs);
        SoilCores.AddTo(values, visit, plan.Method, problems);
        plan.Quadrats.AddTo(values, visit, stratum, problems);
        problems.AddRange(stratum is not null && plan.Strata.IsControl(stratum) ? [] : plan.Covariates.Lacking(visit));
        if (stratum is null || problems.Exists(problem => problem.Severity == Severity.Error))
        {
            return null;
        }

        double? age = CampaignOrder.YearOf(visit) - plan.Strata.At(stratum, visit.Campaign)?.PlantedYear;
        if (visit.TreesNotSurveyed is null)
        {
            TreeTotals.AddTo(values, trees, age, visit.ForestPart);
        }

        if (!plan.KnowsDeadWoodOf(visit))
        {
            values.Remove(Measure.Carbon(Pool.DeadWood));
            values.Remove(Measure.Biomass(Pool.DeadWood));
        }

        ForestShares.Apply(values, visit, problems);
        problems.AddRange(plan.Rules.FollowsHeights ? HeightWarnings.Of(visit, trees) : []);
        foreach (var outside in trees.Where(tree => tree.Extrapolated).GroupBy(tree => tree.Recipe.Main!))
        {
            problems.Add(TreeProblems.OutOfRange(visit, outside.Key, outside.MinBy(tree => tree.Tree.Source?.Line)!, outside.Count()));
        }

        var covariates = plan.Covariates.UnitOf(visit)?.Terms;
        return new VisitEstimate(visit, stratum, trees, values) { Age = age, Logs = logs, Covariates = covariates };
    }

    private static void RequireNoTrees(Visit visit, TreeEstimate[] trees, List<Problem> problems)
    {
        if (MeanTree.Choose(visit, trees) is { } choice)
        {
            problems.Add(TreeProblems.NoMeanTree(visit, choice));
        }
        else if (trees.Any(tree => tree.PerHa > 0))
        {
            var message = $"The mean-tree route cannot weigh the dead trees of plot {visit.Plot} without a felled tree. "
                + "Add one, or change route.";
            problems.Add(Problem.Error("missing_value", message).At(visit.Source));
        }
    }
}
