using System.Text.Json;
using ForestCarbon.Cli.Upload;
using ForestCarbon.FieldData.Files;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Versions;

namespace ForestCarbon.Cli.Demo;

/// <summary>The samples that are built into the executable, sent through the API as any user's files are.</summary>
internal static class SampleProject
{
    public const string Id = "sample";
    public const string NationalId = "national";

    /// <summary>The felled spruces leave draft equations to compare and approve; the inventory gives the report.</summary>
    public static async Task<EstimateResult> LoadAsync(Uri address, string key, TextWriter notes, CancellationToken cancel)
    {
        using var service = new ServiceClient(address, key, notes);
        await service.CreateProjectAsync(Id, "Afforestation sample (simulated)", cancel);
        await service.UploadAsync(Id, Files("afforestation"), cancel);
        return await ReportAsync(service, Id, "felled-spruce", cancel);
    }

    public static async Task<EstimateResult> LoadNationalAsync(Uri address, string key, TextWriter notes, CancellationToken cancel)
    {
        using var service = new ServiceClient(address, key, notes);
        await service.CreateProjectAsync(NationalId, "National sample (simulated)", cancel);
        return await ReportAsync(service, NationalId, "national", cancel);
    }

    private static async Task<EstimateResult> ReportAsync(ServiceClient service, string project, string sample, CancellationToken cancel)
    {
        var upload = await service.UploadAsync(project, Files(sample), cancel);
        var report = await service.WaitForReportAsync(project, upload.GetProperty("id").GetString()!, cancel);
        return report.Deserialize<EstimateResult>(ForestJson.Options)!;
    }

    private static Parcel Files(string sample)
    {
        var assembly = typeof(SampleProject).Assembly;
        var folder = $"samples/{sample}/";
        return new Parcel([.. assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(folder, StringComparison.Ordinal))
            .Order(StringComparer.Ordinal)
            .Select(name => new FieldFile(name[folder.Length..], () => assembly.GetManifestResourceStream(name)!))]);
    }
}
