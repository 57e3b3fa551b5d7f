using System.Runtime.CompilerServices;
using ForestCarbon.Forestry.Allometry;
using ForestCarbon.Forestry.Formulas;
using ForestCarbon.Forestry.Heights;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Results;

namespace ForestCarbon.Forestry.Plots;

/// <summary>
/// What served one tree. Above-ground mass is <see cref="Aboveground"/>; or <see cref="Volume"/> x <see cref="Density"/> x
/// <see cref="Expansion"/>; or <see cref="Volume"/> x the <see cref="MeanTree"/>'s mass per volume; or it is <see cref="Stated"/>.
/// </summary>
public readonly record struct TreeRecipe
{
    /// <summary>Set where the height was modelled.</summary>
    public Candidate? HeightCurve { get; init; }

    public Candidate? Aboveground { get; init; }

    public Candidate? Volume { get; init; }

    public Candidate? Density { get; init; }

    /// <summary>Set where a mass equation has the variable <c>density</c>, and the tree has no density of its own.</summary>
    public Candidate? DensityVariable { get; init; }

    public Candidate? Expansion { get; init; }

    public MeanTree? MeanTree { get; init; }

    public Candidate? Roots { get; init; }

    /// <summary>Set where neither a root equation nor the mean tree gives the roots.</summary>
    public Candidate? RootShoot { get; init; }

    /// <summary>Null where carbon is measured or stated.</summary>
    public Candidate? CarbonFraction { get; init; }

    public Candidate? DeadWoodFactor { get; init; }

    /// <summary>Set where the masses are those of the tree's row. It stands for the unknown equations behind them.</summary>
    public Candidate? Stated { get; init; }

    /// <summary>The equation that the tree's mass rests on.</summary>
    public Candidate? Main => Aboveground ?? Stated ?? Volume;

    internal bool HasDensityVariable => Aboveground?.Uses(Variable.Density) == true || Roots?.Uses(Variable.Density) == true;

    // Every tree's recipe is compared with its neighbours', and the compiler's own comparison makes a virtual call for each part.
    public bool Equals(TreeRecipe other) =>
        Aboveground == other.Aboveground && HeightCurve == other.HeightCurve && Volume == other.Volume && Roots == other.Roots
        && RootShoot == other.RootShoot && CarbonFraction == other.CarbonFraction && DeadWoodFactor == other.DeadWoodFactor
        && Density == other.Density && DensityVariable == other.DensityVariable && Expansion == other.Expansion
        && Stated == other.Stated && MeanTree == other.MeanTree;

    public override int GetHashCode() =>
        RuntimeHelpers.GetHashCode(Main) ^ RuntimeHelpers.GetHashCode(DensityVariable ?? Density) ^ RuntimeHelpers.GetHashCode(HeightCurve);

    public IEnumerable<Candidate> Served() =>
        new[] { HeightCurve, Aboveground, Volume, Density, DensityVariable, Expansion, Roots, RootShoot, CarbonFraction, DeadWoodFactor }
            .Append(Stated)
            .OfType<Candidate>()
            .Distinct();
}

/// <summary>One tree's result, and how it came about. Masses are dry, for a single tree.</summary>
public sealed class TreeEstimate(Tree tree, string species)
{
    public Tree Tree { get; } = tree;

    /// <summary>The scientific name, where the crew's text is recognised.</summary>
    public string Species { get; } = species;

    /// <summary>With the modelled height, where one was needed. A snapped tree has the height that it would have with its top.</summary>
    public TreeSize Size { get; internal set; }

    public TreeRecipe Recipe { get; internal set; }

    /// <summary>Trees per hectare that the row stands for. Zero for a row that adds no stock.</summary>
    public double PerHa { get; internal set; }

    /// <summary>For a dead tree, after the dead-wood factor.</summary>
    public double AbovegroundKg { get; internal set; }

    public double AbovegroundCarbonKg { get; internal set; }

    public double RootsKg { get; internal set; }

    public double RootsCarbonKg { get; internal set; }

    /// <summary>The tree lies outside the range of its main equation.</summary>
    public bool Extrapolated { get; internal set; }

    /// <summary>The share of the whole tree's above-ground mass that still stands: 1 unless it has snapped.</summary>
    public double StandingShare => Break?.MassShare ?? 1;

    /// <summary>Of the stem that stands.</summary>
    public double? VolumeDm3 => Size.Volume * (Break?.VolumeShare ?? 1);

    internal BrokenStem? Break { get; set; }

    /// <summary>Set where a modelled height was adjusted from its curve.</summary>
    internal HeightBasis? HeightBasis { get; set; }

    /// <summary>Its height's weight in the plot's dominant height.</summary>
    internal double DominantShare { get; set; }

    public bool IsLive => Tree.Status == TreeStatus.Live;

    /// <summary>At breast height where that was measured, else at 0.5 m.</summary>
    public double? DiameterCm => Tree.DbhCm ?? Tree.D05Cm;

    /// <summary>At breast height. A tree that does not reach it has none; a taller one measured only at 0.5 m has an unknown one.</summary>
    public double? BasalAreaM2 => Tree.DbhCm is { } dbh ? PlotDesign.BasalAreaM2(dbh) : Tree.HeightM <= PlotDesign.BreastHeightM ? 0 : null;

    public double CarbonKg(Pool pool) => pool == Pool.Belowground ? RootsCarbonKg : InPool(pool, AbovegroundCarbonKg);

    public double BiomassKg(Pool pool) => pool == Pool.Belowground ? RootsKg : InPool(pool, AbovegroundKg);

    internal TreeEstimate Copy() => (TreeEstimate)MemberwiseClone();

    private double InPool(Pool pool, double abovegroundKg) => pool == (IsLive ? Pool.Aboveground : Pool.DeadWood) ? abovegroundKg : 0;
}
