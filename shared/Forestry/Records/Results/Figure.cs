namespace ForestCarbon.Forestry.Results;

public enum Scope
{
    Total,
    Stratum,
    Plot,

    /// <summary>The plots that share a value in one column. It is named <c>COLUMN=VALUE</c>.</summary>
    Domain,
}

public enum Quantity
{
    CarbonDensity,
    CarbonStock,

    /// <summary>The carbon stock as tonnes of carbon dioxide.</summary>
    Co2Stock,
    BiomassDensity,
    CarbonChange,

    /// <summary>The annual change over the whole net area.</summary>
    CarbonStockChange,

    /// <summary>The same as carbon dioxide. A gain is positive.</summary>
    Co2StockChange,
    Growth,
    Ingrowth,
    Mortality,
    Harvest,
    Sequestration,
    Stems,
    BasalArea,
    Volume,
    Mai,
    DominantHeight,

    /// <summary>Fine earth in the cores, as far down as they were summed.</summary>
    SoilMass,
    GrossArea,
    NetArea,

    /// <summary>The part of <see cref="Mortality"/> that is of trees which were not found, and so are not known to have died.</summary>
    NotFound,

    /// <summary>Land that became forest each year, on plots that were seen at both visits.</summary>
    AreaGained,

    /// <summary>Land that ceased to be forest each year. It is positive.</summary>
    AreaLost,

    /// <summary>The area gained less the area lost.</summary>
    AreaChange,
}

/// <summary>One reported number. Scope, name, campaign, quantity and pool identify it. What cannot be known is null.</summary>
/// <param name="Campaign">For a change, the later campaign.</param>
public sealed record Figure(Scope Scope, string Name, string Campaign, Quantity Quantity, Pool? Pool)
{
    public const string TotalName = "total";

    public string Unit => Quantity.Unit();

    public double? Value { get; init; }

    public double? SeSampling { get; init; }

    public double? SeModel { get; init; }

    public double? Se { get; init; }

    public double? Low95 { get; init; }

    public double? High95 { get; init; }

    /// <summary>For a change or a sequestration: the test against no difference.</summary>
    public double? PValue { get; init; }

    /// <summary>How many plots the figure rests on.</summary>
    public int? Plots { get; init; }
}

public static class Quantities
{
    /// <summary>The molecular mass of carbon dioxide over that of its carbon.</summary>
    public const double Co2PerCarbon = 44.0 / 12;

    public static string Unit(this Quantity quantity) => quantity switch
    {
        Quantity.CarbonDensity => "t C/ha",
        Quantity.CarbonStock => "t C",
        Quantity.Co2Stock => "t CO2",
        Quantity.BiomassDensity or Quantity.SoilMass => "t/ha",
        Quantity.CarbonStockChange => "t C/yr",
        Quantity.Co2StockChange => "t CO2/yr",
        Quantity.Stems => "stems/ha",
        Quantity.BasalArea => "m2/ha",
        Quantity.Volume => "m3/ha",
        Quantity.Mai => "m3/ha/yr",
        Quantity.DominantHeight => "m",
        Quantity.GrossArea or Quantity.NetArea => "ha",
        Quantity.AreaGained or Quantity.AreaLost or Quantity.AreaChange => "ha/yr",
        _ => "t C/ha/yr",
    };
}
