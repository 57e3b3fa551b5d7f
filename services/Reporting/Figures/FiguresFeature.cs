using ForestCarbon.Forestry.Results;
using ForestCarbon.Platform.Access;
using ForestCarbon.Platform.Features;
using ForestCarbon.Platform.Http;
using ForestCarbon.Reporting.Bundles.Format;
using ForestCarbon.Reporting.Exports;
using ForestCarbon.Reporting.Exports.Tables;
using ForestCarbon.Reporting.Pages;
using ForestCarbon.Reporting.Reports;
using ForestCarbon.Reporting.Results;
using ForestCarbon.Reporting.Summary;

namespace ForestCarbon.Reporting.Figures;

/// <summary>Parts of a report, so that neither a dashboard nor a page has to fetch the whole.</summary>
internal sealed class FiguresFeature : IFeature
{
    public void Map(IEndpointRouteBuilder routes)
    {
        var report = routes.MapGroup("/api/v1/reports/{id}").WithTags("Figures").Needs(Right.Read);
        report.MapGet("/figures", RowsAsync).Produces<FigurePage>().WithSummary("List a report's figures as flat rows, a page at a time");
        report.MapGet("/figures.csv", CsvAsync).Produces<string>(contentType: "text/csv").WithSummary("Give every matching figure as CSV");
        report.MapGet("/equations", EquationsAsync).Produces<Page<EquationUse>>()
            .WithSummary("List the equations, factors and height curves that served in a report");
        report.MapGet("/overview", OverviewAsync).Produces<OverviewView>()
            .WithSummary("Give one campaign, worded and rounded for a reader");
        report.MapGet("/map", MapAsync).Produces<MapView>().WithSummary("Give the plots of one campaign, with their carbon above ground");
    }

    private static Task<IResult> RowsAsync(
        [AsParameters] ReportRequest request, [AsParameters] FigureFilter filter, [AsParameters] Paging paging, ResultCache results) =>
        request.AnswerAsync(async report =>
        {
            var page = paging.Of(await MatchingAsync(request, report, filter, results));
            return TypedResults.Ok(new FigurePage(report.Id, page.Items, page.Total, page.NextOffset));
        });

    private static Task<IResult> CsvAsync([AsParameters] ReportRequest request, [AsParameters] FigureFilter filter, ResultCache results) =>
        request.AnswerAsync(async report =>
        {
            var table = ResultTables.Figures(await MatchingAsync(request, report, filter, results));
            return TypedResults.Stream(ExportsFeature.Buffered(table.WriteCsv), ReportExports.Csv);
        });

    private static async Task<IEnumerable<Figure>> MatchingAsync(
        ReportRequest request, Report report, FigureFilter filter, ResultCache results) =>
        filter.Apply(filter.WantsPlots
            ? await results.WholeAsync(request.Project, report, request.Cancel)
            : await results.OutlineAsync(request.Project, report, request.Cancel));

    private static Task<IResult> EquationsAsync([AsParameters] ReportRequest request, [AsParameters] Paging paging, ResultCache results) =>
        request.AnswerAsync(async report =>
            TypedResults.Ok(paging.Of(EquationWords.AllIn(await results.OutlineAsync(request.Project, report, request.Cancel)))));

    private static Task<IResult> OverviewAsync([AsParameters] ReportRequest request, string? campaign, Overviews overviews) =>
        request.AnswerAsync(async report =>
        {
            var overview = await overviews.OfAsync(request.Project, report, campaign, request.Cancel);
            return TypedResults.Ok(new OverviewView(report.Id, report.Uploads, report.When, overview));
        });

    private static Task<IResult> MapAsync([AsParameters] ReportRequest request, string? campaign, ResultCache results, MapTiles tiles) =>
        request.AnswerAsync(async report =>
        {
            var outline = await results.OutlineAsync(request.Project, report, request.Cancel);
            var visits = await results.MapAsync(request.Project, report, request.Cancel);
            var plots = MapPlot.In(Overviews.Find(outline, campaign), outline, visits);
            var placed = plots.FindAll(plot => plot is { Latitude: not null, Longitude: not null });
            return TypedResults.Ok(new MapView(placed, plots.Count - placed.Count, tiles.Address, tiles.Attribution));
        },
        variant: tiles.Fingerprint);

    /// <param name="Report">Its id. Ask for later pages by it, so that a new upload cannot shift them.</param>
    private sealed record FigurePage(string Report, IReadOnlyList<Figure> Items, int Total, int? NextOffset);

    private sealed record OverviewView(string Report, int Uploads, DateTimeOffset When, Overview Overview);

    /// <param name="Unplaced">How many plots have no position.</param>
    private sealed record MapView(IReadOnlyList<MapPlot> Plots, int Unplaced, string? Tiles, string? Attribution);
}
