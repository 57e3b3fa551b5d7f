using System.Text.Json;
using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Uncertainty;
using ForestCarbon.Forestry.Vectors;
using ForestCarbon.Forestry.Versions;
using static ForestCarbon.Forestry.Tests.Estimates.Forests;
using static ForestCarbon.Forestry.Tests.Uncertainty.DrawnForests;

namespace ForestCarbon.Forestry.Tests.Uncertainty;

public class ReproducibilityTests
{
    private static readonly EstimateInputs Large = Simulate(EveryError, plots: 700);
    private static readonly EstimateResult Expected = Estimator.Estimate(Large);

    [Fact]
    public void Row_order_changes_no_bit()
    {
        var random = new Random(1);
        T[] Shuffled<T>(IEnumerable<T> rows) => [.. rows.OrderBy(_ => random.Next())];
        var visits = Shuffled(Large.Inventory.Visits.Select(visit => visit with { Trees = Shuffled(visit.Trees) }));

        var shuffled = Estimator.Estimate(Large with { Inventory = Large.Inventory with { Visits = visits } });

        Assert.Equal(ContentHash.Of(Expected), ContentHash.Of(shuffled));
    }

    [Fact]
    public void Shards_done_last_first_on_one_thread_from_their_facts_alone_and_then_stored_change_no_bit()
    {
        ShardResult Elsewhere(SurveyFacts facts, Shard shard)
        {
            var sent = JsonSerializer.Deserialize<SurveyFacts>(ContentHash.CanonicalBytes(facts), ForestJson.Canonical);
            var plan = EstimationPlan.For(sent, Large.Method, Large.Equations, Large.Library);
            return ShardResult.FromBytes(new ShardEstimator(plan).Estimate(shard).ToBytes());
        }

        var apart = Estimator.Estimate(
            Large,
            (plan, shards) => shards.Reverse().Select(shard => Elsewhere(plan.FactsFor(shard), shard)).Reverse(),
            default);

        Assert.True(Shard.Split(Large.Inventory.Visits).Count > 2);
        Assert.Equal(ContentHash.Of(Expected), ContentHash.Of(apart));
    }

    [Fact]
    public void Compiling_the_steps_changes_no_bit()
    {
        var bits = Kernel.Widest.Width * 32;

        Assert.Equal(ContentHash.Of(Expected), ContentHash.Of(Kernels.Estimate(Large, Kernels.Of(bits))));
        Assert.Equal(ContentHash.Of(Expected), ContentHash.Of(Kernels.Estimate(Large, Kernels.Of(bits, compilesAfterLanes: 0))));
    }

    [Theory]
    [InlineData(128)]
    [InlineData(256)]
    [InlineData(512)]
    public void Widths_agree_within_the_stated_tolerance(int bits)
    {
        foreach (var (expected, actual) in Expected.Figures
            .Zip(Kernels.Estimate(Large, bits).Figures)
            .Where(pair => pair.First.Value is not null))
        {
            Assert.Equal(expected.Value, actual.Value);
            Near(expected.SeModel.Value, actual.SeModel, DrawTolerance.Relative * expected.SeModel.Value);
        }
    }

    [Fact]
    public void A_new_plot_changes_one_shard_and_the_draws_of_no_other_plot()
    {
        Visit[] visits = [.. Large.Inventory.Visits, VisitOf("new", TreeOf(12, "1")).In(2021) with { Stratum = "east" }];
        IEnumerable<string> Shards(IEnumerable<Visit> of) =>
            Shard.Split(of).Select(shard => string.Join(' ', shard.Plots.Select(plot => plot[0].Plot)));

        var grown = Estimator.Estimate(Large with { Inventory = Large.Inventory with { Visits = visits } });

        Assert.Single(Shards(Large.Inventory.Visits).Except(Shards(visits)));
        Assert.Equal(
            Expected.Figures.Where(row => row.Scope == Scope.Plot),
            grown.Figures.Where(row => row is { Scope: Scope.Plot, Name: not "new" }));
    }

    [Fact]
    public void Another_seed_gives_other_errors_and_the_same_values()
    {
        var first = Estimator.Estimate(Simulate(EveryError)).Carbon(campaign: "2021");
        var second = Estimator.Estimate(Simulate(EveryError with { Seed = 2 })).Carbon(campaign: "2021");

        Assert.Equal((first.Value, first.SeSampling), (second.Value, second.SeSampling));
        Assert.NotEqual(first.SeModel, second.SeModel);
    }
}
