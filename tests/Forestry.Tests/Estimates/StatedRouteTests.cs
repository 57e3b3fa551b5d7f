using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Restatements;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Tracing;
using static ForestCarbon.Forestry.Tests.Estimates.Forests;

namespace ForestCarbon.Forestry.Tests.Estimates;

/// <summary>On these plots of 100 m2, 10 kg in a tree are 1 t/ha.</summary>
public sealed class StatedRouteTests
{
    private static readonly Method Stated = Plain with { Route = Route.Stated };

    [Theory]
    [InlineData(300.0, 50.0, 140.0, 20.0, 30, 5, 14, 2)]
    [InlineData(300.0, null, null, null, 30, 7.5, 15, 3.75)]
    [InlineData(null, null, 140.0, null, 28, 7, 14, 3.5)]
    [InlineData(300.0, 50.0, null, null, 30, 5, 15, 2.5)]
    [InlineData(300.0, null, 140.0, 20.0, 30, 4, 14, 2)]
    public void What_a_row_states_is_taken_as_it_is_and_the_rest_follows_the_factors(
        double? kg, double? rootsKg, double? carbonKg, double? rootsCarbonKg, double mass, double roots, double carbon, double rootsCarbon)
    {
        var tree = TreeOf(10) with { Stated = new(kg, rootsKg, carbonKg, rootsCarbonKg) };

        var result = Estimate([VisitOf("A", tree)], method: Stated with { Draws = 50, CarbonFraction = new(0.5, 0.01) }, equations: []);

        Near(mass, result.Of("total", Quantity.BiomassDensity, Pool.Aboveground).Value);
        Near(roots, result.Of("total", Quantity.BiomassDensity, Pool.Belowground).Value);
        Near(carbon, result.Carbon().Value);
        Near(rootsCarbon, result.Carbon(pool: Pool.Belowground).Value);
        Assert.Equal(carbonKg is null, result.Carbon().SeModel > 0);
        var isMassDerived = kg is null || (rootsKg is null && rootsCarbonKg is not null);
        Assert.Equal(isMassDerived, result.Problems.Any(problem => problem.Code == "mass_from_carbon"));
    }

    [Fact]
    public void A_dead_or_snapped_tree_loses_nothing_a_second_time()
    {
        var dead = Weighing(200, "1") with { Status = TreeStatus.Dead, Decay = 4, Stated = new(200, 40, null, null) };
        Tree[] trees = [dead with { Broken = true, HeightM = 3 }, Weighing(100, "2") with { Broken = true, HeightM = 3 }];

        var result = Estimate([VisitOf("A", trees)], method: Stated with { DeadWoodFactor = null });

        Near(10, result.Carbon(pool: Pool.DeadWood).Value);
        Near(5, result.Carbon().Value);
        Near(1.25, result.Carbon(pool: Pool.Belowground).Value);
        Assert.Contains("no pool", result.Message("dead_roots_unused"));
    }

    [Theory]
    [InlineData(TreeStatus.Live, 10.0, null)]
    [InlineData(TreeStatus.Dead, 10.0, null)]
    [InlineData(TreeStatus.Dead, null, 80.0)]
    public void A_standing_tree_that_cannot_be_counted_is_an_error_at_its_line(TreeStatus status, double? dbhCm, double? kg)
    {
        var tree = TreeOf(dbhCm, status: status) with { Stated = new(kg, 5, null, null), Source = new SourceLine("trees.csv", 7) };

        var result = Estimate([VisitOf("A", tree)], method: Stated);

        Assert.Empty(result.Figures);
        Assert.Equal(7, Assert.Single(result.Problems, problem => problem.Code == "missing_value").Line);
    }

    [Fact]
    public void A_change_is_that_of_the_stated_masses_and_its_trace_sums_to_it()
    {
        var grown = Weighing(180, "1") with { Species = "Larix", PomM = 2, Stated = new(180, 50, 90, 25) };
        var inputs = InputsOf(Stated, VisitOf("A", Weighing(100, "1"), Weighing(40, "2")), VisitOf("A", grown).In(2024));

        var result = Estimator.Estimate(inputs);

        Near(1, result.Of("total", Quantity.Growth, Pool.Aboveground).Value);
        Near(-0.5, result.Of("total", Quantity.Mortality, Pool.Aboveground).Value);
        var change = result.Of("total", Quantity.CarbonChange, Pool.All);
        Near((11.5 - 8.75) / 4, change.Value);
        Near(change.Value.Value, new Tracer(inputs).Rows(change, "A").Sum(row => row.Contribution));
    }

    [Fact]
    public void The_default_root_ratio_does_not_step_within_a_change()
    {
        var method = Stated with { RootShoot = null, Climate = Climate.Boreal };

        var result = Estimate([VisitOf("A", Weighing(740, "1")), VisitOf("A", Weighing(760, "1")).In(2024)], method: method);

        var ratio = result.Carbon(pool: Pool.Belowground, campaign: "2024").Value / result.Carbon(campaign: "2024").Value;
        Near(0.25 * ratio.Value, result.Of("total", Quantity.CarbonChange, Pool.Belowground).Value);
    }

    [Fact]
    public void The_error_of_stated_masses_is_unknown_until_the_method_gives_it()
    {
        Visit[] visits = [VisitOf("A", Weighing(100, "1")), VisitOf("B", Weighing(300, "1"))];

        var unknown = Estimate(visits, method: Stated with { Draws = 100 });
        var known = Estimate(visits, method: Stated with { Draws = 4000, StatedErrorPct = 10 });

        Assert.Contains("too narrow", unknown.Message("stated_error_unknown"));
        Assert.Equal(["coefficients", "residuals", "measurement", "transfer"], unknown.UncertaintyBudget[0].Unknown);
        Assert.DoesNotContain(known.Problems, problem => problem.Code == "stated_error_unknown");
        Near(1.25, known.Carbon(pool: Pool.All).SeModel, 0.06);
        Assert.True(known.UncertaintyBudget[0].Transfer > 0);
    }

    [Fact]
    public void Routes_are_compared_and_factors_moved()
    {
        var method = Stated with { CompareRoute = Route.Allometric, Sensitivity = true };

        var result = Estimate([VisitOf("A", Weighing(100, "1"))], method: method);

        var compared = result.RouteComparison.First(row => row.Pool == Pool.Aboveground);
        Assert.Equal((5, 10), (compared.Value, compared.OtherValue));
        Assert.Equal(
            [("carbon_fraction", 10), ("root_shoot", 2), ("stated_mass", 10)],
            result.Sensitivity.Select(effect => (effect.Factor, Math.Round(effect.HigherPct, 6))));
    }

    [Fact]
    public void Another_route_warns_once_and_its_explanation_shows_what_the_equations_change()
    {
        var stated = InputsOf(Stated, VisitOf("A", Weighing(100, "1")), VisitOf("B", Weighing(140, "1")));
        var allometric = stated with { Method = Plain };

        var explanation = Explainer.Explain(new Statement(stated, "1"), new Statement(allometric, "1"));

        Assert.Contains("allometric", Estimator.Estimate(allometric).Message("stated_unused"));
        Assert.Equal("Equations in place of the stated masses", Assert.Single(explanation.Causes).Label);
        var figure = explanation.Figures.First(each => each is { Quantity: Quantity.CarbonDensity, Pool: Pool.Aboveground });
        Near(4, Assert.Single(figure.Parts).Amount);
    }

    private static Tree Weighing(double kg, string tag) => TreeOf(10, tag) with { Stated = new(kg, null, null, null) };

    private static EstimateInputs InputsOf(Method method, params Visit[] visits) =>
        new(new Inventory { Visits = visits }, method) { Equations = [Linear] };
}
