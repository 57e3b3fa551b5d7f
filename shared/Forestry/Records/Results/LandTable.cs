namespace ForestCarbon.Forestry.Results;

/// <summary>Where forest land stands in the UNFCCC's table 4.A.</summary>
public enum LandCategory
{
    /// <summary>4.A.1: no conversion is known within the transition period.</summary>
    Remaining,
    FromCropland,
    FromGrassland,
    FromWetlands,
    FromSettlements,
    FromOtherLand,

    /// <summary>It belongs in 4.A.2, but its former use is not known.</summary>
    FromUnknownUse,

    /// <summary>The tables do not tell whether it is converted: a young plantation may also follow a harvest.</summary>
    Unassigned,
}

/// <summary>The forest land of one year, by category and stratum.</summary>
/// <param name="Campaign">For an interpolated year, the campaign that follows it, whose rates of change it has.</param>
/// <param name="Year">Null where the campaign has neither dates nor a year for a name.</param>
public sealed record LandTable(string Campaign, int? Year, bool Interpolated, IReadOnlyList<LandRow> Rows)
{
    /// <summary>The forest that was lost, in ha/yr, on all plots that were seen at both visits.</summary>
    public double? AreaLost { get; init; }

    /// <summary>The part of <see cref="AreaLost"/> on plots that kept none of their forest.</summary>
    public double? DeforestedArea { get; init; }

    /// <summary>The change of those plots, in t C/yr. It belongs to the tables of their new uses, and is in no row.</summary>
    public double? DeforestedChange { get; init; }

    /// <summary>The change that soil cores give for organic soil, in t C/yr. It is in no row, since cores cannot see peat sink.</summary>
    public double? CoredOrganicChange { get; init; }

    /// <summary>Null in an interpolated year.</summary>
    public IReadOnlyList<LandError>? Errors { get; init; }
}

/// <summary>Changes are in t C/yr. A gain is positive, and what was not estimated is null.</summary>
/// <param name="AreaHa">It exceeds the mineral and the organic area by the land whose soil is not stated.</param>
/// <param name="DrainedHa">The part of the organic area that is known to be drained.</param>
public sealed record LandRow(LandCategory Category, string Stratum, double AreaHa, double MineralHa, double OrganicHa, double DrainedHa)
{
    /// <summary>Null also where only a net loss is known.</summary>
    public double? Gains { get; init; }

    /// <summary>Null also where only a net gain is known.</summary>
    public double? Losses { get; init; }

    public double? StandingDeadWood { get; init; }

    public double? LyingDeadWood { get; init; }

    public double? Litter { get; init; }

    /// <summary>With its fine roots, and with the soil whose type is not stated.</summary>
    public double? MineralSoil { get; init; }

    /// <summary>The drained area times the method's emission factor. It is in no other figure of the result.</summary>
    public double? OrganicSoil { get; init; }
}

/// <summary>Standard errors of the sum of some rows. They hold no model error.</summary>
/// <param name="Code">Such as <c>4.A</c>, <c>4.A.2</c> or <c>4.A.2.1</c>.</param>
/// <param name="AreaSeSampling">In ha.</param>
/// <param name="ChangeSeSampling">Of the net change in all columns, in t C/yr.</param>
/// <param name="ChangeSeFactor">What the emission factor's standard deviation does to that change.</param>
public sealed record LandError(string Code, double? AreaSeSampling, double? ChangeSeSampling, double? ChangeSeFactor);

/// <summary>The numbered lines of table 4.A.</summary>
internal static class LandCodes
{
    public const string Total = "4.A";
    public const string Remaining = "4.A.1";
    public const string Converted = "4.A.2";

    public static IReadOnlyList<string> All { get; } = [Total, Remaining, Converted, "4.A.2.1", "4.A.2.2", "4.A.2.3", "4.A.2.4", "4.A.2.5"];

    public static bool Holds(string code, LandCategory category) => CodeOf(category).StartsWith(code, StringComparison.Ordinal);

    /// <summary>The narrowest line that is known to hold the category.</summary>
    public static string CodeOf(LandCategory category) => category switch
    {
        LandCategory.Remaining => Remaining,
        LandCategory.FromUnknownUse => Converted,
        LandCategory.Unassigned => Total,
        _ => $"{Converted}.{(int)category}",
    };
}
