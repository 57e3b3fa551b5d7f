using ForestCarbon.FieldData.Schema;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Tracing;
using ForestCarbon.Platform.Access;
using ForestCarbon.Platform.Features;
using ForestCarbon.Platform.Http;
using ForestCarbon.Reporting.Reports;
using ForestCarbon.Reporting.Results;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace ForestCarbon.Reporting.Trace;

internal sealed class TraceFeature : IFeature
{
    public void Add(IServiceCollection services, HostPlan plan)
    {
        services.TryAddSingleton(ReaderEdition.Newest);
        services.AddSingleton<Tracers>();
        services.AddSingleton<RowTexts>();
        services.AddSingleton<Provenance>();
        services.AddSingleton<Traces>();
    }

    public void Map(IEndpointRouteBuilder routes) => routes.MapGet("/api/v1/reports/{id}/trace", TraceAsync)
        .WithTags("Audit")
        .Needs(Right.Read)
        .WithSummary("Split a figure among its strata, a stratum's plots, or a plot's trees, quadrats and cores")
        .WithDescription("Name the figure by scope, name, campaign, quantity and pool. Add 'stratum' or 'plot' to open one.");

    private static async Task<TraceView> TraceAsync(
        string id,
        ProjectScope scope,
        [AsParameters] TraceQuery query,
        [AsParameters] Paging paging,
        ReportLog reports,
        Traces traces,
        CancellationToken cancel)
    {
        var report = (await reports.ReadAsync(scope.Project, cancel)).Get(id) with { Screen = scope.Screen };
        return await traces.OfAsync(scope.Project, report, query, paging, cancel);
    }
}

internal sealed class Traces(ResultCache results, Tracers tracers, Provenance provenance)
{
    public async Task<TraceView> OfAsync(string project, Report report, TraceQuery asked, Paging paging, CancellationToken cancel)
    {
        var tracer = tracers.OfAsync(project, report);
        var result = asked.ScopeOfFigure() == Scope.Plot
            ? await results.WholeAsync(project, report, cancel)
            : await results.OutlineAsync(project, report, cancel);
        var figure = asked.FindIn(result);
        var query = asked.Opening(figure);
        if (report.Screen is { } screen && figure.Scope != Scope.Plot && query.Level() != TraceLevel.Strata)
        {
            RefuseIfWeightsTell(result, screen);
        }

        var items = figure.Value is null ? [] : query.Open(figure, Agreeing(await tracer.WaitAsync(cancel), figure));
        var page = paging.Of(items);
        var origins = await provenance.OfRowsAsync(project, report, [.. page.Items.SelectMany(item => item.Sources)], cancel);
        var served = page.Items.SelectMany(item => item.Equations, (_, role) => role.Equation).ToList();
        return new TraceView(
            report.Id,
            figure,
            query.Level(),
            query.Stratum,
            query.Plot,
            figure.Value is null ? null : items.Sum(item => item.Contribution),
            [.. page.Items.Select(item => TraceItemView.Of(item, source => origins.Rows[source]))],
            page.Total,
            page.NextOffset,
            await provenance.OfEquationsAsync(project, report, served, cancel),
            origins.Uploads);
    }

    // In a regression a plot's weight is a straight line in its covariates, which may be its position.
    private static void RefuseIfWeightsTell(EstimateResult result, ViewerScreen screen)
    {
        if (!result.Campaigns.SelectMany(campaign => campaign.Design?.Covariates ?? []).All(screen.Opens))
        {
            throw ApiException.Forbidden(
                "The plots' shares of this figure would tell columns that are kept from viewers. Open a plot's own figure instead.");
        }
    }

    // The parts are worked out again, so after a change of engine they might not be the parts of what was reported.
    private static Tracer Agreeing(Tracer tracer, Figure figure) => tracer.AgreesWith(figure)
        ? tracer
        : throw ApiException.Conflict("An earlier engine made this figure, and this one gives another. The report's bundle has its trees.");
}
