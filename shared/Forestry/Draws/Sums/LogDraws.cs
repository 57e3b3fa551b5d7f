using ForestCarbon.Forestry.Pools;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Uncertainty.ErrorModel;
using ForestCarbon.Forestry.Uncertainty.Programs;
using ForestCarbon.Forestry.Vectors;

namespace ForestCarbon.Forestry.Uncertainty;

/// <summary>Draws a visit's lying wood: each kind's volume times its drawn factors.</summary>
internal static class LogDraws
{
    /// <returns>The slopes of its carbon.</returns>
    public static Slopes Add(IReadOnlyList<LogEstimate> logs, TreePrograms programs, VisitDraws into)
    {
        var slopes = new Slopes();
        foreach (var alike in logs.GroupBy(log => log.Recipe))
        {
            var program = programs.For(alike.Key);
            var volumeM3Ha = alike.Sum(log => log.VolumeM3Ha);
            var count = program.Settings.PaddedDraws;
            if (LanesOf(program, TreeOutput.AbovegroundKg) is { } mass)
            {
                DrawMath.Add(into.Of(Measure.Biomass(Pool.LyingDeadWood)), mass.AsSpan(0, count), volumeM3Ha);
            }

            if (LanesOf(program, TreeOutput.AbovegroundCarbonKg) is { } carbon)
            {
                DrawMath.Add(into.Of(Measure.Carbon(Pool.LyingDeadWood)), carbon.AsSpan(0, count), volumeM3Ha);
                foreach (var variate in program.Variates)
                {
                    slopes.Add(variate, (carbon[program.ProbeOf(variate)] - carbon[count]) * volumeM3Ha / TreeProgram.ProbeStep);
                }
            }
        }

        return slopes;
    }

    // Null where nothing in it is uncertain.
    private static double[]? LanesOf(TreeProgram program, TreeOutput output) =>
        program.Outputs.TryGetValue(output, out var drawn) ? program.SharedLanes(drawn.Core) : null;
}
