using ForestCarbon.FieldData.Mappings;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.FieldData.Tables;
using ForestCarbon.Forestry.Allometry;
using ForestCarbon.Forestry.Felling;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.FieldData.Parts;

/// <summary>
/// What a set of files holds, typed and in metric units. It depends on nothing but those files, the mapping and the edition.
/// </summary>
public sealed record FieldReading
{
    /// <summary>The number of the edition that read it.</summary>
    public int Edition { get; init; } = ReaderEdition.Newest.Number;

    public IReadOnlyList<Stratum> Strata { get; init; } = [];

    /// <summary>The names of the strata that no strata table lists: their areas came in passing, with plots or trees.</summary>
    public IReadOnlyList<string> CarriedStrata { get; init; } = [];

    public IReadOnlyList<Stand> Stands { get; init; } = [];

    public IReadOnlyList<SamplePoint> Points { get; init; } = [];

    /// <summary>Incomplete rows are kept, for a fit to count.</summary>
    public IReadOnlyList<HarvestTree> Harvest { get; init; } = [];

    /// <summary>The trees of <see cref="Harvest"/> with their subsamples, sections and discs.</summary>
    public FellingRecords Felling { get; init; } = new() { Trees = [] };

    /// <summary>At most one for each kind, plot and campaign.</summary>
    public IReadOnlyList<VisitPart> Parts { get; init; } = [];

    /// <summary>Those that belong to no visit; each part has its own. An error here refuses the whole input.</summary>
    public IReadOnlyList<Problem> Problems { get; init; } = [];

    /// <summary>How many of each code there were in <see cref="Problems"/>, listed or not.</summary>
    public IReadOnlyDictionary<string, int> ProblemCounts { get; init; } = new Dictionary<string, int>();

    public IReadOnlyList<TableDescription> Tables { get; init; } = [];

    /// <summary>The names of the files and sheets that were read, or joined to one that was.</summary>
    internal IReadOnlyList<string> TablesUsed { get; init; } = [];

    /// <summary>Empty in edition 1.</summary>
    public IReadOnlyList<UnreadColumn> UnreadColumns { get; init; } = [];

    /// <summary>The rows' errors, each cause once.</summary>
    public IReadOnlyList<Cause> Causes { get; init; } = [];

    /// <summary>Flags that would probably mend the faults of the headers.</summary>
    public IReadOnlyList<Guess> Guesses { get; init; } = [];

    /// <summary>Null if there was no method.json.</summary>
    public Method? Method { get; init; }

    /// <summary>Null if there was no equations.json.</summary>
    public IReadOnlyList<Equation>? Equations { get; init; }

    public bool IsRefused => Problems.Any(problem => problem.Severity == Severity.Error);
}
