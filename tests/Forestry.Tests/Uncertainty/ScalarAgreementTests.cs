using ForestCarbon.Forestry.Allometry;
using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Uncertainty;
using MathNet.Numerics.Statistics;
using static ForestCarbon.Forestry.Tests.Estimates.Forests;
using static ForestCarbon.Forestry.Tests.Uncertainty.DrawnForests;

namespace ForestCarbon.Forestry.Tests.Uncertainty;

/// <summary>The vector kernel against <see cref="ScalarDraw"/>, for every figure and at every width.</summary>
public class ScalarAgreementTests
{
    private const double ForestHa = 1000;

    [Theory]
    [InlineData(Route.Allometric)]
    [InlineData(Route.VolumeBef)]
    [InlineData(Route.MeanTree)]
    public void On_every_route(Route route)
    {
        var drawn = AssertAgreement(Simulate(EveryError with { Route = route }));

        Quantity[] exact = [Quantity.Stems, Quantity.GrossArea, Quantity.NetArea];
        Assert.Equal(
            Enum.GetValues<Quantity>().Except([.. exact, .. Measure.AreaChanges.Select(each => each.Quantity), Quantity.SoilMass]),
            drawn.Select(row => row.Quantity).Distinct().Order());
        Assert.Contains(drawn, row => row.Campaign.EndsWith("window", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("a * dbh^b * height^c")]
    [InlineData("a * (dbh^2 * height)^c / dbh^-b / 50")]
    [InlineData("a * dbh^b * exp(c * ln(dbh)^2 / 10)")]
    [InlineData("10^(log10(a) + b * log10(dbh)) + sqrt(c * height)")]
    [InlineData("(c - dbh)^2 * a - -b + (1 - dbh)^3 / -100")]
    [InlineData("100 * b * (1 - exp(-a * dbh / 4))^(3 * c) / exp(c / height)")]
    [InlineData("a * density * pi * dbh^2 * height + ln(exp(b) * dbh^c)")]
    [InlineData("a + b + c")]
    public void For_a_users_own_formula(string formula)
    {
        Equation[] equations =
        [
            EquationOf("mass", formula).With(0.03, 0.2, 2.1, 0.6) with { Residual = new(LogSd: 0.2) },
            EquationOf("roots", "a * dbh^b", response: "roots", unit: "g")
                .With(0.05, 40, 2.2)
                .Within(10, 20) with { Residual = new(Sd: 900) },
            EquationOf("density", "a", response: "basic_density", unit: "kg/m3").With(0.05, 400),
        ];

        Assert.NotEmpty(AssertAgreement(Simulate(EveryError with { Library = false, Draws = 4 }, plots: 5, equations)));
    }

    // With few draws, all variates are copied from the pool. These counts read all or most where they lie.
    [Theory]
    [InlineData(96, "a * dbh^b")]
    [InlineData(110, "a * dbh^b")]
    [InlineData(110, "0 * a * dbh^b")]
    public void With_enough_draws_to_borrow_the_pool_and_also_where_a_result_is_a_bare_variate(int draws, string roots)
    {
        Equation[] equations =
        [
            EquationOf("mass", "a * dbh^b * height").With(0.03, 0.02, 2.1) with { Residual = new(LogSd: 0.2) },
            EquationOf("roots", roots, response: "roots").With(0.05, 0.04, 2.2) with { Residual = new(Sd: 1) },
        ];

        Assert.NotEmpty(AssertAgreement(Simulate(EveryError with { Library = false, Draws = draws }, plots: 3, equations)));
    }

    private static List<Figure> AssertAgreement(EstimateInputs inputs)
    {
        var draws = Enumerable.Range(0, inputs.Method.Draws).Select(draw => new ScalarDraw(inputs, draw).Estimate().Figures).ToList();
        List<Figure> figures = [];
        foreach (var bits in new[] { 128, 256, 512 })
        {
            var result = Kernels.Estimate(inputs, bits);
            Assert.DoesNotContain(result.Problems, problem => problem.Code == "draws_not_finite");
            figures = [.. result.Figures];
            foreach (var (index, figure) in figures.Index().Where(each => each.Item.Value is not null))
            {
                var expected = draws.Select(draw => draw[index].Value.Value).StandardDeviation();
                var tolerance = (5e-5 * expected) + (DrawTolerance.PerHectare * (figure.Unit.Contains("/ha") ? 1 : ForestHa));
                Assert.True(Math.Abs(expected - figure.SeModel.Value) <= tolerance, $"{bits} bits: {figure} should have {expected}");
            }
        }

        return figures.FindAll(figure => figure.SeModel > 0);
    }
}
