using ClosedXML.Excel;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Reporting.Exports.Sheets;
using ForestCarbon.Reporting.Exports.Sources;
using ForestCarbon.Reporting.Results;

namespace ForestCarbon.Reporting.Exports.Tables;

/// <summary>The sheet that says what each column of the other sheets holds, and what their quantities and pools mean.</summary>
internal static class ColumnKey
{
    private const string DomainPrefix = "domain_";

    // A sheet's name goes before a column that means something else there.
    private static readonly Dictionary<string, string> Meanings = new()
    {
        ["scope"] = "What the row covers: the whole forest (total), a stratum, or a domain, which is the plots that share a value.",
        ["name"] = "The name of the stratum or domain.",
        ["campaign"] = "The round of measurements. A change belongs to the campaign that ends its interval.",
        ["quantity"] = "What is estimated. The quantities are listed below.",
        ["pool"] = "Where the carbon is. The pools are listed below.",
        ["unit"] = "The unit of the row's numbers. t C is tonnes of carbon.",
        ["value"] = "The estimate. An empty cell is unknown, which is not zero.",
        ["se_sampling"] = "The standard error that comes from measuring only some of the forest.",
        ["se_model"] = "The standard error that comes from equations, factors and measurement.",
        ["se"] = "The standard error from both together. The report's ± is not this, but half the 95% interval.",
        ["low95"] = "The lower end of the 95% interval.",
        ["high95"] = "The upper end of the 95% interval.",
        ["p_value"] = "For a change: how often a result this far from zero would arise if there were no change.",
        ["plots"] = "How many plots the row rests on.",
        ["plot"] = "The plot's name.",
        ["stratum"] = "The stratum that the plot counts in.",
        ["date"] = "The day of the visit.",
        ["latitude"] = "In decimal degrees north. A project may coarsen or hide it for viewers.",
        ["longitude"] = "In decimal degrees east. A project may coarsen or hide it for viewers.",
        ["trees"] = "How many trees were recorded.",
        ["cluster"] = "The cluster of plots that it belongs to.",
        ["forest_share"] = "The share of the plot that is forest, from 0 to 1. The plot's figures are per hectare of all of it.",
        ["sampled_share"] = "The share of the plot that could be sampled, from 0 to 1.",
        ["by"] = "Whether the figure is split by species or by diameter class.",
        ["group"] = "The species, or the diameter class in cm.",
        ["strata"] = "How many strata the row rests on.",
        ["mean"] = "The mean for living trees, above and below ground.",
        ["t90"] = "Student's t for a two-sided 90% interval.",
        ["uncertainty_pct"] = "Half the 90% interval, from sampling error alone, as a percentage of the mean.",
        ["discount_pct"] = "The percentage of that half-width that is deducted.",
        ["deduction"] = "The amount that is deducted.",
        ["project_mean"] = "The mean less the deduction, for a project.",
        ["baseline_mean"] = "The mean plus the deduction, for a baseline.",
        ["area_ha"] = "The area that the mean applies to, in hectares.",
        ["project_t_co2"] = "The project's mean over that area, in tonnes of CO₂. For a change it is per year.",
        ["baseline_t_co2"] = "The baseline's mean over that area, in tonnes of CO₂. For a change it is per year.",
        ["note"] = "Where the deduction applies, or why there is none.",
        ["id"] = "The name of the equation, factor or height curve.",
        ["version"] = "The version of it that served.",
        ["hash"] = "A fingerprint of that version's definition.",
        ["origin"] = "Whether it is from the library, the project or the method, or was fitted to this inventory.",
        ["response"] = "What it gives.",
        ["Equations.unit"] = "The unit of what it gives.",
        ["formula"] = "Diameters (dbh, d05) are in cm and heights in m.",
        ["coefficients"] = "The numbers in the formula.",
        ["Equations.trees"] = "How many trees it served, over all campaigns.",
        ["stands"] = "How many stands it served.",
        ["out_of_range"] = "How many of those were outside the range that it was made for.",
        ["source"] = "Where it was published or fitted.",
        ["caveat"] = "What to know before relying on it.",
        ["severity"] = "An error holds a visit out of the figures. A warning does not.",
        ["code"] = "The kind of problem, for filtering.",
        ["file"] = "The uploaded file that it is in.",
        ["line"] = "The line of that file.",
        ["column"] = "The column of that line.",
        ["message"] = "What is wrong, and what to do about it.",
        ["item"] = "A fact about this workbook.",
        ["About.value"] = "That fact.",
    };

    public static void Write(IXLWorksheet sheet, IEnumerable<FlatTable> tables, IReadOnlyList<Measure> ofPlots)
    {
        var measures = ofPlots.ToDictionary(PlotValues.ColumnName, Describe);
        string MeaningOf(string table, string column) => column.StartsWith(DomainPrefix, StringComparison.Ordinal)
            ? $"The plot's value in the column '{column[DomainPrefix.Length..]}', which the method groups by."
            : Meanings.GetValueOrDefault($"{table}.{column}") ?? Meanings.GetValueOrDefault(column) ?? measures[column];

        string[][] rows =
        [
            ["Sheet", "Column or word", "Meaning"],
            .. tables.SelectMany(table => table.Columns, (table, column) => new[] { table.Name, column, MeaningOf(table.Name, column) }),
            .. Enum.GetValues<Quantity>().Select(each => new[] { "Quantities", FlatTable.Word(each), Describe(new Measure(each, null)) }),
            .. Enum.GetValues<Pool>().Select(each => new[] { "Pools", FlatTable.Word(each), $"{Labels.Of(each)}." }),
        ];
        foreach (var (index, cells) in rows.Index())
        {
            foreach (var (column, text) in cells.Index())
            {
                sheet.Cell(index + 1, column + 1).Put(text);
            }
        }

        sheet.Row(1).Style.Font.Bold = true;
        sheet.Column(1).Width = 16;
        sheet.Column(2).Width = 46;
        sheet.Column(3).Width = 110;
        sheet.SheetView.FreezeRows(1);
    }

    private static string Describe(Measure measure)
    {
        var name = measure.Quantity switch
        {
            Quantity.CarbonDensity => "Carbon stock per hectare",
            Quantity.Co2Stock => "Carbon stock as CO₂",
            Quantity.BiomassDensity => "Dry mass per hectare",
            Quantity.CarbonChange => "Annual change per hectare",
            Quantity.CarbonStockChange => "Annual change over the whole area",
            Quantity.Co2StockChange => "Annual change as CO₂, with a gain positive",
            Quantity.Sequestration => "Stock less that of treeless land, per year since planting",
            var other => Labels.Of(other),
        };
        var pool = measure.Pool is { } known ? $": {Labels.Of(known).ToLowerInvariant()}" : "";
        return $"{name}{pool}, in {Labels.Unit(measure.Quantity)}.";
    }
}
