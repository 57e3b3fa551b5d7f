using ForestCarbon.FieldData.Files;
using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Results;
using static ForestCarbon.FieldData.Tests.Given;
using static ForestCarbon.FieldData.Tests.MadeUpState;

namespace ForestCarbon.FieldData.Tests;

public sealed class FiadbTests
{
    private const string Stock = "where EVALID=992001";
    private const string Change = "where EVALID=992003";

    private static readonly Method Stated = new() { Route = Route.Stated, Draws = 0 };

    [Theory]
    [InlineData("")]
    [InlineData("XX_")]
    public void An_evaluation_in_a_zip_gives_its_area_and_carbon_and_the_other_tables_are_passed_over(string prefix)
    {
        var zip = FieldFile.FromBytes("state.zip", Zip([.. StateFiles(prefix).Select(file => (file.Name, Bytes(file.Text)))]));

        var inventory = Read(Stock, zip);
        var result = Estimate(inventory, Stated with { GroupBy = ["OWNGRPCD", "COUNTYCD"] });

        Assert.Contains("992001 (VOLUME; EXPCURR, EXPVOL)", inventory.Only("layout_assumed", Severity.Warning).Message);
        Assert.Equal(756.25, ValueOf(result, "total", Quantity.NetArea) / HaPerAcre, 1e-9);
        Assert.Equal(2_220_000, PoundsOf(result, "total", Quantity.CarbonStock), 1e-6);
        Assert.Equal(135_000, PoundsOf(result, "total", Quantity.CarbonStock, Pool.DeadWood), 1e-6);
        Assert.Equal(187.5, ValueOf(result, "OWNGRPCD=10", Quantity.NetArea) / HaPerAcre, 1e-9);
        Assert.Equal(540_000, PoundsOf(result, "OWNGRPCD=10", Quantity.CarbonStock), 1e-6);
        Assert.Equal(60_000, PoundsOf(result, "COUNTYCD=7", Quantity.CarbonStock), 1e-6);
    }

    [Fact]
    public void Splitting_a_plot_by_condition_leaves_the_post_stratified_variance()
    {
        // The plots' forest shares are 0.9375 and 1.25 in one stratum, and 0 and 0.5 in the other.
        var variance = 1000.0 * 1000 / 4 * (((0.6 + (0.4 / 4)) * 0.3125 * 0.3125 / 2) + ((0.4 + (0.6 / 4)) * 0.5 * 0.5 / 2));

        var result = Estimate(ReadState(Stock), Stated);

        var area = result.Figures.Single(figure => figure is { Scope: Scope.Total, Quantity: Quantity.NetArea });
        Assert.Equal(Math.Sqrt(variance), area.SeSampling!.Value / HaPerAcre, 1e-9);
    }

    [Fact]
    public void Trees_keep_their_lines_and_can_be_weighed_by_equations()
    {
        var inventory = ReadState(Stock);

        var snag = inventory.AllTrees().Single(tree => tree.Status == TreeStatus.Dead);
        Assert.Equal(("XX_TREE.csv", 11), (snag.Source!.Value.File, snag.Source.Value.Line));
        Assert.Equal(("Pinus strobus", 20.32, 9.144, true, (byte)2), (snag.Species, snag.DbhCm, snag.HeightM, snag.Broken, snag.Decay));
        Assert.Contains(inventory.AllTrees(), tree => tree.Species == "SPCD 98765");
        var allometric = Estimate(inventory, new Method { Draws = 0, Climate = Climate.Temperate });
        Assert.InRange(PoundsOf(allometric, "total", Quantity.CarbonStock), 1_000_000, 5_000_000);
    }

    [Fact]
    public void A_change_leaves_out_land_and_trees_that_were_not_sampled_twice()
    {
        var result = Estimate(ReadState(Change), Stated);

        Assert.Equal(25, ValueOf(result, "total", Quantity.AreaGained) / HaPerAcre, 1e-9);
        Assert.Equal(12.5, ValueOf(result, "total", Quantity.AreaLost) / HaPerAcre, 1e-9);
        Assert.Equal(15_000, PoundsOf(result, "total", Quantity.CarbonStockChange), 1e-6);
    }

    [Fact]
    public void A_tree_is_followed_by_its_key_whatever_its_number()
    {
        var later = ReadState(Change).Visits.Where(visit => visit.Campaign == "2020 remeasured").SelectMany(visit => visit.Trees);

        Assert.Equal(
            [(7, "1-1", TreeStatus.Live), (9, "1-1", TreeStatus.Live), (10, "1-1", TreeStatus.Cut), (11, "1-2", TreeStatus.Dead),
                (12, "1-1-116", TreeStatus.Live), (13, "2-1", TreeStatus.Live)],
            later.Select(tree => (tree.Source!.Value.Line, tree.Tag, tree.Status)).Order());
    }

    [Fact]
    public void Without_the_change_matrix_a_plot_that_was_partly_missed_once_is_left_out_and_its_stratum_adjusted_anew()
    {
        var inventory = ReadState(Change, without: "SUBP_COND_CHNG_MTRX");

        Assert.Equal(["992003-11", "992003-11"], inventory.Unreached.Select(visit => visit.Plot));
        Assert.All(inventory.Visits.Where(visit => visit.Plot == "992003-12"), visit => Assert.Equal(1, visit.ForestShare));
        Assert.Contains(inventory.Problems, problem => problem.Message.Contains("Of those, 1 had more land", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("", "have 3 evaluations")]
    [InlineData("where EVALID=992007", "992007 (DOWN WOOD; EXPDWM) is not supported")]
    [InlineData("where EVALID=5", "no evaluation 5")]
    [InlineData("where EVALID=992001; where EVALID=992003", "One evaluation is read at a time")]
    public void Unless_one_usable_evaluation_is_chosen_they_are_listed(string flags, string why)
    {
        var message = ReadState(flags).Only("choose_evaluation").Message;

        Assert.Contains(why, message);
        Assert.Contains("992001 (VOLUME; EXPCURR, EXPVOL); 992003 (CHANGE; EXPCHNG). Not supported: 992007", message);
    }

    [Fact]
    public void A_filter_on_plots_and_a_missing_table_are_refused()
    {
        Assert.Contains("group_by", ReadState($"{Stock}; where COUNTYCD=5").Only("bad_mapping").Message);
        Assert.Contains("COND must come", ReadState(Stock, without: "COND").Only("missing_table").Message);
    }

    [Theory]
    [InlineData("117,14,", "117,1.4E+14,", "unreadable_file", "XX_TREE.csv", 13)]
    [InlineData(",6,600,300,60", "", "unreadable_file", "XX_TREE.csv", 14)]
    [InlineData("316,11,62", "316,x,62", "not_a_number", "XX_TREE.csv", 7)]
    [InlineData("117,14,,2,1,1", "117,14,,2,1,9", "missing_value", "XX_TREE.csv", 13)]
    [InlineData("TPA_UNADJ", "TPA", "missing_column", "XX_TREE.csv", 1)]
    [InlineData("\n14,2,2,SUBP,.5,,", "", "missing_value", "XX_PLOT.csv", 9)]
    [InlineData("\n12,10,992001,2,40,2,1,1,1", "", "conflicting_values", "XX_POP_ESTN_UNIT.csv", 2)]
    [InlineData("12,14,992001", "12,15,992001", "missing_value", "XX_POP_PLOT_STRATUM_ASSGN.csv", 5)]
    public void Damaged_tables_are_refused_at_their_line(string text, string damaged, string code, string file, int line)
    {
        var problem = Read(Stock, [.. StateFiles().Select(each => Csv(each.Name, each.Text.Replace(text, damaged)))]).Only(code);

        Assert.Equal((file, line), (problem.File, problem.Line));
    }

    private static Inventory ReadState(string flags, string without = "") =>
        Read(flags, [.. StateFiles().Where(file => file.Name != $"XX_{without}.csv").Select(file => Csv(file.Name, file.Text))]);

    private static EstimateResult Estimate(Inventory inventory, Method method) => Estimator.Estimate(new EstimateInputs(inventory, method));

    private static double ValueOf(EstimateResult result, string name, Quantity quantity, Pool? pool = null) =>
        result.Figures.Last(figure => (figure.Name, figure.Quantity, figure.Pool) == (name, quantity, pool)).Value!.Value;

    private static double PoundsOf(EstimateResult result, string name, Quantity quantity, Pool pool = Pool.Aboveground) =>
        ValueOf(result, name, quantity, pool) / TonnesPerPound;
}
