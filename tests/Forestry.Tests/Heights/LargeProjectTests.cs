using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Versions;
using static ForestCarbon.Forestry.Tests.Estimates.Forests;

namespace ForestCarbon.Forestry.Tests.Heights;

public class LargeProjectTests
{
    private static readonly Visit[] Plots = [.. Enumerable.Range(0, 3000).Select(number => Plot(number))];

    [Fact]
    public void Few_new_plots_move_the_curves_or_levels_of_a_large_project()
    {
        var before = FactsOf(Plots);

        var moved = Enumerable.Range(3000, 20).Count(number => FactsOf([.. Plots, Plot(number)]) != before);

        // One plot in six is in the sample.
        Assert.InRange(moved, 1, 7);
        Assert.Equal(before, FactsOf([.. Plots.Reverse()]));
    }

    [Fact]
    public void A_rare_species_keeps_all_its_heights_and_moves_no_other_plot()
    {
        var before = FactsOf(Plots);
        var outside = Enumerable.Range(3000, 20).Where(number => FactsOf([.. Plots, Plot(number)]) == before).Take(6);

        Visit[] visits = [.. Plots, .. outside.Select(number => Plot(number, "Taxus baccata"))];

        var curve = Assert.Single(PlanOf(visits).Heights.Curves, curve => curve.Definition.Species[0] == "Taxus baccata");
        Assert.Contains("the 18 measured heights", curve.Definition.Source);
        Assert.Equal(before, FactsOf(visits));
    }

    [Fact]
    public void Draws_that_would_fill_the_memory_are_refused_at_once()
    {
        Visit[] visits = [.. Plots.Take(2000).Select((visit, index) => visit with { Stratum = $"S{index % 1000}" })];

        var result = Estimate(visits, method: Plain with { Draws = 100_000 });

        Assert.True(result.Refused);
        Assert.Contains("about 8 GB of memory. Take at most 13,408 draws", result.Message("too_large"));
    }

    private static Visit Plot(int number, string species = "Picea abies")
    {
        var random = new Random(number * 7919);
        var level = 0.9 + (0.2 * random.NextDouble());
        return VisitOf($"P{number}", [.. Enumerable.Range(0, 4).Select(tag =>
        {
            var dbhCm = random.Next(8, 40);
            var heightM = level * (1.3 + Math.Pow(dbhCm / (1.6 + (0.2 * dbhCm)), 2)) * (0.95 + (0.1 * random.NextDouble()));
            return TreeOf(dbhCm, $"{tag}", species: species) with { HeightM = tag == 0 ? null : heightM };
        })]);
    }

    private static EstimationPlan PlanOf(Visit[] visits) =>
        EstimationPlan.For(new EstimateInputs(new Inventory { Visits = visits }, Plain) { Equations = [Linear] });

    private static string FactsOf(Visit[] visits) => ContentHash.Of(PlanOf(visits).FactsFor(new Shard([[Plots[0]]])));
}
