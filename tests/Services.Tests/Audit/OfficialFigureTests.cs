using System.Net;
using ForestCarbon.FieldData.Tests;

namespace ForestCarbon.Services.Tests.Audit;

public sealed class OfficialFigureTests
{
    [Fact]
    public async Task An_uploaded_evaluation_is_traced_to_its_published_lines_and_a_second_one_does_not_add_to_it()
    {
        var api = await SharedHost.NewProjectAsync();
        await api.SetMethodAsync("""{ "route": "stated", "draws": 20, "stated_error_pct": 5 }""");

        (await api.TryUploadAsync("where=EVALID%3D992001", [.. MadeUpState.StateFiles()])).Expect(HttpStatusCode.Accepted);
        var report = await api.ReportAsync(1);
        var rows = await api.ReadAsync("reports/latest/trace?quantity=carbon_stock&pool=aboveground&plot=12");
        (await api.TryUploadAsync("where=EVALID%3D992003", [.. MadeUpState.StateFiles()])).Expect(HttpStatusCode.Accepted);
        var both = await api.ReportAsync(2);

        Assert.Equal(2_220_000, report.Figure("carbon_stock", "aboveground") / MadeUpState.TonnesPerPound, 1e-6);
        Assert.StartsWith("113,12,103,", rows.List("items")[0].List("sources")[0].Text("text"));
        var stocks = both.List("figures").Where(figure => figure.Text("scope") == "total" && figure.Text("quantity") == "carbon_stock")
            .Where(figure => figure.Text("pool") == "aboveground")
            .Select(figure => (figure.Text("campaign"), Math.Round(figure.Number("value") / MadeUpState.TonnesPerPound)));
        Assert.Equal([("2020 previous", 2_160_000), ("2020", 2_220_000), ("2020 remeasured", 2_220_000)], stocks);
        Assert.Equal(0, (await Printed.ByVerifyAsync(await api.BundleAsync(both.Text("id")))).Exit);
    }

    [Fact]
    public async Task A_log_is_in_the_trace_and_in_a_bundle_that_verifies()
    {
        var api = await SharedHost.NewProjectAsync();
        await api.SetMethodAsync("""{ "carbon_fraction": 0.5, "lying_wood_density": { "sound": { "value": 0.4, "sd": 0.1 } } }""");

        await api.UploadAsync(
            ("plots.csv", "plot,date,area_m2,transect_m\nA,2024-08-01,100,50\n"),
            ("trees.csv", "plot,species,dbh_cm\nA,Picea abies,20\n"),
            ("logs.csv", "plot,diameter_cm,decay\nA,20,sound\n"));
        var bundle = await api.BundleAsync((await api.ReportAsync(1)).Text("id"));
        var rows = await api.ReadAsync("reports/latest/trace?quantity=carbon_density&pool=lying_dead_wood&plot=A");

        var log = rows.List("items").Single();
        Assert.Equal(("log", "A,20,sound"), (log.Text("kind"), log.List("sources")[0].Text("text")));
        Assert.Equal(Math.PI * Math.PI, log.GetProperty("log").Number("volume_m3_ha"), 1e-9);
        Assert.Equal(Math.PI * Math.PI * 0.2, log.Number("contribution"), 1e-9);
        Assert.Contains(",1.97392088", new Unpacked(bundle).Text("log-carbon.csv"));
        Assert.Equal(0, (await Printed.ByVerifyAsync(bundle)).Exit);
    }
}
