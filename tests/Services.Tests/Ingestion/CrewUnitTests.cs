using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Forms;
using ForestCarbon.FieldData.Schema;

namespace ForestCarbon.Services.Tests.Ingestion;

public sealed class CrewUnitTests
{
    [Theory]
    [InlineData("dbh_cm", "49.275999999999996", "49.276")]
    [InlineData("dbh_in", "49.275999999999996", "19.4")]
    [InlineData("dbh_in", "20", "7.87402")]
    [InlineData("dbh_in", "25.4+12.7", "10+5")]
    [InlineData("dbh_in", "1o dbh_in", "1o")]
    [InlineData("girth_cm", "31.830988618379067", "100")]
    public void A_diameter_is_shown_as_the_crew_wrote_it(string spelling, string stored, string shown) =>
        Assert.Equal(shown, new CrewUnits(TableKind.Trees, [spelling]).Show("dbh_cm", stored));

    [Theory]
    [InlineData("10", new[] { 25.4 })]
    [InlineData(" 10,5 ", new[] { 26.67 })]
    [InlineData("1e1", new[] { 25.4 })]
    [InlineData("12 cm", new[] { 12.0 })]
    [InlineData("10+5", new[] { 25.4, 12.7 })]
    [InlineData("10; 5", new[] { 25.4, 12.7 })]
    [InlineData("10-20", new[] { 38.1 })]
    public void A_typed_number_is_in_the_crews_unit_unless_it_names_another(string typed, double[] diametersCm)
    {
        var cell = new CrewUnits(TableKind.Trees, ["dbh_in"]).Typed("dbh_cm", typed);
        var plot = new RowText(TableKind.Plots, RowText.NoCells).With("plot", "A").With("campaign", "2020").With("area_m2", "100");
        var tree = new RowText(TableKind.Trees, RowText.NoCells).With("species", "Picea abies").With("dbh_cm", cell);

        var reading = new TextUpload("sheet", [new VisitText(plot, [tree], ListsTrees: true)], [], ReaderEdition.Newest).Read(null);

        Assert.Equal(diametersCm, reading.Parts.SelectMany(part => part.Trees).Select(read => Math.Round(read.DbhCm!.Value, 9)));
    }

    [Fact]
    public void Every_unit_that_a_crew_can_use_can_be_typed_back()
    {
        foreach (var column in TextColumns.Of(TableKind.Plots).Concat(TextColumns.Of(TableKind.Trees)))
        {
            var table = TextColumns.Of(TableKind.Plots).Contains(column) ? TableKind.Plots : TableKind.Trees;
            foreach (var spelling in ColumnLabels.UnitsOf(table, column).SelectMany(unit => unit.Spellings))
            {
                var typed = new CrewUnits(table, [spelling]).Typed(column, "1");
                var row = new RowText(table, RowText.NoCells).With("plot", "A").With(column, typed);
                var visit = new VisitText(row with { Table = TableKind.Plots }, table == TableKind.Plots ? [] : [row], ListsTrees: false);
                var reading = new TextUpload("sheet", [visit], [], ReaderEdition.Newest).Read(null);
                var problems = reading.Problems.Concat(reading.Parts.SelectMany(part => part.Problems));
                Assert.DoesNotContain(problems, problem => problem.Code == "not_a_number");
            }
        }
    }

    [Fact]
    public void Every_column_has_a_plain_label_of_its_own() => Assert.All(Enum.GetValues<TableKind>(), table =>
    {
        var labels = Templates.Guide(table).Select(column => ColumnLabels.Of(table, column.Name)).ToList();
        Assert.Equal(labels.Distinct(), labels);
        Assert.DoesNotContain(labels, label => label.Contains('_'));
        Assert.True(table == TableKind.Harvest || labels.Count(label => label.StartsWith("Dry mass of", StringComparison.Ordinal)) <= 1);
    });
}
