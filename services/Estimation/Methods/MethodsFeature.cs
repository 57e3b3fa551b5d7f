using ForestCarbon.Forestry.Methods;
using ForestCarbon.Platform.Access;
using ForestCarbon.Platform.Features;
using ForestCarbon.Platform.Http;

namespace ForestCarbon.Estimation.Methods;

internal sealed class MethodsFeature : IFeature
{
    public void Add(IServiceCollection services, HostPlan plan) => services.AddSingleton<MethodLog>();

    public void Map(IEndpointRouteBuilder routes)
    {
        var methods = routes.MapGroup("/api/v1/methods/{project}").WithTags("Methods");
        methods.MapGet("", GetAsync).Needs(Right.Read).WithSummary("Show the project's method");
        methods.MapGet("/versions", ListAsync).Needs(Right.Read).WithSummary("List the method's versions, newest first");
        methods.MapPut("", PutAsync).Needs(Right.Analyse).TakesJson<Method>().WithSummary("Set the method from a method.json");
        methods.MapPatch("", PatchAsync).Needs(Right.Analyse).TakesJson<Dictionary<string, object>>()
            .WithSummary("Change some keys of the method, and keep the others")
            .WithDescription("A null brings a key's default back. With a version, the answer is 409 if that is no longer in force.");
    }

    private static async Task<MethodVersion> GetAsync(ProjectScope scope, MethodLog methods, CancellationToken cancel) =>
        (await methods.CurrentAsync(scope.Project, cancel)).Current;

    private static async Task<Page<MethodVersion>> ListAsync(
        ProjectScope scope, [AsParameters] Paging paging, MethodLog methods, CancellationToken cancel) =>
        paging.Of((await methods.CurrentAsync(scope.Project, cancel)).Versions.Reverse());

    private static async Task<MethodVersion> PutAsync(
        ProjectScope scope, HttpRequest request, MethodLog methods, CancellationToken cancel) =>
        await methods.SetAsync(scope.Project, MethodFile.Read(await request.ReadBytesAsync()), scope.Caller.Actor, cancel);

    private static async Task<MethodVersion> PatchAsync(
        ProjectScope scope, int? version, HttpRequest request, MethodLog methods, CancellationToken cancel)
    {
        var patch = await request.ReadBytesAsync();
        var current = (await methods.CurrentAsync(scope.Project, cancel)).Current;
        var method = MethodPatch.Apply(current.Method, patch);
        return await methods.ReplaceAsync(scope.Project, version ?? current.Version, method, scope.Caller.Actor, cancel);
    }
}
