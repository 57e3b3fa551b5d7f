using ForestCarbon.Forestry.Results;
using ForestCarbon.Reporting.Exports.Sources;
using ForestCarbon.Reporting.Exports.Standards;
using ForestCarbon.Reporting.Results;
using ForestCarbon.Reporting.Summary;
using static ForestCarbon.Forestry.Results.Rounding;

namespace ForestCarbon.Reporting.Exports.Html;

/// <summary>The printed report's short forms of table 4.A and the CDM deduction.</summary>
internal static class StandardsSections
{
    public static IEnumerable<Section> Of(ExportSource source, FigureIndex figures) =>
        new[] { ForestLand(source, figures), Deduction(source.Result, figures.Campaign) }.OfType<Section>();

    private static Section? ForestLand(ExportSource source, FigureIndex figures)
    {
        static string Text(Entry entry) => entry.Value is null ? entry.Key : Number(entry.Value);
        var land = source.Result.ForestLand?.FirstOrDefault(each => !each.Interpolated && each.Campaign == figures.Campaign.Name);
        var rows = land is null ? ForestLandRow.Of(figures) : [.. LandLines.ByCategory(land).Where(row => !row.IsSubdivision)];
        Column[] columns =
        [
            new(land is null ? "Stratum" : "Category"), new("Area", "kha"),
            .. ForestLandRow.Changes.Select(title => new Column(title, "kt C")), new("Net CO₂", "kt"),
        ];
        var table = new Table(
            "Annual change in carbon stock",
            columns,
            [.. rows.Select((row, index) =>
                Row.OfText([row.Name, Text(row.AreaKha), .. row.KtC.Select(Text), Text(row.NetCo2Kt)]) with { IsSum = index == 0 })]);
        var memo = from item in land is null ? [] : LandNotes.Memo(land)
                   select Row.OfText($"{item.Title}, {item.Unit}", Number(item.Value));
        var notes = string.Join(' ', land is null ? ForestLandRow.Notes : LandNotes.Of(land, source.Method));
        Table[] tables = [table, .. Table.Trimmed("Memo items", [new("Item"), new("Amount")], memo)];
        return rows[0].NetCo2Kt.Value is null ? null : new Section("unfccc", "Forest land, as in UNFCCC table 4.A", notes, null, tables);
    }

    private static Section? Deduction(EstimateResult result, CampaignSummary campaign)
    {
        static Row RowOf(CdmDeduction row)
        {
            var decimals = DecimalsFor(row.Mean, row.T90 * row.SeSampling);
            return new Row(
            [
                new Cell($"{(row.Quantity == Quantity.CarbonChange ? "Change" : "Stock")}, {Labels.Unit(row.Quantity)}"),
                Cell.Number(row.Mean, decimals),
                Cell.Number(row.UncertaintyPct, 1),
                Cell.Number(row.DiscountPct, 0),
                Cell.Number(row.Deduction, decimals),
                Cell.Number(row.ProjectMean, decimals),
                Cell.Number(row.BaselineMean, decimals),
            ]);
        }

        Column[] columns =
        [
            new("Figure"), new("Mean"), new("Uncertainty U", "%"), new("Discount", "% of U"),
            new("Deduction"), new("As project"), new("As baseline"),
        ];
        var rows = CdmDeduction.Of(result).Where(row => row.Campaign == campaign.Name).Select(RowOf);
        Table[] tables = [.. Table.Trimmed("Living trees, above and below ground", columns, rows)];
        const string Note = $"By {CdmDeduction.Edition}. U is half the 90% interval, from sampling error alone, as a share of the mean. "
            + CdmDeduction.Designs;
        var whyNot = CdmDeduction.WhyNot(campaign);
        return tables.Length == 0 && whyNot is null ? null : new Section("cdm", "Deduction for uncertainty", whyNot ?? Note, null, tables);
    }
}
