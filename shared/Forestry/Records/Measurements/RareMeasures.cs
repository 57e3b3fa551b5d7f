namespace ForestCarbon.Forestry.Inventories;

/// <summary>What most trees lack. They all share <see cref="None"/>, since memory is most of what a million trees cost.</summary>
internal sealed record RareMeasures(double? D05Cm, double Count, double? WoodDensityGCm3, double? PomM, StatedMass? Stated, string? NewTag)
{
    public static RareMeasures None { get; } = new(D05Cm: null, Count: 1, WoodDensityGCm3: null, PomM: null, Stated: null, NewTag: null);
}
