using ForestCarbon.Contracts.Equations;
using ForestCarbon.Contracts.Runs;
using ForestCarbon.Estimation.Methods;
using ForestCarbon.Estimation.Runs;
using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Library;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Versions;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Journals;
using ForestCarbon.Platform.Results;

namespace ForestCarbon.Estimation.Previews;

/// <summary>The inputs that a run would take under some method, put together without storing that method.</summary>
internal sealed class TrialInputs(UploadLog uploads, EquationLog equations, MethodLog methods, ContentStore content, Edition newest)
{
    public async Task<ProjectSnapshot> SnapshotAsync(string project, CancellationToken cancel) => new(
        await uploads.ReadAsync(project, cancel), await equations.ReadAsync(project, cancel), await methods.CurrentAsync(project, cancel));

    public async Task<EstimateInputs> LoadAsync(string project, ProjectSnapshot snapshot, Method method, CancellationToken cancel)
    {
        var edition = newest.Numbered(method.Edition);
        var unstored = new RunRecipe(RunManifest.CurrentFormat, Engine.Version, edition.Number, Method: "", Library: "", Species: "");
        var manifest = RunManifests.Of(unstored, method, snapshot.Uploads, snapshot.Equations);
        var own = await content.GetManyAsync(EquationDocuments.Definitions, project, manifest.Equations, cancel);
        return new EstimateInputs(await content.LoadInventoryAsync(project, manifest, cancel), method)
        {
            Edition = edition,
            Equations = [.. own.OrderBy(equation => equation.Id, StringComparer.Ordinal)],
            SkipInvalid = true,
        };
    }
}
