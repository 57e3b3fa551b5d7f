using ForestCarbon.Contracts.Journals;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Ingestion.Ledgers;
using ForestCarbon.Platform.Access;
using ForestCarbon.Platform.Features;
using ForestCarbon.Platform.Http;
using ForestCarbon.Platform.Journals;

namespace ForestCarbon.Ingestion.Reviews;

internal sealed class AreaReviewsFeature : IFeature
{
    public void Map(IEndpointRouteBuilder routes)
    {
        var areas = routes.MapGroup("/api/v1/projects/{project}/areas").WithTags("Review");
        areas.MapGet("/changes", ListMadeAsync).Needs(Right.Read)
            .WithSummary("List the changes that were made to strata, stands and points, newest first");
        areas.MapGet("/waiting", ListWaitingAsync).Needs(Right.Read)
            .WithSummary("List the changes of strata, stands and points that wait for review, oldest first");
        areas.MapPost("/acceptances", AcceptAsync).Needs(Right.Analyse).TakesJson<AreasRequest>().WithSummary("Accept waiting changes");
        areas.MapPost("/rejections", RejectAsync).Needs(Right.Analyse).TakesJson<AreasRequest>()
            .WithSummary("Reject waiting changes. Sending them again does not bring them back");
    }

    private static async Task<Page<MadeView>> ListMadeAsync(
        ProjectScope scope, [AsParameters] Paging paging, AreaLog areas, CancellationToken cancel) =>
        paging.Of((await areas.ReadAsync(scope.Project, cancel)).Made
            .Select(made => new MadeView(made.Change, made.Deed.Who, made.Deed.When, made.Deed.Reason)));

    private static async Task<Page<WaitingView>> ListWaitingAsync(
        ProjectScope scope, [AsParameters] Paging paging, AreaLog areas, CancellationToken cancel)
    {
        var history = await areas.ReadAsync(scope.Project, cancel);
        return paging.Of(
            from waiting in await areas.WaitingAsync(scope.Project, history, long.MaxValue, cancel)
            let sent = history.Senders[waiting.Upload]
            select new WaitingView(waiting.Id, waiting.Change, waiting.Upload, waiting.Source, sent.Who, sent.When));
    }

    private static Task<Decided> AcceptAsync(ProjectScope scope, HttpRequest request, LedgerLog ledgers) =>
        DecideAsync(scope, request, ledgers, isAccepted: true);

    private static Task<Decided> RejectAsync(ProjectScope scope, HttpRequest request, LedgerLog ledgers) =>
        DecideAsync(scope, request, ledgers, isAccepted: false);

    private static async Task<Decided> DecideAsync(ProjectScope scope, HttpRequest request, LedgerLog ledgers, bool isAccepted)
    {
        var cancel = request.HttpContext.RequestAborted;
        var wanted = await Reasoned.ReadAsync<AreasRequest>(request);
        List<string> ids = [.. wanted.Changes.Distinct()];
        if (ids.Count == 0)
        {
            throw Reasoned.Refusal("Give in 'changes' the id of each change that is decided.");
        }

        IReadOnlyList<IEvent> Decide(LedgerIndex ledger) => ids.Except(ledger.Outline.Gate.Waiting.Select(waiting => waiting.Id)).Any()
            ? throw ApiException.Conflict("One of these changes does not wait any more. Look at the list, and decide again.")
            : [new AreasReviewed(ids, isAccepted, wanted.Reason)];

        await ledgers.DecideAsync(scope, Decide, cancel);
        return new Decided(ids, (await ledgers.ReadAsync(scope.Project, cancel)).Outline.Gate.WaitingCount);
    }

    internal sealed record MadeView(AreaChange Change, Actor Who, DateTimeOffset When, string? Reason);

    internal sealed record WaitingView(string Id, AreaChange Change, string Upload, SourceLine? Source, Actor Who, DateTimeOffset When);

    /// <param name="Waiting">How many changes still wait.</param>
    internal sealed record Decided(IReadOnlyList<string> Changes, int Waiting);
}
