using ForestCarbon.Forestry.Formulas;
using ForestCarbon.Forestry.Library;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Results;

namespace ForestCarbon.Forestry.Allometry;

/// <summary>Chooses among one species' equations. The choice depends on the tree alone, never on its neighbours' species.</summary>
public sealed class SpeciesEquations
{
    private readonly Dictionary<string, Candidate[]> byResponse;
    private readonly Candidate[] aboveground;
    private readonly Candidate[] volume;
    private readonly Candidate[] roots;
    private readonly Candidate[] stemExpansions;
    private readonly Lazy<string> spellingHint;
    private readonly bool rangeComesFirst;

    // Asked for twice a tree, and so few that a search beats a hash. Threads replace the array whole; one that loses only repeats work.
    private RankedFactors[] factors = [];

    internal SpeciesEquations(string text, Kinship kin, IEnumerable<Candidate> candidates, SpeciesTable table, EditionRules rules)
    {
        Text = text;
        Kin = kin;
        rangeComesFirst = rules.RangeBeforeKinship;
        byResponse = candidates
            .OrderBy(candidate => candidate.Tier)
            .ThenBy(candidate => candidate.Standing)
            .ThenByDescending(candidate => candidate.Definition.Priority)
            .ThenBy(candidate => candidate.Definition.Id, StringComparer.Ordinal)
            .GroupBy(candidate => candidate.Definition.Response)
            .ToDictionary(group => group.Key, group => group.ToArray());
        aboveground = [.. All(Responses.Aboveground)];
        volume = [.. All(Responses.Volume)];
        roots = [.. All(Responses.Roots).Where(candidate => candidate.Standing != Standing.Foreign)];
        var expansions = All(Responses.ExpansionFactor);
        stemExpansions = [.. expansions.Where(factor => factor.Definition is { From: TreePart.Stem, To: TreePart.Aboveground })];
        ConstantDensity = Choose(Responses.BasicDensity, default);
        spellingHint = new(() => table.Suggest(text) is { } nearest ? $" Did you mean {nearest}?" : "");
    }

    /// <summary>The species as the crew wrote it.</summary>
    public string Text { get; }

    /// <summary>Its scientific name, where the text is recognised.</summary>
    public string Name => Kin.Names.Name;

    /// <summary>What the variable <c>density</c> stands for.</summary>
    public Candidate? ConstantDensity { get; }

    internal Kinship Kin { get; }

    /// <summary>A sentence to add to a message, or nothing.</summary>
    internal string SpellingHint => spellingHint.Value;

    /// <summary>A factor that the project states covers every loss of a dead tree, its top too.</summary>
    internal bool HasDefaultDeadWoodFactor => Factor(Responses.DeadWoodFactor, region: null, default)?.Origin == Origin.Library;

    /// <summary>Every equation for a response, in the order in which they are tried.</summary>
    public IReadOnlyList<Candidate> All(string response) => byResponse.GetValueOrDefault(response, []);

    public Candidate? Choose(string response, in TreeSize size) => Responses.IsFactor(response)
        ? ByKinship(byResponse.GetValueOrDefault(response, []), size)
        : ChooseEquation(byResponse.GetValueOrDefault(response, []), size);

    public Candidate? Aboveground(in TreeSize size) => ChooseEquation(aboveground, size);

    public Candidate? Volume(in TreeSize size) => ChooseEquation(volume, size);

    /// <summary>Only a factor from the whole stem can meet a tree's volume, which is of the whole stem.</summary>
    public Candidate? StemExpansion(in TreeSize size) => ByKinship(stemExpansions, size);

    /// <summary>A root equation is never extrapolated: the root:shoot ratio is the safer guess.</summary>
    public Candidate? Roots(in TreeSize size)
    {
        foreach (var candidate in roots)
        {
            if (candidate.CanServe(size) && candidate.Equation.Holds(size))
            {
                return candidate;
            }
        }

        return null;
    }

    /// <summary>A carbon fraction, root:shoot ratio or dead-wood factor for a tree whose equation comes from the region.</summary>
    public Candidate? Factor(string response, string? region, in TreeSize size) => Factor(response, region, decay: null, size);

    internal Candidate? Factor(string response, string? region, int? decay, in TreeSize size)
    {
        foreach (var known in factors)
        {
            if (known.Response == response && known.Region == region && known.Decay == decay)
            {
                return ByKinship(known.Ranked, size);
            }
        }

        var ranked = FactorsOf(response, region, decay);
        factors = [.. factors, new RankedFactors(response, region, decay, ranked)];
        return ByKinship(ranked, size);
    }

    /// <summary>A density or a ratio of lying wood. The class is null for the density before decay.</summary>
    internal Candidate? OfLogs(string response, string? decay) => All(response).FirstOrDefault(factor =>
        factor.CanServe(default) && string.Equals(factor.Definition.LyingClass, decay, StringComparison.OrdinalIgnoreCase));

    private Candidate[] FactorsOf(string response, string? region, int? decay)
    {
        var usable = All(response)
            .Where(factor => factor.Definition.ByAge is null && (factor.Definition.DecayClass ?? decay) == decay)
            .OrderBy(factor => factor.Tier)
            .ThenBy(factor => factor.Definition.DecayClass is null)
            .ToList();
        var stated = usable.Where(factor => factor.Origin != Origin.Library);
        var regional = usable.Where(factor => factor.Origin == Origin.Library && region is not null && factor.Definition.Region == region);
        var general = usable.Where(factor => factor.Origin == Origin.Library && factor.Definition.Region is null);
        return [.. stated, .. regional.Any() ? regional : general];
    }

    // A factor is held at the end of its range and never stretched, so for a factor kinship always comes first.
    private static Candidate? ByKinship(Candidate[] ranked, in TreeSize size) => Choose(ranked, size, libraryIsOneTier: false);

    private Candidate? ChooseEquation(Candidate[] ranked, in TreeSize size) => Choose(ranked, size, rangeComesFirst);

    // Of the best tier that can serve: the first whose range holds the tree, else the nearest by ratio of diameters.
    private static Candidate? Choose(Candidate[] ranked, in TreeSize size, bool libraryIsOneTier)
    {
        Candidate? nearest = null;
        var leastOvershoot = double.PositiveInfinity;
        foreach (var candidate in ranked)
        {
            if (nearest is not null && !IsSameTier(nearest, candidate, libraryIsOneTier))
            {
                break;
            }

            if (!candidate.CanServe(size))
            {
                continue;
            }

            if (candidate.Equation.Holds(size))
            {
                return candidate;
            }

            var overshoot = Math.Max(candidate.Equation.Overshoot(size, Variable.Dbh), candidate.Equation.Overshoot(size, Variable.D05));
            if (nearest is null || overshoot < leastOvershoot)
            {
                nearest = candidate;
                leastOvershoot = overshoot;
            }
        }

        return nearest;
    }

    // Another region's equations stay a tier of their own, and so serve only where nothing else can.
    private static bool IsSameTier(Candidate earlier, Candidate later, bool libraryIsOneTier) =>
        libraryIsOneTier && earlier.Origin == Origin.Library
            ? (earlier.Standing == Standing.Foreign) == (later.Standing == Standing.Foreign)
            : earlier.Tier == later.Tier;

    private sealed record RankedFactors(string Response, string? Region, int? Decay, Candidate[] Ranked);
}
