using ForestCarbon.Forestry.Results;

namespace ForestCarbon.Forestry.Plots;

/// <summary>Sums a visit's trees to values per hectare.</summary>
internal static class TreeTotals
{
    private const double DominantTreesPerHa = 100;

    public static void AddTo(Dictionary<Measure, double> values, TreeEstimate[] trees, double? age, double forestPart)
    {
        AddPools(values, trees, Measure.TreePools);

        // One tree's null makes the sum null: a part of a plot's volume is not its volume.
        var live = Array.FindAll(trees, tree => tree is { IsLive: true, PerHa: > 0 });
        var stems = 0.0;
        double? basalArea = 0;
        double? volume = 0;
        foreach (var tree in live)
        {
            stems += tree.PerHa;
            basalArea += tree.BasalAreaM2 * tree.PerHa;
            volume += tree.VolumeDm3 * tree.PerHa / 1000;
        }

        AddKnown(values, Quantity.Stems, stems);
        AddKnown(values, Quantity.BasalArea, basalArea);
        AddKnown(values, Quantity.Volume, volume);
        AddKnown(values, Quantity.Mai, age > 0 ? volume / age : null);
        AddKnown(values, Quantity.DominantHeight, DominantHeightM(live, DominantTreesPerHa * (forestPart > 0 ? forestPart : 1)));
    }

    public static void AddPools(Dictionary<Measure, double> values, TreeEstimate[] trees, IEnumerable<Pool> pools)
    {
        foreach (var pool in pools)
        {
            var carbonKg = 0.0;
            var biomassKg = 0.0;
            foreach (var tree in trees)
            {
                carbonKg += tree.CarbonKg(pool) * tree.PerHa;
                biomassKg += tree.BiomassKg(pool) * tree.PerHa;
            }

            values[Measure.Carbon(pool)] = carbonKg / 1000;
            values[Measure.Biomass(pool)] = biomassKg / 1000;
        }
    }

    private static void AddKnown(Dictionary<Measure, double> values, Quantity quantity, double? value)
    {
        if (value is { } known)
        {
            values[new Measure(quantity)] = known;
        }
    }

    // The hundred are per hectare of forest, and the tree that crosses them counts in part. A stand with fewer trees counts them all.
    private static double? DominantHeightM(TreeEstimate[] live, double dominantPerHa)
    {
        // Places are sorted rather than the trees, since moving numbers is much quicker than moving references.
        var ranks = Array.ConvertAll(live, tree => -tree.DiameterCm!.Value);
        int[] places = [.. Enumerable.Range(0, live.Length)];
        Array.Sort(ranks, places);
        List<TreeEstimate> dominant = [];
        var counted = 0.0;
        while (counted < dominantPerHa && dominant.Count is var first && first < live.Length)
        {
            // Trees of one diameter share the places that are left, so that their tags do not decide.
            var tiedPerHa = 0.0;
            while (dominant.Count < live.Length && ranks[dominant.Count].Equals(ranks[first]))
            {
                dominant.Add(live[places[dominant.Count]]);
                tiedPerHa += dominant[^1].PerHa;
            }

            var taken = Math.Min(tiedPerHa, dominantPerHa - counted);
            for (var index = first; index < dominant.Count; index++)
            {
                dominant[index].DominantShare = taken * dominant[index].PerHa / tiedPerHa;
            }

            counted += taken;
        }

        double? heightM = dominant.Count > 0 ? 0 : null;
        foreach (var tree in dominant)
        {
            tree.DominantShare /= counted;
            heightM += tree.DominantShare * tree.Size.Height;
        }

        return heightM;
    }
}
