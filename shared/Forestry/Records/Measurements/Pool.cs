namespace ForestCarbon.Forestry.Results;

public enum Pool
{
    Aboveground,
    Belowground,
    DeadWood,
    Litter,
    GroundVegetation,
    FineRoots,
    Soil,

    /// <summary>Every measured pool but soil and fine roots.</summary>
    AllButSoil,

    /// <summary>Every measured pool.</summary>
    All,

    /// <summary>Logs on the ground. <see cref="DeadWood"/> is the standing trees.</summary>
    LyingDeadWood,
}
