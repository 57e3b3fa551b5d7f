using ForestCarbon.Contracts.Documents;
using ForestCarbon.Contracts.Equations;
using ForestCarbon.FieldData.Forms;
using ForestCarbon.Ingestion.Ledgers;
using ForestCarbon.Ingestion.Uploads;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Journals;
using ForestCarbon.Platform.Projects;

namespace ForestCarbon.Ingestion.Tablets;

internal sealed record FormSettings
{
    /// <summary>If there are none, the form lists the species of the project's equations and trees.</summary>
    public IReadOnlyList<string> Species { get; init; } = [];

    /// <summary>The campaign that the form suggests.</summary>
    public string? Campaign { get; init; }
}

/// <summary>Makes each project's form from what the project knows.</summary>
internal sealed class ProjectForms(
    StateStore state, ContentStore content, ProjectDirectory projects, LedgerLog ledgers, EquationLog equations, UploadEditions editions)
{
    public const int MostSpecies = 5000;

    private const string Name = "form";

    private static readonly DocumentKind<FormSettings> Kind = new("forms");

    public static string IdOf(string project) => $"forestcarbon-{project}";

    public async Task<FormSettings> SettingsAsync(string project, CancellationToken cancel) =>
        await state.FindAsync(Kind, project, Name, cancel) ?? new FormSettings();

    public Task SaveAsync(string project, FormSettings settings, CancellationToken cancel) =>
        state.UpdateAsync(Kind, project, Name, _ => settings, cancel);

    public async Task<VisitForm> GetAsync(string project, CancellationToken cancel)
    {
        var settings = await SettingsAsync(project, cancel);
        var ledger = await ledgers.ReadAsync(project, cancel);
        var species = settings.Species.Count > 0 ? settings.Species : await KnownSpeciesAsync(project, ledger, cancel);
        var title = $"Plot visit: {(await projects.FindAsync(project, cancel))!.Name}";
        var strata = Listed(ledger.Outline.Areas.Strata.Values.Select(row => row.Name));
        return new VisitForm(IdOf(project), title, species, strata, settings.Campaign)
        {
            Edition = await editions.CurrentAsync(project, cancel),
        };
    }

    private static List<string> Listed(IEnumerable<string> names) =>
        [.. names.Order(StringComparer.Ordinal).Distinct(StringComparer.OrdinalIgnoreCase).Order(StringComparer.OrdinalIgnoreCase)];

    private async Task<List<string>> KnownSpeciesAsync(string project, LedgerIndex ledger, CancellationToken cancel)
    {
        var approved = (await equations.ReadAsync(project, cancel)).All.Where(version => version.Status == EquationStatus.Approved);
        var definitions = await content.GetManyAsync(
            EquationDocuments.Definitions, project, [.. approved.Select(each => each.Hash)], cancel);
        var measured = ledger.Plots.Values.SelectMany(plot => plot.Species);
        var names = definitions.SelectMany(equation => equation.Species).Concat(measured).Where(name => name is not ("" or "*")).Distinct();
        return [.. Listed(names).Take(MostSpecies)];
    }
}
