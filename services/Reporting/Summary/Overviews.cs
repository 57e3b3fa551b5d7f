using ForestCarbon.Forestry.Results;
using ForestCarbon.Platform.Features;
using ForestCarbon.Platform.Http;
using ForestCarbon.Reporting.Reports;
using ForestCarbon.Reporting.Results;

namespace ForestCarbon.Reporting.Summary;

/// <summary>The overview of a stored report. Its caveats are those that the pages show and that publishing records.</summary>
internal sealed class Overviews(ResultCache results, ProjectNotices notices)
{
    /// <param name="campaign">Null for the latest.</param>
    /// <exception cref="ApiException">404.</exception>
    public static CampaignSummary Find(EstimateResult result, string? campaign) => campaign is null
        ? result.Campaigns[^1]
        : result.Campaigns.FirstOrDefault(each => each.Name == campaign)
            ?? throw ApiException.NotFound("This report has no such campaign.");

    public async Task<Overview> OfAsync(string project, Report report, string? campaign, CancellationToken cancel)
    {
        var result = await results.OutlineAsync(project, report, cancel);
        var method = await results.MethodAsync(project, report, cancel);
        return Overview.Of(result, method, Find(result, campaign)).With(await notices.OfAsync(project, report, cancel));
    }
}

internal sealed class SummaryFeature : IFeature
{
    public void Add(IServiceCollection services, HostPlan plan) => services.AddSingleton<ProjectNotices>().AddSingleton<Overviews>();
}
