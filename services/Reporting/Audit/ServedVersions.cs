using ForestCarbon.Contracts.Documents;
using ForestCarbon.Contracts.Journals;
using ForestCarbon.Contracts.Runs;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Journals;
using ForestCarbon.Reporting.Reports;
using ForestCarbon.Reporting.Results;

namespace ForestCarbon.Reporting.Audit;

/// <summary>Which versions served in each report. A run of the first release does not say, so its result is read for that once.</summary>
internal sealed class ServedVersions(JournalStore journals, ContentStore content, StateStore state, ResultCache results)
{
    private static readonly DocumentKind<ServedList> OfFormat1 = new("served_versions");

    public async Task<IReadOnlyList<ServedVersion>> InAsync(string project, Report report, CancellationToken cancel)
    {
        var run = await journals.GetAsync(ServiceNames.Estimation, project, report.Run, cancel);
        var served = run.EventsOf<EstimateCompleted>().Single().Served is { } hash
            ? await content.GetAsync(ServedList.Kind, project, hash, cancel)
            : await state.FindAsync(OfFormat1, project, report.Id, cancel);
        if (served is null)
        {
            served = ServedList.Of(await results.OutlineAsync(project, report, cancel));
            await state.InsertAsync(OfFormat1, project, report.Id, served, cancel);
        }

        return served.Versions;
    }
}
