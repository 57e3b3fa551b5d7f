using ForestCarbon.Contracts.Journals;

namespace ForestCarbon.Contracts.Runs;

/// <summary>With the journal positions that a run covers, this determines its manifest, and so its result.</summary>
/// <param name="Format">Of the manifest.</param>
/// <param name="Method">Names it in <see cref="RunDocuments.Methods"/>.</param>
/// <param name="Library">Names it in <see cref="RunDocuments.Libraries"/>.</param>
/// <param name="Species">Names it in <see cref="RunDocuments.SpeciesTables"/>.</param>
public sealed record RunRecipe(int Format, string Engine, int Edition, string Method, string Library, string Species);

/// <summary>What is kept for ever of a finished run.</summary>
/// <param name="Id">The hash of its manifest.</param>
/// <param name="Result">The blob of its whole <c>estimate</c> object if <paramref name="IsWhole"/>, else of its headline.</param>
/// <param name="Recipe">Null in the first release, which stored every manifest.</param>
public sealed record KeptRun(string Id, string Result, bool IsWhole, JournalPositions Covers, RunRecipe? Recipe)
{
    /// <summary>Null if the entry records no run.</summary>
    public static KeptRun? In(JournalEntry entry) => entry.ReadEvents()
        .Select(happened => happened switch
        {
            EstimateCompleted run => new KeptRun(run.Report, run.Result, IsWhole: run.Recipe is null, run.Covers, run.Recipe),
            EstimateRefused run => new KeptRun(run.Manifest, run.Result, IsWhole: true, run.Covers, run.Recipe),
            _ => null,
        })
        .FirstOrDefault(run => run is not null);
}
