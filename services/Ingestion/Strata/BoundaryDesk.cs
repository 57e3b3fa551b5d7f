using ForestCarbon.Contracts.Uploads;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Journals;
using ForestCarbon.Platform.Results;

namespace ForestCarbon.Ingestion.Strata;

/// <summary>Measures boundaries, and checks them against the strata and plots that a project has now.</summary>
internal sealed class BoundaryDesk(UploadLog uploads, ContentStore content)
{
    /// <param name="property">Null takes the likeliest.</param>
    /// <exception cref="InputRefusedException">The file cannot be read.</exception>
    public async Task<(List<StratumShape> Strata, CheckedBoundaries View)> ReadAsync(
        string project, byte[] geoJson, string? property, CancellationToken cancel)
    {
        var (names, plots) = await ProjectAsync(project, cancel);
        (List<StratumShape>, CheckedBoundaries) Read()
        {
            var file = BoundaryFile.Read(geoJson);
            var properties = StratumShapes.PropertiesOf(file);
            var chosen = property ?? StratumShapes.Likeliest(file, properties, names);
            List<Problem> problems = [];
            var strata = StratumShapes.Of(file, chosen, names, problems);
            return (strata, Checked(strata, names, plots, problems) with { Property = chosen, Properties = properties });
        }

        return await LongCalculation.RunAsync(Read, cancel);
    }

    public async Task<CheckedBoundaries> CheckAsync(string project, List<StratumShape> strata, CancellationToken cancel)
    {
        var (names, plots) = strata.Count == 0 ? ([], []) : await ProjectAsync(project, cancel);
        return await LongCalculation.RunAsync(() => Checked(strata, names, plots, []), cancel);
    }

    private static CheckedBoundaries Checked(List<StratumShape> strata, List<string> names, List<PlacedPlot> plots, List<Problem> found)
    {
        if (strata.Count == 0)
        {
            return new CheckedBoundaries([], [], found);
        }

        var checks = new BoundaryChecks(strata);
        var judged = plots.ConvertAll(checks.Judged);
        return new CheckedBoundaries(
            BoundaryView.Of(strata), judged, [.. found, .. checks.Overlaps(), .. checks.Names(names), .. checks.Strays(judged)]);
    }

    private async Task<(List<string> Names, List<PlacedPlot> Plots)> ProjectAsync(string project, CancellationToken cancel)
    {
        var inventory = (await uploads.ReadAsync(project, cancel)).Inventory;
        var table = inventory.Strata is { } hash ? await content.GetAsync(UploadDocuments.Strata, project, hash, cancel) : [];
        List<string> hashes = [.. inventory.Plots.Values.SelectMany(plot => plot.Visits, (_, visit) => visit.Hash)];
        var visits = await content.GetManyAsync(UploadDocuments.Visits, project, hashes, cancel);
        var names = table.Select(stratum => stratum.Name).Concat(visits.Select(visit => visit.Stratum).OfType<string>()).ToList();
        if (names.Count == 0 && visits.Count > 0)
        {
            names.Add(Stratum.DefaultName);
        }

        // A plot is judged by its latest position, since strata are drawn anew. A receiver with no fix reports 0, 0.
        var plots = visits.Where(visit => visit is { Latitude: not null, Longitude: not null } and not { Latitude: 0, Longitude: 0 })
            .GroupBy(visit => visit.Plot, (_, ofPlot) => ofPlot.Last())
            .Select(visit => new PlacedPlot(visit.Plot, visit.Stratum, visit.Latitude!.Value, visit.Longitude!.Value));
        return ([.. names.Distinct(StringComparer.OrdinalIgnoreCase)], [.. plots]);
    }
}
