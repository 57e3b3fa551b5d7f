using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Tests.Estimates;
using static ForestCarbon.Forestry.Tests.Estimates.Forests;

namespace ForestCarbon.Forestry.Tests.Designs;

/// <summary>Plots of a made-up grid. Each holds as many t C/ha above ground as its number says.</summary>
internal static class Grids
{
    public static Visit Plot(string name, double carbonTHa, double? forest = null, string cluster = null, string stratum = null) =>
        VisitOf(name, carbonTHa > 0 ? [TreeOf(carbonTHa, "1")] : []) with { ForestShare = forest, Cluster = cluster, Stratum = stratum };

    public static OtherColumns Cell(string header, object value) => new([KeyValuePair.Create(header, $"{value}")]);

    public static Visit With(this Visit visit, string header, object value) => visit with { Columns = Cell(header, value) };

    /// <summary>30 cm at a density of 1 hold 30 t C/ha for each per cent of carbon.</summary>
    public static Visit WithSoil(this Visit visit, double carbonPct) => visit with { Soil = [new SoilLayer("1", 0, 30, 1, carbonPct)] };

    public static Figure Stock(this EstimateResult result, string name = "total", Pool pool = Pool.Aboveground) =>
        result.Of(name, Quantity.CarbonStock, pool);
}
