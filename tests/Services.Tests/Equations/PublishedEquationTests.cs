using System.Net;
using System.Text.Json;
using ForestCarbon.Equations.Published;
using ForestCarbon.Forestry.Allometry;
using ForestCarbon.Forestry.Formulas;
using static ForestCarbon.TestSupport.TinyInventory;

namespace ForestCarbon.Services.Tests.Equations;

/// <summary>Every coefficient here is made up.</summary>
public sealed class PublishedEquationTests
{
    private static readonly PublishedEquation Metric = new()
    {
        Response = "aboveground",
        Species = ["Picea abies"],
        Formula = "a * D^b",
        Coefficients = new() { ["a"] = 2, ["b"] = 2 },
        DiameterUnit = "cm",
        Unit = "kg",
        Source = "Made up, 2020",
    };

    // 10 inches thick and 50 feet tall.
    private static readonly TreeSize Tree = new(Dbh: 25.4, D05: 30, Height: 15.24) { Density = 0.4 };

    [Theory]
    [InlineData("aboveground", "a * D^b", "in", null, "lb", 200 * 0.45359237)]
    [InlineData("aboveground", "a × D² + b", "mm", null, "g", 129.034)]
    [InlineData("aboveground", "a / D^-b * H", "m", "dm", "t", 2 * 0.254 * 0.254 * 152.4 * 1000)]
    [InlineData("roots", "a * D - b", "girth_cm", null, "kg", (2 * 25.4 * Math.PI) - 2)]
    [InlineData("aboveground", "a * WD * 1e-3 * (D)^b", "in", null, "kg", 80)]
    [InlineData("volume", "a + b * D^2 * H / 1000", "in", "ft", "ft3", 12 * 28.316846592)]
    [InlineData("height", "a + b * D", "in", null, "ft", 22 * 0.3048)]
    public void The_papers_units_are_converted(string response, string formula, string diameter, string? height, string unit, double value)
    {
        var paper = Metric with
        {
            Response = response,
            Formula = formula,
            DiameterUnit = diameter,
            HeightUnit = height,
            DensityUnit = "kg/m3",
            Unit = unit,
        };

        Assert.Equal(value, Compiled(paper).Evaluate(Tree), value * 1e-12);
    }

    [Fact]
    public void Logarithms_are_undone_with_their_correction_and_the_range_and_error_follow_the_units()
    {
        var paper = Metric with
        {
            Formula = "a + b * log10(D)",
            Scale = Scale.Log10,
            Coefficients = new() { ["b"] = 2, ["a"] = 0.5 },
            DiameterUnit = "in",
            DiameterLow = 5,
            DiameterHigh = 21,
            Correction = Correction.FromError,
            ErrorKind = ErrorKind.Log10Mse,
            Error = 0.01,
        };
        var natural = paper with { Formula = "a + b * ln(D)", Scale = Scale.Ln, Correction = Correction.Factor, CorrectionFactor = 1.1 };
        var inFeet = Metric with { Response = "height", Unit = "ft", ErrorKind = ErrorKind.Sd, Error = 10, AtHalfMetre = true };

        // A standard error of 0.1 in log10 is 0.230259 in ln, and exp(0.230259^2 / 2) is 1.026864.
        Assert.Equal(316.2278 * 1.026864, Compiled(paper).Evaluate(Tree), 1e-3);
        Assert.Equal(0.230259, Compiled(paper).Definition.Residual!.LogSd!.Value, 1e-6);
        Assert.Equal(new ValidRange(Variable.Dbh, 12.7, 53.34), Compiled(paper).Ranges.Single());
        Assert.Equal(0.2, Compiled(paper).Definition.Transfer!.LogSd);
        Assert.Equal(164.8721 * 1.1, Compiled(natural).Evaluate(Tree), 1e-3);
        Assert.Equal(3.048, Compiled(inFeet).Definition.Residual!.Sd!.Value, 1e-12);
        Assert.Equal(1800 * 0.3048, Compiled(inFeet).Evaluate(Tree), 1e-9);
    }

    [Fact]
    public void Nothing_is_guessed_and_each_fault_names_its_field()
    {
        static string Fields(PublishedEquation paper) => string.Join(' ', PaperChecks.Faults(paper).Select(fault => fault.Column));

        Assert.Equal("response species source formula diameter_unit", Fields(new PublishedEquation()));
        Assert.Equal("coefficients.c height_unit density_unit", Fields(Metric with { Formula = "a * D^b * H^c * WD" }));
        Assert.Equal("unit", Fields(Metric with { Unit = "m3" }));
        Assert.Equal("correction", Fields(Metric with { Scale = Scale.Ln }));
        Assert.Equal("error_kind", Fields(Metric with { Correction = Correction.FromError }));
        Assert.Equal("correction_factor", Fields(Metric with { Correction = Correction.Factor, CorrectionFactor = 0.02 }));
        Assert.Equal("diameter_high error", Fields(Metric with { DiameterLow = 5, ErrorKind = ErrorKind.LnSd, Error = 25 }));
        Assert.Equal("diameter_high", Fields(Metric with { DiameterUnit = "m", DiameterLow = 5, DiameterHigh = 40 }));
        Assert.All(
            ["a + b * log(D)", "a * D^b * height", "a * d^b", "a D^b", "Y = a * D^b", "a * D"],
            formula => Assert.Equal("formula", Fields(Metric with { Formula = formula })));
    }

    [Fact]
    public async Task A_wrong_unit_shows_beside_what_serves_and_the_right_one_gives_the_stock_worked_out_by_hand()
    {
        // In inches and pounds this is 1.05461 dbh^2 kg, where the project's equation gives dbh^2.
        static string Paper(string diameter, string unit) => $$"""
            { "response": "aboveground", "species": ["Picea abies"], "formula": "a * D^2", "coefficients": { "a": 15 },
              "diameter_unit": "{{diameter}}", "unit": "{{unit}}", "diameter_low": 5, "diameter_high": 30, "source": "Made up, 2020" }
            """;
        var api = await NewProjectAsync();
        await api.UploadAsync(Plot("A", 10, 20));
        await api.ReportAsync(1);
        async Task<JsonElement> TryAsync(string paper) =>
            (await api.PostAsync("equations/published/dry-run", paper)).Expect(HttpStatusCode.OK);

        var wrong = await TryAsync(Paper("in", "kg"));
        var right = await TryAsync(Paper("in", "lb"));

        Assert.Contains("2.3 times as much as what serves now", wrong.List("problems")[0].Text("message"));
        Assert.Contains("the result in pounds", wrong.List("problems")[0].Text("message"));
        Assert.Equal(["no_residual"], right.Codes());
        Assert.Equal(4, right.List("trees").Count(tree => Math.Abs(tree.Number("ratio") - 1.05461) < 1e-5));
        Assert.Equal("square", right.List("trees")[0].GetProperty("now_by").Text("id"));
        Assert.Equal((2, 1), (right.GetProperty("reach").Number("trees"), right.GetProperty("reach").Number("out_of_range")));
        Assert.Equal(["unit_slip"], (await api.PostAsync("equations/published/drafts", Paper("cm", "t"))).RefusalCodes());
        Assert.Empty(await api.ListAsync("equations?status=draft"));

        var draft = (await api.PostAsync("equations/published/drafts", Paper("in", "lb"))).Expect(HttpStatusCode.Created);
        Assert.Equal(("made-2020-picea-abies-aboveground", "draft"), (draft.Text("id"), draft.Text("status")));
        await api.PostAsync($"equations/{draft.Text("id")}/versions/1/approval", new { reason = "Checked" });
        await api.WaitForAsync("reports/latest", report => Math.Abs(report.Carbon() - (25 * 1.05461)) < 1e-3);
    }

    private static CompiledEquation Compiled(PublishedEquation paper)
    {
        Assert.Empty(PaperChecks.Faults(paper));
        return new CompiledEquation(new PaperConversion(paper).ToEquation());
    }
}
