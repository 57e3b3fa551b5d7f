using ForestCarbon.Contracts.Documents;
using ForestCarbon.Contracts.Equations;
using ForestCarbon.Contracts.Inventories;
using ForestCarbon.Contracts.Runs;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Library;

namespace ForestCarbon.Platform.Documents;

public static class ManifestInputs
{
    /// <summary>Loads all that a manifest names, as the estimator takes it. Any service can, so any can recompute a report.</summary>
    public static async Task<EstimateInputs> LoadInputsAsync(
        this ContentStore content, string project, RunManifest manifest, Edition newest, CancellationToken cancel)
    {
        var species = manifest.Species is { } hash ? await content.GetAsync(RunDocuments.SpeciesTables, project, hash, cancel) : null;
        var inventory = await LoadInventoryAsync(content, project, manifest, cancel);
        var equations = await content.GetManyAsync(EquationDocuments.Definitions, project, manifest.Equations, cancel);
        return new EstimateInputs(inventory, await content.GetAsync(RunDocuments.Methods, project, manifest.Method, cancel))
        {
            Edition = manifest.EditionIn(newest, species),
            Equations = [.. equations.OrderBy(equation => equation.Id, StringComparer.Ordinal)],
            Library = await content.GetAsync(RunDocuments.Libraries, project, manifest.Library, cancel),
            SkipInvalid = true,
        };
    }

    /// <summary>Only the measurements, so the manifest's method and library need not be stored.</summary>
    public static async Task<Inventory> LoadInventoryAsync(
        this ContentStore content, string project, RunManifest manifest, CancellationToken cancel)
    {
        async Task<IReadOnlyList<T>> RowsAsync<T>(DocumentKind<IReadOnlyList<T>> kind, string? hash) =>
            hash is null ? [] : await content.GetAsync(kind, project, hash, cancel);

        return InventoryComposer.FromDocuments(
            await content.GetManyAsync(UploadDocuments.Visits, project, manifest.Visits, cancel),
            await content.GetManyAsync(UploadDocuments.Findings, project, manifest.Findings, cancel),
            await RowsAsync(UploadDocuments.Strata, manifest.Strata),
            await RowsAsync(UploadDocuments.Stands, manifest.Stands),
            await RowsAsync(UploadDocuments.Points, manifest.Points),
            await RowsAsync(UploadDocuments.Warnings, manifest.Warnings));
    }
}
