using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.FieldData.Shapes;

/// <summary>What a stratum's plots are multiplied by, to make up for the parts of them that could not be sampled.</summary>
internal readonly record struct Adjustment(double Microplot, double Subplot, double Macroplot);

/// <summary>A post-stratum of one evaluation.</summary>
/// <param name="Unit">Named with the evaluation, so that no other evaluation's strata are ever taken for its neighbours.</param>
internal sealed record FiadbStratum(FiadbRow Row, string Unit, double Acres)
{
    public string Name => $"{Unit}-{Row.Text("STRATUMCD")}";

    public Adjustment Adjustment => new(Row.Amount("ADJ_FACTOR_MICR"), Row.Amount("ADJ_FACTOR_SUBP"), Row.Number("ADJ_FACTOR_MACR") ?? 0);

    /// <summary>By their CN.</summary>
    /// <exception cref="InputRefusedException">The strata do not cover their estimation units.</exception>
    public static OrderedDictionary<string, FiadbStratum> Of(FiadbEvaluation evaluation)
    {
        List<FiadbRow> Read(string table, params string[] needed) =>
            evaluation.Download[table].Read("EVALID", id => id == evaluation.Id, ["CN", .. needed]);

        var units = FiadbRow.ByKey(Read("POP_ESTN_UNIT", "ESTN_UNIT", "AREA_USED", "P1PNTCNT_EU"), "CN");
        var rows = FiadbRow.ByKey(
            Read("POP_STRATUM", "ESTN_UNIT_CN", "STRATUMCD", "P1POINTCNT", "ADJ_FACTOR_SUBP", "ADJ_FACTOR_MICR"), "CN");
        var byUnit = rows.Values.ToLookup(row => row.Text("ESTN_UNIT_CN"));
        foreach (var (key, unit) in units)
        {
            CheckPoints(unit, byUnit[key].Sum(row => row.Amount("P1POINTCNT")));
        }

        FiadbStratum StratumOf(FiadbRow row)
        {
            var unit = units.GetValueOrDefault(row.Text("ESTN_UNIT_CN"))
                ?? throw row.Fault("missing_value", "ESTN_UNIT_CN", "POP_ESTN_UNIT lacks this stratum's unit. Download both tables again.");
            var acres = unit.Amount("AREA_USED") * row.Amount("P1POINTCNT") / unit.Amount("P1PNTCNT_EU");
            return new FiadbStratum(row, $"{evaluation.Id}-{unit.Text("ESTN_UNIT")}", acres);
        }

        return new(rows.Select(each => KeyValuePair.Create(each.Key, StratumOf(each.Value))));
    }

    // Some states count acres and not pixels, which are rounded.
    private static void CheckPoints(FiadbRow unit, double ofStrata)
    {
        const double Tolerance = 1e-3;
        var points = unit.Amount("P1PNTCNT_EU");
        if (points == 0 || Math.Abs((ofStrata / points) - 1) > Tolerance)
        {
            var message = $"This unit has {points:N0} points, and its rows in POP_STRATUM {ofStrata:N0}. Download both tables again.";
            throw unit.Fault("conflicting_values", "P1PNTCNT_EU", message);
        }
    }
}
