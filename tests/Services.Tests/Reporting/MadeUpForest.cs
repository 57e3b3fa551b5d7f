using ClosedXML.Excel;
using ForestCarbon.Forestry.Allometry;
using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Reporting.Exports;
using ForestCarbon.Reporting.Exports.Sources;

namespace ForestCarbon.Services.Tests.Reporting;

/// <summary>Forests to export, in which each cm of diameter is 1 t C/ha above ground, and a quarter of that below.</summary>
internal static class MadeUpForest
{
    public static readonly Method Plain = new() { Library = false, CarbonFraction = new(0.5), RootShoot = new(0.25), Draws = 0 };

    private static readonly Equation Linear = new()
    {
        Id = "linear",
        Version = 3,
        Species = ["*"],
        Response = "aboveground",
        Unit = "kg",
        Formula = "a * dbh",
        Coefficients = new() { ["a"] = 20 },
        Source = "Made up <i>here</i>",
        Caveat = "Trees are not linear.",
    };

    /// <summary>A plot of one tree for each diameter. From 2020 to 2024 is exactly four years.</summary>
    public static Visit Visit(string plot, string stratum, int year, params double[] diametersCm) => new()
    {
        Plot = plot,
        Stratum = stratum,
        Campaign = $"{year}",
        Date = new DateOnly(year, 8, 1),
        AreaM2 = 100,
        Trees = [.. diametersCm.Select((dbh, index) => new Tree { Tag = $"{index}", Species = "Picea abies", DbhCm = dbh })],
    };

    public static Stratum Stratum(string name, double? areaHa) => new() { Name = name, AreaHa = areaHa };

    public static ExportSource Estimate(Stratum[] strata, params Visit[] visits) => Estimate(Plain, strata, visits);

    public static ExportSource Estimate(Method method, Stratum[] strata, params Visit[] visits) =>
        new(Estimator.Estimate(new EstimateInputs(new Inventory { Strata = strata, Visits = visits }, method) { Equations = [Linear] }),
            method);

    public static MemoryStream Export(this ExportSource source, string file) =>
        ExportsFeature.Buffered(stream => ReportExports.All.Single(export => export.FileName == file).Write(source, stream));

    public static string Text(this ExportSource source, string file) => new StreamReader(source.Export(file)).ReadToEnd();

    public static XLWorkbook Workbook(this ExportSource source, string file) => new(source.Export(file));
}
