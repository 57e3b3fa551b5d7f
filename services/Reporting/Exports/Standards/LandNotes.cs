using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Reporting.Results;
using static System.FormattableString;

namespace ForestCarbon.Reporting.Exports.Standards;

/// <summary>What stands beside table 4.A: the amounts that it leaves out, and how to read it.</summary>
internal static class LandNotes
{
    /// <summary>They lead from the table's total to the report's annual change. Those that do not apply are left out.</summary>
    public static IEnumerable<(string Title, string Unit, double Value)> Memo(LandTable table)
    {
        var total = LandLines.Line(table, LandCodes.Total);
        var measured = Entry.Sum([.. total.KtC.SkipLast(1).Skip(ForestLandRow.FirstNetColumn)]).Value;
        var outside = Entry.Sum([new(table.DeforestedChange), new(table.CoredOrganicChange)]).Value / 1000;
        var untypedKha = table.Rows.Sum(row => row.AreaHa - row.MineralHa - row.OrganicHa) / 1000;
        (string Title, string Unit, double? Value)[] items =
        [
            ("Net change in the table, without organic soils", "kt C", measured),
            ("Change on plots that lost all their forest (tables 4.B to 4.F)", "kt C", table.DeforestedChange / 1000),
            ("Change that soil cores give for organic soil (not used)", "kt C", table.CoredOrganicChange / 1000),
            ("Their sum: the report's annual change in all measured pools", "kt C", Entry.Sum([new(measured), new(outside)]).Value),
            ("Forest lost in the year", "kha", table.AreaLost / 1000),
            ("Of which on plots that lost all their forest", "kha", table.DeforestedArea / 1000),
            ("Drained organic soil", "kha", total.OrganicKha.Value is null ? null : table.Rows.Sum(row => row.DrainedHa) / 1000),
            ("Forest whose soil type is not stated", "kha", Math.Abs(untypedKha) > 1e-9 ? untypedKha : null),
        ];
        return items.Where(item => item.Value is not null).Select(item => (item.Title, item.Unit, item.Value!.Value));
    }

    public static IEnumerable<string> Of(LandTable table, Method method)
    {
        bool Has(Func<LandRow, bool> which) => table.Rows.Any(which);
        string?[] notes =
        [
            table.Interpolated
                ? $"Interpolated: areas lie on a line between two campaigns, and measured changes are those up to {table.Campaign}."
                : null,
            Has(row => (row.Gains ?? row.Losses) is not null)
                ? null
                : "No change in the trees was measured up to this campaign, so net CO2 is not the forest's balance.",
            "Changes are per year. Gains are positive and losses negative. Net CO2 = -44/12 × the net change, so a removal is negative.",
            "NE: not estimated, and in no sum. NO: none in the sample. IE: included elsewhere.",
            Invariant($"Land is converted for {method.YearsConverted} years, and then remaining. ")
                + "Its stock goes along, which is no removal. Forest with no recorded conversion is remaining.",
            Has(row => row.Category >= LandCategory.FromUnknownUse)
                ? "Some land has no known former use. Give its strata or plots a converted_from; write forest for land that was replanted."
                : null,
            "Living biomass is trees, coarse roots and ground vegetation. Gains are growth and ingrowth; losses are mortality and harvest.",
            "Losses include trees that were not found again, and the roots of dead and cut trees, which no pool holds afterwards.",
            "Where only a net change is known (ground vegetation, untagged trees), it stands under gains or losses by its sign.",
            "Dead wood is standing and lying, as far as they were measured. Mineral soils hold fine roots, and soil of unstated type.",
            Has(row => row.OrganicHa != 0) ? OrganicSoils(method.DrainedOrganicSoil) : null,
            Has(row => LandCodes.Holds(LandCodes.Converted, row.Category))
                ? "On land that became forest between two visits, the trees count as a gain. Its soil, litter and former vegetation "
                    + "are not estimated for that interval."
                : null,
            table.AreaLost > 0 ? "A plot that lost only part of its forest stays in the table, with the trees that it lost." : null,
            "Area is net of unstocked land and of controls. Land that joined a stratum adds area, and no measured change.",
        ];
        return notes.OfType<string>();
    }

    public static string OfErrors(FigureIndex figures)
    {
        const string Caveat = "The standard errors hold no model error, so they give too narrow an interval by themselves.";
        return figures.Total(Quantity.Co2StockChange, Pool.All) is { SeModel: > 0 } change
            ? $"{Caveat} In the report's own annual change of {Rounding.Number(change.Value / 1000)} kt CO2, "
                + $"the model error is {Rounding.Number(change.SeModel / 1000)} kt (1 SE)."
            : Caveat;
    }

    private static string OrganicSoils(SoilEmission? factor) => factor is null
        ? "Organic soils are not estimated, because the method states no emission factor for drained ones."
        : Invariant($"Organic soils: the drained area × {factor.EmissionTCHaYr} t C/ha/yr. Others are not estimated. ")
            + $"Source: {factor.Source}";
}
