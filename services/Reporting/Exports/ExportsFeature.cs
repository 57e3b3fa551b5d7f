using ForestCarbon.Platform.Access;
using ForestCarbon.Platform.Features;
using ForestCarbon.Platform.Http;
using ForestCarbon.Reporting.Exports.Html;
using ForestCarbon.Reporting.Exports.Sources;
using ForestCarbon.Reporting.Reports;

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

    public void Add(IServiceCollection services, HostPlan plan) => services.AddSingleton<StoredSources>();

    public void Map(IEndpointRouteBuilder routes) => routes.MapGet("/api/v1/reports/{id}/exports/{file}", GetAsync)
        .WithTags("Exports")
        .Needs(Right.Read)
        .WithSummary("Give a report as a file")
        .WithDescription($"The file is one of: {FileNames}.");

    private static async Task<IResult> GetAsync([AsParameters] ReportRequest request, string file, StoredSources sources)
    {
        var export = ReportExports.All.FirstOrDefault(each => each.FileName == file)
            ?? throw ApiException.NotFound($"There is no such export. Ask for one of: {FileNames}.");
        var isPage = export.FileName == ReportExports.PageName;
        if (isPage)
        {
            request.Http.Response.Headers.ContentSecurityPolicy = $"{HtmlReport.ContentSecurityPolicy}; frame-ancestors 'none'";
        }
        async Task<IResult> AnswerAsync(Report report)
        {
            var source = await sources.OfAsync(request.Project, report, withMap: isPage, request.Cancel);
            var downloadName = isPage ? null : $"{request.Project}-{report.Id[..8]}-{export.FileName}";
            return TypedResults.Stream(Buffered(stream => export.Write(source, stream)), export.ContentType, downloadName);
        }

        var variant = await sources.FingerprintAsync(request.Project, request.Id, withMap: isPage, request.Cancel);
        return await request.AnswerAsync(AnswerAsync, variant);
    }
}
