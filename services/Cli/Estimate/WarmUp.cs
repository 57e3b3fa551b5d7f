using System.Text.Json;
using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Versions;

namespace ForestCarbon.Cli.Estimate;

/// <summary>
/// Parsing the arguments and reading take one core. Meanwhile another estimates a made-up plot and discards the result, which
/// loads the library and has the estimator compiled by the time that the real trees come.
/// </summary>
internal static class WarmUp
{
    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
        {
            _ = Task.Run(EstimateNothingOfNote);
        }
    }

    private static void EstimateNothingOfNote()
    {
        var tree = new Tree { Tag = "1", Species = "Picea abies", DbhCm = 10, HeightM = 7 };
        var visit = new Visit { Plot = "A", Campaign = "2000", AreaM2 = 100, Trees = [tree, tree with { Tag = "2" }] };
        var inventory = new Inventory
        {
            Strata = [new Stratum { Name = Stratum.DefaultName, AreaHa = 1 }],
            Visits = [visit, visit with { Plot = "B" }],
        };
        var result = Estimator.Estimate(new EstimateInputs(inventory, new Method { MeasurementSd = new(0.1, 0.1) }));
        JsonSerializer.Serialize(Stream.Null, result, ForestJson.Options);
    }
}
