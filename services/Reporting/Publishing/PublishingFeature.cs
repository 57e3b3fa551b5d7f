using ForestCarbon.Platform.Access;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Features;
using ForestCarbon.Platform.Http;
using ForestCarbon.Reporting.Bundles;
using ForestCarbon.Reporting.Bundles.Format;
using ForestCarbon.Reporting.Reports;

namespace ForestCarbon.Reporting.Publishing;

internal sealed record KeyView(string Algorithm, string Fingerprint, string PublicKey);

internal sealed class PublishingFeature : IFeature
{
    public void Add(IServiceCollection services, HostPlan plan)
    {
        var configured = SigningKey.Checked(plan.Configuration[SigningKey.Setting]);
        services.AddSingleton(provider => new SigningKey(provider.GetRequiredService<StateStore>(), configured));
        services.AddSingleton<Currency>();
        services.AddSingleton<Publisher>();
    }

    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapPost("/api/v1/reports/{id}/publication", PublishAsync)
            .WithTags("Reports")
            .Needs(Right.Approve)
            .TakesJson<PublishRequest>()
            .Produces<ReportView>()
            .Produces(StatusCodes.Status202Accepted)
            .WithSummary("Publish a report, for good, and sign its bundle")
            .WithDescription("It supersedes the published report that stands, and then needs a reason. Sending it again changes nothing. "
                + "With 'Prefer: respond-async' the answer is 202 while the bundle is built: send the same again to its Location.");
        routes.MapGet("/api/v1/audit/key", KeyAsync).WithTags("Audit").NeedsInAnyNamedProject(Right.Read)
            .WithSummary("Show the public key that signs published reports");
    }

    private static async Task<IResult> PublishAsync(
        string id, ProjectScope scope, HttpRequest request, Publisher publisher, ReportViews views, CancellationToken cancel)
    {
        var asked = PublishRequest.Read(await request.ReadBytesAsync());
        var report = (await views.OneAsync(scope.Project, id, cancel)).Id;
        return await publisher.TryPublishAsync(scope, report, asked, request)
            ? TypedResults.Ok(await views.OneAsync(scope.Project, report, cancel))
            : BuildQueue.AskAgain(request.HttpContext, $"/api/v1/reports/{report}/publication?project={scope.Project}");
    }

    private static async Task<KeyView> KeyAsync(SigningKey keys, CancellationToken cancel)
    {
        using var key = await keys.OpenAsync(cancel);
        return new KeyView(Signing.Algorithm, key.Fingerprint(), key.PublicPem());
    }
}
