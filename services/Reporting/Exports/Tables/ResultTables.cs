using ForestCarbon.Forestry.Results;
using ForestCarbon.Platform.Advice;
using ForestCarbon.Reporting.Exports.Sheets;
using ForestCarbon.Reporting.Exports.Sources;
using ForestCarbon.Reporting.Exports.Standards;
using ForestCarbon.Reporting.Results;

namespace ForestCarbon.Reporting.Exports.Tables;

/// <summary>The lists of a result as flat tables, under the names that its JSON uses.</summary>
internal static class ResultTables
{
    public static FlatTable Figures(IEnumerable<Figure> figures) => new(
        "Figures",
        [
            "scope", "name", "campaign", "quantity", "pool", "unit", "value", "se_sampling",
            "se_model", "se", "low95", "high95", "p_value", "plots",
        ],
        figures.Select(row => new object?[]
        {
            row.Scope, row.Name, row.Campaign, row.Quantity, row.Pool, row.Unit, row.Value,
            row.SeSampling, row.SeModel, row.Se, row.Low95, row.High95, row.PValue, row.Plots,
        }));

    /// <summary>A row for each visit, and a column for each of its figures.</summary>
    public static FlatTable Plots(EstimateResult result)
    {
        var values = new PlotValues(result);
        var design = PlotValues.DesignColumns(result);
        return new FlatTable(
            "Plots",
            [
                "plot", "campaign", "stratum", "date", "latitude", "longitude", "trees",
                .. values.Measures.Select(PlotValues.ColumnName), .. design.Select(column => column.Name),
            ],
            result.Plots.Select(visit => (object?[])
            [
                visit.Plot, visit.Campaign, visit.Stratum, visit.Date, visit.Latitude, visit.Longitude, visit.Trees,
                .. values.Measures.Select(measure => (object?)values.Of(visit, measure)), .. design.Select(column => column.Of(visit)),
            ]));
    }

    public static FlatTable Breakdowns(EstimateResult result) => new(
        "Breakdowns",
        ["scope", "name", "campaign", "by", "group", "quantity", "pool", "unit", "value", "se_sampling"],
        result.Breakdowns.Select(row => new object?[]
        {
            row.Scope, row.Name, row.Campaign, row.By, row.Group, row.Quantity, row.Pool, row.Unit, row.Value, row.SeSampling,
        }));

    public static FlatTable Equations(EstimateResult result) => new(
        "Equations",
        [
            "id", "version", "hash", "origin", "response", "unit", "formula", "coefficients",
            "trees", "stands", "out_of_range", "source", "caveat",
        ],
        EquationWords.AllIn(result).Select(use => new object?[]
        {
            use.Id, use.Version, use.Hash, use.Origin, use.Definition.Response, use.Definition.Unit, use.Definition.Formula,
            EquationWords.Coefficients(use.Definition), use.Trees, use.Stands, use.OutOfRange, use.Definition.Source, use.Definition.Caveat,
        }));

    public static FlatTable Problems(EstimateResult result) => new(
        "Problems",
        ["severity", "code", "file", "line", "column", "plot", "campaign", "message"],
        result.Problems.Select(row =>
            new object?[] { row.Severity, row.Code, row.File, row.Line, row.Column, row.Plot, row.Campaign, PageWording.Of(row.Message) }));

    public static FlatTable Deductions(EstimateResult result) => new(
        "CDM deduction",
        [
            "campaign", "quantity", "unit", "plots", "strata", "mean", "se_sampling", "t90", "uncertainty_pct", "discount_pct", "deduction",
            "project_mean", "baseline_mean", "area_ha", "project_t_co2", "baseline_t_co2", "note",
        ],
        CdmDeduction.Of(result).Select(row => new object?[]
        {
            row.Campaign, row.Quantity, row.Quantity.Unit(), row.Plots, row.Strata, row.Mean, row.SeSampling, row.T90, row.UncertaintyPct,
            row.DiscountPct, row.Deduction, row.ProjectMean, row.BaselineMean, row.AreaHa,
            row.AsTonnesCo2(row.ProjectMean), row.AsTonnesCo2(row.BaselineMean), CdmDeduction.Designs,
        }).Concat(
            from campaign in result.Campaigns
            where !campaign.Window && CdmDeduction.WhyNot(campaign) is not null
            select (object?[])[campaign.Name, .. new object?[15], CdmDeduction.WhyNot(campaign)]));
}
