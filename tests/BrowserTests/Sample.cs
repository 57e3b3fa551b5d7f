using System.Net;

namespace ForestCarbon.BrowserTests;

internal static class Sample
{
    /// <summary>A new project that holds a sample, with its report ready.</summary>
    public static async Task<ApiClient> NewProjectAsync(string sample = "afforestation")
    {
        var api = await SharedHost.NewProjectAsync();
        var files = Directory.GetFiles(Repository.PathOf($"samples/{sample}"))
            .Select(path => (Path.GetFileName(path), File.ReadAllBytes(path)));
        (await api.TryUploadAsync("", files)).Expect(HttpStatusCode.Accepted);
        await api.ReportAsync(uploads: 1);
        return api;
    }
}
