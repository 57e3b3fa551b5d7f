using ForestCarbon.Forestry.Allometry;
using ForestCarbon.Forestry.Inventories;

namespace ForestCarbon.Forestry.Pools;

/// <summary>The factors that turn a volume of lying wood into carbon.</summary>
/// <param name="Ratio">Null where the density is the decay class's own.</param>
internal sealed record LogRecipe(Candidate Density, Candidate? Ratio, Candidate CarbonFraction)
{
    public double DensityTM3 { get; } = Density.Equation.Evaluate(default) * (Ratio?.Equation.Evaluate(default) ?? 1);

    public double CarbonShare { get; } = CarbonFraction.Equation.Evaluate(default);

    public IEnumerable<Candidate> Served() => Ratio is null ? [Density, CarbonFraction] : [Density, Ratio, CarbonFraction];
}

/// <summary>What one piece of lying wood adds to a hectare of its whole plot.</summary>
internal sealed record LogEstimate(LyingPiece Piece, double VolumeM3Ha, LogRecipe Recipe)
{
    public double BiomassTHa => VolumeM3Ha * Recipe.DensityTM3;

    public double CarbonTHa => BiomassTHa * Recipe.CarbonShare;
}
