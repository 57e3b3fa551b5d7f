using ForestCarbon.Estimation.Methods;
using ForestCarbon.Forestry.Library;
using ForestCarbon.Platform.Access;
using ForestCarbon.Platform.Features;
using ForestCarbon.Platform.Http;

namespace ForestCarbon.Estimation.Previews;

internal sealed class PreviewsFeature : IFeature
{
    public void Add(IServiceCollection services, HostPlan plan)
    {
        services.AddSingleton<TrialInputs>();
        services.AddSingleton<MethodTrials>();
    }

    public void Map(IEndpointRouteBuilder routes)
    {
        var methods = routes.MapGroup("/api/v1/methods/{project}").WithTags("Methods");
        methods.MapGet("/choices", ChoicesAsync).Needs(Right.Read)
            .WithSummary("Show the method's defaults with their sources, and what the plots offer to choose from");
        methods.MapPost("/preview", PreviewAsync).Needs(Right.Analyse).TakesJson<Dictionary<string, object>>()
            .WithSummary("Estimate the headline figures with and without a change of the method, and store nothing");
    }

    private static async Task<MethodChoices> ChoicesAsync(ProjectScope scope, TrialInputs inputs, Edition newest, CancellationToken cancel)
    {
        var snapshot = await inputs.SnapshotAsync(scope.Project, cancel);
        var now = await inputs.LoadAsync(scope.Project, snapshot, snapshot.Methods.Current.Method, cancel);
        return MethodChoices.Of(now, newest);
    }

    private static async Task<MethodPreview> PreviewAsync(
        ProjectScope scope, HttpRequest request, TrialInputs inputs, MethodTrials trials, CancellationToken cancel)
    {
        var patch = await request.ReadBytesAsync();
        var snapshot = await inputs.SnapshotAsync(scope.Project, cancel);
        return await trials.CompareAsync(scope.Project, snapshot, MethodPatch.Apply(snapshot.Methods.Current.Method, patch), cancel);
    }
}
