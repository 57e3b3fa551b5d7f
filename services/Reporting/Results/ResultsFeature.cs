using System.Text;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Platform.Access;
using ForestCarbon.Platform.Features;
using ForestCarbon.Reporting.Reports;
using ForestCarbon.Reporting.Screens;
using Microsoft.Net.Http.Headers;

namespace ForestCarbon.Reporting.Results;

/// <summary>Serves a report's whole result, and gives every feature that reads one the same cache.</summary>
internal sealed class ResultsFeature : IFeature
{
    public void Add(IServiceCollection services, HostPlan plan) =>
        services.AddSingleton<ResultCache>().AddSingleton<ResultScreen>().AddSingleton<ShownCells>();

    public void Map(IEndpointRouteBuilder routes) => routes.MapGet("/api/v1/reports/{id}", GetAsync)
        .WithTags("Reports")
        .Needs(Right.Read)
        .Produces<EstimateResult>()
        .WithSummary("Give a report by its id, or 'latest'")
        .WithDescription("The estimate object, with the report's 'id' and the number of 'uploads' that it covers.");

    private static async Task<IResult> GetAsync(
        string id, ProjectScope scope, ReportLog reports, ResultCache results, CancellationToken cancel)
    {
        var report = (await reports.ReadAsync(scope.Project, cancel)).Get(id) with { Screen = scope.Screen };
        var opening = Encoding.UTF8.GetBytes($$"""{"id":"{{report.Id}}","uploads":{{report.Uploads}},""");
        return TypedResults.Stream(
            body => results.WriteAsync(scope.Project, report, new OpeningStream(body, opening), cancel),
            "application/json",
            entityTag: new EntityTagHeaderValue($"\"{report.Id}{scope.Screen?.Fingerprint}\""));
    }
}
