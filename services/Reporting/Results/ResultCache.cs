using System.IO.Pipelines;
using System.Text.Json;
using System.Text.Json.Serialization;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Versions;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Reporting.Reports;
using ForestCarbon.Reporting.Temporary;

namespace ForestCarbon.Reporting.Results;

/// <summary>What the pages need of a result: all but the figures of plots, and one value per visit for the map.</summary>
internal sealed record Digest(EstimateResult Result, ILookup<string, MapPlot> PlotsByCampaign);

/// <param name="Value">Carbon above ground, in t C/ha of the whole plot.</param>
internal sealed record MapPlot(string Plot, string Campaign, string Stratum, double? Latitude, double? Longitude, double? Value)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? ForestShare { get; init; }
}

/// <summary>Results as objects. A result can be hundreds of megabytes, so callers share one reading, and few whole ones are kept.</summary>
internal sealed class ResultCache(BlobStore blobs) : IDisposable
{
    private readonly LoadingCache<EstimateResult> results = new(capacity: 2, TimeSpan.FromMinutes(2));
    private readonly LoadingCache<Digest> digests = new(capacity: 32, TimeSpan.FromHours(12));

    public Task<EstimateResult> WholeAsync(string project, Report report, CancellationToken cancel) =>
        results.GetAsync((project, report.Result), () => ReadAsync(project, report.Result)).WaitAsync(cancel);

    public Task<Digest> DigestAsync(string project, Report report, CancellationToken cancel) => digests
        .GetAsync((project, report.Result), async () => DigestOf(await WholeAsync(project, report, CancellationToken.None)))
        .WaitAsync(cancel);

    public void Dispose()
    {
        results.Dispose();
        digests.Dispose();
    }

    private static Digest DigestOf(EstimateResult result)
    {
        var carbon = result.Figures
            .Where(figure => figure is { Scope: Scope.Plot, Quantity: Quantity.CarbonDensity, Pool: Pool.Aboveground })
            .ToDictionary(figure => (figure.Name, figure.Campaign), figure => figure.Value);
        return new Digest(
            result with { Figures = [.. result.Figures.Where(figure => figure.Scope != Scope.Plot)], Plots = [], MeanTrees = [] },
            result.Plots.ToLookup(
                visit => visit.Campaign,
                visit => new MapPlot(
                    visit.Plot, visit.Campaign, visit.Stratum, visit.Latitude, visit.Longitude,
                    carbon.GetValueOrDefault((visit.Plot, visit.Campaign)))
                {
                    ForestShare = visit.ForestShare,
                }));
    }

    // Parsed as the chunks arrive, so that the text is never whole in memory.
    private async Task<EstimateResult> ReadAsync(string project, string hash)
    {
        var pipe = new Pipe(new PipeOptions(minimumSegmentSize: 1 << 16, useSynchronizationContext: false));
        var filling = FillAsync(project, hash, pipe.Writer);
        try
        {
            return (await JsonSerializer.DeserializeAsync<EstimateResult>(pipe.Reader.AsStream(), ForestJson.Options))!;
        }
        finally
        {
            await pipe.Reader.CompleteAsync();
            await filling;
        }
    }

    private async Task FillAsync(string project, string hash, PipeWriter writer)
    {
        await using var stream = writer.AsStream();
        await blobs.CopyToAsync(project, hash, stream, CancellationToken.None);
    }
}
