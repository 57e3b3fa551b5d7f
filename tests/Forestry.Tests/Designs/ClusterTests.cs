using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Tests.Estimates;
using static ForestCarbon.Forestry.Tests.Designs.Grids;
using static ForestCarbon.Forestry.Tests.Estimates.Forests;

namespace ForestCarbon.Forestry.Tests.Designs;

public class ClusterTests
{
    private static readonly Method Afterwards = Plain with { Design = SamplingDesign.PostStratified };

    [Fact]
    public void Clusters_of_unequal_size_are_the_sampling_units()
    {
        var result = Estimate([Plot("a1", 10, cluster: "a"), Plot("a2", 14, cluster: "A"), Plot("b1", 20, cluster: "b"), Plot("c", 36)]);

        // The clusters deviate by -16, 0 and 16 from a mean of 20, and t has 2 degrees of freedom.
        Near(20, result.Carbon().Value);
        Near(Math.Sqrt(1.5 * 512 / 16), result.Carbon().SeSampling);
        Near(4.302653, (result.Carbon().High95 - 20) / result.Carbon().Se, 1e-6);
        Assert.Equal((3, true), (result.Campaigns[0].Design.SamplingUnits, result.Campaigns[0].Design.Clustered));
        Assert.EndsWith("of its own: c.", result.Message("cluster_missing"));
    }

    [Fact]
    public void One_cluster_has_no_sampling_error()
    {
        var result = Estimate([Plot("1", 10, cluster: "a"), Plot("2", 14, cluster: "a")]);

        Assert.Null(result.Carbon().SeSampling);
        Assert.Contains("has one cluster", result.Message("single_plot"));
    }

    [Fact]
    public void A_cluster_that_straddles_strata_errs_as_one()
    {
        Visit[] plots = [In("x", 10), In("y", 30), In("x", 20), In("y", 40)];

        var result = Estimate(
            [.. plots.Select((plot, index) => plot with { Cluster = index < 2 ? "a" : "b" })], [StratumOf("x", 1), StratumOf("y", 1)]);

        // The clusters' means are 20 and 30. Independent halves would give 3.54.
        Near(5, result.Carbon().SeSampling);
        Assert.Contains("2 clusters", result.Message("cluster_straddles"));
    }

    [Fact]
    public void Post_strata_take_the_variance_of_Bechtold_and_Patterson()
    {
        Visit[] plots = [In("x", 10), In("x", 20), In("y", 30), In("y", 40), In("y", 80)];

        var result = Estimate(plots, [StratumOf("x", 25), StratumOf("y", 75)], Afterwards);

        Near((25 * 15) + (75 * 50), result.Stock().Value);
        Near(Math.Sqrt(100 * 100 / 5.0 * (((0.25 + (0.75 / 5)) * 50) + ((0.75 + (0.25 / 5)) * 700))), result.Stock().SeSampling);
        Near(5, result.Carbon("x").SeSampling);

        // With no strata the plots' variance is 730.
        var worth = Assert.Single(result.Campaigns[0].Design.MapWorth);
        Near(730.0 / 580, worth.Efficiency);
        Near(5 * ((730.0 / 580) - 1), worth.ExtraPlots);
    }

    [Fact]
    public void A_post_stratum_with_too_few_plots_joins_the_smallest_other_of_its_unit()
    {
        Stratum[] strata =
        [
            StratumOf("empty", 5) with { Unit = "east" }, StratumOf("lone", 15) with { Unit = "east" },
            StratumOf("small", 30) with { Unit = "east" }, StratumOf("large", 50) with { Unit = "east" },
            StratumOf("unseen", 1) with { Unit = "west" },
        ];

        var result = Estimate([In("lone", 60), In("small", 10), In("small", 20), In("large", 30), In("large", 50)], strata, Afterwards);

        Near((50 * 30) + (50 * 40), result.Stock().Value);
        Assert.NotNull(result.Stock().SeSampling);
        Assert.Equal("empty + lone + small", Assert.Single(result.Campaigns[0].Design.Merged).Name);
        Assert.Equal(["unseen"], result.Campaigns[0].StrataNotCovered);
        Assert.Contains("empty, lone, small", result.Message("strata_merged"));
    }

    [Fact]
    public void Post_strata_that_were_not_sampled_evenly_are_warned_of()
    {
        Visit[] plots = [.. Enumerable.Range(1, 40).Select(index => In(index > 2 ? "x" : "y", index))];

        var result = Estimate(plots, [StratumOf("x", 10), StratumOf("y", 90)], Afterwards);

        Assert.Contains("x, y", result.Message("not_proportional"));
    }

    [Fact]
    public void Plots_that_were_not_reached_are_counted()
    {
        var inventory = new Inventory { Visits = [Plot("1", 10), Plot("2", 20)], Unreached = [new() { Plot = "3", Campaign = "2020" }] };

        var result = Estimator.Estimate(new EstimateInputs(inventory, Plain) { Equations = [Linear] });

        Near(15, result.Carbon().Value);
        Assert.Equal(1, result.Campaigns[0].Design.PlotsNotReached);
        Assert.Contains("1 of 3 plots", result.Message("non_response"));
    }

    [Fact]
    public void Combinations_that_cannot_be_estimated_are_refused_by_name()
    {
        Visit[] plots = [Plot("1", 10, 0.5, stratum: "x").With("h", 1)];
        var (stratum, paired) = (StratumOf("x", 1), StratumOf("x", 1) with { Control = "heath" });
        string Refusal(Stratum row, Method method) => Estimate(plots, [row], method).Problems[0].Message;

        Assert.StartsWith("Post-stratification together with covariates", Refusal(stratum, Afterwards with { Covariates = ["h"] }));
        Assert.StartsWith("Post-stratification together with a control", Refusal(paired, Afterwards));
        Assert.StartsWith("A control together with plots that are partly forest", Refusal(paired, Plain));
        Assert.StartsWith("A stocked fraction together with", Refusal(stratum with { StockedFraction = 0.8 }, Plain));
        Assert.EndsWith("The plots have h.", Refusal(stratum, Plain with { GroupBy = ["owner"] }));
    }

    private static Visit In(string stratum, double carbonTHa) => Plot($"{stratum}{carbonTHa}", carbonTHa, stratum: stratum);
}
