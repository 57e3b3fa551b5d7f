using ForestCarbon.Forestry.Results;
using ForestCarbon.Reporting.Results;

namespace ForestCarbon.Reporting.Summary;

/// <summary>What a national design adds: how the sample was drawn, the forest's area and its change, and the domains.</summary>
internal static class DesignSections
{
    private const int MostValues = 60;

    private static readonly Quantity[] Areas = [Quantity.NetArea, Quantity.AreaGained, Quantity.AreaLost, Quantity.AreaChange];

    public static Section? Design(FigureIndex figures)
    {
        if (DesignWords.IsPlain(figures.Campaign))
        {
            return null;
        }

        Column[] columns =
        [
            new("Land"), Column.Of("Forest", Quantity.NetArea), Column.Of("Gained", Quantity.AreaGained),
            Column.Of("Lost", Quantity.AreaLost), Column.Of("Net change", Quantity.AreaChange),
        ];
        Row[] rows = figures.Campaign.Design!.PartForest ? [Row.Of("All land", Areas.Select(area => figures.Total(area)))] : [];
        var note = string.Join(' ', DesignWords.Of(figures.Campaign with { Plots = figures.Campaign.Plots - figures.ControlPlots }));
        Table[] tables = [.. Table.Trimmed("Forest area and its change", columns, rows)];
        return new Section("design", "The sample and the land", note, null, tables);
    }

    public static Section? Domains(FigureIndex figures)
    {
        var byColumn = figures.Domains.GroupBy(name => Labels.OfDomain(name).Column).ToList();
        Table[] tables = [.. byColumn.SelectMany(names => TableOf(figures, names.Key, [.. names]))];
        var isCut = byColumn.Exists(names => names.Count() > MostValues);
        var note = "All measured pools. In each table the hectares and tonnes add up to the whole forest, before rounding."
            + (isCut ? $" Only the {MostValues} largest are here; the downloads have all." : "");
        return tables.Length == 0 ? null : new Section("domains", "Domains", note, null, tables);
    }

    private static IEnumerable<Table> TableOf(FigureIndex figures, string column, List<string> names)
    {
        (string Title, Quantity Quantity, Pool? Pool)[] shown =
        [
            ("Forest", Quantity.NetArea, null), ("Net change", Quantity.AreaChange, null),
            ("Stock", Quantity.CarbonDensity, Pool.All), ("Stock", Quantity.CarbonStock, Pool.All),
            ("Change", Quantity.CarbonChange, Pool.All), ("Change", Quantity.CarbonStockChange, Pool.All),
        ];
        var largest = names.OrderByDescending(name => figures.Domain(name, Quantity.NetArea)?.Value).Take(MostValues).ToHashSet();
        var rows = names.Where(largest.Contains)
            .Select(name => Row.Of(Labels.OfDomain(name).Value, shown.Select(each => figures.Domain(name, each.Quantity, each.Pool))))
            .Append(Row.Of("Whole forest", shown.Select(each => figures.Total(each.Quantity, each.Pool))) with { IsSum = true });
        Column[] columns = [new(Labels.Sentence(column)), .. shown.Select(each => Column.Of(each.Title, each.Quantity))];
        return Table.Trimmed($"Carbon by {column}", columns, rows);
    }
}
