using ForestCarbon.Forestry.Allometry;
using ForestCarbon.Forestry.Results;

namespace ForestCarbon.Equations.Previews;

/// <summary>What an equation would serve if it were approved, alone, today. A tree counts once for each visit to it.</summary>
internal sealed record Reach
{
    public int Trees { get; init; }

    public int Stands { get; init; }

    public int Logs { get; init; }

    /// <summary>How many of those trees lie outside its range.</summary>
    public int OutOfRange { get; init; }

    /// <summary>All the trees that would be weighed.</summary>
    public int ProjectTrees { get; init; }

    /// <summary>False if it would change nothing, or only volumes or heights that no mass rests on.</summary>
    public bool BearsOnCarbon { get; init; }

    /// <summary>The species of the trees that it would serve, commonest first.</summary>
    public IReadOnlyList<SpeciesCount> Species { get; init; } = [];

    /// <summary>Every equation and factor that would give way. Those that it replaces itself come first.</summary>
    public IReadOnlyList<Replacement> Changes { get; init; } = [];

    /// <summary>Visits that are held now, and would count.</summary>
    public int VisitsFreed { get; init; }

    /// <summary>Visits that count now, and would be held.</summary>
    public int VisitsHeld { get; init; }

    /// <summary>Set where it would serve nothing.</summary>
    public string? WhyNone { get; init; }
}

internal sealed record SpeciesCount(string Name, int Trees);

/// <param name="From">Null where nothing serves in this role now.</param>
/// <param name="To">Null where nothing would be needed in it.</param>
/// <param name="Rows">How many trees, stands and logs it is true of.</param>
/// <param name="MeanBefore">The plain mean over those rows, in kg, dm3, m, g/cm3 or as a ratio.</param>
internal sealed record Replacement(string Response, Serving? From, Serving? To, int Rows, double? MeanBefore, double? MeanAfter);

/// <summary>Names an equation or a factor.</summary>
/// <param name="TransferLogSd">The error that it is taken to have at this site. Null if it states none.</param>
internal sealed record Serving(string Id, int Version, Origin Origin, string? Source, double? TransferLogSd)
{
    public static Serving Of(Candidate served) =>
        new(served.Definition.Id, served.Definition.Version, served.Origin, served.Definition.Source, served.TransferLogSd);
}
