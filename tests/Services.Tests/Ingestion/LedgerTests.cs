using System.Text;
using CsCheck;
using ForestCarbon.Contracts.Inventories;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Files;
using ForestCarbon.FieldData.Ledger;
using ForestCarbon.FieldData.Reading;
using ForestCarbon.Forestry.Versions;

namespace ForestCarbon.Services.Tests.Ingestion;

public sealed class LedgerTests
{
    private const string Plots = "plot,campaign,area_m2\nA,2020,100\nB,2020,100\n";
    private const string Trees = "plot,species,dbh_cm\nA,birch,10\nA,birch,20\nB,birch,30\n";
    private const string Quadrats = "plot,quadrat,pool,area_m2,dry_mass_g,carbon_pct\nA,1,litter,0.25,100,45\n";

    [Fact]
    public void Parts_make_the_same_visit_in_every_order()
    {
        string[][] orders =
        [
            [Plots, Trees, Quadrats], [Plots, Quadrats, Trees], [Trees, Plots, Quadrats],
            [Trees, Quadrats, Plots], [Quadrats, Plots, Trees], [Quadrats, Trees, Plots],
        ];

        var plots = orders.Select(order => Fold(order).Assemble("A")).ToList();

        Assert.Single(plots.Select(ContentHash.Of).Distinct());
        var visit = plots[0].Visits.Single();
        Assert.Equal(("2020", 100, 2, 1), (visit.Campaign, visit.AreaM2.Value, visit.Trees.Count, visit.Quadrats.Count));
    }

    [Fact]
    public void The_same_rows_in_another_order_touch_no_plot()
    {
        var step = Add(Fold(Plots, Trees), "plot,species,dbh_cm\nB,birch,30\nA,birch,20.0\nA,birch,10\n");

        Assert.Empty(step.Plots);
        Assert.Empty(step.Notices);
    }

    [Fact]
    public void Other_rows_replace_their_part_with_a_warning_and_touch_only_their_plot()
    {
        var step = Add(Fold(Plots, Trees, Quadrats), "plot,species,dbh_cm\na,birch,10\na,birch,10\nB,birch,30\n");

        Assert.Equal(["A"], step.Plots);
        Assert.Equal("part_replaced", step.Notices.Single().Code);
        Assert.Equal("2020: 10 10", Describe(step.Ledger));
        Assert.Single(step.Ledger.Assemble("A").Visits.Single().Quadrats);
    }

    [Fact]
    public void Trees_with_no_campaign_stay_with_the_visit_that_they_came_with()
    {
        var step = Add(Fold(Plots, Trees), "plot,campaign,area_m2\nA,2025,100\n", "plot,species,dbh_cm\nA,birch,12\n");

        Assert.Equal("2020: 10 20; 2025: 12", Describe(step.Ledger));
    }

    [Theory]
    [InlineData("plot,species,dbh_cm\nA,birch,10\n")]
    [InlineData("plot,date,species,dbh_cm\nA,2020-07-02,birch,10\n")]
    public void Trees_sent_again_with_their_campaign_are_not_counted_twice(string first)
    {
        var ledger = Fold(
            first, "plot,campaign,date,area_m2\nA,third,2020-07-01,100\n", "plot,campaign,species,dbh_cm\nA,third,birch,11\n");

        Assert.Equal("third: 11", Describe(ledger));
    }

    [Fact]
    public void Trees_that_fit_two_visits_hold_both_until_they_come_with_a_campaign()
    {
        var ambiguous = Fold("plot,campaign,area_m2\nA,2020,100\nA,2025,100\n", "plot,species,dbh_cm\nA,birch,10\n");

        var mended = Add(ambiguous, "plot,campaign,species,dbh_cm\nA,2025,birch,10\n").Ledger;

        Assert.Equal("", Describe(ambiguous));
        Assert.Equal("2020: ; 2025: 10", Describe(mended));
    }

    [Fact]
    public void An_area_carried_by_a_tree_table_keeps_the_other_columns_of_its_stratum()
    {
        var ledger = Fold("stratum,area_ha,stocked_fraction\nnorth,50,0.8\nsouth,5,1\n");

        var step = Add(ledger, "plot,campaign,area_m2,stratum,stratum_area_ha,species,dbh_cm\nA,2020,100,north,60,birch,10\n");

        Assert.Equal(
            [(60, 0.8), (5, 1)], step.Ledger.Areas.Strata.Values.Select(stratum => (stratum.AreaHa.Value, stratum.StockedFraction)));
        Assert.Equal("part_replaced", step.Notices.Single().Code);
    }

    [Fact]
    public void Withdrawing_any_upload_leaves_the_plot_as_if_it_had_never_come()
    {
        var sendings = Gen.Select(Gen.Int[1, 2], Gen.Int[2020, 2021], Gen.Int[10, 12]).Array[2, 6];
        foreach (var sent in Seeded.Samples(sendings, 100))
        {
            var uploads = sent.Select((each, index) => FlatUpload($"{index}", $"crew {each.Item1}", each.Item2, each.Item3)).ToList();
            static InventoryLedger Sum(IEnumerable<LedgerUpload> some) =>
                some.Aggregate(InventoryLedger.Empty, (ledger, upload) => ledger.Add(upload).Ledger);

            Assert.All(uploads, gone => Assert.Equal(
                ContentHash.Of(Sum(uploads.Except([gone])).Assemble("A")),
                ContentHash.Of(Sum(uploads).Withdraw(gone.Id).Ledger.Assemble("A"))));
            Assert.All(Sum(uploads).Assemble("A").Visits, visit => Assert.Single(visit.Trees));
        }
    }

    [Theory]
    [InlineData("crew", "canopy_m=9 owner=crown")]
    [InlineData("office", "canopy_m=9 owner=crown zone=x")]
    public void Other_columns_that_come_later_serve_and_hold_nothing(string sender, string expected)
    {
        var ledger = Fold("plot,campaign,area_m2,owner,zone\nA,2020,100,state,x\n");
        var table = Encoding.UTF8.GetBytes("plot,campaign,area_m2,owner,canopy_m\nA,2020,100,crown,9\n");

        var step = ledger.Add(new LedgerUpload("map", sender, FieldReader.Read([FieldFile.FromBytes("plots.csv", table)], Mapping.None)));

        static string Cells(InventoryLedger of) =>
            string.Join(' ', of.Assemble("A").Visits.Single().Columns.Cells.Select(cell => $"{cell.Key}={cell.Value}"));
        Assert.Equal((expected, "part_replaced"), (Cells(step.Ledger), step.Notices.Single().Code));
        Assert.Equal("owner=state zone=x", Cells(step.Ledger.Withdraw("map").Ledger));
    }

    [Fact]
    public void A_plot_of_the_same_number_in_another_cluster_replaces_nothing()
    {
        const string Header = "plot,cluster,campaign,area_m2,species,dbh_cm\n";

        var plot = Fold($"{Header}A,7,2020,100,birch,10\n", $"{Header}A,8,2020,100,birch,20\n").Assemble("A");

        Assert.Empty(plot.Visits);
        Assert.Equal(2, plot.ProblemCounts["conflict"]);
    }

    [Fact]
    public void A_column_that_no_file_of_a_season_has_read_stops_adding_to_the_warnings()
    {
        static InventoryLedger With(InventoryLedger ledger, int day, string column)
        {
            var table = Encoding.UTF8.GetBytes($"plot,campaign,area_m2,species,dbh_cm,{column}\nP{day},2020,100,birch,10,fine\n");
            var reading = FieldReader.Read([FieldFile.FromBytes($"day-{day}.csv", table)], Mapping.None, $"{day}");
            return ledger.Add(new LedgerUpload($"{day}", "crew", reading)).Ledger;
        }

        var season = Enumerable.Range(0, 30).Aggregate(InventoryLedger.Empty, (ledger, day) => With(ledger, day, "weather"));

        var unread = UnreadColumnNotes.In(With(season, day: 30, "mood").Warnings);
        Assert.Equal((20, 1), (unread.Count(each => each.Column == "weather"), unread.Count(each => each.Column == "mood")));
    }

    private static LedgerUpload FlatUpload(string id, string sender, int campaign, int dbhCm)
    {
        var table = Encoding.UTF8.GetBytes($"plot,campaign,area_m2,species,dbh_cm\nA,{campaign},100,birch,{dbhCm}\n");
        return new LedgerUpload(id, sender, FieldReader.Read([FieldFile.FromBytes("trees.csv", table)], Mapping.None, id));
    }

    private static string Describe(InventoryLedger ledger) => string.Join(
        "; ", ledger.Assemble("A").Visits.Select(visit => $"{visit.Campaign}: {string.Join(' ', visit.Trees.Select(tree => tree.DbhCm))}"));

    private static InventoryLedger Fold(params string[] uploads) =>
        uploads.Aggregate(InventoryLedger.Empty, (ledger, table) => Add(ledger, table).Ledger);

    private static LedgerStep Add(InventoryLedger ledger, params string[] tables)
    {
        var id = ContentHash.Of(tables);
        var files = tables.Select((table, index) => FieldFile.FromBytes($"{index}.csv", Encoding.UTF8.GetBytes(table))).ToList();
        var reading = FieldReader.Read(files, Mapping.None, id);
        Assert.False(reading.IsRefused, string.Join('\n', reading.Problems));
        return ledger.Add(new LedgerUpload(id, "crew", reading));
    }
}
