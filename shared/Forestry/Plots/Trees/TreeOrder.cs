using ForestCarbon.Forestry.Inventories;

namespace ForestCarbon.Forestry.Plots;

internal static class TreeOrder
{
    /// <summary>By tag, and untagged trees by what was measured; never by where the row stood.</summary>
    public static int Compare(Tree left, Tree right)
    {
        var order = string.CompareOrdinal(left.Tag, right.Tag);
        order = order != 0 ? order : Nullable.Compare(left.DbhCm, right.DbhCm);
        order = order != 0 ? order : string.CompareOrdinal(left.Species, right.Species);
        order = order != 0 ? order : OtherMeasures(left).CompareTo(OtherMeasures(right));
        return order != 0 ? order : Masses(left.Stated).CompareTo(Masses(right.Stated));
    }

    private static (double?, double?, double?, double?) Masses(StatedMass? stated) =>
        (stated?.AbovegroundKg, stated?.AbovegroundCarbonKg, stated?.RootsKg, stated?.RootsCarbonKg);

    private static (double?, double?, TreeStatus, double, double?, double?, byte?, bool?) OtherMeasures(Tree tree) =>
        (tree.D05Cm, tree.HeightM, tree.Status, tree.Count, tree.PerHa, tree.WoodDensityGCm3, tree.Decay, tree.Broken);
}
