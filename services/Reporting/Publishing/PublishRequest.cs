using ForestCarbon.Contracts.Reports;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Versions;
using ForestCarbon.Platform.Http;
using ForestCarbon.Reporting.Reports;
using ForestCarbon.Reporting.Summary;

namespace ForestCarbon.Reporting.Publishing;

internal sealed record PublishRequest
{
    private const string Code = "bad_publication";
    private const int MostLabelCharacters = 200;
    private const int MostReasonCharacters = 4000;

    public string? Label { get; init; }

    /// <summary>The organisation that answers for the report.</summary>
    public string? Publisher { get; init; }

    /// <summary>The code of each of the overview's <c>caveats</c>. Unstated, the report says that none was acknowledged.</summary>
    public IReadOnlyList<string>? Acknowledged { get; init; }

    /// <summary>Needed where the report supersedes another.</summary>
    public string? Reason { get; init; }

    /// <summary>False lets it stand beside the published reports.</summary>
    public bool Supersede { get; init; } = true;

    /// <summary>Unstated, the most recently published report that still stands.</summary>
    public string? Supersedes { get; init; }

    /// <exception cref="InputRefusedException">422.</exception>
    public static PublishRequest Read(byte[] body)
    {
        var request = body.Length == 0 ? new PublishRequest() : UserJson.Read<PublishRequest>(body, "request", Code);
        return request is { Supersede: false, Supersedes: not null }
            ? throw Refusal("Give 'supersedes', or set 'supersede' to false, but not both.")
            : request with
            {
                Label = Trimmed(request.Label, "label", MostLabelCharacters),
                Publisher = Trimmed(request.Publisher, "publisher", MostLabelCharacters),
                Reason = Trimmed(request.Reason, "reason", MostReasonCharacters),
            };
    }

    /// <summary>The published report that this one would take the place of.</summary>
    public string? SupersededOn(ReportCatalog catalog)
    {
        var earlier = Supersede ? Supersedes ?? catalog.Standing : null;
        if (earlier is not null && catalog.Publications.GetValueOrDefault(earlier) is not { SupersededBy: null })
        {
            throw ApiException.Conflict(
                "Only a published report that still stands can be superseded. See /api/v1/reports?status=published.");
        }

        return earlier is not null && Reason is null
            ? throw Refusal($"This would supersede the published report {earlier}. Give a 'reason', or set 'supersede' to false.")
            : earlier;
    }

    /// <summary>What to record. Whoever acknowledges must acknowledge all, so that no caveat can arise unseen behind a dialog.</summary>
    /// <exception cref="ApiException">409.</exception>
    public IReadOnlyList<AcknowledgedCaveat>? AcknowledgedOf(IReadOnlyList<Caveat> caveats)
    {
        if (Acknowledged is null)
        {
            return null;
        }

        var missed = caveats.Where(caveat => !Acknowledged.Contains(caveat.Code)).Select(caveat => caveat.Statement).ToList();
        return missed.Count > 0
            ? throw ApiException.Conflict($"Read the report's caveats again, and acknowledge these too. {string.Join(' ', missed)}")
            : [.. caveats.Select(caveat => new AcknowledgedCaveat(caveat.Code, caveat.Statement))];
    }

    private static string? Trimmed(string? text, string name, int most) => string.IsNullOrWhiteSpace(text) ? null
        : text.Length <= most ? text.Trim()
        : throw Refusal($"Shorten the {name} to {most} characters.");

    private static InputRefusedException Refusal(string message) => new(Problem.Error(Code, message));
}
