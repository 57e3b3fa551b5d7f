using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Tests.Estimates;
using static ForestCarbon.Forestry.Tests.Designs.Grids;
using static ForestCarbon.Forestry.Tests.Estimates.Forests;

namespace ForestCarbon.Forestry.Tests.Designs;

public class PartForestTests
{
    private static readonly Stratum[] Land = [StratumOf("all", 100)];
    private static readonly Method ByOwner = Plain with { GroupBy = ["Owner"] };

    [Fact]
    public void The_forests_area_is_an_estimate_and_a_density_is_a_ratio()
    {
        var result = Estimate([Plot("1", 40, 1), Plot("2", 5, 0.5), Plot("3", 0, 0)], Land);

        Near(50, result.Of("total", Quantity.NetArea).Value);
        Near(100 * Math.Sqrt(0.25 / 3), result.Of("total", Quantity.NetArea).SeSampling);
        Near(100, result.Of("total", Quantity.GrossArea).Value);
        Near(1500, result.Stock().Value);

        // y - 30 x is 10, -10 and 0.
        Near(30, result.Carbon().Value);
        Near(Math.Sqrt(100.0 / 3) / 0.5, result.Carbon().SeSampling);
        Assert.Equal(0, result.Campaigns[0].EmptyPlots);
    }

    [Fact]
    public void Soil_on_some_forest_plots_is_not_thinned_by_the_plots_outside_the_forest()
    {
        Visit[] plots = [Plot("1", 9, 1).WithSoil(2), Plot("2", 9, 0.5).WithSoil(5), Plot("3", 9, 1), Plot("4", 0, 0), Plot("5", 0, 0)];

        var result = Estimate(plots, Land);

        Near((60 + (0.5 * 150)) / 1.5, result.Carbon(pool: Pool.Soil).Value);
        Near(90 * 50, result.Stock(pool: Pool.Soil).Value);
    }

    [Fact]
    public void Land_with_no_forest_does_not_turn_an_unmeasured_pool_into_zero()
    {
        Visit[] forest = [Plot("1", 9, 1, stratum: "wood"), Plot("2", 5, 1, stratum: "wood")];
        Visit[] water = [Plot("3", 0, 0, stratum: "lake").WithSoil(1), Plot("4", 0, 0, stratum: "lake")];

        var result = Estimate([.. forest, .. water], [StratumOf("wood", 10), StratumOf("lake", 10)]);

        Assert.Null(result.Stock(pool: Pool.Soil).Value);
        Assert.Contains(Pool.Soil, result.Campaigns[0].PoolsNotMeasured);
        Assert.Null(result.Carbon("lake").Value);
        Near(7, result.Carbon().Value);
    }

    [Fact]
    public void Splitting_a_plot_between_owners_changes_no_total()
    {
        Visit[] others = [Plot("2", 5, 0.5).With("owner", "state"), Plot("3", 0, 0), Plot("4", 12, 1).With("owner", "farm")];
        var state = Plot("1a", 30, 0.75, cluster: "1").With("owner", "state") with { SampledShare = 0.75 };
        var farm = Plot("1b", 10, 0.25, cluster: "1").With("owner", "farm") with { SampledShare = 0.25 };

        var (whole, split) = (Estimate([Plot("1", 40, 1), .. others], Land), Estimate([state, farm, .. others], Land, ByOwner));

        Near(whole.Stock().Value.Value, split.Stock().Value);
        Near(whole.Carbon().SeSampling.Value, split.Carbon().SeSampling);
        Assert.Equal((4, 4, false), (split.Campaigns[0].Plots, split.Stock().Plots, split.Campaigns[0].Design.Clustered));
        Near(100 * 35 / 4.0, split.Stock("Owner=state").Value);
        Near(35 / 1.25, split.Carbon("Owner=state").Value);
        Assert.Equal(["Owner=farm", "Owner=state"], split.Campaigns[0].Design.Domains);
    }

    [Fact]
    public void A_domain_keeps_every_plot_and_one_plot_gives_its_density_no_error()
    {
        var result = Estimate([Plot("1", 10).With("owner", "state"), Plot("2", 20).With("owner", "state"), Plot("3", 30)], Land, ByOwner);

        Near(1000, result.Stock("Owner=state").Value);
        Near(100 * Math.Sqrt(100.0 / 3), result.Stock("Owner=state").SeSampling);
        Near(100.0 / 3, result.Of("Owner=(blank)", Quantity.NetArea).Value);
        Near(30, result.Carbon("Owner=(blank)").Value);
        Assert.Null(result.Carbon("Owner=(blank)").SeSampling);
        Assert.Contains("Owner=state", result.Message("small_domain"));
    }

    [Fact]
    public void Area_is_gained_and_lost_only_where_both_visits_saw_the_same_land()
    {
        Visit[] plots =
        [
            Plot("kept", 10, 1), Plot("kept", 14, 1).In(2024),
            Plot("planted", 0, 0), Plot("planted", 2, 0.5).In(2024),
            Plot("cleared", 20, 1), Plot("cleared", 0, 0).In(2024),
            Plot("field", 0, 0), Plot("field", 0, 0).In(2024),
            Plot("fenced", 30, 1), Plot("fenced", 9, 0.3).In(2024) with { SampledShare = 0.3 },
            Plot("new", 50, 1).In(2024),
        ];

        var result = Estimate(plots, Land);

        Near(100 * 0.5 / 4 / 4, result.Of("total", Quantity.AreaGained).Value);
        Near(100 * 1.0 / 4 / 4, result.Of("total", Quantity.AreaLost).Value);
        Near(100 * 1.0 / 4 / 4, result.Of("total", Quantity.AreaLost).SeSampling);
        Near(-100 * 0.5 / 4 / 4, result.Of("total", Quantity.AreaChange).Value);
        Near(100 * (4 + 2 - 20) / 4 / 4.0, result.Of("total", Quantity.CarbonStockChange, Pool.Aboveground).Value);
        Assert.Contains("fenced", result.Message("not_seen_at_both"));
        Assert.DoesNotContain(result.Problems, problem => problem.Code == "tree_missing");
    }

    [Fact]
    public void A_change_whose_variance_comes_from_one_cleared_plot_has_about_two_degrees_of_freedom()
    {
        var growing = Enumerable.Range(0, 99).SelectMany(plot => new[] { Plot($"{plot}", 10, 1), Plot($"{plot}", 11, 1).In(2024) });

        var result = Estimate([.. growing, Plot("cleared", 90, 1), Plot("cleared", 0, 0).In(2024)], Land);

        var change = result.Of("total", Quantity.CarbonStockChange, Pool.Aboveground);
        Near(4.2, (change.High95 - change.Value) / change.Se, 0.05);
    }

    [Fact]
    public void A_plot_that_states_no_share_counts_as_one_that_gained_nothing()
    {
        var result = Estimate([Plot("1", 0, 0), Plot("1", 2, 1).In(2024), Plot("2", 9), Plot("2", 10).In(2024)], Land);

        Near(100 * 1.0 / 4 / 2, result.Of("total", Quantity.AreaGained).Value);
    }

    [Fact]
    public void Land_that_becomes_forest_brings_its_soil_along_which_is_no_gain()
    {
        Visit[] plots =
        [
            Plot("1", 5, 0.5).WithSoil(2), Plot("1", 5, 1).WithSoil(2).In(2024),
            Plot("2", 0, 0), Plot("2", 1, 1).WithSoil(3).In(2024),
            Plot("3", 5, 1).WithSoil(2), Plot("3", 5, 1).WithSoil(2.4).In(2024),
        ];

        var result = Estimate(plots, Land);

        Near(100 * (12 / 4.0) / 3, result.Of("total", Quantity.CarbonStockChange, Pool.Soil).Value);

        // No plot lost forest, which does not show that no land did.
        Assert.Equal((0, null), (result.Of("total", Quantity.AreaLost).Value, result.Of("total", Quantity.AreaLost).High95));
    }

    [Fact]
    public void Doubtful_forest_shares_are_warned_of()
    {
        Assert.Contains("forest: 2.", Estimate([Plot("1", 4, 0.5), Plot("2", 0)], Land).Message("forest_share_assumed"));
        Assert.Contains("Plot 2", Estimate([Plot("1", 4, 1), Plot("2", 3, 0)], Land).Message("trees_outside_forest"));
        Assert.Contains("all its land", Estimate([Plot("1", 4, 1), Plot("2", 3, 0.5)], Land).Message("no_plot_outside_forest"));
    }
}
