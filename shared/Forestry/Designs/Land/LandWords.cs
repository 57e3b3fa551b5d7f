using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Results;

namespace ForestCarbon.Forestry.Land;

internal enum SoilKind
{
    Unstated,
    Mineral,

    /// <summary>Organic, with nothing said of its drainage.</summary>
    Organic,
    Drained,
    Undrained,
}

/// <summary>Everyday words for former uses and soils. A word that could mean two of them, such as farmland, is left out.</summary>
internal static class LandWords
{
    private static readonly Dictionary<string, LandCategory> Uses = Index(
        (LandCategory.Remaining, "forest, forest land, woodland, none, FL"),
        (LandCategory.FromCropland, "cropland, crop, arable, arable land, tillage, cultivated, cultivated land, orchard, CL"),
        (LandCategory.FromGrassland, "grassland, grass, pasture, meadow, rangeland, grazing, rough grazing, heath, heathland, GL"),
        (LandCategory.FromWetlands, "wetland, bog, blanket bog, raised bog, fen, mire, marsh, peat extraction, cutaway, WL"),
        (LandCategory.FromSettlements, "settlement, urban, built-up, built-up land, road, SL"),
        (LandCategory.FromOtherLand, "other land, other, bare, bare land, bare soil, barren, barren land, rock, sand, gravel, OL"));

    private static readonly Dictionary<string, SoilKind> Soils = Index(
        (SoilKind.Mineral, "mineral, mineral soil"),
        (SoilKind.Organic, "organic, organic soil, peat, peatland, histosol"),
        (SoilKind.Drained, "drained organic, drained organic soil, organic drained, drained peat, peat drained, drained peatland"),
        (SoilKind.Undrained, "undrained organic, undrained organic soil, organic undrained, undrained peat, peat undrained, wet organic"));

    public static LandCategory? UseOf(string word) => Uses.TryGetValue(KeyOf(word), out var use) ? use : null;

    public static SoilKind? SoilOf(string word) => Soils.TryGetValue(KeyOf(word), out var soil) ? soil : null;

    public static bool IsOrganic(this SoilKind soil) => soil >= SoilKind.Organic;

    // Case, spaces, punctuation and a plural's s do not matter.
    private static string KeyOf(string word) => OtherColumns.KeyOf(word).TrimEnd('S');

    private static Dictionary<string, T> Index<T>(params (T Meaning, string Words)[] lists) =>
        lists.SelectMany(list => list.Words.Split(','), (list, word) => (KeyOf(word), list.Meaning)).ToDictionary();
}
