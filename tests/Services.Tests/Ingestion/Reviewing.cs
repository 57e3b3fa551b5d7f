using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace ForestCarbon.Services.Tests.Ingestion;

/// <summary>What a reviewer does, through the API.</summary>
internal static class Reviewing
{
    public static async Task<JsonElement> ReviewAsync(this ApiClient api, string plot, string? campaign = "2020") =>
        (await api.GetAsync($"visits/review?plot={plot}&campaign={campaign}")).Expect(HttpStatusCode.OK);

    /// <param name="more">The rest of the body, such as its edits.</param>
    public static Task<ApiReply> TryDecideAsync(this ApiClient api, string route, JsonElement review, object? more = null)
    {
        var body = JsonSerializer.SerializeToNode(more ?? new { })!.AsObject();
        foreach (var key in new[] { "plot", "campaign", "version" })
        {
            body[key] = JsonSerializer.SerializeToNode(review.GetProperty(key));
        }

        body.TryAdd("reason", JsonValue.Create("Checked against the field sheet"));
        return api.PostAsync($"visits/{route}", body.ToJsonString());
    }

    public static async Task<JsonElement> DecideAsync(this ApiClient api, string route, string plot, object? more = null) =>
        (await api.TryDecideAsync(route, await api.ReviewAsync(plot), more)).Expect(HttpStatusCode.OK);

    public static Task<IReadOnlyList<JsonElement>> WaitingAreasAsync(this ApiClient api) =>
        api.ListAsync($"projects/{api.Project}/areas/waiting");

    /// <summary>Accepts or rejects all the changes of areas that wait.</summary>
    public static async Task<JsonElement> DecideAreasAsync(this ApiClient api, string route)
    {
        var changes = (await api.WaitingAreasAsync()).Select(change => change.Text("id"));
        var reply = await api.PostAsync($"projects/{api.Project}/areas/{route}", new { changes, reason = "As mapped" });
        return reply.Expect(HttpStatusCode.OK);
    }

    public static object Edit(string row, string column, string? value) => new { edits = new[] { new { row, column, value } } };

    public static async Task<JsonElement> WithdrawUploadAsync(this ApiClient api, JsonElement upload) =>
        (await api.PostAsync($"uploads/{upload.Text("id")}/withdrawal", new { reason = "The wrong file" })).Expect(HttpStatusCode.OK);

    public static List<string?> Codes(this JsonElement holder) => [.. holder.List("problems").Select(problem => problem.Text("code"))];

    public static string Column(this JsonElement review, string column) => string.Join(
        ' ', review.List("rows").Select(row => row.GetProperty("cells")).Where(cells => cells.TryGetProperty(column, out _))
            .Select(cells => cells.Text(column)));

    /// <summary>Waits for the report whose above-ground carbon is so many t/ha.</summary>
    public static Task<JsonElement> CarbonBecomesAsync(this ApiClient api, double tonnesPerHa) =>
        api.WaitForAsync("reports/latest", report => report.List("figures").Count > 0 && Math.Abs(report.Carbon() - tonnesPerHa) < 1e-9);
}
