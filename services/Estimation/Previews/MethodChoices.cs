using ForestCarbon.Forestry.Allometry;
using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Library;
using ForestCarbon.Forestry.Methods;

namespace ForestCarbon.Estimation.Previews;

/// <summary>What serves where a method says nothing, taken from the library itself, and what there is to choose from.</summary>
/// <param name="Defaults">The method that states nothing, with the climate, design and years that would serve in this project.</param>
/// <param name="Factors">The library's default factors, of every climate.</param>
/// <param name="OwnFactors">The project's approved factors, which serve their species before the library's.</param>
internal sealed record MethodChoices(
    Method Defaults,
    bool FollowsPositions,
    IReadOnlyList<Equation> Factors,
    IReadOnlyList<Equation> OwnFactors,
    IReadOnlyList<string> Regions,
    PlotFacts Plots)
{
    public static MethodChoices Of(EstimateInputs inputs, Edition newest)
    {
        static bool IsDefault(Equation equation) => Responses.IsMethodFactor(equation.Response) && equation.ByAge is null;

        var unstated = new Method();
        var defaults = unstated with
        {
            Edition = newest.Number,
            Climate = ProjectSetting.Of(unstated, inputs.Inventory, inputs.Edition).Climate,
            Design = DesignRules.KindOf(unstated, inputs.Inventory.Strata),
            GrowthEstimator = GrowthEstimator.Difference,
            TransitionYears = unstated.YearsConverted,
        };
        return new MethodChoices(
            defaults,
            inputs.Edition.Rules.LocatesProject && ProjectSetting.ClimatesOfPlots(inputs.Inventory).Count > 0,
            [.. inputs.Library.Where(IsDefault)],
            [.. inputs.Equations.Where(IsDefault)],
            [.. Forestry.Library.Regions.Names],
            PlotFacts.Of(inputs.Inventory));
    }
}
