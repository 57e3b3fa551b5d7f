using System.Net;
using System.Text;
using System.Text.Json;
using ForestCarbon.Reporting.Bundles.Writing;
using ForestCarbon.Services.Tests.Ingestion;

namespace ForestCarbon.Services.Tests.Privacy;

/// <summary>A made-up project that has a known position and a known crew in every place that can hold one.</summary>
public sealed class SecretForest : IAsyncLifetime
{
    public const string Crew = "Hrafnkell";

    /// <summary>64.123457 N, 21.987653 W: whole, rounded, in minutes and in seconds; its easting and northing; and the crew.</summary>
    public static string[] Spellings { get; } =
        ["64.123", "64,123", "21.987", "21.988", "21,987", " 7.4074", "'24.445", "451937", "7111213", Crew, Crew.ToUpperInvariant()];

    public ApiClient Admin { get; private set; }

    public ApiClient Viewer { get; private set; }

    /// <summary>Values for the parameters of paths, by the part of the path before them.</summary>
    public Dictionary<string, List<string>> Names { get; } = [];

    /// <summary>The hashes that a guess at a position could be tried against.</summary>
    public List<string> Hashes { get; } = [];

    public async ValueTask InitializeAsync()
    {
        Admin = await TinyInventory.NewProjectAsync();
        await Admin.SetMethodAsync(TinyInventory.MethodJson.Replace("{", """{ "group_by": ["easting", "leader", "owner", "latitude"],"""));
        (await Admin.PutAsync($"projects/{Admin.Project}/mapping", $$"""{ "missing": ["{{Crew}}?"] }""")).Expect(HttpStatusCode.OK);
        await Admin.UploadAsync(
            ($"{Crew}_plots.csv", "plot,campaign,stratum,area_m2,latitude,longitude,easting,northing,crew,leader,owner\n"
                + $"A,2020,S,100,64.123457,-21.987653,451937,7111213,{Crew},{Crew},state\n"
                + $"B,2020,S,100,\"64°7'24.445\"\"N\",-21.5,451000,7111000,{Crew},{Crew},private\n"
                + $"C,2020,S,100,64.123457 by {Crew},-21.987653,451937,7111213,{Crew},{Crew},state\n"),
            ("trees.csv", "plot,campaign,tree,species,dbh_cm,crew,gps\n"
                + $"A,2020,1,Picea abies,10,{Crew},\"64,123457\"\nB,2020,1,Picea abies,20,{Crew},64 7.4074\n"),
            ("strata.csv", $"stratum,area_ha,surveyor\nS,10,{Crew}\n"),
            ("points.csv", "plot,stratum,easting\nZ,S,451937\n"),
            ("waypoints.csv", $"{Crew},64.123457,-21.987653\n1,2,3\n"));
        await Admin.ReportAsync(1);
        (await Admin.PostAsync("reports/latest/publication")).Expect(HttpStatusCode.OK);
        await AddFieldWorkAsync();
        await Admin.ReportAsync(5);
        Viewer = await Admin.WithNewKeyAsync("viewer");
        await CollectNamesAsync();
    }

    public async Task ShowAsync(object setting) =>
        (await Admin.PutAsync($"projects/{Admin.Project}/privacy", setting)).Expect(HttpStatusCode.OK);

    public ValueTask DisposeAsync() => ValueTask.CompletedTask;

    private async Task AddFieldWorkAsync()
    {
        var tablet = await Tablet.NewAsync(Admin, Crew);
        var form = tablet.Form("uuid:1", "D", 30).Replace("<date>", "<stratum>S</stratum><date>");
        await tablet.SubmitAsync(form, photos: ("stump.jpg", [0xFF, 0xD8, 0xFF, .. Encoding.ASCII.GetBytes("Exif GPS 64.123457")]));
        await Admin.DecideAsync("corrections", "A", new
        {
            reason = $"{Crew} rang from 64.123457",
            edits = new[] { new { row = "trees/1", column = "dbh_cm", value = "11" } },
        });
        await Admin.UploadAsync(("strata.csv", $"stratum,area_ha,surveyor\nS,12,{Crew} junior\n"));
        var weighed = Enumerable.Range(5, 12).Select(dbh => $"{dbh},Picea abies,{dbh},{(dbh * dbh) + (dbh % 3)},{Crew}\n");
        await Admin.UploadAsync(($"{Crew}_harvest.csv", $"tree,species,dbh_cm,aboveground_kg,weigher\n{string.Concat(weighed)}"));
        await Admin.WaitForAsync("fits", fits => fits.Number("total") > 0);
    }

    private async Task CollectNamesAsync()
    {
        static List<string> Each(IEnumerable<JsonElement> items, string member) =>
            [.. items.Select(item => item.GetProperty(member).ToString()).Where(text => text.Length > 0)];

        var uploads = await Admin.ListAsync("uploads");
        var reports = await Admin.ListAsync("reports");
        var fit = (await Admin.GetAsync($"fits/{(await Admin.ListAsync("fits"))[0].Text("id")}")).Json;
        var drafted = (await Admin.ListAsync($"equations/{fit.List("drafts")[0].Text("id")}"))[0];
        Names["uploads"] = Each(uploads, "id");
        Names["files"] = Each(uploads.SelectMany(upload => upload.List("files")), "hash");
        Names["photos"] = Each(uploads.SelectMany(upload => upload.List("photos")), "hash");
        Names["visits"] = Each(await Admin.ListAsync("visits"), "hash");
        Names["reports"] = ["latest", reports[^1].Text("id")];
        Names["runs"] = Each(await Admin.ListAsync("runs"), "id");
        Names["fits"] = [fit.Text("id")];
        var comparison = (await Admin.GetAsync("fits/comparison?first=square&second=square")).Expect(HttpStatusCode.OK);
        Names["plots"] = [fit.List("plots")[0].GetString(), comparison.List("plots")[0].GetString()];
        Names["training-data"] = [drafted.GetProperty("definition").Text("training_data")];
        Names["equations"] = ["square", drafted.Text("id")];
        Names["versions"] = ["1"];
        Names["journals"] = ["ingestion", "equations", "estimation", "reporting"];
        Names["templates"] = ["templates.zip"];
        Names["exports"] = [.. OfflineReport.FileNames];
        Names["projects"] = Names["methods"] = [Admin.Project];
        Hashes.AddRange([.. Names["uploads"], .. Names["files"], .. Names["visits"], .. Each(reports, "result")]);
    }
}
