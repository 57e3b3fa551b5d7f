using System.Text.Json;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Versions;
using ForestCarbon.Reporting.Exports.Sources;
using ForestCarbon.Reporting.Screens;

namespace ForestCarbon.Reporting.Exports;

/// <summary>A feature for each visit, by RFC 7946. A visit with no position stays in, with a null geometry.</summary>
internal static class PlotsGeoJson
{
    public static void Write(EstimateResult result, Stream stream)
    {
        var values = new PlotValues(result);
        var columns = values.Measures.Select(measure => (Name: PlotValues.ColumnName(measure), Measure: measure)).ToList();
        var design = PlotValues.DesignColumns(result);
        var features = result.Plots.Select(visit => new
        {
            Type = "Feature",
            Geometry = visit is { Latitude: { } latitude, Longitude: { } longitude }
                ? new { Type = "Point", Coordinates = new[] { longitude, latitude } }
                : null,
            Properties = new OrderedDictionary<string, object?>(
            [
                new("plot", visit.Plot),
                new("campaign", visit.Campaign),
                new("stratum", visit.Stratum),
                new("date", visit.Date),
                new("trees", visit.Trees),
                .. columns.Select(column => new KeyValuePair<string, object?>(column.Name, values.Of(visit, column.Measure))),
                .. design.Select(column => new KeyValuePair<string, object?>(column.Name, column.Of(visit))),
            ]),
        });
        OrderedDictionary<string, object> collection = new() { ["type"] = "FeatureCollection", ["features"] = features };
        if (result.Problems.FirstOrDefault(problem => problem.Code == ResultScreen.NoteCode) is { } withheld)
        {
            collection["description"] = withheld.Message;
        }

        JsonSerializer.Serialize(stream, collection, ForestJson.Options);
    }
}
