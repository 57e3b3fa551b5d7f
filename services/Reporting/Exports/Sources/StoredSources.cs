using ForestCarbon.Forestry.Versions;
using ForestCarbon.Platform.Access;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Journals;
using ForestCarbon.Platform.Projects;
using ForestCarbon.Reporting.Reports;
using ForestCarbon.Reporting.Results;
using ForestCarbon.Reporting.Summary;

namespace ForestCarbon.Reporting.Exports.Sources;

/// <summary>Gathers what the exports of a stored report are made from.</summary>
internal sealed class StoredSources(
    ResultCache results, ProjectNotices notices, ProjectDirectory projects, ReportViews views, PrivacyLog privacy, StateStore state)
{
    /// <summary>Stands for all that an export shows and that can change while its report stays the same.</summary>
    public async Task<string> FingerprintAsync(string project, string id, bool withMap, CancellationToken cancel)
    {
        var standing = await views.OneAsync(project, id, cancel);
        var setting = (await privacy.ReadAsync(project, cancel)).Setting;
        var drawn = withMap ? await DrawnBoundaries.FindAsync(state, project, cancel) : null;
        return ContentHash.Of(new { standing.Publication, setting, drawn?.When })[..12];
    }

    public async Task<ExportSource> OfAsync(string project, Report report, bool withMap, CancellationToken cancel) =>
        new(await results.WholeAsync(project, report, cancel), await results.MethodAsync(project, report, cancel))
        {
            Title = (await projects.FindAsync(project, cancel))?.Name ?? project,
            ReportId = report.Id,
            Notices = await notices.OfAsync(project, report, cancel),
            Standing = await views.OneAsync(project, report.Id, cancel),
            Map = withMap ? await MapAsync(project, report, cancel) : null,
        };

    // The printed report is for handing on, so its map shows no more than a viewer may see, whoever asks for it.
    private async Task<MapSource> MapAsync(string project, Report report, CancellationToken cancel)
    {
        var screen = report.Screen ?? ViewerScreen.Of((await privacy.ReadAsync(project, cancel)).Setting);
        var outline = await results.OutlineAsync(project, report, cancel);
        var plots = MapPlot.In(outline.Campaigns[^1], outline, await results.MapAsync(project, report with { Screen = screen }, cancel));

        // A small stratum's boundary would place its plots.
        var boundaries = screen is null ? await DrawnBoundaries.FindAsync(state, project, cancel) : null;
        return new MapSource(plots, boundaries?.ToOutlines() ?? [], screen?.Setting);
    }
}
