using ForestCarbon.Forestry.Changes;
using ForestCarbon.Forestry.Results;
using static System.FormattableString;

namespace ForestCarbon.Forestry.Plots;

/// <summary>A species, or a diameter class.</summary>
/// <param name="FromCm">Where a diameter class starts; null for a species, and for a stand, whose sizes are not known.</param>
public readonly record struct TreeGroup(Grouping By, string? Species = null, double? FromCm = null)
{
    public string Label(double classWidthCm) =>
        Species ?? (FromCm is { } from ? Invariant($"{from:0.##} to {from + classWidthCm:0.##} cm") : "not measured");
}

/// <summary>Splits a visit's tree values by species and by diameter class.</summary>
public static class TreeGroups
{
    private static readonly Measure[] Stocks =
        [.. Measure.TreePools.Select(Measure.Carbon), new(Quantity.Stems), new(Quantity.BasalArea), new(Quantity.Volume)];

    private static readonly Measure[] Rates =
    [
        .. Measure.ChangeParts
            .Prepend(Quantity.CarbonChange)
            .SelectMany(_ => Measure.LivingPools, (quantity, pool) => new Measure(quantity, pool)),
    ];

    /// <summary>What is split. A visit with no change has only the stocks, which come first.</summary>
    public static IReadOnlyList<Measure> Measures { get; } = [.. Stocks, .. Rates];

    internal static Dictionary<TreeGroup, double[]> Split(VisitEstimate visit, double classWidthCm)
    {
        Dictionary<TreeGroup, double[]> groups = [];
        var length = visit.Change is null ? Stocks.Length : Measures.Count;
        double[] SumsOf(TreeGroup group) => groups.TryGetValue(group, out var sums) ? sums : groups[group] = new double[length];
        (string? Name, double[] Sums) last = default;
        double[] OfSpecies(TreeEstimate tree) =>
            (last.Name == tree.Species ? last : last = (tree.Species, SumsOf(new TreeGroup(Grouping.Species, tree.Species)))).Sums;
        double FromCm(TreeEstimate tree) => Math.Floor(Math.Round(tree.DiameterCm!.Value / classWidthCm, 9)) * classWidthCm;
        double[] OfClass(TreeEstimate tree) => SumsOf(new TreeGroup(Grouping.DiameterClass, FromCm: FromCm(tree)));

        Span<double> stocks = stackalloc double[Stocks.Length];
        foreach (var tree in visit.Trees)
        {
            if (tree.PerHa > 0)
            {
                StocksOf(tree, stocks);
                Add(OfSpecies(tree), stocks);
                Add(OfClass(tree), stocks);
            }
        }

        foreach (var term in visit.Change?.Terms ?? [])
        {
            AddChange(OfSpecies(term.ClassedAs), term);
            AddChange(OfClass(term.ClassedAs), term);
        }

        return groups;
    }

    // An unknown basal area or volume adds nothing here, and its breakdown is then not reported at all.
    private static void StocksOf(TreeEstimate tree, Span<double> stocks)
    {
        for (var index = 0; index < Stocks.Length; index++)
        {
            stocks[index] = tree.PerHa * Stocks[index] switch
            {
                { Pool: { } pool } => tree.CarbonKg(pool) / 1000,
                _ when !tree.IsLive => 0,
                { Quantity: Quantity.Stems } => 1,
                { Quantity: Quantity.BasalArea } => tree.BasalAreaM2 ?? 0,
                _ => tree.VolumeDm3 / 1000 ?? 0,
            };
        }
    }

    private static void Add(double[] sums, ReadOnlySpan<double> stocks)
    {
        for (var index = 0; index < stocks.Length; index++)
        {
            sums[index] += stocks[index];
        }
    }

    private static void AddChange(double[] sums, ChangeTerm term)
    {
        for (var index = 0; index < Rates.Length; index++)
        {
            var (quantity, pool) = Rates[index];
            if (quantity == Quantity.CarbonChange || quantity == term.Part)
            {
                sums[Stocks.Length + index] += term.CarbonTHaYr(pool!.Value);
            }
        }
    }
}
