using ForestCarbon.Contracts.Equations;
using ForestCarbon.Contracts.Inventories;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Ledger;
using ForestCarbon.FieldData.Parts;
using ForestCarbon.Forestry.Allometry;
using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Library;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Ingestion.Uploads;
using ForestCarbon.Platform.Access;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Journals;
using ForestCarbon.Platform.Results;

namespace ForestCarbon.Ingestion.Previews;

/// <param name="Result">Null if the files were too large to try.</param>
/// <param name="IsWhole">The project's other plots took part.</param>
/// <param name="Species">The table that the estimate would look species up in.</param>
internal sealed record Trial(EstimateResult? Result, bool IsWhole, SpeciesTable Species);

/// <summary>
/// Estimates the project as an upload would leave it, with no draws. Some visits are held only when their trees are weighed, as for a
/// species with no equation, and that depends on the method, the equations and the other plots' heights.
/// </summary>
internal sealed class TrialEstimate(UploadLog uploads, UploadEditions methods, EquationLog equations, ContentStore content, Edition newest)
{
    // A preview runs again at every click, so it must stay within a second or two.
    public const int MostTrees = 200_000;
    public const int MostOtherVisits = 3_000;

    /// <param name="ledger">After the upload, with the plots that it touches alone.</param>
    /// <param name="plots">Those plots, assembled.</param>
    /// <param name="settings">The reading, if its method and equations would be applied.</param>
    public async Task<Trial> RunAsync(
        ProjectScope scope, InventoryLedger ledger, IReadOnlyList<PlotAssembly> plots, FieldReading? settings, CancellationToken cancel)
    {
        var project = scope.Project;
        var stated = settings?.Method ?? await methods.MethodAsync(project, cancel) ?? new Method();
        var method = stated with { Draws = 0, Sensitivity = false };
        var edition = newest.Numbered(method.Edition);
        if (plots.SelectMany(plot => plot.Visits).Sum(visit => visit.Trees.Count) > MostTrees)
        {
            return new Trial(Result: null, IsWhole: false, edition.SpeciesTable);
        }

        var others = (await uploads.ReadAsync(project, cancel)).Inventory.Plots.Values
            .Where(plot => !ledger.Plots.ContainsKey(plot.Key))
            .ToList();
        var isWhole = others.Sum(plot => Math.Max(1, plot.Visits.Count)) <= MostOtherVisits;
        others = isWhole ? others : [];
        List<string> visits = [.. others.SelectMany(plot => plot.Visits).Select(visit => visit.Hash)];
        List<string> findings = [.. others.Select(plot => plot.Findings).OfType<string>()];
        var inventory = InventoryComposer.FromDocuments(
            plots.SelectMany(plot => plot.Visits).Concat(await content.GetManyAsync(UploadDocuments.Visits, project, visits, cancel)),
            plots.Select(UploadDocuments.FindingsOf).OfType<PlotAssembly>()
                .Concat(await content.GetManyAsync(UploadDocuments.Findings, project, findings, cancel)),
            [.. ledger.Areas.Strata.Values],
            [.. ledger.Areas.Stands.Values],
            [.. ledger.Areas.Points.Values],
            ledger.Warnings);
        var inputs = new EstimateInputs(inventory, method)
        {
            Edition = edition,
            Equations = await EquationsAsync(scope, method, settings, cancel),
            SkipInvalid = true,
        };
        var result = await LongCalculation.RunAsync(() => Estimator.Estimate(inputs, progress: null, cancel), cancel);
        var readsNumbers = ProjectSetting.Of(method, inventory, edition).WhyNotUsCodes is null;
        return new Trial(result, isWhole, readsNumbers ? edition.SpeciesTable : edition.SpeciesTable.WithoutNumbers());
    }

    // An upload's equations serve at once only if its sender may approve them, they are sound, and no other version is pinned.
    private async Task<List<Equation>> EquationsAsync(ProjectScope scope, Method method, FieldReading? settings, CancellationToken cancel)
    {
        var serving = (await equations.ReadAsync(scope.Project, cancel)).All.Where(version => version.ServesUnder(method));
        var own = await content.GetManyAsync(EquationDocuments.Definitions, scope.Project, [.. serving.Select(each => each.Hash)], cancel);
        var sent = (settings?.Equations ?? [])
            .Where(_ => scope.Caller.May(Right.Approve))
            .Where(equation => EquationVetting.Check(equation).All(found => found.Severity != Severity.Error));
        var pinned = own.Where(equation => method.Pin?.ContainsKey(equation.Id) == true);
        return [.. pinned.Concat(sent).Concat(own).DistinctBy(each => each.Id).OrderBy(each => each.Id, StringComparer.Ordinal)];
    }
}
