using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Results;

namespace ForestCarbon.Reporting.Results;

/// <summary>Pools, quantities and units as a reader meets them.</summary>
internal static class Labels
{
    public static string Of(Pool pool) => pool switch
    {
        Pool.Aboveground => "Trees above ground",
        Pool.Belowground => "Coarse roots",
        Pool.DeadWood => "Standing dead wood",
        Pool.AllButSoil => "All but soil and fine roots",
        Pool.All => "All measured pools",
        _ => Sentence(Wording.Word(pool)),
    };

    public static string Of(Quantity quantity) => quantity switch
    {
        Quantity.CarbonChange => "Net change",
        Quantity.NotFound => "Not found, within mortality",
        Quantity.Mai => "Mean annual increment",
        _ => Sentence(Wording.Word(quantity)),
    };

    /// <summary>Splits a domain's name, which is <c>COLUMN=VALUE</c>.</summary>
    public static (string Column, string Value) OfDomain(string name) =>
        name.Split('=', 2) is [var column, var value] ? (column, value) : ("", name);

    public static string Unit(Quantity quantity) => quantity.Unit().Replace("CO2", "CO₂").Replace("m2", "m²").Replace("m3", "m³");

    /// <summary>Turns <c>dead_wood</c> into <c>Dead wood</c>.</summary>
    public static string Sentence(string word) => word.Length == 0 ? word : char.ToUpperInvariant(word[0]) + word[1..].Replace('_', ' ');
}
