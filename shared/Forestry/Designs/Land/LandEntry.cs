using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Sampling;

namespace ForestCarbon.Forestry.Land;

/// <summary>What an amount counts as. The last two stand beside the table.</summary>
internal enum LandColumn
{
    Area,
    Gains,
    Losses,

    /// <summary>Living biomass whose gains and losses cannot be told apart.</summary>
    LivingNet,
    StandingDeadWood,
    LyingDeadWood,
    Litter,
    MineralSoil,
    Deforested,
    CoredOrganic,
}

/// <summary>Land that is alike in everything that the table sorts by.</summary>
internal readonly record struct LandKind(string Stratum, LandOrigin Origin, SoilKind Soil);

/// <summary>A part of one plot's value. The parts of a value sum to it, so the table adds up to the figures.</summary>
/// <param name="Value">Per hectare of the whole plot.</param>
internal readonly record struct LandEntry(PlotWeight Of, LandKind Kind, LandColumn Column, double Value)
{
    public Measure Measure => Of.Measure;

    public bool IsInTable => Column < LandColumn.Deforested;
}
