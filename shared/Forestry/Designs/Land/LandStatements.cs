using System.Globalization;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Results;

namespace ForestCarbon.Forestry.Land;

/// <summary>A cell of the plots or the strata, with where it stands.</summary>
internal sealed record LandCell(string Text, SourceLine? Source);

/// <summary>Reads what the tables say of land and soil. What it cannot use, it says once, at the first row that has it.</summary>
internal sealed class LandStatements
{
    public const string UseColumn = "converted_from";
    public const string YearColumn = "converted_year";
    public const string SoilColumn = "soil_type";

    private const string UseWords = "cropland, grassland, wetlands, settlements, other land or forest";

    private static readonly string[] PlotColumns = [UseColumn, YearColumn, SoilColumn];

    private readonly Dictionary<string, Problem> warnings = [];
    private readonly Dictionary<string, SoilKind?> soils = [];

    public IEnumerable<Problem> Warnings => warnings.Values;

    /// <summary>The other columns that serve, by file and <see cref="OtherColumns.KeyOf"/>.</summary>
    public static HashSet<(string? File, string Key)> ColumnsIn(Inventory inventory) =>
    [
        .. from visit in inventory.Visits
           where visit.Columns is not null
           from column in PlotColumns
           where visit.Columns![column] is not null
           select (visit.Source?.File, OtherColumns.KeyOf(column)),
        .. from row in inventory.Strata
           where row.Columns?[YearColumn] is not null
           select (row.Source?.File, OtherColumns.KeyOf(YearColumn)),
    ];

    public static LandCell? CellOf(string? text, SourceLine? source) => string.IsNullOrWhiteSpace(text) ? null : new(text, source);

    /// <param name="isConverted">True where the land is known to have become forest, and not only to have been planted.</param>
    public LandOrigin OriginOf(LandCell? use, int? year, bool isConverted, SourceLine? source)
    {
        var stated = use is null ? null : LandWords.UseOf(use.Text);
        if (use is not null && stated is null)
        {
            var message = $"The former use '{use.Text}' is not known, so table 4.A shows that land apart. Write {UseWords}.";
            Warn("unknown_former_use", message, use.Source, UseColumn);
        }
        else if (use is null && isConverted)
        {
            const string Message = "Some land became forest and has no former use, so table 4.A shows it apart within converted land. "
                + $"In the column {UseColumn}, write {UseWords}.";
            Warn("no_former_use", Message, source, UseColumn);
        }
        else if (year is null && stated is not (null or LandCategory.Remaining))
        {
            const string Message = "Some converted land has no year of conversion, so it never passes to remaining forest in table 4.A. "
                + $"Give its plots a {YearColumn}, or its stratum a planted_year.";
            Warn("no_conversion_year", Message, use!.Source, YearColumn);
        }

        return use is null && year is null
            ? LandOrigin.OldForest
            : new LandOrigin(stated ?? (isConverted ? LandCategory.FromUnknownUse : LandCategory.Unassigned), year);
    }

    public int? YearOf(LandCell? cell)
    {
        if (cell is null)
        {
            return null;
        }

        if (double.TryParse(cell.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out var year) && year is >= 1000 and < 3000)
        {
            return (int)year;
        }

        Warn("bad_conversion_year", $"'{cell.Text}' is not a year, and is not used. Write one such as 2009.", cell.Source, YearColumn);
        return null;
    }

    /// <summary>Land may have become forest before its present trees were planted, so a stated year of conversion comes first.</summary>
    public int? YearOf(Stratum? row) => YearOf(CellOf(row?.Columns?[YearColumn], row?.Source)) ?? row?.PlantedYear;

    public SoilKind SoilOf(LandCell? cell)
    {
        if (cell is null)
        {
            return SoilKind.Unstated;
        }

        if (!soils.TryGetValue(cell.Text, out var soil))
        {
            soil = soils[cell.Text] = LandWords.SoilOf(cell.Text);
            if (soil is null)
            {
                var message = $"The soil type '{cell.Text}' is not known, so table 4.A counts its area as neither mineral nor organic. "
                    + "Write mineral, drained organic or undrained organic.";
                Warn("unknown_soil_type", message, cell.Source, SoilColumn);
            }
            else if (soil == SoilKind.Organic)
            {
                var message = $"The soil type '{cell.Text}' does not say whether it is drained, so table 4.A has no emission for it. "
                    + "Write drained organic or undrained organic.";
                Warn("drainage_unknown", message, cell.Source, SoilColumn);
            }
        }

        return soil ?? SoilKind.Unstated;
    }

    private void Warn(string code, string message, SourceLine? source, string column) =>
        warnings.TryAdd(message, Problem.Warning(code, message).At(source, column));
}
