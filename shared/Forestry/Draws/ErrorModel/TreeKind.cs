using ForestCarbon.Forestry.Plots;

namespace ForestCarbon.Forestry.Uncertainty.ErrorModel;

/// <summary>Trees of one kind differ only in their numbers, so that one program draws them all.</summary>
/// <param name="Recipe">Without its mean tree, which differs from plot to plot.</param>
/// <param name="IsTally">The row counts several trees.</param>
internal readonly record struct TreeKind(TreeRecipe Recipe, bool IsLive, bool HasDbh, bool HasD05, bool HasHeight, bool IsTally)
{
    public bool HasSnapped { get; init; }

    /// <summary>Null unless its modelled height was adjusted; see <see cref="HeightBasis"/>.</summary>
    public (bool IsOwn, string? ShiftCampaign)? Basis { get; init; }

    /// <summary>Null unless the masses are those of its row.</summary>
    public StatedParts? Stated { get; init; }

    public static TreeKind Of(TreeEstimate tree) => new(
        tree.Recipe with { MeanTree = null },
        tree.IsLive,
        tree.Size.Dbh is not null,
        tree.Size.D05 is not null,
        tree.Size.Height is not null,
        tree.Tree.Count > 1)
    {
        HasSnapped = tree.Break is not null,
        Stated = tree.Recipe.Stated is null ? null : StatedParts.Of(tree.Tree),
        Basis = tree.HeightBasis is { } basis ? (basis.IsOwn, basis.ShiftCampaign) : null,
    };
}
