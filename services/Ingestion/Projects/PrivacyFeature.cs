using ForestCarbon.Contracts.Journals;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Versions;
using ForestCarbon.Platform.Access;
using ForestCarbon.Platform.Features;
using ForestCarbon.Platform.Http;
using ForestCarbon.Platform.Journals;

namespace ForestCarbon.Ingestion.Projects;

internal sealed class PrivacyFeature : IFeature
{
    private const string ProblemCode = "bad_privacy";
    private const int MostColumns = 100;
    private const int LongestColumn = 200;

    // Each cell lies wholly in one of every wider grid, so a viewer who has seen two grids knows only the finer.
    private static readonly double[] Grids = [0.01, 0.05, 0.1, 0.5, 1];
    private static readonly string[] NeverOpen = ["LATITUDE", "LONGITUDE", "CREW"];

    public void Map(IEndpointRouteBuilder routes)
    {
        var privacy = routes.MapGroup("/api/v1/projects/{project}/privacy").WithTags("Privacy");
        privacy.MapGet("", GetAsync).Needs(Right.Read).WithSummary("Say what the project's viewers may see");
        privacy.MapPut("", PutAsync).Needs(Right.Administer).TakesJson<PrivacyRequest>()
            .WithSummary("Show positions to viewers exactly, coarsened to a grid, or not at all");
    }

    private static async Task<PrivacyView> GetAsync(ProjectScope scope, PrivacyLog log, CancellationToken cancel)
    {
        var (setting, who, when) = await log.ReadAsync(scope.Project, cancel);
        return new PrivacyView(setting.Positions, setting.GridDegrees, setting.OpenColumns, who, when, scope.Screen is not null);
    }

    private static async Task<PrivacyView> PutAsync(ProjectScope scope, HttpRequest request, PrivacyLog log, CancellationToken cancel)
    {
        var wanted = Checked(UserJson.Read<PrivacyRequest>(await request.ReadBytesAsync(), "request", ProblemCode));
        IReadOnlyList<IEvent> Decide(ProjectPrivacy now) => ContentHash.Of(now.Setting) == ContentHash.Of(wanted) ? [] : [wanted];
        await log.CommitAsync(scope.Project, scope.Caller.Actor, Decide, cancel);
        return await GetAsync(scope, log, cancel);
    }

    private static PrivacySet Checked(PrivacyRequest wanted)
    {
        if (wanted.Positions == PositionView.Coarse ? !Grids.Contains(wanted.GridDegrees ?? 0) : wanted.GridDegrees is not null)
        {
            throw Refusal("Coarse positions need a grid of 0.01, 0.05, 0.1, 0.5 or 1 degrees, and the others take none.");
        }

        if (wanted.OpenColumns.Count > MostColumns || !wanted.OpenColumns.All(name => name?.Trim().Length is > 0 and <= LongestColumn))
        {
            throw Refusal($"Give at most {MostColumns} open columns, with names of 1 to {LongestColumn} characters.");
        }

        if (wanted.OpenColumns.FirstOrDefault(name => NeverOpen.Contains(OtherColumns.KeyOf(name))) is { } secret)
        {
            throw Refusal($"The column '{secret}' cannot be open. To show it, show the positions exactly.");
        }

        return new PrivacySet(wanted.Positions)
        {
            GridDegrees = wanted.GridDegrees,
            OpenColumns = [.. wanted.OpenColumns.Select(name => name.Trim()).Distinct().Order(StringComparer.Ordinal)],
        };
    }

    private static InputRefusedException Refusal(string message) => new(Problem.Error(ProblemCode, message));

    internal sealed record PrivacyRequest
    {
        public required PositionView Positions { get; init; }

        public double? GridDegrees { get; init; }

        public IReadOnlyList<string> OpenColumns { get; init; } = [];
    }

    /// <param name="Screened">Whether this keeps anything from the caller.</param>
    internal sealed record PrivacyView(
        PositionView Positions, double? GridDegrees, IReadOnlyList<string> OpenColumns, Actor? Who, DateTimeOffset? When, bool Screened);
}
