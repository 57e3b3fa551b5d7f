using ForestCarbon.Forestry.Results;

namespace ForestCarbon.Forestry.Land;

/// <summary>What a piece of forest land was before, and when it changed.</summary>
/// <param name="InTransition">Its category until the transition period has passed.</param>
internal readonly record struct LandOrigin(LandCategory InTransition, int? Year)
{
    public static LandOrigin OldForest => new(LandCategory.Remaining, null);

    /// <summary>The year of conversion is the first of the period.</summary>
    public LandCategory CategoryIn(int? year, int transitionYears) => (year - Year) switch
    {
        null when Year is not null && InTransition != LandCategory.Remaining => LandCategory.Unassigned,
        { } age when age >= transitionYears => LandCategory.Remaining,
        _ => InTransition,
    };
}
