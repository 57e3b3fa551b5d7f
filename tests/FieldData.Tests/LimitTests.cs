using System.IO.Compression;
using System.Text;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Cells;
using ForestCarbon.FieldData.Files;
using ForestCarbon.FieldData.Reading;
using static ForestCarbon.FieldData.Tests.Given;

namespace ForestCarbon.FieldData.Tests;

public sealed class LimitTests
{
    private const string Table = $"{Flat}|A,2024-08-15,100,1,Oak,10,9";

    [Fact]
    public void A_zip_bomb_is_refused() => Refused("zip bomb", FieldFile.FromBytes("a.zip", Zip(("trees.csv", new byte[51_000_000]))));

    [Fact]
    public void Zips_nest_three_deep_and_no_deeper()
    {
        var three = Zip(("b.zip", Zip(("c.zip", Zip(("trees.csv", Bytes(Table)))))));

        Assert.Single(Read(FieldFile.FromBytes("a.zip", three)).Clean().Visits);
        Refused("nested", FieldFile.FromBytes("a.zip", Zip(("a.zip", three))));
    }

    [Fact]
    public void Too_many_files_are_refused()
    {
        var photos = Enumerable.Range(0, FieldLimits.MostFiles + 1).Select(index => ($"{index}.jpg", Array.Empty<byte>()));

        Refused("20,000 files", FieldFile.FromBytes("a.zip", Zip(CompressionLevel.NoCompression, [.. photos])));
    }

    [Fact]
    public void Too_many_tables_are_refused() =>
        Refused("2,000 tables", [.. Enumerable.Range(0, FieldLimits.MostTables + 1).Select(index => Csv($"{index}.csv", "a"))]);

    [Theory]
    [InlineData("trees.csv", FieldLimits.MostBytes + 1, "2,000 MB")]
    [InlineData("method.json", FieldLimits.MostJsonBytes + 1, "16 MB")]
    public void Too_many_bytes_are_refused_unread(string name, long length, string said)
    {
        var stream = new Endless("", " ", length);

        Refused(said, new FieldFile(name, () => stream));
        Assert.InRange(stream.Served, 0, 100);
    }

    [Theory]
    [InlineData("\nA,\"", "x\n", "1,000,000 characters")]
    [InlineData("\nA,", "x", "1,000,000 characters")]
    [InlineData("\nA,", ",", "1,000,000 characters")]
    [InlineData("", "\n", "22,000,000 lines")]
    [InlineData("\n", "A,2024,1,,,,\n", "11,000,000 rows")]
    [InlineData("\n", "A,2024-08-15,100,1,Oak,wide,9\n", "line 2 of trees.csv: dbh_cm is 'wide'")]
    public void A_table_without_end_is_refused(string start, string repeated, string said) =>
        Refused(said, new FieldFile("trees.csv", () => new Endless(Flat + start, repeated, length: 1_000_000_000)));

    [Fact]
    public void Too_many_columns_are_refused() =>
        Refused("2,000 columns", Csv("trees.csv", Flat + string.Concat(Enumerable.Repeat(",x", FieldLimits.MostColumns))));

    [Fact]
    public void Too_many_campaigns_are_refused() => Refused("1,000 campaigns", Csv("plots.csv", "plot,area_m2,campaign"
        + string.Concat(Enumerable.Range(0, FieldLimits.MostCampaigns + 1).Select(campaign => $"|A,100,{campaign}"))));

    [Fact]
    public void A_key_has_a_longest_length() =>
        Assert.InRange(Trees(Table.Replace("Oak", new string('x', 201))).Only("impossible_value").Message.Length, 0, 200);

    [Fact]
    public void Bad_rows_are_all_counted_and_only_some_kept()
    {
        var file = Csv("trees.csv", Flat + string.Concat(Enumerable.Repeat("|A,2024-08-15,100,,Oak,wide,9", 25_000)));

        var part = FieldReader.Read([file], Mapping.None).Parts.Single(part => part.HasErrors);
        var inventory = Read(file);

        Assert.Equal((20_000, 5_000), (part.BadRows.Count, part.BadRowsOmitted));
        Assert.Equal((100, 25_000), (inventory.Problems.Count, inventory.ProblemCounts["not_a_number"]));
    }

    [Fact]
    public void XML_entities_are_refused()
    {
        var file = WorkbookXml(xml => xml.Replace("<x:worksheet ", "<!DOCTYPE a [<!ENTITY b \"c\">]><x:worksheet "));

        Assert.Contains("entities", Read(file).Only("unreadable_file").Message);
    }

    [Fact]
    public void Deep_XML_is_refused() => Refused("nested", WorkbookXml(xml =>
        xml.Replace("<x:sheetData>", $"<x:sheetData>{string.Concat(Enumerable.Repeat("<a>", 100_000))}")));

    [Fact]
    public void A_huge_cell_in_a_sheet_is_refused() =>
        Refused("1,000,000 characters", WorkbookXml(xml => xml.Replace(">12.5<", $">{new string('1', 2_000_000)}<")));

    [Fact]
    public void A_stray_cell_in_the_far_corner_is_refused() => Refused("stray cells", WorkbookXml(xml =>
        xml.Replace("</x:sheetData>", "<x:row r=\"1048576\"><x:c r=\"XFD1048576\"><x:v>1</x:v></x:c></x:row></x:sheetData>")));

    private static void Refused(string said, params FieldFile[] files) => Assert.Contains(said, Read(files).Only("too_large").Message);

    /// <summary>A start, then the same text over and over.</summary>
    private sealed class Endless(string start, string repeated, long length) : MemoryStream
    {
        private readonly byte[] block = Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat(repeated, 1000)));
        private ReadOnlyMemory<byte> pending = Encoding.UTF8.GetBytes(start);

        public long Served { get; private set; }

        public override long Length => length;

        public override int Read(byte[] buffer, int offset, int count)
        {
            pending = pending.IsEmpty ? block : pending;
            var taken = Math.Min(count, pending.Length);
            pending[..taken].CopyTo(buffer.AsMemory(offset));
            pending = pending[taken..];
            Served += taken;
            return taken;
        }
    }
}
