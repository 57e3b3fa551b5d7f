using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Tests.Estimates;
using static ForestCarbon.Forestry.Results.LandCategory;
using static ForestCarbon.Forestry.Tests.Estimates.Forests;

namespace ForestCarbon.Forestry.Tests.Land;

// With its roots, each cm of diameter is 1.25 t C/ha, so 4 cm in four years are 1.25 t C/ha/yr.
public sealed class ForestLandTests
{
    private static readonly Stratum Country = StratumOf("S", 400);
    private static readonly Method WithFactor =
        Plain with { DrainedOrganicSoil = new() { EmissionTCHaYr = 2, Sd = 0.5, Source = "A test" } };

    private static Visit Plot(string name, int year, double? share = null, string columns = "", params double[] dbhCm) =>
        VisitOf(name, [.. dbhCm.Select((each, at) => TreeOf(each, $"{at}"))]).In(year) with
        {
            ForestShare = share,
            Columns = new(columns.Split(',', StringSplitOptions.RemoveEmptyEntries)
                .Select(cell => KeyValuePair.Create(cell.Split('=')[0], cell.Split('=')[1]))),
        };

    private static Visit[] Growing(string name, string columns = "") =>
        [Plot(name, 2020, null, columns, 10), Plot(name, 2024, null, "", 14)];

    // 30 cm at 1 g/cm3 hold 30 t C/ha for each per cent.
    private static Visit Cored(Visit visit, double carbonPct) => visit with
    {
        Soil = [new SoilLayer("1", TopCm: 0, BottomCm: 30, BulkDensityGCm3: 1, CarbonPct: carbonPct)],
    };

    private static LandTable In(EstimateResult result, int year) => result.ForestLand.Single(table => table.Year == year);

    private static string Rows(EstimateResult result, int year) =>
        string.Join("; ", In(result, year).Rows.Select(row => $"{row.Category} {row.AreaHa:0.##} ha {row.Gains + row.Losses:0.##}".Trim()));

    [Fact]
    public void Land_passes_to_remaining_after_twenty_years_and_moves_no_carbon()
    {
        var result = Estimate([.. Growing("A"), .. Growing("B")], [Country with { ConvertedFrom = "Pasture", PlantedYear = 2003 }]);

        Assert.Equal([false, true, true, true, false], result.ForestLand.Select(table => table.Interpolated));
        Assert.Equal("FromGrassland 400 ha", Rows(result, 2020));
        Assert.Equal("FromGrassland 400 ha 500", Rows(result, 2022));
        Assert.Equal("Remaining 400 ha 500", Rows(result, 2023));
        Assert.Equal("Remaining 400 ha 500", Rows(result, 2024));
    }

    [Theory]
    [InlineData("bog", 2003, 50, FromWetlands, null)]
    [InlineData("Other lands", 2005, null, FromOtherLand, null)]
    [InlineData("forest", 2015, null, Remaining, null)]
    [InlineData(null, null, null, Remaining, null)]
    [InlineData(null, 2015, null, Unassigned, null)]
    [InlineData("farmland", 2015, null, Unassigned, "unknown_former_use")]
    [InlineData("arable", null, null, FromCropland, "no_conversion_year")]
    public void A_stratum_is_sorted_by_what_it_says_and_never_by_a_guess(
        string? use, int? planted, int? transition, LandCategory expected, string? warning)
    {
        var result = Estimate(
            [.. Growing("A"), .. Growing("B")],
            [Country with { ConvertedFrom = use, PlantedYear = planted }],
            Plain with { TransitionYears = transition });

        Assert.Equal(expected, Assert.Single(In(result, 2024).Rows).Category);
        Assert.Equal(warning, result.Problems.SingleOrDefault(problem => problem.Message.Contains("table 4.A"))?.Code);
    }

    [Fact]
    public void An_area_that_grows_is_interpolated_and_a_new_stratum_dates_from_its_planting()
    {
        Stratum[] strata =
        [
            Country, StratumOf("S", 800) with { Campaign = "2024" },
            StratumOf("New", 100) with { Campaign = "2024", ConvertedFrom = "cropland", PlantedYear = 2022 },
        ];
        Visit[] visits = [.. Growing("A").Select(visit => visit with { Stratum = "S" }), Plot("N", 2024) with { Stratum = "New" }];

        var result = Estimate(visits, strata);

        Assert.Equal("Remaining 500 ha 500", Rows(result, 2021));
        Assert.Equal("Remaining 600 ha 500; FromCropland 100 ha", Rows(result, 2022));
    }

    [Fact]
    public void Gained_land_is_converted_and_a_deforested_plot_stands_beside_the_table()
    {
        Visit[] visits =
        [
            Plot("Old", 2020, 1, "", 10), Plot("Old", 2024, 1, "", 14),
            Plot("New", 2020, 0), Plot("New", 2024, 1, "converted_from=meadow", 4),
            Plot("Wider", 2020, 0.5, "", 10), Plot("Wider", 2024, 1, "converted_from=crops,converted_year=2021", 14, 8),
            Plot("Gone", 2020, 1, "", 20), Plot("Gone", 2024, 0),
        ];

        var result = Estimate(visits, [Country]);

        // Each plot stands for 100 ha. The wider plot's old tree grew on its old half, and its new tree is shared between the halves.
        Assert.Equal("Remaining 150 ha 375; FromCropland 50 ha 125; FromGrassland 100 ha 125", Rows(result, 2024));
        Assert.Equal("Remaining 200 ha 375; FromCropland 25 ha 125; FromGrassland 50 ha 125", Rows(result, 2022));
        Near(-625, In(result, 2024).DeforestedChange);
        Near(25, In(result, 2024).DeforestedArea);
    }

    [Fact]
    public void Land_that_was_gained_stays_converted_at_later_visits_until_its_time_is_up()
    {
        Visit[] visits = [Plot("A", 2016, 0), Plot("A", 2020, 1, "", 4), Plot("A", 2024, 1, "", 8), Plot("A", 2028, 1, "", 12)];

        var result = Estimate(visits, [Country], Plain with { TransitionYears = 8 });

        // With no year stated, it changed halfway between the first two visits.
        Assert.Equal("FromUnknownUse 400 ha 500", Rows(result, 2025));
        Assert.Equal("Remaining 400 ha 500", Rows(result, 2026));
        Assert.Contains("converted_from", result.Message("no_former_use"));
    }

    [Fact]
    public void Drained_soil_has_the_stated_factor_and_its_cores_are_not_counted_too()
    {
        Visit[] CoredTwice(string name, string soil, double laterPct) =>
            [Cored(Growing(name, $"soil_type={soil}")[0], 4), Cored(Growing(name)[1], laterPct)];

        var result = Estimate([.. CoredTwice("A", "mineral", 4.4), .. CoredTwice("B", "Drained peat", 3.6)], [Country], WithFactor);

        var row = Assert.Single(In(result, 2024).Rows);
        Assert.Equal((200, 200, -400), (row.MineralHa, row.OrganicHa, row.OrganicSoil));
        Near(600, row.MineralSoil);
        Near(-600, In(result, 2024).CoredOrganicChange);
        Near(100, In(result, 2024).Errors[0].ChangeSeFactor);

        // The plots' net changes are 1.25 + 3 and 1.25 - 2 t C/ha/yr, so their mean has a standard error of 2.5.
        Near(1000, In(result, 2024).Errors[0].ChangeSeSampling);
    }

    [Fact]
    public void Cores_that_were_taken_in_mineral_soil_alone_do_not_stand_for_the_peat()
    {
        Visit[] mineral = [Cored(Growing("A", "soil_type=mineral")[0], 4), Cored(Growing("A")[1], 4.4)];

        var result = Estimate([.. mineral, .. Growing("B", "soil_type=drained organic")], [Country], WithFactor);

        Near(600, In(result, 2024).Rows[0].MineralSoil);
        Near(600, In(result, 2024).CoredOrganicChange);
    }

    [Theory]
    [InlineData("drained organic", false, "no_emission_factor")]
    [InlineData("peat", true, "drainage_unknown")]
    [InlineData("andosol", true, "unknown_soil_type")]
    [InlineData(null, true, "no_soil_type")]
    public void An_emission_that_cannot_be_known_is_not_zero(string? soil, bool hasFactor, string warning)
    {
        var result = Estimate(Growing("A"), [Country with { SoilType = soil }], hasFactor ? WithFactor : Plain);

        Assert.Null(In(result, 2024).Rows[0].OrganicSoil);
        Assert.Contains("table 4.A", result.Message(warning));
    }

    [Theory]
    [InlineData("""{ "drained_organic_soil": { "emission_t_c_ha_yr": 2 } }""")]
    [InlineData("""{ "drained_organic_soil": { "emission_t_c_ha_yr": 2, "source": " " } }""")]
    [InlineData("""{ "drained_organic_soil": { "emission_t_c_ha_yr": -2, "source": "A sign slip" } }""")]
    [InlineData("""{ "drained_organic_soil": 2 }""")]
    [InlineData("""{ "transition_years": 0 }""")]
    public void A_factor_needs_its_source_and_a_period_its_length(string json) =>
        Assert.Throws<InputRefusedException>(() => MethodFile.Read(System.Text.Encoding.UTF8.GetBytes(json)));

    [Fact]
    public void Edition_1_has_no_table_and_says_that_the_settings_do_nothing()
    {
        var result = Estimate(Growing("A"), [Country], WithFactor with { Edition = 1 });

        Assert.Null(result.ForestLand);
        Assert.Contains("Edition 1", result.Message("land_settings_unused"));
    }
}
