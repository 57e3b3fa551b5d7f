using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Tests.Estimates;
using static ForestCarbon.Forestry.Tests.Designs.Grids;
using static ForestCarbon.Forestry.Tests.Estimates.Forests;

namespace ForestCarbon.Forestry.Tests.Designs;

public class RegressionTests
{
    private static readonly Method OnHeight = Plain with { Covariates = ["h"] };

    // Carbon is 10 + 2 h, give or take 1, at heights of 1, 2 and 3.
    private static readonly Visit[] Plots =
        [.. new[] { 11, 13, 13, 15, 15, 17 }.Select((carbon, index) => Plot($"{index}", carbon).With("h", 1 + (index / 2)))];

    [Fact]
    public void A_whole_map_moves_the_mean_along_the_line()
    {
        var result = Estimate(Plots, [Mapped("h", 2.5)], OnHeight);

        // The weights are 1/6 + (h - 2) / 8, and t has 4 degrees of freedom.
        var variance = (6 / 36.0) + (4 / 64.0);
        Near(15, result.Carbon().Value);
        Near(Math.Sqrt(variance), result.Carbon().SeSampling);
        Near(2.776445, (result.Carbon().High95 - 15) / result.Carbon().Se, 1e-6);
        Near(22 / 5.0 / 6 / variance, result.Campaigns[0].Design.MapWorth[0].Efficiency);
        Assert.Contains("2 numbers to 6", result.Message("few_plots_for_map"));
    }

    [Fact]
    public void A_first_phase_adds_the_error_of_its_mean()
    {
        var result = WithPoints(Plots, Point("a", 4), Point("b", 4), Point("0", 100));

        // The eight heights average 2.5, and their squared deviations sum to 10. Point 0 has become a field plot.
        Near(15, result.Carbon().Value);
        Near(Math.Sqrt((6 / 36.0) + (4 / 64.0) + (2 * 2 * 10 / 56.0)), result.Carbon().SeSampling);
        Assert.Equal(2, result.Campaigns[0].Design.FirstPhasePoints);
    }

    [Fact]
    public void Classes_are_weighed_by_their_shares_and_one_with_no_plot_is_warned_of()
    {
        Visit[] plots = [.. Enumerable.Range(0, 8).Select(index => Plot($"{index}", index < 3 ? 10 : 20).With("h", index < 3 ? "a" : "b"))];
        var shares = new OtherColumns([new("h=a", "0.5"), new("h=b", "0.5")]);

        Near(15, Estimate(plots, [StratumOf("all", 1) with { Columns = shares }], OnHeight).Carbon().Value);
        var result = WithPoints(plots, Point("p", "c"), Point("q", "c"));
        Near(17, result.Carbon().Value);
        Assert.Contains("h=c", result.Message("class_not_sampled"));
    }

    [Fact]
    public void A_header_matches_in_any_spelling_but_its_class_only_as_written()
    {
        var shares = new OtherColumns([new("Canopy cover=<5", "0.2"), new("Canopy cover=>5", "0.8")]);

        Assert.Equal(("0.2", "0.8", null), (shares["canopy_cover=<5"], shares["canopy_cover = >5"], shares["canopy_cover=5"]));
    }

    [Fact]
    public void Too_few_plots_give_a_plain_mean_and_say_so()
    {
        var result = Estimate(Plots[..4], [Mapped("h", 2.5)], OnHeight);

        Near(13, result.Carbon().Value);
        Assert.Contains("plain mean", result.Message("map_not_used"));
    }

    [Fact]
    public void A_map_in_another_unit_is_warned_of() =>
        Assert.Contains("h averages 2 on them and 250", Estimate(Plots, [Mapped("h", 250)], OnHeight).Message("map_mean_differs"));

    [Fact]
    public void What_a_regression_lacks_is_named()
    {
        Assert.Contains("mean over all of stratum all of h", Estimate(Plots, [StratumOf("all", 1)], OnHeight).Message("missing_value"));
        Assert.Contains("Plot 9 needs its h", Estimate([.. Plots, Plot("9", 1)], [Mapped("h", 2)], OnHeight).Message("missing_value"));
        Assert.Contains("'cloud'", WithPoints(Plots, Point("a", 2.5), Point("b", "cloud")).Message("not_a_number"));
        Assert.Contains("Point a needs its h", WithPoints(Plots, new SamplePoint { Plot = "a" }).Message("missing_value"));
    }

    [Fact]
    public void A_column_that_the_method_reads_is_not_listed_as_unread()
    {
        var inventory = new Inventory
        {
            Visits = Plots,
            Strata = [Mapped("h", 2)],
            UnreadColumns = [new("plots.csv", "H"), new("plots.csv", "crew")],
        };

        var result = Estimator.Estimate(new EstimateInputs(inventory, OnHeight) { Equations = [Linear] });

        Assert.Equal("crew", Assert.Single(result.UnreadColumns).Column);
    }

    private static Stratum Mapped(string column, double mean) => StratumOf("all", 1) with { Columns = Cell(column, mean) };

    private static SamplePoint Point(string name, object height) => new() { Plot = name, Columns = Cell("h", height) };

    private static EstimateResult WithPoints(Visit[] plots, params SamplePoint[] points) =>
        Estimator.Estimate(new EstimateInputs(new Inventory { Visits = plots, Points = points }, OnHeight) { Equations = [Linear] });
}
