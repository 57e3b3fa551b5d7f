namespace ForestCarbon.Forestry.Allometry;

/// <summary>What an equation can give, and the units that it may give it in.</summary>
public static class Responses
{
    public const string Aboveground = "aboveground";
    public const string Stem = "stem";
    public const string Branches = "branches";
    public const string Foliage = "foliage";
    public const string StemAndBranches = "stem_and_branches";
    public const string Crown = "crown";
    public const string Timber = "timber";
    public const string StemWood = "stem_wood";
    public const string Bark = "bark";
    public const string LiveBranches = "live_branches";
    public const string DeadBranches = "dead_branches";
    public const string WholeTree = "whole_tree";

    /// <summary>Coarse roots with the root stock.</summary>
    public const string Roots = "roots";
    public const string RootsWithoutStock = "roots_without_stock";

    /// <summary>The whole stem, over bark.</summary>
    public const string Volume = "volume";
    public const string Height = "height";
    public const string BasicDensity = "basic_density";
    public const string ExpansionFactor = "expansion_factor";
    public const string RootShoot = "root_shoot";
    public const string CarbonFraction = "carbon_fraction";
    public const string DeadWoodFactor = "dead_wood_factor";

    /// <summary>Of lying wood in one decay class. With no class, it is that of a log of unknown species before it decayed.</summary>
    public const string LyingWoodDensity = "lying_wood_density";

    /// <summary>The share of its density that lying wood has left in one decay class.</summary>
    public const string LyingWoodRatio = "lying_wood_ratio";

    /// <summary>What the masses in a tree's row are multiplied by: 1, with the error that the method gives them.</summary>
    public const string StatedMass = "stated_mass";

    private static readonly Dictionary<string, double> Kilograms = new() { ["kg"] = 1, ["g"] = 0.001, ["t"] = 1000, ["lb"] = 0.45359237 };
    private static readonly Dictionary<string, double> Litres = new() { ["dm3"] = 1, ["m3"] = 1000 };
    private static readonly Dictionary<string, double> Metres = new() { ["m"] = 1, ["cm"] = 0.01 };
    private static readonly Dictionary<string, double> KilogramsPerLitre = new() { ["g/cm3"] = 1, ["kg/m3"] = 0.001 };
    private static readonly Dictionary<string, double> Ratio = new() { ["ratio"] = 1, ["pct"] = 0.01 };

    /// <summary>For each response, the factor from each of its units to kg, dm3, m, g/cm3 or a plain ratio.</summary>
    public static IReadOnlyDictionary<string, IReadOnlyDictionary<string, double>> Units { get; } =
        new Dictionary<string, IReadOnlyDictionary<string, double>>
        {
            [Aboveground] = Kilograms,
            [Stem] = Kilograms,
            [Branches] = Kilograms,
            [Foliage] = Kilograms,
            [StemAndBranches] = Kilograms,
            [Crown] = Kilograms,
            [Timber] = Kilograms,
            [StemWood] = Kilograms,
            [Bark] = Kilograms,
            [LiveBranches] = Kilograms,
            [DeadBranches] = Kilograms,
            [WholeTree] = Kilograms,
            [Roots] = Kilograms,
            [RootsWithoutStock] = Kilograms,
            [Volume] = Litres,
            [Height] = Metres,
            [BasicDensity] = KilogramsPerLitre,
            [ExpansionFactor] = Ratio,
            [RootShoot] = Ratio,
            [CarbonFraction] = Ratio,
            [DeadWoodFactor] = Ratio,
            [LyingWoodDensity] = KilogramsPerLitre,
            [LyingWoodRatio] = Ratio,
            [StatedMass] = Ratio,
            [ShareOf(Stem)] = Ratio,
            [ShareOf(Branches)] = Ratio,
            [ShareOf(Foliage)] = Ratio,
            [ShareOf(Crown)] = Ratio,
        };

    /// <summary>The response for a component's share of the above-ground mass.</summary>
    public static string ShareOf(string component) => $"{component}_share";

    internal static bool IsShare(string response) => response.EndsWith(ShareOf(""), StringComparison.Ordinal);

    /// <summary>The factors that a method may state itself, and that otherwise have a cited default.</summary>
    public static bool IsMethodFactor(string response) => response is RootShoot or CarbonFraction or DeadWoodFactor || IsOfLogs(response);

    internal static bool IsOfLogs(string response) => response is LyingWoodDensity or LyingWoodRatio;

    public static bool IsFactor(string response) => response is BasicDensity or ExpansionFactor || IsMethodFactor(response);
}
