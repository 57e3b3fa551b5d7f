using System.Text.Json;
using ForestCarbon.Cli.Terminal;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Platform.Documents;
using ForestCarbon.Platform.Erasures;
using ForestCarbon.Platform.Integrity;
using ForestCarbon.Platform.Journals;
using ForestCarbon.Platform.Storage;
using ForestCarbon.Reporting.Audit;

namespace ForestCarbon.Cli.Stores;

/// <summary>What a check of a store's hashes, references and journal chains found.</summary>
internal sealed record StoreVerdict(IReadOnlyList<string> Projects, long Documents, IReadOnlyList<Damage> Damage)
{
    public bool Intact => Faults == 0;

    public IReadOnlyList<Problem> Problems => [.. Damage.Select(damage => damage.ToProblem())];

    private int Faults => Damage.Count(damage => damage.Mending != Mending.NotNeeded);

    /// <param name="only">Null for all projects.</param>
    public static async Task<StoreVerdict> OfAsync(IDocumentStore store, string? only, CancellationToken cancel)
    {
        var findings = await StoreCheck.RunAsync(store, only, cancel);
        List<Damage> damage = [.. findings.Damage];
        foreach (var project in only is null ? [.. findings.Projects, StateStore.Installation] : findings.Projects)
        {
            damage.AddRange((await ChainFaultsAsync(store, project, cancel))
                .Select(fault => new Damage(fault.Code, fault.Message, Mending.Restore) { Project = project }));
        }

        return new StoreVerdict(findings.Projects, findings.Documents, damage);
    }

    /// <summary>For a command whose own work is done, and which must not end well on a damaged store.</summary>
    /// <param name="outcome">What the damage means for that work.</param>
    public static async Task RequireIntactAsync(IDocumentStore store, TextWriter error, string outcome, CancellationToken cancel)
    {
        var verdict = await OfAsync(store, only: null, cancel);
        TerminalText.WriteProblems(error, verdict.Problems);
        if (!verdict.Intact)
        {
            throw StoreOptions.Refusal("store_damaged", $"{verdict.Describe()} {outcome}");
        }
    }

    public string Describe() => Intact
        ? $"The store is intact: {Documents:N0} documents in {Wording.Count(Projects.Count, "project")}."
        : $"The store is DAMAGED in {Wording.Count(Faults, "place")}.";

    private static async Task<IReadOnlyList<Problem>> ChainFaultsAsync(IDocumentStore store, string project, CancellationToken cancel)
    {
        try
        {
            var (journals, state) = (new JournalStore(store, TimeProvider.System), new StateStore(store));
            return project == StateStore.Installation
                ? (await ErasedProjectsAudit.OfAsync(journals, new ErasureMarks(state, memories: []), cancel)).Problems
                : (await new JournalAudit(journals, state).CheckAsync(project, [], cancel)).Problems;
        }
        catch (Exception fault) when (StorageFaults.IsCorrupt(fault) || fault is JsonException or InvalidCastException or ArgumentException)
        {
            return [Problem.Error("unreadable", "The project's journals cannot be read to their end.")];
        }
    }
}
