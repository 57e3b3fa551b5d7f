using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.FieldData.Schema;

/// <summary>Warns of measurements that contradict each other. The thresholds are ForestCarbon's own, and set wide.</summary>
internal static class PhysicalChecks
{
    // A whorl or an oval stem accounts for this much.
    private const double WideningCm = 0.5;
    private const double WideningShare = 0.05;

    // Organic matter is light, so soil that is rich in carbon cannot also be dense.
    private const double MostCarbonGCm3 = 0.2;

    private const double MostLikelyLogCm = 250;
    private const double MostLikelyLogM = 70;

    public static IEnumerable<Problem> OddLogs(Visit visit)
    {
        foreach (var log in visit.Logs ?? [])
        {
            if (log.TopDiameterCm - log.DiameterCm > Math.Max(WideningCm, WideningShare * log.DiameterCm))
            {
                var message = $"This log is {log.DiameterCm:0.##} cm at its thick end and {log.TopDiameterCm:0.##} cm at its top. "
                    + "Check whether the two were swapped, and their units.";
                yield return Problem.Warning("odd_taper", message).At(log.Source, Columns.TopDiameterCm.Name);
            }

            if (log.DiameterCm > MostLikelyLogCm || log.LengthM > MostLikelyLogM)
            {
                var (column, size) = log.LengthM > MostLikelyLogM
                    ? (Columns.LengthM, $"{log.LengthM:0.##} m long")
                    : (Columns.LogDiameterCm, $"{log.DiameterCm:0.##} cm thick");
                yield return Problem.Warning("odd_value", $"This log is {size}. Check it, and its unit.").At(log.Source, column.Name);
            }
        }
    }

    public static IEnumerable<Problem> TreesOutsideTheForest(Visit visit)
    {
        if (visit.ForestShare == 0 && (visit.Logs is not null || visit.Trees.Any(tree => tree.Stands)))
        {
            var message = $"Plot {visit.Plot} has no forest, and has standing trees or logs. "
                + "Correct its share, or leave out what lies outside the forest.";
            yield return Problem.Warning("odd_value", message).At(visit.Source, Columns.ForestShare.Name);
        }
    }

    public static IEnumerable<Problem> StemsThatWidenUpwards(Visit visit)
    {
        for (var index = 0; index < visit.Trees.Count; index++)
        {
            if (visit.Trees[index] is { D05Cm: { } lowCm, DbhCm: { } dbhCm } tree
                && dbhCm - lowCm > Math.Max(WideningCm, WideningShare * dbhCm))
            {
                var message = $"This stem is {lowCm:0.##} cm thick at 0.5 m and {dbhCm:0.##} cm at breast height. "
                    + "Check whether the two were swapped, and their units.";
                yield return Problem.Warning("odd_taper", message).At(tree.Source, Columns.D05Cm.Name);
            }
        }
    }

    public static IEnumerable<Problem> SoilTooDenseForItsCarbon(Visit visit) =>
        from layer in visit.Soil
        where layer.BulkDensityGCm3 * layer.CarbonPct / 100 > MostCarbonGCm3
        let message = $"Soil with {layer.CarbonPct:0.##}% carbon is far lighter than {layer.BulkDensityGCm3:0.##} g/cm3. "
            + "Check whether the carbon is in g/kg or is organic matter, and the bulk density's unit."
        select Problem.Warning("odd_soil_carbon", message).At(layer.Source, Columns.CarbonPct.Name);

    public static IEnumerable<Problem> SamplesHeavierThanTheirComponent(Visit visit) =>
        from component in visit.Felled
        where component.SampleFreshG > 1000 * component.FreshKg && component.FreshKg > 0
        let message = $"The sample ({component.SampleFreshG:0.##} g) weighs more than all the {component.Component} of its tree "
            + $"({component.FreshKg:0.###} kg). Check both, and their units."
        select Problem.Warning("part_exceeds_whole", message).At(component.Source, Columns.SampleFreshG.Name);
}
