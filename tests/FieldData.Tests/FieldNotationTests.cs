using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Reading;
using ForestCarbon.Forestry.Problems;
using static ForestCarbon.FieldData.Tests.Given;

namespace ForestCarbon.FieldData.Tests;

public sealed class FieldNotationTests
{
    private const string Soil = "plot,date,bulk_density_g_cm3,carbon_pct";

    [Theory]
    [InlineData("dbh_cm", "10-20", 15)]
    [InlineData("dbh_cm", "0 – 5", 2.5)]
    [InlineData("dbh_mm", "100 to 200", 15)]
    [InlineData("DBH class", "10-20 cm", 15)]
    public void A_diameter_class_counts_at_its_middle_and_is_said_once(string header, string cell, double dbhCm)
    {
        var inventory = OnePlot($"species,{header}|Oak,{cell}|Ash,{cell}");

        Assert.Contains("2 rows", inventory.Only("diameter_class", Severity.Warning).Message);
        Assert.All(inventory.AllTrees(), tree => Assert.Equal(dbhCm, tree.DbhCm));
    }

    [Theory]
    [InlineData("20-10")]
    [InlineData(">50")]
    public void A_class_with_no_middle_is_refused(string cell) => OnePlot($"species,dbh_cm|Oak,{cell}").Only("not_a_number");

    [Theory]
    [InlineData("tree,species,dbh_cm,stem|1,Oak,20,1|1,Oak,8,2", "", "1+1:20 1+2:8", "")]
    [InlineData("tree,species,dbh_cm|1,Oak,20|1,Oak,8", "set stem=by_row", "1:20 1+2:8", "tags_repeated")]
    [InlineData("tree,species,dbh_cm|1,Oak,20+8", "", "1:20 1+2:8", "several_stems")]
    [InlineData("tree,species,stem1_dbh_cm,stem2_dbh_cm,stem3_dbh_cm|1,Oak,20,8,0", "", "1:20 1+2:8", "")]
    [InlineData("tree,species,dbh_cm,b,c|1,Oak,20,80,NA", "column fork_dbh_mm=b+c", "1:20 1+2:8", "")]
    [InlineData("tree,species,dbh_ns_cm,dbh_ew_cm|1,Oak,20,22|2,Oak,8,", "", "1:21 2:8", "")]
    public void Forks_and_calliper_readings_are_read(string table, string flags, string stems, string codes)
    {
        var inventory = OnePlot(table, flags);

        Assert.Equal((stems, codes), (inventory.Stems((_, tree) => tree.Tag), inventory.Codes()));
    }

    [Fact]
    public void A_comma_among_decimal_points_may_part_two_stems()
    {
        var problem = OnePlot("species,dbh_cm|Oak,\"14,17\"|Oak,12.5|Oak,9.5").Only("ambiguous_number");

        Assert.Equal(2, problem.Line);
        Assert.Contains("14+17", problem.Message);
    }

    [Fact]
    public void Zeros_stand_for_what_was_not_measured()
    {
        var inventory = OnePlot("tree,species,dbh_cm,height_m,status|1,Oak,10,0,A|2,Oak,0,,D|3,Oak,0.0,0.9,A|4,Oak,,,absent");

        Assert.Equal(4, inventory.Only("too_small", Severity.Warning).Line);
        Assert.Equal("1 Live :10 2 Dead :", inventory.Stems((_, tree) => $"{tree.Tag} {tree.Status} {tree.HeightM}"));
    }

    [Fact]
    public void A_tall_tree_with_no_diameter_is_left_out_only_on_request_and_with_a_warning()
    {
        const string Table = "species,dbh_cm,height_m|Oak,10,9|Oak,NA,12";

        Assert.Contains("--code dbh_cm:NA=skip", OnePlot(Table).Only("missing_value").Message);
        Assert.Contains("too low", OnePlot(Table, "code dbh_cm:NA=skip").Only("trees_left_out", Severity.Warning).Message);
    }

    [Fact]
    public void A_stem_that_is_not_yet_recruited_makes_no_undated_visit() => Assert.Single(
        Trees("plot,date,area_m2,species,dbh_cm,status|A,2024-08-15,100,Oak,10,A|A,NA,100,Oak,NA,prior").Clean().Visits);

    [Theory]
    [InlineData("N 48°10.5'", "E 7°30'", 48.175, 7.5)]
    [InlineData("33°51′36″S", "70°30'W", -33.86, -70.5)]
    [InlineData("64.5N", "-21 30 00", 64.5, -21.5)]
    public void Degrees_and_minutes_are_read(string north, string east, double latitude, double longitude)
    {
        var visit = OnePlot($"species,dbh_cm,lat,lon|Oak,10,{north},{east}").Clean().Visits[0];

        Assert.Equal((latitude, longitude), (Math.Round(visit.Latitude.Value, 9), Math.Round(visit.Longitude.Value, 9)));
    }

    [Theory]
    [InlineData("E 48°10'")]
    [InlineData("48°75'")]
    [InlineData("N -48°10'")]
    public void A_position_that_contradicts_itself_is_refused(string north) =>
        OnePlot($"species,dbh_cm,lat|Oak,10,{north}").Only("not_a_number");

    [Theory]
    [InlineData("Depth (cm)", "0-10", "10 - 30")]
    [InlineData("Tiefe", "0-10 cm", "10-30 cm")]
    [InlineData("depth_m", "0-0.1", "0.1-0.3")]
    public void Soil_alone_with_depth_intervals_says_nothing_of_trees(string header, string upper, string lower)
    {
        var file = Csv("lab.csv", $"{Soil},{header},Gravel %|A,2024-08-15,1,3,{upper},5|A,2024-08-15,1.2,2,{lower},9");

        var visit = Assert.Single(Read(file).Clean().Visits);

        Assert.Equal([(0, 10, 5), (10, 30, 9)], visit.Soil.Select(layer => (layer.TopCm, layer.BottomCm, layer.StonesPct.Value)));
        Assert.True(visit.TreesNotSurveyed);
    }

    [Fact]
    public void Soil_of_an_unknown_plot_beside_trees_is_still_an_error() => Read(
        Csv("soil.csv", $"{Soil},top_cm,bottom_cm|B,2024-08-15,1,3,0,10"), Csv("trees.csv", $"{Flat}|A,2024-08-15,100,1,Oak,10,9"))
        .Only("unknown_plot");

    [Theory]
    [InlineData("visited", "yes", "no")]
    [InlineData("Accessible", "Y", "N")]
    [InlineData("inaccessible", "", "x")]
    public void A_plot_that_nobody_reached_is_no_empty_plot(string header, string reached, string missed)
    {
        var plots = Csv("plots.csv", $"plot,date,area_m2,{header}|A,2024-08-15,100,{reached}|B,2024-08-15,100,{reached}|C,,100,{missed}");

        var inventory = Read(plots, Csv("trees.csv", "plot,species,dbh_cm|A,Oak,10"));

        Assert.Equal("C", Assert.Single(inventory.Unreached).Plot);
        Assert.Equal(["A", "B"], inventory.Visits.Select(visit => visit.Plot));
        Assert.Contains("conflicting_values", Read(plots, Csv("trees.csv", "plot,species,dbh_cm|C,Oak,10")).Codes());
    }

    [Fact]
    public void A_tree_may_state_the_circle_that_it_was_counted_in()
    {
        const string Table = "plot,campaign,species,dbh_cm,plot_area_m2|A,1,Oak,30,400|A,1,Oak,4,25";

        Assert.Contains("--column counted_area_m2=plot_area_m2", Trees(Table).Only("conflicting_values").Message);
        Assert.Equal("25:30 400:4", Trees(Table, "column counted_area_m2=plot_area_m2").Clean().Stems((_, tree) => tree.PerHa));
    }

    [Fact]
    public void A_bad_row_is_offered_for_correction_with_its_genus_stem_forks_and_area()
    {
        var file = Csv("trees.csv", "plot,campaign,tree,stem,genus,species,dbh_cm,fork_dbh_mm,counted_area_m2,height_m|"
            + "A,1,7,b,Picea,abies,20,85,400,tall|A,1,8,a,Picea,abies,20,8x,400,9");

        var rows = FieldReader.Read([file], Mapping.None).Parts.SelectMany(part => part.BadRows).Select(row => row.Cells).ToList();

        Assert.Equal(("7+b", "Picea abies", "20+8.5", "25"), (rows[0]["tree"], rows[0]["species"], rows[0]["dbh_cm"], rows[0]["per_ha"]));
        Assert.Equal("20 with fork_dbh_mm 8x", rows[1]["dbh_cm"]);
    }

    [Theory]
    [InlineData("trees.csv", "plot,campaign,area_m2,species,dbh_cm,d05_cm|A,1,100,Oak,8,6|A,1,100,Oak,6,5.8", "odd_taper")]
    [InlineData("soil.csv", $"{Soil},depth_cm|A,2024-08-15,1.3,25,0-9|A,2024-08-15,0.2,48,9-20", "odd_soil_carbon")]
    [InlineData("harvest.csv", "dbh_cm,aboveground_kg,stem_kg|10,20,31|10,20,20.1", "part_exceeds_whole")]
    public void Measurements_that_contradict_each_other_are_said(string name, string table, string code) =>
        Assert.Equal(2, Read(Csv(name, table)).Only(code, Severity.Warning).Line);
}
