using System.Runtime.CompilerServices;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.Forestry.Inventories;

namespace ForestCarbon.FieldData.Rows;

/// <summary>What was measured at a visit, one row at a time. A result is of use only if the row has no errors.</summary>
internal static class MeasurementRows
{
    public const double BreastHeightM = 1.3;

    private const int MostLikeLogs = 100;

    // Plant matter is about half carbon, so less than this is probably a fraction.
    private const double LeastLikelyCarbonPct = 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (double? DbhCm, double? D05Cm, double? HeightM) SizeOf(Row row)
    {
        var d05Cm = row.Number(Columns.D05Cm);
        var heightM = row.Number(Columns.HeightM);

        // Crews write 0 for a tree that does not reach breast height.
        var hasNoDbh = (d05Cm is not null || heightM <= BreastHeightM) && row.Cell(Columns.DbhCm) == "0";
        return (hasNoDbh ? null : row.Number(Columns.DbhCm), d05Cm, heightM);
    }

    public static Quadrat QuadratOf(Row row) => new(
        row.RequiredText(Columns.Quadrat),
        row.RequiredCode(Columns.Pool, CodeWords.Pools),
        row.RequiredNumber(Columns.QuadratAreaM2),
        row.RequiredNumber(Columns.DryMassG),
        PlantCarbon(row, row.Number(Columns.CarbonPct)))
    {
        Source = row.Source,
    };

    /// <summary>As many like pieces as the row counts. None for a row that only names its plot.</summary>
    public static IEnumerable<LyingPiece> LogsOf(Row row)
    {
        Column[] measured = [Columns.LogDiameterCm, Columns.Decay, Columns.TopDiameterCm, Columns.LengthM, Columns.Species];
        var count = row.Number(Columns.Count);
        if (count == 0 || (count is null && Array.TrueForAll(measured, each => row.Layout[each]?.Cells is [] || row.Cell(each) is null)))
        {
            return [];
        }

        if (count is { } stated && (!double.IsInteger(stated) || stated > MostLikeLogs))
        {
            var message = $"{row.HeaderOf(Columns.Count)} is {stated}, but it must be a whole number of pieces, up to {MostLikeLogs}.";
            row.Error("impossible_value", Columns.Count, message);
        }

        var decay = row.RequiredText(Columns.Decay).ToLowerInvariant();
        var log = new LyingPiece(
            row.RequiredNumber(Columns.LogDiameterCm),
            FieldWords.LogDecay.Find(decay) is { } known ? FieldWords.LogDecay.WordFor(known) : decay)
        {
            Species = row.Text(Columns.Species),
            TopDiameterCm = row.Number(Columns.TopDiameterCm),
            LengthM = row.Number(Columns.LengthM),
            Source = row.Source,
        };
        return row.HasErrors ? [] : Enumerable.Repeat(log, (int)(count ?? 1));
    }

    public static SoilLayer LayerOf(Row row)
    {
        var layer = new SoilLayer(
            row.RequiredText(Columns.Core),
            row.RequiredNumber(Columns.TopCm),
            row.RequiredNumber(Columns.BottomCm),
            row.RequiredNumber(Columns.BulkDensity),
            row.RequiredNumber(Columns.CarbonPct))
        {
            StonesPct = row.Number(Columns.StonesPct),
            FineRootsGL = row.Number(Columns.FineRootsGL),
            FineRootsCarbonPct = row.Number(Columns.FineRootsCarbonPct),
            BedrockCm = row.Number(Columns.BedrockCm),
            Source = row.Source,
        };
        if (!row.HasErrors && layer.BottomCm <= layer.TopCm)
        {
            row.Error("impossible_value", Columns.BottomCm,
                $"The layer's bottom ({layer.BottomCm} cm) is not below its top ({layer.TopCm} cm). "
                    + "Give both as depths below the surface.");
        }

        return layer;
    }

    public static FelledComponent ComponentOf(Row row)
    {
        var name = row.RequiredText(Columns.Component).ToLowerInvariant();
        var component = new FelledComponent(
            row.RequiredText(Columns.Tree),
            row.RequiredNumber(Columns.VolumeDm3),
            name == "root" ? "roots" : name,
            row.RequiredNumber(Columns.FreshKg),
            row.RequiredNumber(Columns.SampleFreshG),
            row.RequiredNumber(Columns.SampleDryG),
            PlantCarbon(row, row.RequiredNumber(Columns.CarbonPct))!.Value)
        {
            Source = row.Source,
        };
        if (!row.HasErrors && component.SampleDryG > component.SampleFreshG)
        {
            row.Error("impossible_value", Columns.SampleDryG,
                $"The sample weighs more dry ({component.SampleDryG} g) than fresh ({component.SampleFreshG} g). "
                    + "Check whether the two were swapped.");
        }

        if (component.Component != "roots" && name.Contains("root", StringComparison.Ordinal))
        {
            row.Warning("odd_value", Columns.Component,
                $"The component '{name}' counts as above ground; only 'roots' is below. To move it, "
                    + $"give {row.Edition.Flag("code", $"component:{name}=roots", wasQuoted: true)}.");
        }

        return component;
    }

    private static double? PlantCarbon(Row row, double? carbonPct)
    {
        if (carbonPct is > 0 and <= LeastLikelyCarbonPct)
        {
            row.Warning("odd_value", Columns.CarbonPct, $"Carbon is {carbonPct}% here, where about 50% is usual. If the column holds "
                + $"fractions, give {row.Edition.Flag("column", $"carbon_fraction={row.HeaderOf(Columns.CarbonPct)}")}.");
        }

        return carbonPct;
    }
}
