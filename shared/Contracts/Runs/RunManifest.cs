using ForestCarbon.Contracts.Documents;
using ForestCarbon.Forestry.Allometry;
using ForestCarbon.Forestry.Library;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.Contracts.Runs;

/// <summary>
/// The hashes of everything that a run depends on. Its own hash is the report's id, so it holds no time, no name and no
/// journal position: the event that names it has those. Every list is sorted.
/// </summary>
public sealed record RunManifest
{
    public const int CurrentFormat = 2;

    public int Format { get; init; } = CurrentFormat;
    public required string Engine { get; init; }

    /// <summary>Null in format 1, which is always edition 1.</summary>
    public int? Edition { get; init; }

    /// <summary>The method holds the seed and the number of draws.</summary>
    public required string Method { get; init; }

    public required string Library { get; init; }
    /// <summary>The species table. Null in format 1, which takes edition 1's.</summary>
    public string? Species { get; init; }

    public required IReadOnlyList<string> Equations { get; init; }
    public required IReadOnlyList<string> Visits { get; init; }

    /// <summary>The documents that say which visits are held, and what the checks found.</summary>
    public required IReadOnlyList<string> Findings { get; init; }

    public string? Warnings { get; init; }
    public string? Strata { get; init; }
    public string? Stands { get; init; }
    public string? Points { get; init; }
    public required IReadOnlyList<string> Uploads { get; init; }

    /// <summary>The edition that the run was made in.</summary>
    /// <param name="species">The table that <see cref="Species"/> names.</param>
    /// <exception cref="InputRefusedException">A later release made the run.</exception>
    public Edition EditionIn(Edition newest, IReadOnlyList<KnownSpecies>? species) =>
        species is null ? newest.Numbered(Edition ?? 1) : newest.Numbered(Edition ?? 1).WithSpecies(species);
}

/// <summary>The immutable documents that Estimation writes.</summary>
public static class RunDocuments
{
    public static DocumentKind<Method> Methods { get; } = new("methods", format: 2);

    /// <summary>Only published reports and the runs of the first release have theirs stored. The rest are remade.</summary>
    public static DocumentKind<RunManifest> Manifests { get; } = new("manifests", RunManifest.CurrentFormat);

    /// <summary>The library as it was at a run, so that a report outlives the release that made it.</summary>
    public static DocumentKind<IReadOnlyList<Equation>> Libraries { get; } = new("libraries", format: 2);

    public static DocumentKind<IReadOnlyList<KnownSpecies>> SpeciesTables { get; } = new("species_tables");
}
