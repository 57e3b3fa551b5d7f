using ForestCarbon.Contracts.Uploads;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Platform.Access;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Features;
using ForestCarbon.Platform.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.HttpResults;

namespace ForestCarbon.Ingestion.Strata;

/// <summary>None of these routes is open to viewers behind a screen: a small stratum's boundary would place its plots.</summary>
internal sealed class BoundariesFeature : IFeature
{
    private const string OfProperty = "'property' names the strata. Left out, the likeliest is taken. Empty, all features are one stratum.";

    public void Add(IServiceCollection services, HostPlan plan) => services.AddSingleton<BoundaryDesk>();

    public void Map(IEndpointRouteBuilder routes)
    {
        var boundaries = routes.MapGroup("/api/v1/projects/{project}/boundaries").WithTags("Boundaries");
        boundaries.MapGet("", ShowAsync).Needs(Right.Read).WithSummary("Show the strata's boundaries, with their areas");
        boundaries.MapGet("/check", CheckAsync).Needs(Right.Read).WithSummary("Check the boundaries against each other and the plots");
        boundaries.MapPost("/dry-run", TryAsync).Needs(Right.Analyse).TakesJson<Dictionary<string, object>>()
            .WithSummary("Measure and check the strata in a GeoJSON file, and store nothing").WithDescription(OfProperty);
        boundaries.MapPut("", PutAsync).Needs(Right.Analyse).TakesJson<Dictionary<string, object>>()
            .WithSummary("Replace the boundaries by those in a GeoJSON file. The strata keep their areas").WithDescription(OfProperty);
        boundaries.MapDelete("", DeleteAsync).Needs(Right.Analyse).WithSummary("Delete the boundaries. The strata keep their areas");
    }

    private static async Task<BoundariesView> ShowAsync(ProjectScope scope, StateStore state, CancellationToken cancel)
    {
        var stored = await state.FindAsync(StoredBoundaries.Kind, scope.Project, StoredBoundaries.Name, cancel);
        return new BoundariesView(BoundaryView.Of(stored?.ToShapes() ?? []), stored?.Who, stored?.When);
    }

    private static async Task<CheckedBoundaries> CheckAsync(
        ProjectScope scope, StateStore state, BoundaryDesk desk, CancellationToken cancel)
    {
        var stored = await state.FindAsync(StoredBoundaries.Kind, scope.Project, StoredBoundaries.Name, cancel);
        return await desk.CheckAsync(scope.Project, stored?.ToShapes() ?? [], cancel);
    }

    private static async Task<CheckedBoundaries> TryAsync(
        ProjectScope scope, string? property, HttpRequest request, BoundaryDesk desk, CancellationToken cancel) =>
        (await desk.ReadAsync(scope.Project, await FileAsync(request), property, cancel)).View;

    private static async Task<CheckedBoundaries> PutAsync(
        ProjectScope scope, string? property, HttpRequest request, BoundaryDesk desk, StateStore state, TimeProvider clock)
    {
        var cancel = request.HttpContext.RequestAborted;
        var (strata, view) = await desk.ReadAsync(scope.Project, await FileAsync(request), property, cancel);
        if (strata.Count == 0)
        {
            throw new InputRefusedException(view.Problems);
        }

        var stored = new StoredBoundaries(scope.Caller.Actor, clock.GetUtcNow(), [.. strata.Select(StoredShapes.ToStored)]);
        await state.UpdateAsync(StoredBoundaries.Kind, scope.Project, StoredBoundaries.Name, _ => stored, cancel);
        return view;
    }

    private static async Task<NoContent> DeleteAsync(ProjectScope scope, StateStore state, CancellationToken cancel)
    {
        await state.DeleteAsync(StoredBoundaries.Kind, scope.Project, StoredBoundaries.Name, cancel);
        return TypedResults.NoContent();
    }

    private static async Task<byte[]> FileAsync(HttpRequest request)
    {
        const long MostBytes = (long)BoundaryFile.MostMegabytes << 20;
        request.HttpContext.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = MostBytes;
        try
        {
            return await request.ReadBytesAsync();
        }
        catch (BadHttpRequestException fault) when (fault.StatusCode == StatusCodes.Status413PayloadTooLarge)
        {
            throw new ApiException(fault.StatusCode, $"The file is larger than {BoundaryFile.MostMegabytes} MB. {BoundaryFile.Simplify}");
        }
    }
}
