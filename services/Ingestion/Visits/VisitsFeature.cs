using ForestCarbon.Contracts.Inventories;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Ingestion.Files;
using ForestCarbon.Ingestion.Ledgers;
using ForestCarbon.Ingestion.Uploads;
using ForestCarbon.Platform.Access;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Features;
using ForestCarbon.Platform.Http;
using ForestCarbon.Platform.Journals;

namespace ForestCarbon.Ingestion.Visits;

internal sealed class VisitsFeature : IFeature
{
    public void Add(IServiceCollection services, HostPlan plan) => services.AddSingleton<EstimateFindings>();

    public void Map(IEndpointRouteBuilder routes)
    {
        var visits = routes.MapGroup("/api/v1/visits").WithTags("Visits");
        visits.MapPost("", PostAsync).Needs(Right.Upload).TakesJson<Dictionary<string, object>>()
            .WithSummary("Send a visit, or a list of visits, as JSON")
            .WithDescription("The keys are the columns of the plots table, the lists trees, quadrats, soil, felled and logs, "
                + "and an object called columns for any of your own.");
        visits.MapGet("", ListAsync).Needs(Right.Read).WithSummary("List the visits, accepted, held and withdrawn, by plot")
            .WithDescription("'search' is part of a plot's name, 'problem' a problem's code or any, and 'species' a name on the plot.");
        visits.MapGet("/{hash}", GetAsync).Needs(Right.Read)
            .WithSummary("Show any version of a visit, with the upload, file and line of each row");
    }

    private static async Task<Accepted<UploadView>> PostAsync(
        ProjectScope scope, HttpRequest request, UploadIntake intake, CancellationToken cancel)
    {
        using var upload = await IncomingUpload.OfAsync(UploadKind.Visits, "visits.json", await request.ReadBytesAsync(), cancel);
        return UploadsFeature.Stored(scope, await intake.AcceptAsync(scope, upload, cancel));
    }

    private static async Task<Page<VisitView>> ListAsync(
        ProjectScope scope,
        [AsParameters] VisitFilter filter,
        [AsParameters] Paging paging,
        UploadLog uploads,
        LedgerLog ledgers,
        EstimateFindings estimates,
        ContentStore content,
        CancellationToken cancel)
    {
        var run = await estimates.LatestAsync(scope.Project, cancel);
        var plots = (await uploads.ReadAsync(scope.Project, cancel)).Inventory.Plots.Values;
        if (filter.Species is { } species)
        {
            var indexed = (await ledgers.ReadAsync(scope.Project, cancel)).Plots;
            bool HasIt(PlotVersion plot) =>
                indexed.GetValueOrDefault(plot.Key, IndexedPlot.None).Species.Contains(species, StringComparer.OrdinalIgnoreCase);
            plots = [.. plots.Where(HasIt)];
        }

        List<string> hashes = [.. plots.Select(plot => plot.Findings).OfType<string>().Distinct()];
        var findings = hashes.Zip(await content.GetManyAsync(UploadDocuments.Findings, scope.Project, hashes, cancel)).ToDictionary();
        var visits = plots.SelectMany(plot =>
            VisitView.Of(plot.Visits, plot.Findings is null ? new PlotAssembly { Plot = plot.Plot } : findings[plot.Findings], run));
        return paging.Of(filter.Apply(visits));
    }

    private static async Task<Visit> GetAsync(
        string hash, ProjectScope scope, ContentStore content, Tombstones tombstones, CancellationToken cancel) =>
        await content.FindJsonAsync(UploadDocuments.Visits, scope.Project, hash, cancel) is { } json
            ? UploadDocuments.Visits.Read(json)
            : throw (await tombstones.FindAsync(scope.Project, hash, cancel) is { } erased
                ? new ErasedException(erased.Entry)
                : ApiException.NotFound("This project has no visit with that hash."));
}
