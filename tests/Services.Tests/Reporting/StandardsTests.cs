using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Reporting.Exports.Sources;
using ForestCarbon.Reporting.Exports.Standards;
using static ForestCarbon.Services.Tests.Reporting.MadeUpForest;

namespace ForestCarbon.Services.Tests.Reporting;

public sealed class StandardsTests
{
    // North grows 1 and 3 t C/ha/yr above ground. In South each plot grows 2 and loses a tree worth 1. The control is left out.
    private static ExportSource Growing() => Estimate(
        [
            Stratum("North", 3000) with { Control = "Field", PlantedYear = 2000 },
            Stratum("South", 2000) with { StockedFraction = 0.5 }, Stratum("Field", 500),
        ],
        Visit("N1", "North", 2020, 10),
        Visit("N1", "North", 2024, 14),
        Visit("N2", "North", 2020, 10),
        Visit("N2", "North", 2024, 22),
        Visit("S1", "South", 2020, 10, 4),
        Visit("S1", "South", 2024, 18),
        Visit("S2", "South", 2020, 10, 4),
        Visit("S2", "South", 2024, 18),
        Visit("F1", "Field", 2024),
        Visit("F2", "Field", 2024));

    private static string RowOf(ExportSource source, string sheet, int row)
    {
        using var workbook = source.Workbook("unfccc-table-4a.xlsx");
        var cells = workbook.Worksheet(sheet).Row(row).Cells(1, 20).Select(cell => cell.Value);
        return string.Join('|', cells.Select(value => value.IsNumber ? $"{value.GetNumber():0.####}" : $"{value}"));
    }

    [Fact]
    public void Table_4A_gives_gains_losses_and_a_negative_co2_for_a_sink()
    {
        var source = Growing();

        Assert.Equal(
            "A. Total forest land||4|NE|NE|2.5|-0.3125|2.1875|0|NE|NE|NE|10|-1.25|8.75|0|NE|NE|NE|-32.0833", RowOf(source, "4.A 2024", 8));
        Assert.Equal("|South|1|NE|NE|2.5|-1.25|1.25|0|NE|NE|NE|2.5|-1.25|1.25|0|NE|NE|NE|-4.5833", RowOf(source, "4.A 2024", 10));
        Assert.Equal(new string('|', 19), RowOf(source, "4.A 2024", 11));
    }

    [Fact]
    public void Land_that_joined_adds_area_and_no_change()
    {
        Stratum[] strata = [Stratum("North", 1000), Stratum("North", 10_000) with { Campaign = "2024" }];

        var row = RowOf(Estimate(strata, Visit("A", "North", 2020, 10), Visit("A", "North", 2024, 26)), "4.A 2024", 8);

        Assert.Equal("A. Total forest land||10|NE|NE|0.5|0|0.5|0|NE|NE|NE|5|0|5|0|NE|NE|NE|-18.3333", row);
    }

    [Fact]
    public void A_first_campaign_has_an_area_and_no_estimate() =>
        Assert.Equal($"A. Total forest land||4{string.Concat(Enumerable.Repeat("|NE", 17))}", RowOf(Growing(), "4.A 2020", 8));

    [Fact]
    public void Untagged_trees_give_a_net_change_under_its_sign()
    {
        static Visit Untagged(int year, double dbhCm) =>
            Visit("A", "North", year) with { Trees = [new Tree { Species = "Picea abies", DbhCm = dbhCm }] };

        var row = RowOf(Estimate([Stratum("North", 1000)], Untagged(2020, 18), Untagged(2024, 10)), "4.A 2024", 8);

        Assert.Equal("A. Total forest land||1|NE|NE|IE|-2.5|-2.5|0|NE|NE|NE|IE|-2.5|-2.5|0|NE|NE|NE|9.1667", row);
    }

    [Fact]
    public void A_stored_result_without_rows_of_land_gives_the_same_sheets_by_stratum()
    {
        var source = Growing();
        var old = source with { Result = source.Result with { ForestLand = null } };

        using var workbook = old.Workbook("unfccc-table-4a.xlsx");
        Assert.Equal(["4.A 2024", "4.A 2020"], workbook.Worksheets.Select(sheet => sheet.Name));
        Assert.All([8, 9, 10], row => Assert.Equal(RowOf(source, "4.A 2024", row), RowOf(old, "4.A 2024", row)));
    }

    [Fact]
    public void Each_year_has_a_sheet_with_the_official_lines()
    {
        var factor = new SoilEmission { EmissionTCHaYr = 2, Source = "=A source" };
        var source = Estimate(
            Plain with { DrainedOrganicSoil = factor },
            [
                Stratum("Bog", 1000) with { ConvertedFrom = "bog", PlantedYear = 2003, SoilType = "drained peat" },
                Stratum("Hill", 3000) with { SoilType = "mineral" },
            ],
            Visit("A", "Bog", 2020, 10),
            Visit("A", "Bog", 2024, 14),
            Visit("B", "Hill", 2020, 10),
            Visit("B", "Hill", 2024, 18));

        using var workbook = source.Workbook("unfccc-table-4a.xlsx");
        const string Sheet = "Table4.A 2022 interpolated";
        Assert.Equal(
            ["4.A 2024", "4.A 2020", "Table4.A 2024", "Table4.A 2023 interpolated", Sheet, "Table4.A 2021 interpolated", "Table4.A 2020"],
            workbook.Worksheets.Select(sheet => sheet.Name));
        Assert.Equal("A. Total forest land||4|3|1|2.1875|0|2.1875|0|NE|NE,NO|-2|8.75|0|8.75|0|NE|NE,NO|-2|-24.75", RowOf(source, Sheet, 8));
        Assert.Equal("|Hill|3|3|NO|2.5|0|2.5|0|NE|NE|NO|7.5|0|7.5|0|NE|NE|NO|-27.5", RowOf(source, Sheet, 10));
        Assert.Equal($"2.1 Cropland converted to forest land|{string.Concat(Enumerable.Repeat("|NO", 18))}", RowOf(source, Sheet, 12));
        Assert.Equal(
            "2.3 Wetlands converted to forest land||1|NO|1|1.25|0|1.25|0|NE|NO|-2|1.25|0|1.25|0|NE|NO|-2|2.75", RowOf(source, Sheet, 14));
        Assert.StartsWith("1. Forest land remaining forest land||4|3|1|", RowOf(source, "Table4.A 2024", 9));
        Assert.Contains("Source: =A source", source.Text("report.html"));
        Assert.Contains("Drained organic soil loses 2,000 t C/yr besides", source.Overview().Summary[1]);
    }

    [Fact]
    public void Clusters_give_no_deduction_and_the_files_say_why()
    {
        var visits = Enumerable.Range(0, 6).Select(plot => Visit($"P{plot}", "North", 2020, 10 + plot) with { Cluster = $"C{plot / 2}" });

        var source = Estimate([Stratum("North", 10)], [.. visits]);

        Assert.Empty(CdmDeduction.Of(source.Result));
        Assert.All(["cdm-deduction.csv", "report.html"], file => Assert.Contains("This design has: clusters.", source.Text(file)));
    }

    [Fact]
    public void The_uncertainty_is_that_of_the_tools_worked_example()
    {
        var example = new CdmDeduction(
            "", Quantity.CarbonDensity, Plots: 34, Strata: 1, Mean: 45.328, 12.776 / Math.Sqrt(34), AreaHa: null);

        Assert.Equal(8.18, example.UncertaintyPct.Value, 2);
        Assert.Equal(45.328, example.ProjectMean);
    }

    [Fact]
    public void The_discount_is_that_of_the_tools_worked_example()
    {
        var example = new CdmDeduction("", Quantity.CarbonDensity, Plots: 34, Strata: 1, Mean: 60, SeSampling: 1, AreaHa: null);
        example = example with { SeSampling = 9 / example.T90 };

        Assert.Equal(57.75, example.ProjectMean, 9);
        Assert.Equal(62.25, example.BaselineMean, 9);
    }

    [Theory]
    [InlineData(10, 0)]
    [InlineData(10.01, 25)]
    [InlineData(20, 50)]
    [InlineData(30, 75)]
    [InlineData(30.01, 100)]
    public void Each_band_of_the_discount_includes_its_upper_end(double uncertaintyPct, int discountPct) =>
        Assert.Equal(discountPct, CdmDeduction.DiscountPctFor(uncertaintyPct));

    [Fact]
    public void The_deduction_weighs_strata_and_has_plots_less_strata_degrees_of_freedom()
    {
        var change = Assert.Single(CdmDeduction.Of(Growing().Result), row => row.Quantity == Quantity.CarbonChange);

        // Only North varies: 1.25 and 3.75 t C/ha/yr with roots, on three quarters of the area. Student's t for 2 is 2.919986.
        Assert.Equal((4, 2, 100), (change.Plots, change.Strata, change.DiscountPct));
        Assert.Equal(2.1875 - (2.919986 * 0.75 * 1.25), change.ProjectMean, 5);
        Assert.Equal(2.1875 * 4000 * 44 / 12, change.AsTonnesCo2(change.Mean).Value, 6);
    }

    [Fact]
    public void A_stratum_with_one_plot_gives_no_deduction() =>
        Assert.Empty(CdmDeduction.Of(Estimate([Stratum("North", 10)], Visit("A", "North", 2020, 10)).Result));
}
