using System.Security.Cryptography;
using System.Text;
using ForestCarbon.Reporting.Exports.Sources;
using ForestCarbon.Reporting.Pages;
using ForestCarbon.Reporting.Reports;
using ForestCarbon.Reporting.Results;
using ForestCarbon.Reporting.Summary;

namespace ForestCarbon.Reporting.Exports.Html;

/// <summary>
/// One file to read, print and archive. Its words and tables need no script. Its charts are drawn by the same code as the pages', inlined.
/// </summary>
internal static class HtmlReport
{
    private static readonly string Style = Inlined("app/styles/document.css", "app/styles/print.css");
    private static readonly string Libraries = Inlined("vendor/d3/d3.min.js", "vendor/plot/plot.umd.min.js");
    private static readonly string Charts = Inlined("app/charts/charts.js", "app/charts/printed.js");

    /// <summary>Lets the report's own style and scripts run, and nothing else load.</summary>
    public static string ContentSecurityPolicy { get; } =
        $"default-src 'none'; style-src {Hash(Style)}; script-src {Hash(Libraries)} {Hash(Charts)}; "
        + "img-src data:; base-uri 'none'; form-action 'none'";

    public static void Write(ExportSource source, Stream stream)
    {
        var result = source.Result;
        var overview = Overview.Of(result, source.Method).With(source.Notices);
        var standards = StandardsSections.Of(source, new FigureIndex(result, result.Campaigns[^1]));
        var title = source.Title is null ? "Forest carbon report" : $"Forest carbon report: {source.Title}";
        var identity = source.ReportId is null ? Markup.None : Markup.Of($"""<p class="note">Report <code>{source.ReportId}</code></p>""");
        var page = Markup.Of($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="{ContentSecurityPolicy}">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{title}</title>
            <link rel="icon" href="data:,">
            <style>{new Markup(Style)}</style>
            </head>
            <body>
            <main class="report">
            <header>
            <h1>{title}</h1>
            <p class="lead">Campaign {overview.Campaign} · {overview.Coverage}</p>
            {identity}
            </header>
            {OverviewMarkup.Attention([.. overview.Attention.Where(IsDoubt)], "Settle these first")}
            {OverviewMarkup.Headlines(overview.Headlines)}
            <p class="note">± is half the 95% interval. A gain of carbon is positive. A dash is unknown, which is not zero.</p>
            {OverviewMarkup.Attention([.. overview.Attention.Where(notice => !IsDoubt(notice))], "Needs attention")}
            {overview.Sections.Concat(standards).Select(OverviewMarkup.Section)}
            {MethodsMarkup.Of(source)}
            {EquationsMarkup.Of(result)}
            </main>
            <script>{new Markup(Libraries)}</script>
            <script type="module">{new Markup(Charts)}</script>
            </body>
            </html>

            """);
        stream.Write(Encoding.UTF8.GetBytes(page.Html));
    }

    // Joined into one script, modules need not import each other. A browser hashes the text with its line ends normalised.
    private static string Inlined(params string[] paths) => string.Join(
        '\n',
        paths.SelectMany(path => WebAssets.Text(path).Replace("\r\n", "\n").Split('\n'))
            .Where(line => !line.StartsWith("import ", StringComparison.Ordinal)));

    private static string Hash(string text) => $"'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(text)))}'";

    private static bool IsDoubt(Notice notice) => notice.Code is Notices.DoubtCode or ProjectNotices.OutdatedCode;
}
