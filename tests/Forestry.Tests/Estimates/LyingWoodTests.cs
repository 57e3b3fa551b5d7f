using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Restatements;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Tracing;
using static ForestCarbon.Forestry.Tests.Estimates.Forests;

namespace ForestCarbon.Forestry.Tests.Estimates;

public sealed class LyingWoodTests
{
    private const Pool Lying = Pool.LyingDeadWood;

    // On this much line, a piece of d cm is d x d / 10 m3/ha.
    private const double LineM = 10 * Math.PI * Math.PI / 8;

    private static readonly Method Stating = Plain with { LyingWoodDensity = new() { ["Sound"] = new(0.4), ["rotten"] = new(0.2) } };

    [Fact]
    public void Lines_with_no_logs_are_zero_and_a_plot_with_no_lines_is_unknown()
    {
        Visit[] visits = [Lined("A", Log(10), Log(20, "rotten")), Lined("B"), VisitOf("C", TreeOf(10))];

        var result = Estimate(visits, method: Stating);

        Near(6, result.Of("total", Quantity.BiomassDensity, Lying).Value);
        Near(3, result.Carbon(pool: Lying).Value);
        Near(15.5, result.Carbon(pool: Pool.AllButSoil).Value);
        Assert.DoesNotContain(result.Figures, figure => figure is { Name: "C", Pool: Lying, Value: not null });
        Assert.Equal(1, result.Factors.Single(use => use.Id == "method-lying-wood-density-rotten").Logs);
    }

    [Fact]
    public void A_whole_log_is_a_frustum_and_one_with_no_top_a_cylinder()
    {
        LyingPiece[] logs = [Log(40) with { TopDiameterCm = 20, LengthM = 6 }, Log(20) with { LengthM = 2 }];

        var result = Estimate([VisitOf("A") with { LogAreaM2 = 500, Logs = logs }], method: Stating);

        Near(Math.PI * (0.14 + 0.02) * 20 * 0.4 * 0.5, result.Carbon(pool: Lying).Value);
        Assert.Contains("1 log ", result.Message("log_as_cylinder"));
    }

    [Theory]
    [InlineData(null, null, "sound", "missing_value", "transect_m")]
    [InlineData(null, 500.0, "sound", "missing_value", "length_m")]
    [InlineData(50.0, null, "soggy", "unknown_code", "decay")]
    [InlineData(50.0, 500.0, "sound", "conflicting_values", "transect_m")]
    public void A_log_that_cannot_be_weighed_is_an_error(double? transectM, double? areaM2, string decay, string code, string column)
    {
        var visit = Lined("A", Log(10, decay)) with { TransectM = transectM, LogAreaM2 = areaM2, Source = new SourceLine("plots.csv", 2) };

        var error = Assert.Single(Estimate([visit], method: Stating).Problems, problem => problem.Severity == Severity.Error);

        Assert.Equal((code, column), (error.Code, error.Column));
        Assert.NotNull(error.Line);
    }

    [Theory]
    [InlineData("Picea abies", "rotten", 0.4 * 0.45, null)]
    [InlineData("Picea abies", "3", 0.4 * 0.69, "decay_scale_assumed")]
    [InlineData(null, "intermediate", 0.49 * 0.8, "log_density_assumed")]
    public void The_default_is_the_species_density_times_the_class_ratio(string? species, string decay, double density, string? warning)
    {
        var spruce = EquationOf("spruce", "0.4", "Picea abies", "basic_density", "g/cm3");

        var result = Estimate([Lined("A", Log(10, decay) with { Species = species })], equations: [Linear, spruce]);

        Near(10 * density * 0.5, result.Carbon(pool: Lying).Value);
        var codes = result.Problems.Select(problem => problem.Code);
        Assert.Equal(warning, codes.SingleOrDefault(code => code.EndsWith("_assumed", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_change_is_traced_to_the_line_of_each_log()
    {
        var inputs = InputsOf(Stating, Lined("A", Log(10), Log(10)), Lined("A", Log(20)).In(2024));

        var change = Estimator.Estimate(inputs).Of("total", Quantity.CarbonChange, Lying);
        var rows = new Tracer(inputs).Rows(change, "A");

        Near(1, change.Value);
        Assert.Equal([(2, 20), (-0.5, 10), (-0.5, 10)], rows.Select(row => (Math.Round(row.Contribution, 9), row.Sources[0].Line)));
        Assert.Equal(["lying_wood_density", "carbon_fraction"], rows[0].Equations.Select(role => role.Role));
    }

    [Fact]
    public void Logs_and_trees_share_the_error_of_the_carbon_fraction()
    {
        var method = Stating with { CarbonFraction = new(0.5, 0.05), Draws = 500 };

        var result = Estimate([Lined("A", Log(20)), Lined("B", Log(20))], method: method);

        var share = result.Carbon().SeModel.Value / result.Carbon().Value.Value;
        Near(0.1, share, 0.01);
        Near(share * 8, result.Carbon(pool: Lying).SeModel, 1e-4);
        Near(share * 20.5, result.Carbon(pool: Pool.All).SeModel, 1e-4);
        Near(share * 20.5, result.Carbon("A", Pool.All).SeModel, 1e-4);
    }

    [Fact]
    public void The_error_of_a_density_is_in_the_stock_the_change_and_the_budget()
    {
        var method = Plain with { LyingWoodDensity = new() { ["sound"] = new(0.4, 0.08) }, Draws = 2000 };

        var result = Estimate([Lined("A", Log(10)), Lined("A", Log(20)).In(2024)], method: method);

        Near(0.2 * 8, result.Carbon(pool: Pool.All, campaign: "2024").SeModel, 0.08);
        Near(0.2 * 1.5, result.Of("total", Quantity.CarbonChange, Pool.All).SeModel, 0.015);
        Assert.Contains(result.UncertaintyBudget, budget => budget.Quantity == Quantity.CarbonChange);
        Assert.All(result.UncertaintyBudget, budget => Near(1, budget.Factors));
    }

    [Fact]
    public void A_new_density_is_explained_as_a_factor()
    {
        var before = InputsOf(Stating, Lined("A", Log(10)));
        var after = before with { Method = Plain with { LyingWoodDensity = new() { ["sound"] = new(0.5) } } };

        var explanation = Explainer.Explain(new Statement(before, "1"), new Statement(after, "1"));

        Assert.Equal(["lying_wood_density: Sound 0.4, rotten 0.2 to sound 0.5"], Assert.Single(explanation.Causes).Details);
        Near(0.5, explanation.Figures.First(figure => figure.Pool == Lying).Parts.Single(part => part.Cause == "factors").Amount);
    }

    [Theory]
    [InlineData("""{ "sound": 430 }""")]
    [InlineData("""{ "sound": null }""")]
    [InlineData("""{ "sound": 0.4, "Sound": 0.3 }""")]
    public void A_density_in_another_unit_or_stated_twice_is_refused(string densities) => Assert.Throws<InputRefusedException>(
        () => MethodFile.Read(System.Text.Encoding.UTF8.GetBytes($$"""{ "lying_wood_density": {{densities}} }""")));

    private static LyingPiece Log(int diameterCm, string decay = "sound") =>
        new(diameterCm, decay) { Source = new SourceLine("logs.csv", diameterCm) };

    private static Visit Lined(string plot, params LyingPiece[] logs) =>
        VisitOf(plot, TreeOf(10, "1")) with { TransectM = LineM, Logs = logs };

    private static EstimateInputs InputsOf(Method method, params Visit[] visits) =>
        new(new Inventory { Visits = visits }, method) { Equations = [Linear] };
}
