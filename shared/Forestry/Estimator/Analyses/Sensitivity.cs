using ForestCarbon.Forestry.Allometry;
using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Vectors;

namespace ForestCarbon.Forestry.Analyses;

/// <summary>Moves each factor by 10% and estimates again, as Tobin &amp; Nieuwenhuis 2005 discuss.</summary>
internal static class Sensitivity
{
    private const double Step = 0.1;

    public static IReadOnlyList<FactorEffect> Of(
        ForestSample forest, Inventory inventory, UsedEquations used, CancellationToken cancellation)
    {
        var plan = forest.Plan with { Method = forest.Plan.Method with { Draws = 0 } };
        Dictionary<string, double?> TotalsWith(string response, double multiplier) =>
            Totals(ForestSample.Of(plan with { Equations = plan.Equations.Scaling(response, multiplier) }, inventory, null, cancellation));

        var responses = used.All
            .Select(use => use.Definition.Response)
            .Where(response => response != Responses.Height && (response != Responses.Volume || plan.Method.Route.RestsOnVolume()))
            .Distinct()
            .Order(StringComparer.Ordinal);
        List<FactorEffect> effects = [];
        foreach (var response in responses)
        {
            var lower = TotalsWith(response, 1 - Step);
            var higher = TotalsWith(response, 1 + Step);
            foreach (var (campaign, total) in Totals(forest))
            {
                if (total > 0
                    && lower.GetValueOrDefault(campaign) / total is { } down
                    && higher.GetValueOrDefault(campaign) / total is { } up)
                {
                    effects.Add(new FactorEffect(campaign, response, 100 * (down - 1), 100 * (up - 1)));
                }
            }
        }

        return effects;
    }

    private static Dictionary<string, double?> Totals(ForestSample forest) =>
        forest.Campaigns.ToDictionary(campaign => campaign.Name, campaign => campaign.TotalDensity(Measure.Carbon(Pool.All)).Value);
}
