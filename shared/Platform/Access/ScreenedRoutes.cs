using System.Collections.Frozen;

namespace ForestCarbon.Platform.Access;

internal enum Screening
{
    /// <summary>It needs the role of analyst.</summary>
    Closed,

    /// <summary>Its JSON goes through <see cref="JsonScreen"/>.</summary>
    ByJson,

    /// <summary>Its answer is made from a result that was screened before, and may be too large to parse again.</summary>
    AtSource,
}

/// <summary>All that a viewer may read behind a screen. A new route stays closed until someone has thought, and listed it here.</summary>
internal static class ScreenedRoutes
{
    private const string Root = "/api/v1/";

    private static readonly FrozenSet<string> AtSource =
    [
        "reports/{id}", "reports/{id}/exports/{file}", "reports/{id}/figures", "reports/{id}/figures.csv", "reports/{id}/map",
        "reports/{id}/overview", "reports/{id}/equations",
    ];

    private static readonly FrozenSet<string> ByJson =
    [
        "projects/{project}", "projects/{project}/privacy", "projects/{project}/form", "visits",
        "equations", "equations/{id}", "equations/{id}/versions/{version:int}", "equations/exports/equations.json",
        "equations/drafts/reach", "equations/{id}/versions/{version:int}/reach",
        "fits", "fits/{id}", "fits/{id}/plots/{name}", "fits/trees", "fits/comparison", "fits/comparison/plots/{name}",
        "fits/training-data/{hash}", "fits/training-data/{hash}/harvest.csv",
        "methods/{project}", "methods/{project}/versions", "runs", "runs/latest", "runs/progress", "runs/{id:long}",
        "reports", "reports/{id}/status", "reports/{id}/trace", "reports/{id}/explanation", "reports/{id}/preview",
        "audit", "audit/journals", "audit/key", "audit/equations/{id}/reports",
    ];

    public static Screening Of(RouteEndpoint endpoint)
    {
        var pattern = endpoint.RoutePattern.RawText!.TrimEnd('/');
        var route = pattern.StartsWith(Root, StringComparison.Ordinal) ? pattern[Root.Length..] : "";
        return AtSource.Contains(route) ? Screening.AtSource : ByJson.Contains(route) ? Screening.ByJson : Screening.Closed;
    }
}
