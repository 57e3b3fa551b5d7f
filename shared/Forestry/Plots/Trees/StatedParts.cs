using ForestCarbon.Forestry.Inventories;

namespace ForestCarbon.Forestry.Plots;

/// <summary>Which of a tree's masses its row states. A dead tree's roots are in no pool, so they never count as stated.</summary>
internal readonly record struct StatedParts(bool Mass, bool Carbon, bool RootsMass, bool RootsCarbon)
{
    public bool HasRoots => RootsMass || RootsCarbon;

    public static StatedParts Of(Tree tree) => new(
        tree.Stated?.AbovegroundKg is not null,
        tree.Stated?.AbovegroundCarbonKg is not null,
        tree is { Status: TreeStatus.Live, Stated.RootsKg: not null },
        tree is { Status: TreeStatus.Live, Stated.RootsCarbonKg: not null });
}
