using System.Text.Json;
using ForestCarbon.Benchmarks.Designs;
using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Restatements;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Tests.Estimates;
using ForestCarbon.Forestry.Tracing;
using ForestCarbon.Forestry.Versions;
using static ForestCarbon.Forestry.Tests.Estimates.Forests;

namespace ForestCarbon.Forestry.Tests.Designs;

/// <summary>What holds under every design, on simulated inventories.</summary>
public class DesignPropertyTests
{
    public static TheoryData<string> Designs { get; } = [.. SurveyDesign.All.Select(design => design.Name)];

    [Theory]
    [MemberData(nameof(Designs))]
    public void Pools_sum_to_all_and_domains_strata_and_breakdowns_to_the_total(string design)
    {
        foreach (var seed in new[] { 1, 2 })
        {
            var result = Estimator.Estimate(Survey(design, seed, draws: 0));

            var figures = result.Figures.Where(row => row is { Scope: not Scope.Plot, Value: not null }).ToList();
            foreach (var pools in figures.GroupBy(row => (row.Name, row.Campaign, row.Quantity)).Where(HasAll))
            {
                var parts = pools.Where(row => row.Pool is not (Pool.All or Pool.AllButSoil));
                Close(pools.Single(row => row.Pool == Pool.All).Value, parts.Sum(row => row.Value));
            }

            foreach (var scopes in figures.Where(IsAmount).GroupBy(row => (row.Campaign, row.Quantity, row.Pool)))
            {
                var total = scopes.Single(row => row.Scope == Scope.Total).Value;
                Close(total, scopes.Where(row => row.Scope == Scope.Domain).Sum(row => row.Value));
                Close(total, scopes.Where(row => row.Scope == Scope.Stratum).Sum(row => row.Value));
            }

            Assert.NotEmpty(result.Breakdowns);
            foreach (var groups in result.Breakdowns.GroupBy(row => (row.Name, row.Campaign, row.Quantity, row.Pool, row.By)))
            {
                var whole = result.Of(groups.Key.Name, groups.Key.Quantity, groups.Key.Pool, groups.Key.Campaign);
                Close(whole.Value, groups.Sum(row => row.Value));

                // There is one species, so its row is the figure itself.
                Close(whole.SeSampling ?? 0, (groups.Key.By == Grouping.Species ? groups.Single().SeSampling : whole.SeSampling) ?? 0);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Designs))]
    public void A_trace_sums_to_its_figure_at_every_level(string design)
    {
        var inputs = Survey(design, seed: 3, draws: 0);
        var tracer = new Tracer(inputs, TestContext.Current.CancellationToken);

        var figures = Estimator.Estimate(inputs).Figures
            .Where(row => row is { Campaign: "2024", Scope: not Scope.Plot, Value: not null, Pool: null or Pool.All or Pool.Belowground });
        foreach (var figure in figures)
        {
            var strata = tracer.Strata(figure);
            Close(figure.Value, strata.Sum(item => item.Contribution));
            foreach (var stratum in strata.Where(item => item.Opens))
            {
                var plots = tracer.Plots(figure, stratum.Name);
                Close(stratum.Contribution, plots.Sum(item => item.Contribution));
                foreach (var plot in plots.Take(2))
                {
                    Close(plot.Contribution, tracer.Rows(figure, plot.Name).Sum(item => item.Contribution));
                }
            }
        }
    }

    // The one uncertain coefficient scales every tree alike, so it must scale every figure by the same share.
    [Theory]
    [MemberData(nameof(Designs))]
    public void Each_draw_weighs_the_plots_as_the_figure_does_also_from_stored_shards(string design)
    {
        var inputs = Survey(design, seed: 4, draws: 64);

        var result = Estimator.Estimate(inputs);
        var stored = Estimator.Estimate(inputs, (plan, shards) => shards.Select(Elsewhere(inputs, plan)), CancellationToken.None);

        var share = result.Carbon(campaign: "2024").SeModel / result.Carbon(campaign: "2024").Value;
        Assert.InRange(share.Value, 0.02, 0.04);
        Assert.All(
            result.Figures.Where(row => row is { Scope: not Scope.Plot, Pool: Pool.Aboveground, Value: not null }),
            row => Near(Math.Abs(row.Value.Value) * share.Value, row.SeModel, 1e-3 * (row.Se ?? 1)));
        Assert.Equal(result.Figures, stored.Figures);
        var budget = result.UncertaintyBudget.Last(row => row is { Scope: Scope.Total, Quantity: Quantity.CarbonDensity });
        Near(1, (budget.Sampling ?? 0) + budget.Coefficients);
    }

    [Theory]
    [MemberData(nameof(Designs))]
    public void The_order_of_the_rows_changes_nothing(string design)
    {
        var inputs = Survey(design, seed: 5, draws: 0);
        var rows = inputs.Inventory;

        var reversed = rows with
        {
            Visits = [.. rows.Visits.Reverse()],
            Strata = [.. rows.Strata.Reverse()],
            Points = [.. rows.Points.Reverse()],
        };

        Assert.Equal(Estimator.Estimate(inputs).Figures, Estimator.Estimate(inputs with { Inventory = reversed }).Figures);
    }

    [Theory]
    [MemberData(nameof(Designs))]
    public void An_explanation_leaves_nothing_unexplained(string design)
    {
        var (before, after) = (Survey(design, seed: 6, draws: 0), Survey(design, seed: 7, draws: 0));

        var explanation = Explainer.Explain(
            new Statement(before, "1", Estimator.Estimate(before)),
            new Statement(after, "1", Estimator.Estimate(after)),
            TestContext.Current.CancellationToken);

        Assert.NotEqual(0, explanation.Figures[0].Difference);
        Assert.DoesNotContain(explanation.Causes, cause => cause.Kind == CauseKind.Engine);
    }

    // A short run of the benchmark's study. Over 100 inventories a true 95% has a standard error of 2.2 points.
    [Fact]
    public void Intervals_hold_a_known_truth_where_clusters_straddle_post_strata()
    {
        var design = SurveyDesign.Named("Post-stratified clusters");

        var outcomes = new DesignStudy(Inventories: 100, UnitsPerRegion: 30, Draws: 0).Run(design.Country(clusters: 3000), design);

        Assert.All(outcomes.Take(3), outcome => Assert.InRange(outcome.Held.Value, 0.88, 0.99));
    }

    private static EstimateInputs Survey(string name, int seed, int draws)
    {
        var design = SurveyDesign.Named(name);
        return new CountrySurvey(design.Country(clusters: 400), design).Take(unitsPerRegion: 20, draws, seed);
    }

    private static Func<Shard, ShardResult> Elsewhere(EstimateInputs inputs, EstimationPlan plan) => shard =>
    {
        var facts = JsonSerializer.Deserialize<SurveyFacts>(ContentHash.CanonicalBytes(plan.FactsFor(shard)), ForestJson.Canonical);
        var own = EstimationPlan.For(facts, inputs.Method, inputs.Equations, inputs.Library);
        return ShardResult.FromBytes(new ShardEstimator(own).Estimate(shard).ToBytes());
    };

    private static bool HasAll(IEnumerable<Figure> pools) => pools.Any(row => row.Pool == Pool.All);

    private static bool IsAmount(Figure row) => row.Quantity is Quantity.CarbonStock or Quantity.CarbonStockChange or Quantity.NetArea
        or Quantity.AreaGained or Quantity.AreaLost;

    private static void Close(double? expected, double? actual) => Near(expected.Value, actual, 1e-7 * (1 + Math.Abs(expected.Value)));
}
