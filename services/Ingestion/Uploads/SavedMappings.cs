using ForestCarbon.Contracts.Documents;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Mappings;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.Platform.Access;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Features;
using ForestCarbon.Platform.Http;

namespace ForestCarbon.Ingestion.Uploads;

/// <summary>A project's mapping. Each receipt holds the mapping that its upload was read with, so this changes no figure.</summary>
internal sealed class SavedMappings(StateStore state)
{
    private const string Name = "mapping";

    private static readonly DocumentKind<Mapping> Kind = new("mappings", Mapping.CurrentFormat);

    public async Task<Mapping> GetAsync(string project, CancellationToken cancel) =>
        await state.FindAsync(Kind, project, Name, cancel) ?? Mapping.None;

    public Task SaveAsync(string project, Mapping mapping, CancellationToken cancel) =>
        state.UpdateAsync(Kind, project, Name, _ => mapping, cancel);

    /// <summary>The request's flags on top of the mapping that it brought or, with none, of the saved one.</summary>
    public async Task<Mapping> ForAsync(string project, HttpRequest request, Mapping? sent)
    {
        if (sent is null)
        {
            return await ForAsync(project, request);
        }

        MappingFlags.Check(sent, ReaderEdition.Newest);
        return MappingQuery.Read(request, sent);
    }

    /// <summary>The request's flags on top of the saved mapping.</summary>
    public async Task<Mapping> ForAsync(string project, HttpRequest request) => request.Query[MappingQuery.SavedFlag].ToString() switch
    {
        "" or "true" => MappingQuery.Read(request, await GetAsync(project, request.HttpContext.RequestAborted)),
        "false" => MappingQuery.Read(request),
        _ => throw ApiException.BadRequest($"'{MappingQuery.SavedFlag}' is true or false."),
    };
}

internal sealed class MappingsFeature : IFeature
{
    public void Add(IServiceCollection services, HostPlan plan) => services.AddSingleton<SavedMappings>();

    public void Map(IEndpointRouteBuilder routes)
    {
        var mapping = routes.MapGroup("/api/v1/projects/{project}/mapping").WithTags("Uploads");
        mapping.MapGet("", GetAsync).Needs(Right.Read).WithSummary("Show the mapping that the project's uploads are read with");
        mapping.MapPut("", PutAsync).Needs(Right.Analyse).TakesJson<Mapping>().TakesMapping()
            .WithSummary("Save the project's mapping: the body, if there is one, with the query's flags on top");
    }

    private static Task<Mapping> GetAsync(ProjectScope scope, SavedMappings mappings, CancellationToken cancel) =>
        mappings.GetAsync(scope.Project, cancel);

    private static async Task<Mapping> PutAsync(ProjectScope scope, HttpRequest request, SavedMappings mappings, CancellationToken cancel)
    {
        if (MappingQuery.EditionOf(request) is not null)
        {
            throw ApiException.BadRequest("A mapping holds no edition. To keep a project to one, set 'edition' in its method.");
        }

        var body = await request.ReadBytesAsync();
        var mapping = MappingQuery.Read(request, body.Length == 0 ? null : MappingFlags.ReadJson(body, "request"));
        await mappings.SaveAsync(scope.Project, mapping, cancel);
        return mapping;
    }
}
