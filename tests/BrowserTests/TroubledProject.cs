using System.Net;

namespace ForestCarbon.BrowserTests;

/// <summary>The simulated sample with no method, and then a crew's file that is held in part and raises many warnings.</summary>
internal static class TroubledProject
{
    private const string CrewFile = """
        plot,stratum,date,radius_m,tree,species,dbh_in,height_m,Kind,remarks
        N1,Austurland larch,2024-08-14,7.98,1,Larix sibirica,19.4,9,1,
        N1,Austurland larch,2024-08-14,7.98,2,131,6.1,48,2,dead
        N1,Austurland larch,2024-08-14,7.98,3,Larix sibirica,7.3,8,1,
        N2,Austurland larch,2024-08-14,7.98,1,Larix sibirica,1o,7,1,
        N2,Austurland larch,2024-08-14,7.98,2,Larix sibirica,19.4,12,2,
        N3,Austurland larch,2024-08-14,7.98,1,Larix sibirica,5.5,7,1,
        N3,Austurland larch,2024-08-14,7.98,1,Larix sibirica,5.9,7,3,
        N4,Austurland larch,2024-08-14,,1,Larix sibirica,5.9,7,1,
        N5,Austurland larch,2024-08-14,7.98,1,,,7,1,
        """;

    /// <summary>Files whose preview is full of questions.</summary>
    public static (string Name, string Text)[] Unclear =>
    [
        ("unclear.csv", "plot,date,area_m2,species,dbh,status,Kind\nU1,03/04/2024,200,Picea abies,12,7,1\nU1,03/04/2024,200,PA,x,9,2\n"),
        ("prices.csv", "item,price\nsaw,120\n"),
    ];

    public static async Task<ApiClient> NewAsync()
    {
        var api = await SharedHost.NewProjectAsync();
        await UploadAsync(api, "afforestation");
        await UploadAsync(api, "felled-simulated");
        var first = await api.ReportAsync(uploads: 2);
        (await api.PostAsync($"reports/{first.Text("id")}/publication", new { label = "First report" })).Expect(HttpStatusCode.OK);
        await api.AddEquationsAsync(TinyInventory.EquationsJson().Replace("\"*\"", "\"Pinus contorta\""));
        await api.UploadAsync(("crew.csv", CrewFile));
        await api.ReportAsync(uploads: 3);
        return api;
    }

    private static async Task UploadAsync(ApiClient api, string sample)
    {
        var files = Directory.GetFiles(Repository.PathOf($"samples/{sample}"), "*.csv")
            .Select(path => (Path.GetFileName(path), File.ReadAllBytes(path)));
        (await api.TryUploadAsync("", files)).Expect(HttpStatusCode.Accepted);
    }
}
