using ClosedXML.Excel;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Reporting.Exports.Sources;
using ForestCarbon.Reporting.Results;
using static System.FormattableString;

namespace ForestCarbon.Reporting.Exports.Standards;

/// <summary>
/// Table 4.A, the latest first. The sheets by stratum come first, since programs read them by position. The official table of each
/// year follows, and the workbook opens on the latest.
/// </summary>
internal static class ForestLandWorkbook
{
    private const string Title = "Table 4.A: forest land";
    private const string ByStratum =
        "The sheets named Table4.A have the same total by category. Here its factors are over the strata that estimated the pool.";

    private static readonly string[] ErrorHeadings =
    [
        "Area (kha)", "Its sampling error, 1 SE", "Net CO2 (kt)", "Its sampling error, 1 SE", "Emission factor's error, 1 SE",
        "Standing dead wood (kt C)", "Lying dead wood (kt C)",
    ];

    public static void Write(ExportSource source, Stream stream)
    {
        using var workbook = new XLWorkbook();
        var result = source.Result;
        foreach (var campaign in result.Campaigns.Reverse())
        {
            var sheet = new ForestLandSheet(AddSheet(workbook, "4.A", campaign.Name), Title, Subtitle(source, $"Campaign {campaign.Name}"));
            var table = result.ForestLand?.FirstOrDefault(each => !each.Interpolated && each.Campaign == campaign.Name);
            sheet.WriteRows(table is null ? ForestLandRow.Of(new FigureIndex(result, campaign)) : LandLines.ByStratum(table));
            sheet.WriteNotes(table is null
                ? ForestLandRow.Notes
                : LandNotes.Of(table, source.Method).Prepend(ByStratum));
        }

        foreach (var table in (result.ForestLand ?? []).Reverse())
        {
            WriteYear(workbook, source, table);
        }

        if (result.ForestLand is { Count: > 0 })
        {
            workbook.Worksheet(result.Campaigns.Count + 1).SetTabActive().SetTabSelected();
        }

        workbook.SaveAs(stream);
    }

    private static void WriteYear(XLWorkbook workbook, ExportSource source, LandTable table)
    {
        var campaign = source.Result.Campaigns.First(each => each.Name == table.Campaign);
        var year = table.Year is null || campaign.Window ? campaign.Name : Invariant($"{table.Year}");
        var sheet = table.Interpolated
            ? new ForestLandSheet(
                AddSheet(workbook, "Table4.A", $"{year} interpolated"),
                $"{Title}, {year}, interpolated",
                Subtitle(source, $"Between campaign {campaign.Name} and the one before"))
            : new ForestLandSheet(AddSheet(workbook, "Table4.A", year), $"{Title}, {year}", Subtitle(source, $"Campaign {campaign.Name}"));
        sheet.WriteRows(LandLines.ByCategory(table));
        var memo = LandNotes.Memo(table).Select(item => (item.Title, new object?[] { item.Value, item.Unit }));
        var errors = (table.Errors ?? []).Select(error => Errors(table, error));
        sheet.WriteAside("Memo items", ["Amount", "Unit"], [.. memo]);
        sheet.WriteAside("Errors, and the parts of dead wood", ErrorHeadings, [.. errors]);
        sheet.WriteNotes(table.Interpolated ? [] : [LandNotes.OfErrors(new FigureIndex(source.Result, campaign))]);
        sheet.WriteNotes(LandNotes.Of(table, source.Method));
    }

    private static (string, object?[]) Errors(LandTable table, LandError error)
    {
        const double KtCo2 = Quantities.Co2PerCarbon / 1000;
        var line = LandLines.Line(table, error.Code);
        Entry[] cells =
        [
            line.AreaKha, new(error.AreaSeSampling / 1000), line.NetCo2Kt, new(error.ChangeSeSampling * KtCo2),
            line.OrganicKha == Entry.NotOccurring ? line.OrganicKha : new(error.ChangeSeFactor * KtCo2),
            line.DeadWood!.Value.Standing, line.DeadWood.Value.Lying,
        ];
        return (line.Name, Array.ConvertAll(cells, cell => (object?)cell.Shown));
    }

    private static string Subtitle(ExportSource source, string when) =>
        string.Join(" · ", new[] { when, source.Title, source.ReportId }.OfType<string>());

    // A sheet's name has at most 31 letters of few kinds, and is unique; a campaign's is any text.
    private static IXLWorksheet AddSheet(XLWorkbook workbook, string prefix, string text)
    {
        var name = $"{prefix} {string.Concat(text.Where(letter => char.IsLetterOrDigit(letter) || letter is ' ' or '-').Take(20))}".Trim();
        var suffix = workbook.Worksheets.Contains(name) ? $" ({workbook.Worksheets.Count + 1})" : "";
        return workbook.AddWorksheet(name[..Math.Min(name.Length, 31 - suffix.Length)] + suffix);
    }
}
