using ForestCarbon.Platform.Access;
using Microsoft.Net.Http.Headers;

namespace ForestCarbon.Reporting.Reports;

/// <summary>A request for something that follows from one report alone. Take it with <c>[AsParameters]</c>.</summary>
/// <param name="Id">A report's id, or <c>latest</c>.</param>
internal sealed record ReportRequest(string Id, ProjectScope Scope, ReportLog Reports, HttpContext Http)
{
    /// <summary>Another release may word or lay out the same report differently.</summary>
    public static readonly string Release = typeof(ReportRequest).Module.ModuleVersionId.ToString("N")[..8];

    public string Project => Scope.Project;

    public CancellationToken Cancel => Http.RequestAborted;

    /// <summary>Answers 304, before the report is read, to a caller that has this answer already.</summary>
    /// <param name="variant">Stands for any setting that the answer also depends on.</param>
    public async Task<IResult> AnswerAsync(Func<Report, Task<IResult>> answer, string variant = "")
    {
        var catalog = await Reports.ReadAsync(Project, Cancel);
        var report = catalog.Get(Id) with { Screen = Scope.Screen };
        var standing = catalog.IsOutdatedDraft(report) ? "-outdated" : "";
        var tag = new EntityTagHeaderValue($"\"{report.Id}-{report.Run}-{Release}{standing}{variant}{Scope.Screen?.Fingerprint}\"");
        var isKnown = Http.Request.GetTypedHeaders().IfNoneMatch
            .Any(known => known.Equals(EntityTagHeaderValue.Any) || known.Compare(tag, useStrongComparison: false));
        var result = isKnown ? TypedResults.StatusCode(StatusCodes.Status304NotModified) : await answer(report);
        Http.Response.Headers.ETag = tag.ToString();
        Http.Response.Headers.CacheControl = "private, no-cache";
        return result;
    }
}
