using System.Globalization;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Reporting.Reports;
using ForestCarbon.Reporting.Summary;

namespace ForestCarbon.Reporting.Exports.Sources;

/// <summary>What a report is and who answers for it, in the words that head both the printed report and the workbook.</summary>
internal sealed class Cover(ExportSource source)
{
    public const string Kind = "Forest carbon report";
    public const string Simulated = "These data were simulated. They describe no real forest.";

    private const string SimulatedMark = "(simulated)";

    public PublicationView? Publication => source.Standing?.Publication;

    public ReportStatus Status => source.Standing?.Status ?? ReportStatus.Draft;

    public string Title => Publication?.Label ?? source.Title ?? Kind;

    /// <summary>The project's name says so. It never changes, and no title can hide it.</summary>
    public bool IsSimulated => source.Title?.Contains(SimulatedMark, StringComparison.OrdinalIgnoreCase) == true;

    public string StatusText => Publication switch
    {
        null => "This report has not been published or signed, and its figures may change.",
        { SupersededBy: { } later } =>
            $"Do not quote these figures. Report {Short(later)} has taken their place. The reason given: {Publication.SupersededReason}",
        _ => "This report is signed, and its figures will not change.",
    };

    /// <summary>What was learnt after publishing.</summary>
    public IEnumerable<string> Warnings => (Publication?.Flags ?? []).Select(flag =>
        $"It rests on version {flag.Version} of the equation {flag.Id}, which was withdrawn on {Day(flag.When)}: {flag.Reason}");

    public IEnumerable<(string Name, string Text)> Facts
    {
        get
        {
            (string Name, string? Text)[] facts =
            [
                ("Project", source.Title == Title ? null : source.Title),
                ("Publisher", Publication is null ? null : Publication.Publisher ?? "Not stated"),
                ("Published", Publication is null ? null : $"{Day(Publication.When)}, by {Publication.Who.Name}"),
                ("Calculated", Publication is null && source.Standing is { } draft ? Day(draft.When) : null),
                ("Supersedes", Publication?.Supersedes is { } earlier ? $"Report {Short(earlier)}. {Publication.Reason}" : null),
                ("Remark", Publication?.Supersedes is null ? Publication?.Reason : null),
                ("Report", source.ReportId is null ? null : Short(source.ReportId)),
            ];
            return facts.Where(fact => fact.Text is not null).Select(fact => (fact.Name, fact.Text!));
        }
    }

    public static string Day(DateTimeOffset when) => when.UtcDateTime.ToString("d MMMM yyyy", CultureInfo.InvariantCulture);

    /// <summary>Those that were acknowledged, in the signed words, and then any others that this release finds.</summary>
    public List<(Caveat Caveat, bool IsAcknowledged)> Caveats(Overview overview)
    {
        var found = overview.Caveats;
        var signed = Publication?.Acknowledged ?? [];
        string DetailOf(string code) => found.FirstOrDefault(caveat => caveat.Code == code)?.Detail ?? "";
        return
        [
            .. signed.Select(caveat => (new Caveat(caveat.Code, caveat.Statement, DetailOf(caveat.Code)), true)),
            .. found.ExceptBy(signed.Select(caveat => caveat.Code), caveat => caveat.Code).Select(caveat => (caveat, false)),
        ];
    }

    /// <param name="caveats">How many there are, acknowledged or not.</param>
    public string Acknowledgement(int caveats) => (Publication, caveats) switch
    {
        (null, 0) => "This draft has no serious caveat.",
        (null, _) => "None has been acknowledged, since this is a draft.",
        ({ Acknowledged: null }, 0) => "This report has no serious caveat, and none was acknowledged when it was published.",
        ({ Acknowledged: null }, _) => "None was acknowledged when this report was published.",
        ({ Acknowledged: [] }, _) => "There was no serious caveat to acknowledge when this report was published.",
        ({ Acknowledged: var signed }, _) =>
            $"In publishing this report, {Publication.Who.Name} acknowledged {Wording.Count(signed.Count, "caveat")}. "
            + "The signature covers that.",
    };

    private static string Short(string id) => id[..Math.Min(id.Length, 12)];
}
