using System.Text;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Files;
using ForestCarbon.FieldData.Forms;
using ForestCarbon.FieldData.Reading;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.FieldData.Visits;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Problems;
using static ForestCarbon.FieldData.Tests.Given;

namespace ForestCarbon.FieldData.Tests;

public sealed class NationalTableTests
{
    private const string Tree = "plot,species,dbh_cm|A,Oak,10";
    private const string Lines = "plot,campaign,area_m2,transect_m|A,1,100,50|B,1,100,50";

    [Theory]
    [InlineData("forest_share", "0.25", 0.25)]
    [InlineData("forest_share", "1.07", 1.07)]
    [InlineData("Forest (%)", "25", 0.25)]
    [InlineData("forest_share_pct", "25", 0.25)]
    public void A_forest_share_is_a_fraction_or_says_that_it_is_a_percentage(string header, string cell, double share) =>
        Assert.Equal(share, Plots($"plot,campaign,area_m2,{header}|A,1,100,{cell}").Clean().Visits[0].ForestShare);

    [Fact]
    public void A_percentage_under_the_name_of_a_share_is_an_error_and_a_blank_among_shares_a_warning()
    {
        Assert.Contains("forest_share_pct", Plots("plot,campaign,area_m2,forest_share|A,1,100,50").Only("impossible_value").Message);
        Assert.Equal(3, Plots("plot,campaign,area_m2,forest_share|A,1,100,1|B,1,100,").Only("share_assumed", Severity.Warning).Line);
    }

    [Fact]
    public void A_flat_table_carries_the_design_in_any_unit()
    {
        var visit = Trees("plot,campaign,area_m2,cluster_id,sampled_share,forest_gained,forest_lost,transect_ft,log_area_ha,species,dbh_cm"
            + "|A,1,100,7,0.75,0.25,0,100,0.05,Oak,10").Visits[0];

        Assert.Equal(
            ("7", 0.75, 0.25, 0, 30.48, 500),
            (visit.Cluster, visit.SampledShare, visit.ForestGained, visit.ForestLost, visit.TransectM, visit.LogAreaM2));
    }

    [Fact]
    public void Plots_outside_the_forest_or_not_reached_need_no_size()
    {
        var inventory = Plots("plot,campaign,stratum,cluster,area_m2,forest_share,visited,owner"
            + "|A,1,s,7,100,1,yes,state|B,1,s,7,0,0,yes,|C,1,s,8,,,no,private").Clean();

        Assert.Equal(["A", "B"], inventory.Visits.Select(visit => visit.Plot));
        var missed = Assert.Single(inventory.Unreached);
        Assert.Equal(("C", "1", "s", "8"), (missed.Plot, missed.Campaign, missed.Stratum, missed.Cluster));
        Assert.Equal("private", missed.Columns["owner"]);
    }

    [Theory]
    [InlineData("cluster", 2020)]
    [InlineData("cluster", 2021)]
    [InlineData("Trakt", 2020)]
    [InlineData("Trakt", 2021)]
    public void Plots_numbered_within_clusters_are_never_merged(string header, int secondYear)
    {
        var lines = $"{header},plot,campaign,area_m2,species,dbh_cm|7,1,2020,100,Oak,10|8,1,{secondYear},100,Oak,20";

        Assert.Empty(Trees(lines).Visits);
        Assert.Contains("plot_not_unique", Trees(lines).Codes());
        Assert.Equal("7+1 in 7, 8+1 in 8", Clusters(Trees(lines, $"column plot={header}+plot")));
    }

    [Theory]
    [InlineData("region,cluster,plot|N,7,1|S,7,1", "region+cluster+plot", "N+7+1 in N+7, S+7+1 in S+7")]
    [InlineData("plot,subplot|A,1|A,2|B,1", "plot+subplot", "A+1 in A, A+2 in A, B+1 in B")]
    [InlineData("plot,subplot|A,1|A,2", "plot+subplot", "A+1 in , A+2 in ")]
    [InlineData("stand,plot|A,1|B,1", "stand+plot", "A+1 in , B+1 in ")]
    public void A_joined_key_gives_the_cluster_where_its_parts_say_so(string lines, string key, string expected) =>
        Assert.Equal(expected, Clusters(Trees(lines, $"column plot={key}; set area_m2=9; set campaign=1; set species=Oak; set dbh_cm=9")));

    [Theory]
    [InlineData("cluster", "7+1 in 7, 8+1 in 8")]
    [InlineData("estate", "7+1 in , 8+1 in ")]
    public void An_Arena_entity_above_the_plots_is_their_cluster_if_it_is_called_so(string entity, string expected) => Assert.Equal(
        expected,
        Clusters(Read(
            Csv($"01_{entity}.csv", "id,date|7,2024-08-15|8,2024-08-15"),
            Csv("02_plot.csv", "id,plot_no,area_m2|7,1,100|8,1,100"),
            Csv("03_tree.csv", "id,plot_no,tree_no,species,dbh_cm|7,1,1,Oak,10|8,1,2,Ash,20"))));

    [Fact]
    public void A_plot_keeps_its_other_columns_with_points_for_decimals_and_no_blanks()
    {
        var inventory = Plots("plot;campaign;area_m2;canopy_m;Owner;soil_type;lidar_max|A;1;100;12,5; State ;NA;1,250|B;1;100;-99;;peat;3");

        Assert.Equal(["Owner=State canopy_m=12.5 lidar_max=1.250", "lidar_max=3 soil_type=peat"], inventory.Visits.Select(CellsOf));
        Assert.Equal(4, inventory.Clean().UnreadColumns.Count);
    }

    [Fact]
    public void An_assumed_encoding_is_named_also_where_only_another_column_rests_on_it()
    {
        var plots = FieldFile.FromBytes("plots.csv", Encoding.Latin1.GetBytes("plot,campaign,area_m2,owner\nA,1,100,Ríkið"));

        Assert.Contains("Ríkið", Read(plots, Csv("trees.csv", Tree)).Only("encoding_assumed", Severity.Warning).Message);
    }

    [Fact]
    public void A_tree_table_gives_its_plots_the_columns_that_vary_within_none_of_them()
    {
        var inventory = Trees("plot,campaign,area_m2,species,dbh_cm,owner,crown_m"
            + "|A,1,100,Oak,10,state,3|B,1,100,Oak,10,,4|A,1,100,Oak,10,State,3|B,1,100,Oak,10,private,5|C,1,100,,,church,");

        Assert.Equal(["owner=state", "owner=private", "owner=church"], inventory.Visits.Select(CellsOf));
    }

    [Fact]
    public void Rows_that_differ_only_in_other_columns_hold_nothing_and_the_plots_table_comes_first()
    {
        var inventory = Read(
            Csv("a.csv", "plot,campaign,area_m2,species,dbh_cm,owner|A,1,100,Oak,10,crown"),
            Csv("plots.csv", "plot,campaign,area_m2,owner,zone|A,1,100,state,x|A,1,100,state,y"));

        Assert.Equal("owner=state", CellsOf(Assert.Single(inventory.Visits)));
    }

    [Fact]
    public void A_plot_stays_in_its_cluster_at_a_visit_that_names_none() => Assert.Equal(
        "A in 7, A in 7", Clusters(Trees("plot,campaign,cluster,area_m2,species,dbh_cm|A,1,,9,Oak,9|A,2,7,9,Oak,10").Clean()));

    [Theory]
    [InlineData("a/plots.csv")]
    [InlineData("z/plots.csv")]
    public void A_second_plots_table_may_bring_only_other_columns(string name)
    {
        FieldFile[] files = [Csv(name, "plot,campaign,map|A,2020,5"), Csv("m/plots.csv", "plot,date,area_m2,owner|A,2020-07-01,9,x")];

        var visit = Read([.. files.OrderBy(file => file.Name), Csv("trees.csv", Tree)]).Clean().Visits.Single();

        Assert.Equal((9, "map=5 owner=x"), (visit.AreaM2, CellsOf(visit)));
    }

    [Fact]
    public void Strata_have_units_former_uses_and_known_means()
    {
        var stratum = Read(Csv("strata.csv", "stratum,area_ha,estimation_unit,post_stratum,converted_from,soil_type,stade=class500"
            + "|s,9,east,yes,grassland,organic,0.25")).Clean().Strata[0];

        Assert.Equal(
            ("east", true, "grassland", "organic", "0.25"),
            (stratum.Unit, stratum.PostStratum, stratum.ConvertedFrom, stratum.SoilType, stratum.Columns["stade=class500"]));
        Assert.Null(Read(Csv("strata.csv", "stratum,area_ha,unit|s,9,ha")).Strata[0].Unit);
    }

    [Fact]
    public void Points_keep_their_covariates_and_come_once_each()
    {
        var point = Read(Csv("points.csv", "point_id;cluster;stratum;height|1;7;s;12,5")).Clean().Points.Single();

        Assert.Equal(("1", "7", "s", null, "12.5"), (point.Plot, point.Cluster, point.Stratum, point.Campaign, point.Columns["height"]));
        Assert.Contains("plot=cluster+plot", Read(Csv("points.csv", "plot,cluster|1,7|1,8")).Only("duplicate_point").Message);
    }

    [Fact]
    public void A_point_that_is_a_field_plot_counts_only_where_that_has_no_visit()
    {
        var inventory = Read(
            Csv("trees.csv", "plot,campaign,area_m2,species,dbh_cm,map|A,1,9,Oak,9,5|A,2,9,Oak,9,5|B,2,9,Oak,9,6|C,2,9,Oak,9,7"),
            Csv("points.csv", "id,map|A,5.00|B,6|C,99|D,8"));

        Assert.Equal(["B1", "C (point)", "D"], inventory.Points.Select(point => point.Plot + point.Campaign));
        Assert.Equal("point_is_plot point_is_plot", inventory.Codes());
    }

    [Fact]
    public void The_points_of_an_angle_count_are_plots() =>
        Assert.Equal(2, Read(Csv("points.csv", "plot,campaign,baf_m2_ha|A,1,2"), Csv("trees.csv", Tree)).Clean().Visits[0].BafM2Ha);

    [Theory]
    [InlineData("logs.csv")]
    [InlineData("cwd 2024.csv")]
    public void Logs_are_read_in_any_unit_and_with_everyday_words_for_decay(string file)
    {
        var inventory = Read(
            Csv("plots.csv", Lines),
            Csv("trees.csv", Tree),
            Csv(file, "plot,transect,diameter_mm,decay,length_ft,count|A,1,120,Solid,10,|A,2,200,3.0,,2|A,2,90,Partly rotten,,|B,,,,,"));

        Assert.Equal(
            ["12 sound 3.048", "20 3 ", "20 3 ", "9 intermediate "],
            inventory.Clean().Visits[0].Logs.Select(log => $"{log.DiameterCm} {log.Decay} {log.LengthM}"));
        Assert.Null(inventory.Visits[1].Logs);
    }

    [Theory]
    [InlineData("A,0,sound,", "impossible_value", 1)]
    [InlineData("A,10,,", "missing_value", 1)]
    [InlineData("Z,10,sound,", "unknown_plot", 1)]
    [InlineData("A,10,sound,20", "odd_taper", 0)]
    [InlineData("A,300,sound,", "odd_value", 0)]
    [InlineData("A,,,", "no_logs", 0)]
    public void A_faulty_log_is_named(string row, string code, int held)
    {
        var inventory = Read(
            Csv("plots.csv", Lines), Csv("trees.csv", Tree), Csv("logs.csv", $"plot,diameter_cm,decay,top_diameter_cm|{row}"));

        Assert.Contains(code, inventory.Codes());
        Assert.Equal(held, inventory.Held.Count);
    }

    [Fact]
    public void Stated_masses_are_read_and_junk_among_them_holds_no_visit()
    {
        var inventory = OnePlot("species,dbh_cm,aboveground_t,roots_carbon_lb,agb|Oak,10,0.5,100,1|Oak,10,#VALUE!,-3,1|Oak,10+8,2,,1");

        Assert.Equal(
            [new StatedMass(500, null, null, 45.359237), null, new(2000, null, null, null), new(0, null, null, null)],
            inventory.AllTrees().Select(tree => tree.Stated));
        Assert.Equal(["several_stems", "value_not_read"], inventory.ProblemCounts.Keys.Order());
    }

    [Fact]
    public void An_empty_plot_on_a_form_or_in_JSON_has_no_dead_trees_rather_than_an_unknown_number()
    {
        var sent = JsonVisits.Parse(Bytes("""{ "plot": "A", "campaign": "1", "forest_share": 0, "trees": [] }"""), "visits.json");

        Assert.Null(InventoryAssembler.Assemble(sent.Read(uploadId: null)).Visits.Single().LiveTreesOnly);
    }

    [Fact]
    public void The_first_edition_reads_none_of_it()
    {
        var plots = Csv("plots.csv", "plot,campaign,area_m2,cluster,forest_share,owner|A,1,100,7,50,x");
        var reading = FieldReader.Read(
            [plots, Csv("trees.csv", Tree), Csv("points.csv", "plot,x|1,2")], Mapping.None, editions: new(ReaderEdition.First));

        var inventory = InventoryAssembler.Assemble(reading);
        Assert.True(inventory is { Points: [], Visits: [{ Cluster: null, ForestShare: null, Columns: null }] });
    }

    private static Inventory Plots(string lines) => Read(Csv("plots.csv", lines), Csv("trees.csv", Tree));

    private static string Clusters(Inventory inventory) =>
        string.Join(", ", inventory.Visits.Select(visit => $"{visit.Plot} in {visit.Cluster}"));

    private static string CellsOf(Visit visit) => string.Join(' ', visit.Columns.Cells.Select(cell => $"{cell.Key}={cell.Value}"));
}
