using System.Globalization;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Platform.Journals;
using ForestCarbon.Reporting.Reports;

namespace ForestCarbon.Reporting.Summary;

/// <summary>What a reader should know that only the journals can tell, since a result holds no names and no times.</summary>
internal sealed class ProjectNotices(ReportLog reports, AreaLog areas)
{
    public const string OutdatedCode = "outdated";

    private const int MostNamed = 5;

    public async Task<IReadOnlyList<Notice>> OfAsync(string project, Report report, CancellationToken cancel)
    {
        var history = await areas.ReadAsync(project, cancel);
        var waiting = await areas.WaitingAsync(project, history, report.Covers.Ingestion, cancel);
        var made = history.Made.FindAll(each => each.Deed.Entry <= report.Covers.Ingestion);
        List<Notice> notices = [];
        if ((await reports.ReadAsync(project, cancel)).IsOutdatedDraft(report))
        {
            var text = "The project's data or method have changed since, and cannot be estimated as they stand.";
            notices.Add(new Notice(OutdatedCode, "These figures are out of date", text));
        }

        if (made.Count > 0)
        {
            var lines = made.Select(each => report.Screen is null ? $"{each.Change.Text}, {By(each.Deed)}" : Screened(each.Change));
            notices.Add(new Notice("area_changed", $"{Wording.Count(made.Count, "change")} of areas", Some(lines, made.Count)));
        }

        if (waiting.Count > 0)
        {
            var lines = waiting.Select(each =>
                report.Screen is null ? $"{each.Change.Text}, sent {By(history.Senders[each.Upload])}" : Screened(each.Change));
            var title = $"{Wording.Count(waiting.Count, "change")} of areas waiting for review";
            notices.Add(new Notice(AreaChange.WaitingCode, title, $"In no figure until accepted. {Some(lines, waiting.Count)}"));
        }

        return notices;
    }

    // The sender may be a crew, and a stratum's other columns may hold anything.
    private static string Screened(AreaChange change)
    {
        var subject = change.Name is null ? "The first phase" : $"{change.Kind} {change.Name}";
        return change.Values.FirstOrDefault(value => value.Column == "area_ha") is { } area
            ? $"{subject}: area in hectares from {area.Old ?? "none"} to {area.New ?? "none"}."
            : $"{subject}: other values.";
    }

    private static string By(AreaDeed deed)
    {
        var when = deed.When.UtcDateTime.ToString("yyyy-MM-dd 'at' HH:mm 'UTC'", CultureInfo.InvariantCulture);
        return deed.Reason is null ? $"by {deed.Who.Name} on {when}." : $"by {deed.Who.Name} on {when} ({deed.Reason}).";
    }

    private static string Some(IEnumerable<string> lines, int count) => string.Join(' ', lines.Take(MostNamed))
        + (count > MostNamed ? $" The page of uploads lists {Wording.Count(count - MostNamed, "other")}." : "");
}
