using ForestCarbon.Forestry.Plots;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Sampling;

namespace ForestCarbon.Forestry.Land;

/// <summary>Shares each plot's area and change out among its pieces of forest and the columns of the table.</summary>
internal sealed class LandEntries
{
    private readonly List<LandEntry> entries = [];
    private readonly Func<Observation, PlotLand> landOf;

    private LandEntries(Func<Observation, PlotLand> landOf) => this.landOf = landOf;

    public static List<LandEntry> Of(CampaignSample campaign, Func<Observation, PlotLand> landOf)
    {
        List<PlotWeight> Weights(Measure measure) => [.. campaign.TotalStock(measure).PlotWeights()];

        var sorter = new LandEntries(landOf);
        Weights(Measure.Area).ForEach(sorter.AddArea);
        Weights(Measure.Change(Pool.Aboveground)).ForEach(sorter.AddTrees);
        Weights(Measure.Change(Pool.Belowground)).ForEach(sorter.AddTrees);
        foreach (var (pool, column) in new[]
        {
            (Pool.GroundVegetation, LandColumn.LivingNet), (Pool.DeadWood, LandColumn.StandingDeadWood),
            (Pool.LyingDeadWood, LandColumn.LyingDeadWood), (Pool.Litter, LandColumn.Litter),
        })
        {
            Weights(Measure.Change(pool)).ForEach(plot => sorter.AddToOldLand(plot, column, ValueOf(plot)));
        }

        foreach (var cored in new[] { Pool.Soil, Pool.FineRoots }.SelectMany(pool => campaign.TotalStock(Measure.Change(pool)).Terms))
        {
            var remeasured = CampaignSample.Stock(cored.Stratum, Measure.Change(Pool.Aboveground));
            sorter.AddSoil([.. new WeightedSum([cored]).PlotWeights()], [.. remeasured.PlotWeights()]);
        }

        return sorter.entries;
    }

    private static double ValueOf(PlotWeight plot) => plot.Plot[plot.Measure]!.Value;

    private void AddArea(PlotWeight plot)
    {
        var land = landOf(plot.Plot);
        foreach (var piece in land.Kept.Append(land.Gained).Where(piece => piece.Share > 0))
        {
            Add(plot, piece.Origin, LandColumn.Area, piece.Share);
        }
    }

    // A tree that was there at the earlier visit stood on the old forest. A new one may stand on either, so it is shared by area.
    private void AddTrees(PlotWeight plot)
    {
        double? Part(Quantity part) => plot.Plot[plot.Measure with { Quantity = part }];
        if ((Part(Quantity.Growth), Part(Quantity.Mortality) + Part(Quantity.Harvest)) is not ({ } growth, { } losses))
        {
            AddByArea(plot, LandColumn.LivingNet, ValueOf(plot));
            return;
        }

        AddToOldLand(plot, LandColumn.Gains, growth);
        AddToOldLand(plot, LandColumn.Losses, losses);
        AddByArea(plot, LandColumn.Gains, ValueOf(plot) - growth - losses);
        if (landOf(plot.Plot).Gained is { Share: > 0 } gained)
        {
            Add(plot, gained.Origin, LandColumn.Losses, 0);
        }
    }

    // A stratum's cores stand for all its forest. Where some of that is organic, those in mineral soil must stand for that soil alone.
    private void AddSoil(List<PlotWeight> cored, List<PlotWeight> remeasured)
    {
        double MineralHa(IEnumerable<PlotWeight> plots) =>
            plots.Sum(plot => landOf(plot.Plot) is var land && land.Soil.IsOrganic() ? 0 : plot.Weight * land.KeptShare);

        var isMixed = remeasured.Exists(plot => landOf(plot.Plot) is { KeptShare: > 0 } land && land.Soil.IsOrganic());
        var scale = isMixed && MineralHa(cored) > 0 ? MineralHa(remeasured) / MineralHa(cored) : 1;
        foreach (var plot in cored)
        {
            var isOrganic = landOf(plot.Plot).Soil.IsOrganic();
            if (!isOrganic)
            {
                AddToOldLand(plot, LandColumn.MineralSoil, scale * ValueOf(plot));
            }

            if (isOrganic || scale != 1)
            {
                Add(plot, LandOrigin.OldForest, LandColumn.CoredOrganic, (isOrganic ? 1 : 1 - scale) * ValueOf(plot));
            }
        }
    }

    private void AddByArea(PlotWeight plot, LandColumn column, double value)
    {
        var land = landOf(plot.Plot);
        var onGained = land.Gained.Share > 0 ? land.Gained.Share / (land.Gained.Share + land.KeptShare) : 0;
        if (onGained > 0)
        {
            Add(plot, land.Gained.Origin, column, value * onGained);
        }

        if (onGained < 1)
        {
            AddToOldLand(plot, column, value * (1 - onGained));
        }
    }

    private void AddToOldLand(PlotWeight plot, LandColumn column, double value)
    {
        var land = landOf(plot.Plot);
        foreach (var piece in land.Kept)
        {
            Add(plot, piece.Origin, column, value * piece.Share / land.KeptShare);
        }

        if (land.Kept.Count == 0 && land is { HadForest: false, Gained.Share: > 0 })
        {
            Add(plot, land.Gained.Origin, column, value);
        }
        else if (land.Kept.Count == 0 && value != 0)
        {
            Add(plot, LandOrigin.OldForest, LandColumn.Deforested, value);
        }
    }

    private void Add(PlotWeight plot, LandOrigin origin, LandColumn column, double value) =>
        entries.Add(new LandEntry(plot, new LandKind(plot.Plot.Visit.Stratum, origin, landOf(plot.Plot).Soil), column, value));
}
