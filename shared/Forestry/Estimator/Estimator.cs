using ForestCarbon.Forestry.Analyses;
using ForestCarbon.Forestry.Figures;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Land;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Plots;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Sampling;

namespace ForestCarbon.Forestry.Estimates;

/// <summary>The one estimation function. The command line, the Estimation service and the verifier all call it.</summary>
public static class Estimator
{
    /// <summary>Pure: the same inputs give the same result, in any row order and on any number of cores.</summary>
    /// <param name="progress">Told the share done, from 0 to 1, possibly from several threads.</param>
    public static EstimateResult Estimate(
        EstimateInputs inputs,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default) =>
        Estimate(inputs, (plan, shards) => new ShardEstimator(plan).Estimate(shards, progress, cancellation), cancellation);

    /// <summary>The same function, for a caller that has shards estimated elsewhere or has kept their results.</summary>
    /// <param name="estimateShards">Gives what <see cref="ShardEstimator"/> would for each shard, in their order.</param>
    public static EstimateResult Estimate(
        EstimateInputs inputs,
        Func<EstimationPlan, IReadOnlyList<Shard>, IEnumerable<ShardResult>> estimateShards,
        CancellationToken cancellation)
    {
        var inventory = ColumnsInUse.Struck(inputs.Inventory, inputs.Method);
        inputs = inputs with { Inventory = inventory };
        var problems = new ProblemList();
        problems.AddRange(inventory.Problems, inventory.ProblemCounts);
        try
        {
            return Conclude(inputs, SettledForest.Of(inputs, estimateShards), problems, cancellation);
        }
        catch (InputRefusedException refusal)
        {
            problems.AddRange(refusal.Problems);
            return Refusal(inventory.Held, problems);
        }
    }

    private static EstimateResult Conclude(
        EstimateInputs inputs, SettledForest settled, ProblemList problems, CancellationToken cancellation)
    {
        var forest = settled.Forest;
        problems.AddRange(settled.Problems.Where(problem => problem.Plot is not null));
        problems.AddRange(settled.Problems.Where(problem => problem.Plot is null).Distinct());
        List<HeldVisit> held = [.. inputs.Inventory.Held
            .Concat(settled.Held)
            .OrderBy(visit => CampaignOrder.SortKey($"{visit.Plot} {visit.Campaign}"), StringComparer.Ordinal)];

        if (held.Count > 0 && !problems.HasErrors)
        {
            var plots = Wording.Some([.. held.Select(visit => visit.Plot).Distinct()]);
            var message = $"Visits to these plots are held back: {plots}. Mend them, or skip them.";
            problems.Add(Problem.Error("visits_held", message) with { Plot = held[0].Plot });
        }

        // An error that names no visit cannot be skipped by holding one back.
        var cannotSkip = inputs.Inventory.Problems.Any(problem => problem is { Severity: Severity.Error, Plot: null });
        if (cannotSkip || (problems.HasErrors && !inputs.SkipInvalid))
        {
            return Refusal(held, problems);
        }

        if (forest.Campaigns.Count == 0)
        {
            var remedy = held.Count > 0 ? "Every visit is held: mend the errors listed." : "Give a table of trees, plots or stands.";
            problems.Add(Problem.Error("nothing_to_estimate", $"There is no visit or stand to estimate. {remedy}"));
            return Refusal(held, problems);
        }

        return Report(settled.Counted, forest, problems, cancellation) with { Held = held };
    }

    private static EstimateResult Report(EstimateInputs inputs, ForestSample forest, ProblemList problems, CancellationToken cancellation)
    {
        var method = inputs.Method;
        var used = UsedEquations.Of(forest);
        foreach (var campaign in forest.Campaigns)
        {
            // Nearly every step below needs these means, and here all cores can work them out.
            campaign.ForEachStratum(stratum => stratum.Measures.Count(measure => stratum.Mean(measure) is not null));
        }

        problems.AddRange(forest.Plan.Heights.Problems);
        problems.AddRange(ChangeWarnings.Of(forest, inputs.Inventory));
        problems.AddRange(SettingWarnings.Of(forest.Plan, inputs.Inventory, used));
        problems.AddRange(UnusedEquations.Of(forest.Plan, inputs, used));
        problems.AddRange(DesignWarnings.Of(forest.Campaigns, forest.Plan, isRolling: forest.Campaigns.Any(campaign => campaign.IsWindow)));
        problems.AddRange(ModelErrorWarnings.Of(forest, used));
        var routes = RouteComparison.Of(forest, inputs.Inventory, problems, cancellation);
        var plotsNeeded = SamplePlanning.Of(forest.Campaigns[^1], forest.Plan, problems);
        var land = ForestLand.Of(forest.Plan, forest.Plots, forest.Campaigns, inputs.Inventory, problems);
        var rules = forest.Plan.Rules;
        var lacking = ModelErrorWarnings.SourcesLacking(forest.Plan, used);
        List<Figure> figures = [.. forest.Campaigns.SelectMany(campaign => new CampaignFigures(campaign, forest.ModelError).All())];
        var total = figures.FindLast(figure => figure is { Scope: Scope.Total, Quantity: Quantity.CarbonDensity, Pool: Pool.All }
            && figure.Campaign == forest.Campaigns[^1].Name);
        return new EstimateResult
        {
            Edition = inputs.Edition.Number,
            Climate = rules.LocatesProject ? forest.Plan.Equations.Setting.Climate : null,
            Campaigns = [.. forest.Campaigns.Select(campaign => Summarise(campaign, forest.Plan))],
            Figures = figures,
            UncertaintyBudget = [.. forest.Campaigns.SelectMany(campaign => CampaignBudgets.Of(campaign, forest.ModelError, lacking))],
            Breakdowns = [.. forest.Campaigns.SelectMany(campaign => CampaignBreakdowns.Of(campaign, method.DiameterClassCm))],
            Equations = used.Equations,
            Factors = used.Factors,
            HeightCurves = used.HeightCurves,
            Plots = [.. forest.Plots.SelectMany(plot => plot.Observations).Select(observation => observation.Visit)],
            MeanTrees = [.. forest.Plots.SelectMany(plot => plot.MeanTrees)],
            RouteComparison = routes,
            Sensitivity = method.Sensitivity ? Sensitivity.Of(forest, inputs.Inventory, used, cancellation) : [],
            PlotsNeeded = plotsNeeded,
            CalibrationGains = rules.CountsTransferError ? CalibrationForecast.Of(forest, used, total) : null,
            ForestLand = land,
            UnreadColumns = rules.ListsWhatWasPassedOver ? inputs.Inventory.UnreadColumns : null,
            Problems = problems.Listed,
            ProblemCounts = problems.Counts,
        };
    }

    private static CampaignSummary Summarise(CampaignSample campaign, EstimationPlan plan)
    {
        var rules = plan.Rules;
        var dates = campaign.Observations.Select(observation => observation.Visit.Date).ToList();
        var plots = WholePlots.Among(campaign.Observations);
        var aboveground = campaign.TotalDensity(Measure.Carbon(Pool.Aboveground));
        var extrapolated = aboveground.Terms.Sum(term => term.Weight * term.Stratum.ExtrapolatedCarbonTHa);
        var share = aboveground.Value == 0 ? 0 : extrapolated / aboveground.Value;
        var fallbacks =
            from kind in Enum.GetValues<Fallback>()
            let carbon = aboveground.Terms.Sum(term => term.Weight * term.Stratum.CarbonTHaOn(kind))
            where carbon > 0
            select new FallbackShare(kind, carbon / aboveground.Value!.Value);
        return new CampaignSummary(campaign.Name, campaign.IsWindow, dates.Min(), dates.Max(), plots, share)
        {
            PoolsNotMeasured = [.. Measure.Pools
                .Where(pool => rules.KnowsNationalDesigns || pool != Pool.LyingDeadWood)
                .Where(pool => campaign.Knowing(Measure.Carbon(pool)).Count == 0)],
            Fallbacks = rules.FallsBackByKinship ? [.. fallbacks] : null,
            AreaChanges = campaign.AreaChanges,
            Design = rules.KnowsNationalDesigns || !campaign.IsSimple ? CampaignDesign.Of(campaign, plan) : null,
            EmptyPlots = rules.ListsWhatWasPassedOver ? campaign.Observations.Count(IsEmpty) : null,
            StrataNotCovered = campaign.NotCovered,
            Controls = [.. campaign.All.Except(campaign.Forest).Select(control => control.Name)],
        };
    }

    private static bool IsEmpty(Observation plot) =>
        plot is { Visit.Trees: 0, ForestPart: > 0 } && plot.Values.ContainsKey(Measure.Carbon(Pool.Aboveground));

    private static EstimateResult Refusal(IReadOnlyList<HeldVisit> held, ProblemList problems) =>
        new() { Refused = true, Held = held, Problems = problems.Listed, ProblemCounts = problems.Counts };
}
