using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using ClosedXML.Excel;
using ForestCarbon.Services.Tests.Audit;
using static ForestCarbon.Services.Tests.Privacy.Secrets;
using static ForestCarbon.TestSupport.TinyInventory;

namespace ForestCarbon.Services.Tests.Privacy;

public sealed class LeftOutTests
{
    [Theory]
    [InlineData("")]
    [InlineData("edition=1")]
    [InlineData("table=payroll.csv%3Dignore")]
    public async Task Files_that_were_not_read_stay_out_of_a_bundle_that_verifies(string query)
    {
        var api = await NewProjectAsync();
        var others = new[] { ("slip.pdf", Salary), ("README.txt", $"{Salary}!"), ("pay.json", $$"""{ "pay": {{Salary}} }""") };
        (await api.TryUploadAsync(query, [Plot("A", 10), Payroll, .. others])).Expect(HttpStatusCode.Accepted);
        await api.ReportAsync(1);

        var (bundle, leftOut) = await api.VerifiedBundleAsync();

        Assert.Equal(["README.txt not_read", "pay.json not_read", "payroll.csv not_read", "slip.pdf not_read"], leftOut);
        Assert.DoesNotContain(Salary, TextOf(bundle));
        Assert.Empty((await Printed.ByVerifyAsync(bundle)).Problems);
    }

    [Fact]
    public async Task A_zip_is_packed_again_without_them()
    {
        var api = await NewProjectAsync();
        await api.TryUploadAsync("", [("field.zip", Zip(Plot("A", 10), Payroll, ("photos/slip.jpg", Salary))), ("pay.zip", Zip(Payroll))]);
        await api.ReportAsync(1);

        var (bundle, leftOut) = await api.VerifiedBundleAsync();

        Assert.Equal(["field.zip/payroll.csv not_read_in_zip", "field.zip/photos/slip.jpg not_read_in_zip", "pay.zip not_read"], leftOut);
        Assert.DoesNotContain(Salary, TextOf(bundle));
        Assert.Equal("zip_repacked", (await Printed.ByVerifyAsync(bundle)).Problems.Single().Code);

        var forged = new Unpacked(bundle);
        forged.Files[forged.PathOf("field.zip")] = Zip(Plot("A", 11), ("payroll.csv", ""));
        Assert.Contains("inputs_differ", (await forged.Rehash().VerifyAsync()).Problems.Select(problem => problem.Code));
    }

    [Fact]
    public async Task A_zip_within_a_zip_is_packed_again_too_and_keeps_its_joined_table()
    {
        var api = await NewProjectAsync();
        var inner = Zip(
            ("trees.csv", "plot,campaign,area_m2,tree,dbh_cm\nA,2020,100,1,10\n"),
            ("tags.csv", "plot,tree,species\nA,1,Picea abies\n"),
            Payroll,
            ("ignored.csv", Payroll.Text),
            ("slip.jpg", Salary));
        await api.TryUploadAsync("table=ignored.csv%3Dignore", [("all.zip", Zip([("crew.zip", inner), ("pay.zip", Zip(Payroll))]))]);
        Assert.Equal(5, (await api.ReportAsync(1)).Carbon(), 1e-9);

        var (bundle, leftOut) = await api.VerifiedBundleAsync();

        string[] unread = ["crew.zip/ignored.csv", "crew.zip/payroll.csv", "crew.zip/slip.jpg", "pay.zip"];
        Assert.Equal(unread.Select(name => $"all.zip/{name} not_read_in_zip"), leftOut);
        Assert.DoesNotContain(Salary, TextOf(bundle));
        Assert.DoesNotContain("employee", TextOf(bundle));
    }

    [Theory]
    [InlineData("", false)]
    [InlineData("table=Payroll%3Dignore&edition=1", false)]
    [InlineData("sheet=Trees", true)]
    public async Task The_sender_hears_of_each_unread_sheet_that_goes_into_bundles(string query, bool isZipped)
    {
        var api = await SharedHost.NewProjectAsync();
        (string, byte[])[] books =
        [
            ("field.xlsx", Workbook(("Trees", Plot("A", 10).Text), ("Payroll", Payroll.Text), ("Hidden", Payroll.Text), ("Empty", ""))),
            ("unread.xlsx", Workbook(("Wages", Payroll.Text))),
        ];

        var upload = (await api.TryUploadAsync(query, isZipped ? [("all.zip", Zip(books))] : books)).Expect(HttpStatusCode.Accepted);

        var told = upload.List("problems").Where(problem => problem.Text("code") == "sheet_in_bundles").ToList();
        var book = isZipped ? "all.zip/field.xlsx" : "field.xlsx";
        Assert.Equal([$"{book}/Payroll", $"{book}/Hidden"], told.Select(problem => problem.Text("file")));
        Assert.Matches("'Payroll' was not read.*every bundle.*delete it.*erase", told[0].Text("message"));
    }

    [Fact]
    public async Task A_dry_run_tells_of_an_unread_sheet_and_not_of_a_joined_one()
    {
        var api = await SharedHost.NewProjectAsync();
        var book = Workbook(
            ("Trees", "plot,campaign,area_m2,tree,dbh_cm\nA,2020,100,1,10"),
            ("Tags", "plot,tree,species\nA,1,Picea abies"),
            ("Payroll", Payroll.Text));
        using var form = new MultipartFormDataContent { { new ByteArrayContent(book), "file", "field.xlsx" } };

        var problems = (await api.PostAsync("uploads/dry-run", form)).Expect(HttpStatusCode.OK).List("problems");

        Assert.Equal("field.xlsx/Payroll", problems.Single(problem => problem.Text("code") == "sheet_in_bundles").Text("file"));
    }

    [Fact]
    public async Task A_table_that_is_only_joined_to_another_stays_in()
    {
        var api = await NewProjectAsync();
        await api.UploadAsync(
            ("trees.csv", "plot,campaign,area_m2,tree,dbh_cm\nA,2020,100,1,10\n"),
            ("tags.csv", "plot,tree,species\nA,1,Picea abies\n"),
            Payroll);
        await api.ReportAsync(1);

        Assert.Equal(["payroll.csv not_read"], (await api.VerifiedBundleAsync()).LeftOut);
    }

    [Theory]
    [InlineData("not_read")]
    [InlineData("upload_erased")]
    public async Task A_bundle_cannot_leave_out_a_file_that_counts(string why)
    {
        var api = await NewProjectAsync();
        var upload = await api.UploadAsync(Plot("A", 10));
        await api.ReportAsync(1);
        var file = upload.List("files")[0];
        var claim = new JsonObject
        {
            ["folder"] = $"uploads/{upload.Text("id")}",
            ["name"] = "trees.csv",
            ["sha256"] = file.Text("hash"),
            ["bytes"] = file.Number("bytes"),
            ["why"] = why,
        };

        var forged = new Unpacked((await api.VerifiedBundleAsync()).Bundle)
            .RewriteJson("manifest.json", manifest => manifest["left_out"] = new JsonArray(claim.DeepClone()));
        forged.Files.Remove(forged.PathOf("tree-carbon.csv"));

        Assert.Contains(("wrongly_left_out", "manifest.json"), (await forged.Rehash().VerifyAsync()).Problems);
    }

    [Fact]
    public async Task The_bundle_of_the_command_leaves_them_out_too()
    {
        using var folder = new ScratchFolder();
        foreach (var (name, text) in new[] { Plot("A", 10), Payroll, ("method.json", MethodJson), ("equations.json", EquationsJson()) })
        {
            await File.WriteAllTextAsync(folder[name], text, Encoding.ASCII);
        }

        await Printed.ByAsync("estimate", folder[""], "--out", folder["out"]);

        Assert.DoesNotContain(Salary, TextOf(await File.ReadAllBytesAsync(folder["out/bundle.zip"])));
        var printed = await Printed.ByAsync("verify", folder["out/bundle.zip"]);
        Assert.Equal(0, printed.Exit);
        Assert.Contains("Left out   payroll.csv, which was not read", printed.Output);
    }

    private static byte[] Workbook(params (string Name, string Text)[] sheets)
    {
        using var book = new XLWorkbook();
        foreach (var (name, text) in sheets)
        {
            var sheet = book.AddWorksheet(name);
            sheet.Cell(1, 1).InsertData(text.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(',')).ToList());
            sheet.Visibility = name == "Hidden" ? XLWorksheetVisibility.Hidden : XLWorksheetVisibility.Visible;
        }

        using var saved = new MemoryStream();
        book.SaveAs(saved);
        return saved.ToArray();
    }
}
