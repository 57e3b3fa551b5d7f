using ForestCarbon.Contracts.Runs;
using ForestCarbon.Platform.Access;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Features;
using ForestCarbon.Platform.Http;
using ForestCarbon.Reporting.Exports.Html;
using ForestCarbon.Reporting.Exports.Sources;
using ForestCarbon.Reporting.Reports;
using ForestCarbon.Reporting.Results;
using ForestCarbon.Reporting.Summary;

namespace ForestCarbon.Reporting.Exports;

internal sealed class ExportsFeature : IFeature
{
    private static readonly string FileNames = string.Join(", ", ReportExports.All.Select(export => export.FileName));

    /// <summary>The writers are synchronous, and a response takes no synchronous writes.</summary>
    public static MemoryStream Buffered(Action<Stream> write)
    {
        var buffer = new MemoryStream();
        write(buffer);
        buffer.Position = 0;
        return buffer;
    }

    public void Map(IEndpointRouteBuilder routes) => routes.MapGet("/api/v1/reports/{id}/exports/{file}", GetAsync)
        .WithTags("Exports")
        .Needs(Right.Read)
        .WithSummary("Give a report as a file")
        .WithDescription($"The file is one of: {FileNames}.");

    private static Task<IResult> GetAsync(
        [AsParameters] ReportRequest request, string file, ResultCache results, ContentStore content, ProjectNotices notices)
    {
        var export = ReportExports.All.FirstOrDefault(each => each.FileName == file)
            ?? throw ApiException.NotFound($"There is no such export. Ask for one of: {FileNames}.");
        var isPage = export.FileName == ReportExports.PageName;
        if (isPage)
        {
            request.Http.Response.Headers.ContentSecurityPolicy = $"{HtmlReport.ContentSecurityPolicy}; frame-ancestors 'none'";
        }

        return request.AnswerAsync(async report =>
        {
            var manifest = await results.ManifestAsync(request.Project, report, request.Cancel);
            var method = await content.GetAsync(RunDocuments.Methods, request.Project, manifest.Method, request.Cancel);
            var result = await results.WholeAsync(request.Project, report, request.Cancel);
            var source = new ExportSource(result, method)
            {
                Title = request.Project,
                ReportId = report.Id,
                Notices = isPage ? await notices.OfAsync(request.Project, report, request.Cancel) : [],
            };
            var downloadName = isPage ? null : $"{request.Project}-{report.Id[..8]}-{export.FileName}";
            return TypedResults.Stream(Buffered(stream => export.Write(source, stream)), export.ContentType, downloadName);
        });
    }
}
