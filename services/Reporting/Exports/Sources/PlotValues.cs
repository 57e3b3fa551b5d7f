using ForestCarbon.Forestry.Results;
using ForestCarbon.Reporting.Exports.Sheets;
using ForestCarbon.Reporting.Results;

namespace ForestCarbon.Reporting.Exports.Sources;

/// <summary>The figures of each visit, side by side.</summary>
internal sealed class PlotValues
{
    private readonly Dictionary<Measure, int> columns;
    private readonly Dictionary<(string Plot, string Campaign), double?[]> rows = [];

    public PlotValues(EstimateResult result)
    {
        var figures = result.Figures.Where(figure => figure.Scope == Scope.Plot);
        Measures = [.. figures.Select(MeasureOf).Distinct().OrderBy(measure => measure.Quantity).ThenBy(measure => measure.Pool)];
        columns = Measures.Index().ToDictionary(each => each.Item, each => each.Index);
        foreach (var figure in figures)
        {
            if (!rows.TryGetValue((figure.Name, figure.Campaign), out var row))
            {
                rows[(figure.Name, figure.Campaign)] = row = new double?[Measures.Count];
            }

            row[columns[MeasureOf(figure)]] = figure.Value;
        }
    }

    public IReadOnlyList<Measure> Measures { get; }

    /// <summary>Such as <c>carbon_density_soil_t_c_ha</c>: the suffix is the unit.</summary>
    public static string ColumnName(Measure measure)
    {
        var pool = measure.Pool is { } known ? $"_{FlatTable.Word(known)}" : "";
        var unit = measure.Quantity == Quantity.Stems
            ? "per_ha"
            : measure.Quantity.Unit().ToLowerInvariant().Replace(' ', '_').Replace('/', '_');
        return $"{FlatTable.Word(measure.Quantity)}{pool}_{unit}";
    }

    /// <summary>Where each visit lies in the design. A column that no visit fills is left out.</summary>
    public static List<(string Name, Func<PlotVisit, object?> Of)> DesignColumns(EstimateResult result)
    {
        List<(string Name, Func<PlotVisit, object?> Of)> columns =
        [
            ("cluster", visit => visit.Cluster),
            ("forest_share", visit => visit.ForestShare),
            ("sampled_share", visit => visit.SampledShare),
        ];
        var grouped = result.Plots.SelectMany(visit => visit.Domains ?? []).Select(domain => Labels.OfDomain(domain).Column).Distinct();
        foreach (var column in grouped)
        {
            string? ValueOf(PlotVisit visit) => visit.Domains?.Select(Labels.OfDomain).FirstOrDefault(each => each.Column == column).Value;

            // The prefix keeps a user's header from taking the name of another column.
            columns.Add(($"domain_{column}", ValueOf));
        }

        return columns.FindAll(column => result.Plots.Any(visit => column.Of(visit) is not null));
    }

    public double? Of(PlotVisit visit, Measure measure) =>
        columns.TryGetValue(measure, out var column) ? rows.GetValueOrDefault((visit.Plot, visit.Campaign))?[column] : null;

    private static Measure MeasureOf(Figure figure) => new(figure.Quantity, figure.Pool);
}
