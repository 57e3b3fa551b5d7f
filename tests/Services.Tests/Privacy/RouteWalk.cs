using System.Text.Json;
using System.Text.RegularExpressions;

namespace ForestCarbon.Services.Tests.Privacy;

/// <summary>Calls every route that the OpenAPI document gives to the permission to read, with all the names that fit it.</summary>
internal static class RouteWalk
{
    // Each route takes the parameters that it knows.
    private static readonly string[] Queries =
    [
        "equation=square&first=square&second=square", "plot=A&campaign=2020&stratum=S", "plot=C&campaign=2020&scope=domain",
        "scope=plot&name=D", "plot=B&campaign=2020",
    ];

    /// <param name="names">Values for the parameters of paths, by the part of the path before them.</param>
    public static async Task<ILookup<string, ApiReply>> OfAsync(ApiClient api, Dictionary<string, List<string>> names)
    {
        List<(string Route, ApiReply Reply)> replies = [];
        var project = $"project={api.Project}";
        foreach (var route in (await api.GetAsync("/openapi/v1.json")).Json.GetProperty("paths").EnumerateObject())
        {
            foreach (var operation in route.Value.EnumerateObject().Where(each => IsForViewers(each.Value)))
            {
                var known = operation.Value.TryGetProperty("parameters", out var listed) ? $"{listed}" : "";
                bool IsKnown(string parameter) => known.Contains($"\"{parameter.Split('=')[0]}\"");
                var queries = Queries.Select(query => string.Join('&', query.Split('&').Where(IsKnown).Append(project)));
                foreach (var address in PathsOf(route.Name, names).SelectMany(_ => queries.Distinct(), (path, query) => $"{path}?{query}"))
                {
                    replies.Add((route.Name, await api.SendAsync(HttpMethod.Parse(operation.Name), address)));
                }
            }
        }

        Assert.InRange(replies.DistinctBy(each => each.Route).Count(), 50, int.MaxValue);
        return replies.ToLookup(each => each.Route, each => each.Reply);
    }

    private static bool IsForViewers(JsonElement operation) =>
        operation.TryGetProperty("description", out var words) && words.GetString().Contains("permission 'Read'");

    private static IEnumerable<string> PathsOf(string route, Dictionary<string, List<string>> names) =>
        Regex.Match(route, @"([\w-]+)/(\{\w+\})") is { Success: true, Groups: [_, var part, var parameter] }
            ? names[part.Value]
                .SelectMany(name => PathsOf(route.Remove(parameter.Index, parameter.Length).Insert(parameter.Index, name), names))
            : [route];
}
