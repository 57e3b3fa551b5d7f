namespace ForestCarbon.Forestry.Methods;

/// <summary>
/// Every rule of the estimator that differs between editions, as a named option. Each option's own default is edition 1's behaviour,
/// so adding one changes no released figure.
/// </summary>
internal sealed record EditionRules
{
    /// <summary>The highest edition that a method may pin.</summary>
    public const int NewestEdition = 2;

    /// <summary>Serves where nothing tells the climate.</summary>
    public Climate AssumedClimate { get; init; } = Climate.Boreal;

    /// <summary>A fit states its degrees of freedom, and does not pick among forms on few trees.</summary>
    public bool AllowsForFewFelledTrees { get; init; }

    /// <summary>The plots' positions tell the climate, and a region's equations are kept to that region.</summary>
    public bool LocatesProject { get; init; }

    /// <summary>In the library, an equation whose range holds the tree comes before one of closer kin that does not.</summary>
    public bool RangeBeforeKinship { get; init; }

    /// <summary>A tree falls back on its genus, family and group, and the report says how much carbon rests on that.</summary>
    public bool FallsBackByKinship { get; init; }

    /// <summary>Numeric species codes are read as US ones only if every one of them is such a code.</summary>
    public bool UsCodesAllOrNone { get; init; }

    /// <summary>A result lists the unread columns, and counts the plots that were empty.</summary>
    public bool ListsWhatWasPassedOver { get; init; }

    /// <summary>The budget has a share for transfer error, and says which of its shares are unknown.</summary>
    public bool CountsTransferError { get; init; }

    /// <summary>A project's equation that serves no tree raises a warning.</summary>
    public bool WarnsOfUnusedEquations { get; init; }

    /// <summary>Height curves are adjusted to each plot and tree and span its visits, and a snapped stem keeps only what stands.</summary>
    public bool FollowsHeights { get; init; }

    /// <summary>A change weighs both of its visits alike, follows trees that lost their tags, and keeps unfound trees apart.</summary>
    public bool ComparesLikeWithLike { get; init; }

    /// <summary>Visits that are known only by their year are whole years apart, and a date far from all others holds its visit.</summary>
    public bool ChecksDates { get; init; }

    /// <summary>A held visit feeds no curve, no borrowed mean and no guess about the project.</summary>
    public bool HeldVisitsFeedNothing { get; init; }

    /// <summary>A stratum's rate of change applies to the area that it had at both dates.</summary>
    public bool ChangeOnAreaHeld { get; init; }

    /// <summary>Dead wood is unknown where no tree could have been recorded as dead, and its factor follows the decay class.</summary>
    public bool ReadsDeadWoodAsRecorded { get; init; }

    /// <summary>A result describes its sampling design, and lists lying dead wood among the pools that were not measured.</summary>
    public bool KnowsNationalDesigns { get; init; }

    /// <summary>A method whose draws would fill the memory is refused.</summary>
    public bool BoundsDrawMemory { get; init; }

    /// <summary>Each tree's own errors are read from one pool of normal variates, and not made anew.</summary>
    public bool PoolsOwnVariates { get; init; }
}
