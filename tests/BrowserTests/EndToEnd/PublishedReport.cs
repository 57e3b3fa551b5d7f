using System.Text.Json;

namespace ForestCarbon.BrowserTests.EndToEnd;

/// <summary>The totals of a project's one published report, to compare with values that a test has worked out.</summary>
internal sealed class PublishedReport(IReadOnlyList<JsonElement> totals)
{
    public static async Task<PublishedReport> OfAsync(ApiClient api)
    {
        var report = Assert.Single(await api.ListAsync("reports?status=published"));
        return new PublishedReport(await api.ListAsync($"reports/{report.Text("id")}/figures?scope=total"));
    }

    public void AssertTotal(Total expected, string quantity, string pool = null)
    {
        var figure = totals.Single(each => each.Text("quantity") == quantity && each.Text("pool") == pool);
        Assert.Equal(expected.Value, figure.Number("value"), tolerance: 1e-9 * expected.Value);
        Assert.Equal(expected.SamplingError, figure.Number("se_sampling"), tolerance: 1e-9 * expected.Value);
    }
}
