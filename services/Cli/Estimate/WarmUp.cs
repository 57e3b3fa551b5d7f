using System.Text;
using System.Text.Json;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Files;
using ForestCarbon.FieldData.Mappings;
using ForestCarbon.FieldData.Reading;
using ForestCarbon.FieldData.Visits;
using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Versions;

namespace ForestCarbon.Cli.Estimate;

/// <summary>
/// Parsing the arguments and reading take one core. Meanwhile another reads and estimates two made-up plots and discards the
/// result, which loads the library and has each stage compiled by the time that the real trees come to it.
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

    private static FieldFile Table(string name, string text) => FieldFile.FromBytes(name, Encoding.UTF8.GetBytes(text));

    private static void EstimateNothingOfNote()
    {
        FieldFile[] files =
        [
            Table("plots.csv", "plot,stratum,date,area_m2\nA,S,2000-07-01,100\nB,S,2000-07-01,100\n"),
            Table("strata.csv", "stratum,area_ha\nS,1\n"),
            Table("trees.csv", "plot,tree,species,dbh_cm,height_m,status\nA,1,Picea abies,9.5,7,live\nB,1,Picea abies,9,7,dead\n"),
        ];
        var inventory = InventoryAssembler.Assemble(FieldReader.Read(files, Mapping.None));
        var result = Estimator.Estimate(new EstimateInputs(inventory, new Method { MeasurementSd = new(0.1, 0.1) }));
        JsonSerializer.Serialize(Stream.Null, result, ForestJson.Options);
    }
}
