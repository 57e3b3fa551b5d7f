using ForestCarbon.Platform.Http;
using Microsoft.AspNetCore.Mvc;

namespace ForestCarbon.Ingestion.Visits;

internal sealed record VisitFilter(
    [FromQuery(Name = "plot")] string? Plot,
    [FromQuery(Name = "campaign")] string? Campaign,
    [FromQuery(Name = "status")] string? Status,
    [FromQuery(Name = "conflict")] bool? Conflict,
    [FromQuery(Name = "search")] string? Search,
    [FromQuery(Name = "problem")] string? Problem,
    [FromQuery(Name = "species")] string? Species)
{
    private const string AnyProblem = "any";

    public IEnumerable<VisitView> Apply(IEnumerable<VisitView> visits)
    {
        VisitStatus? status = Status switch
        {
            null => null,
            "accepted" => VisitStatus.Accepted,
            "held" => VisitStatus.Held,
            "withdrawn" => VisitStatus.Withdrawn,
            "unreached" => VisitStatus.Unreached,
            _ => throw ApiException.BadRequest("The status is 'accepted', 'held', 'withdrawn' or 'unreached'."),
        };
        return visits
            .Where(visit => Plot is null || visit.Plot == Plot)
            .Where(visit => Search is null || visit.Plot.Contains(Search.Trim(), StringComparison.OrdinalIgnoreCase))
            .Where(visit => Problem is null || visit.Problems.Any(found => Problem == AnyProblem || found.Code == Problem))
            .Where(visit => Campaign is null || visit.Campaign == Campaign)
            .Where(visit => Conflict is null || visit.Conflict == Conflict)
            .Where(visit => status is null || visit.Status == status);
    }
}
