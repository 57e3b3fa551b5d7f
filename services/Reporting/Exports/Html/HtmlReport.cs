using System.Security.Cryptography;
using System.Text;
using ForestCarbon.Forestry.Problems;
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
        var cover = new Cover(source);
        var overview = source.Overview();
        var chapters = Chapters(source, cover, overview).OfType<Chapter>().ToList();
        var status = Wording.Word(cover.Status);
        var page = Markup.Of($"""
            <!DOCTYPE html>
            <html lang="en" class="{status}{(cover.IsSimulated ? " simulated" : "")}">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="{ContentSecurityPolicy}">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{cover.Title}{(cover.Status == ReportStatus.Published ? "" : $" ({status})")}</title>
            <link rel="icon" href="data:,">
            <style>{new Markup(Style)}</style>
            </head>
            <body>
            <main class="report">
            {FrontMatter.Of(cover, overview)}
            {Chapter.Contents(chapters)}
            {chapters.Select((chapter, index) => chapter.Numbered(index + 1))}
            </main>
            <script>{new Markup(Libraries)}</script>
            <script type="module">{new Markup(Charts)}</script>
            </body>
            </html>

            """);
        stream.Write(Encoding.UTF8.GetBytes(page.Html));
    }

    // In the order of reading, since tables, figures and references take their numbers as they are written.
    private static IEnumerable<Chapter?> Chapters(ExportSource source, Cover cover, Overview overview)
    {
        var result = source.Result;
        var captions = new Captions();
        var references = new References();
        var figures = new FigureIndex(result, result.Campaigns[^1]);
        yield return MapMarkup.Of(source.Map ?? MapSource.Of(result), figures.ControlPlots, captions);
        foreach (var section in overview.Sections.Concat(StandardsSections.Of(source, figures)))
        {
            yield return OverviewMarkup.Of(section, captions, references);
        }

        yield return OverviewMarkup.Notes(overview);
        yield return MethodsMarkup.Of(source, references);
        yield return EquationsMarkup.Of(result, captions, references);
        yield return VerifyingMarkup.Of(source.ReportId, cover);
        yield return references.List();
    }

    // Joined into one script, modules need not import each other. A browser hashes the text with its line ends normalised.
    private static string Inlined(params string[] paths) => string.Join(
        '\n',
        paths.SelectMany(path => WebAssets.Text(path).Replace("\r\n", "\n").Split('\n'))
            .Where(line => !line.StartsWith("import ", StringComparison.Ordinal)));

    private static string Hash(string text) => $"'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(text)))}'";
}
