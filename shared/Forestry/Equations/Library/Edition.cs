using System.Runtime.CompilerServices;
using ForestCarbon.Forestry.Allometry;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.Forestry.Library;

/// <summary>
/// The rules, the library and the species table that an estimate takes by default. A released edition never changes, so a report can
/// be made again in its own edition by every later release.
/// </summary>
public sealed class Edition
{
    // A run's table is cached by its store, and indexing it anew for each shard would cost more than the shard.
    private static readonly ConditionalWeakTable<IReadOnlyList<KnownSpecies>, SpeciesTable> Indexed = [];

    private readonly Edition? previous;
    private readonly Lazy<IReadOnlyList<Equation>> library;
    private readonly Lazy<SpeciesTable> species;

    private Edition(Edition? previous, EditionRules rules, Lazy<IReadOnlyList<Equation>> library, Lazy<SpeciesTable> species)
    {
        this.previous = previous;
        this.library = library;
        this.species = species;
        Number = (previous?.Number ?? 0) + 1;
        Rules = rules;
    }

    /// <summary>The edition of the first release.</summary>
    public static Edition First { get; } = After(previous: null, new EditionRules(), FirstEditionData.Library, FirstEditionData.Species);

    public static Edition Newest { get; } = After(
        First,
        First.Rules with
        {
            AllowsForFewFelledTrees = true,
            LocatesProject = true,
            RangeBeforeKinship = true,
            FallsBackByKinship = true,
            UsCodesAllOrNone = true,
            ListsWhatWasPassedOver = true,
            CountsTransferError = true,
            WarnsOfUnusedEquations = true,
            FollowsHeights = true,
            ComparesLikeWithLike = true,
            ChecksDates = true,
            HeldVisitsFeedNothing = true,
            ChangeOnAreaHeld = true,
            ReadsDeadWoodAsRecorded = true,
            KnowsNationalDesigns = true,
            BoundsDrawMemory = true,
            PoolsOwnVariates = true,
        },
        () => SecondEditionData.Library(First.Library),
        library => SecondEditionData.Species(First.Species, library));

    public int Number { get; }

    /// <summary>In the order of their ids.</summary>
    public IReadOnlyList<Equation> Library => library.Value;

    /// <summary>The species table, as a bundle carries it. Where two rows share a name or a code, the first has it.</summary>
    public IReadOnlyList<KnownSpecies> Species => SpeciesTable.Rows;

    internal EditionRules Rules { get; }

    internal SpeciesTable SpeciesTable => species.Value;

    /// <summary>This edition for null or its own number, else an earlier one.</summary>
    /// <exception cref="InputRefusedException">There is no such edition.</exception>
    public Edition Numbered(int? number) =>
        Lineage().FirstOrDefault(edition => edition.Number == (number ?? Number)) ?? throw Unknown(number!.Value, Number);

    /// <summary>The same edition with the species table that a run recorded.</summary>
    public Edition WithSpecies(IReadOnlyList<KnownSpecies> rows) =>
        new(previous, Rules, library, new(() => Indexed.GetValue(rows, table => new SpeciesTable(table))));

    /// <param name="species">Gets the new edition's library.</param>
    internal static Edition After(
        Edition? previous,
        EditionRules rules,
        Func<IEnumerable<Equation>> library,
        Func<IReadOnlyList<Equation>, IEnumerable<KnownSpecies>> species)
    {
        Lazy<IReadOnlyList<Equation>> sorted = new(() => [.. library().OrderBy(equation => equation.Id, StringComparer.Ordinal)]);
        return new Edition(previous, rules, sorted, new(() => new SpeciesTable([.. species(sorted.Value)])));
    }

    internal static InputRefusedException Unknown(int number, int newest) => new(Problem.Error(
        "unknown_edition",
        $"This release has editions 1 to {newest}, and no edition {number}. Name one of those, or use a later release."));

    /// <summary>The library, with an earlier edition's version of each equation that the method pins to one.</summary>
    internal IReadOnlyList<Equation> LibraryUnder(Method method)
    {
        if (method.Pin is not { Count: > 0 } pins)
        {
            return Library;
        }

        var pinned = Lineage().SelectMany(edition => edition.Library).Where(each => pins.GetValueOrDefault(each.Id) == each.Version);
        return [.. pinned.Concat(Library).DistinctBy(equation => equation.Id).OrderBy(equation => equation.Id, StringComparer.Ordinal)];
    }

    /// <summary>This edition, and then each earlier one.</summary>
    internal IEnumerable<Edition> Lineage() => [this, .. previous?.Lineage() ?? []];
}
