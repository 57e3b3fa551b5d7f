using System.IO.Compression;
using System.Text.Json;
using ForestCarbon.FieldData.Cells;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Versions;
using ForestCarbon.Platform.Access;
using ForestCarbon.Platform.Features;
using ForestCarbon.Platform.Http;
using ForestCarbon.Platform.Settings;
using Microsoft.AspNetCore.Http.Extensions;
using QRCoder;

namespace ForestCarbon.Ingestion.Tablets;

/// <summary>The office's side of tablets: their keys, and what their form offers.</summary>
internal sealed class TabletsFeature : IFeature
{
    private const int PixelsPerModule = 6;

    public void Map(IEndpointRouteBuilder routes)
    {
        var project = routes.MapGroup("/api/v1/projects/{project}").WithTags("Tablets");
        project.MapPost("/tablets", CreateAsync).Needs(Right.Administer).TakesJson<NewTablet>()
            .WithSummary("Make a tablet's key and its set-up code, which are shown this once");
        project.MapGet("/tablets", ListAsync).Needs(Right.Administer).WithSummary("List the project's device keys");
        project.MapGet("/tablets/address", Address).Needs(Right.Analyse)
            .WithSummary("Show the address that a set-up code would hold, and whether a tablet could use it");
        project.MapGet("/form/lists", GetListsAsync).Needs(Right.Analyse).WithSummary("Show the species and strata that the form offers");
        project.MapGet("/form", GetFormAsync).Needs(Right.Read).WithSummary("Show the settings of the project's form");
        project.MapPut("/form", PutFormAsync).Needs(Right.Analyse).TakesJson<FormSettings>()
            .WithSummary("Set the form's species and campaign");
    }

    private static async Task<Created<MadeTablet>> CreateAsync(
        ProjectScope scope, HttpRequest request, KeyRing keys, CancellationToken cancel)
    {
        var wanted = UserJson.Read<NewTablet>(await request.ReadBytesAsync(), "request", "bad_key");
        if (!IsName(wanted.Name))
        {
            throw new InputRefusedException(Problem.Error("bad_key", $"Give a 'name' of 1 to {FieldLimits.MostKeyCharacters} characters."));
        }

        var (key, secret) = await keys.CreateAsync(wanted.Name.Trim(), Role.Device, [scope.Project], scope.Caller.Actor, cancel);
        var url = UriHelper.BuildAbsolute(request.Scheme, request.Host, path: $"{OpenRosa.Root}/key/{secret}");
        var settings = SettingsCode(url, scope.Project);
        var image = PngByteQRCodeHelper.GetQRCode(settings, QRCodeGenerator.ECCLevel.M, PixelsPerModule);
        request.HttpContext.Response.Headers.CacheControl = "no-store";
        return TypedResults.Created(
            $"/api/v1/projects/{scope.Project}/tablets",
            new MadeTablet(key.Id, key.Name, secret, url, settings, $"data:image/png;base64,{Convert.ToBase64String(image)}"));
    }

    private static async Task<Page<ApiKey>> ListAsync(
        ProjectScope scope, [AsParameters] Paging paging, KeyRing keys, CancellationToken cancel) =>
        paging.Of(await keys.ListAsync(cancel)
            .Where(key => key is { Role: Role.Device, Projects: [var only] } && only == scope.Project)
            .OrderBy(key => key.CreatedAt)
            .ToListAsync(cancel));

    private static TabletAddress Address(HttpRequest request, PlatformSettings settings) =>
        TabletAddress.Of(request, isConfigured: settings.PublicUrl is not null);

    private static async Task<FormLists> GetListsAsync(ProjectScope scope, ProjectForms forms, CancellationToken cancel)
    {
        var form = await forms.GetAsync(scope.Project, cancel);
        var isChosen = (await forms.SettingsAsync(scope.Project, cancel)).Species.Count > 0;
        return new FormLists(form.Species, isChosen, form.Strata, form.Campaign);
    }

    private static Task<FormSettings> GetFormAsync(ProjectScope scope, ProjectForms forms, CancellationToken cancel) =>
        forms.SettingsAsync(scope.Project, cancel);

    private static async Task<FormSettings> PutFormAsync(
        ProjectScope scope, HttpRequest request, ProjectForms forms, CancellationToken cancel)
    {
        var wanted = UserJson.Read<FormSettings>(await request.ReadBytesAsync(), "request", "bad_form");
        if (wanted.Species.Count > ProjectForms.MostSpecies || !wanted.Species.All(IsName)
            || (wanted.Campaign is { } campaign && !IsName(campaign)))
        {
            throw new InputRefusedException(Problem.Error(
                "bad_form",
                $"Give at most {ProjectForms.MostSpecies} species, and names of 1 to {FieldLimits.MostKeyCharacters} characters."));
        }

        var settings = wanted with { Species = [.. wanted.Species.Select(name => name.Trim()).Distinct(StringComparer.OrdinalIgnoreCase)] };
        await forms.SaveAsync(scope.Project, settings, cancel);
        return settings;
    }

    private static bool IsName(string? text) => text?.Trim().Length is > 0 and <= FieldLimits.MostKeyCharacters;

    // What Collect reads from a QR code: its settings as JSON, in zlib, in base 64.
    private static string SettingsCode(string url, string project)
    {
        var settings = new
        {
            General = new { ServerUrl = url, FormUpdateMode = "match_exactly", Autosend = "wifi_and_cellular" },
            Admin = new { },
            Project = new { Name = project },
        };
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.SmallestSize))
        {
            JsonSerializer.Serialize(zlib, settings, ForestJson.Options);
        }

        return Convert.ToBase64String(packed.ToArray());
    }

    /// <param name="SpeciesAreChosen">False where the list follows the project's equations and trees.</param>
    internal sealed record FormLists(IReadOnlyList<string> Species, bool SpeciesAreChosen, IReadOnlyList<string> Strata, string? Campaign);

    internal sealed record NewTablet
    {
        public required string Name { get; init; }
    }

    /// <param name="Settings">The text that the QR code holds.</param>
    /// <param name="QrCode">A PNG, as a data URL.</param>
    internal sealed record MadeTablet(string Id, string Name, string Key, string Url, string Settings, string QrCode);
}
