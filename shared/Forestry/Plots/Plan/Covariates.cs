using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Methods;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.Forestry.Estimates;

/// <summary>One term of a regression: a column's number, or one of its classes.</summary>
internal readonly record struct CovariateTerm(string Name, double Value);

/// <summary>The mean of each term over the plots that share a visit's sampling unit and stratum.</summary>
internal sealed record UnitCovariates(string Plot, string Campaign, IReadOnlyList<CovariateTerm> Terms);

/// <summary>The columns that a method regresses on, as the numbers of a regression.</summary>
internal sealed class Covariates
{
    private const int MostClasses = 100;

    // A column with more different numbers than this is a measurement, and a word in it is a slip.
    private const int MostNumberedClasses = 12;

    private readonly Dictionary<(string Plot, string Campaign), UnitCovariates> units;

    public Covariates(IReadOnlyList<string> columns, IEnumerable<UnitCovariates> units)
    {
        Columns = columns;
        this.units = units.ToDictionary(unit => (unit.Plot, unit.Campaign));
    }

    public static Covariates None { get; } = new([], []);

    public IReadOnlyList<string> Columns { get; }

    /// <summary>The columns that hold text.</summary>
    public IReadOnlySet<string> Classed { get; private init; } = new HashSet<string>();

    /// <exception cref="InputRefusedException">A column is neither numbers nor a few classes, or a point lacks a value.</exception>
    public static Covariates Of(Inventory inventory, Method method, StrataTable strata)
    {
        if (method.Covariates is not { Count: > 0 } columns)
        {
            return None;
        }

        List<Problem> problems = [];
        var classed = columns.Where(column => HasClasses(inventory, column, problems)).ToHashSet();
        problems.AddRange(
            from point in inventory.Points
            from column in columns
            where PlotCells.Of(point, column) is null
            select Problem.Error("missing_value", $"Point {point.Plot} needs its {column}.").At(point.Source, column));
        if (problems.Count > 0)
        {
            throw new InputRefusedException(problems);
        }

        var reader = new Covariates(columns, []) { Classed = classed };
        var units = inventory.Visits
            .Where(visit => columns.All(column => PlotCells.Of(visit, column) is not null))
            .OrderBy(visit => visit.Plot, StringComparer.Ordinal)
            .GroupBy(visit => (UnitName.Of(visit.Cluster, visit.Plot), visit.Campaign, strata.StratumOf(visit)))
            .SelectMany(unit => reader.MeansOf([.. unit]));
        return new Covariates(columns, units) { Classed = classed };
    }

    /// <summary>Null where it lacks one of the columns.</summary>
    public UnitCovariates? UnitOf(Visit visit) => units.GetValueOrDefault((visit.Plot, visit.Campaign));

    public IReadOnlyList<CovariateTerm> TermsOf(SamplePoint point) =>
        [.. Columns.Select(column => TermOf(column, PlotCells.Of(point, column)))];

    public IEnumerable<Problem> Lacking(Visit visit) =>
        from column in Columns
        where PlotCells.Of(visit, column) is null
        select Problem.Error("missing_value", $"Plot {visit.Plot} needs its {column}, which the method regresses on.")
            .At(visit.Source, column);

    private static bool HasClasses(Inventory inventory, string column, List<Problem> problems)
    {
        var cells = inventory.Visits.Select(visit => (Text: PlotCells.Of(visit, column), visit.Source))
            .Concat(inventory.Points.Select(point => (Text: PlotCells.Of(point, column), point.Source)))
            .Where(cell => cell.Text is not null)
            .DistinctBy(cell => cell.Text)
            .ToLookup(cell => PlotCells.NumberIn(cell.Text) is not null);
        var (numbers, words) = (cells[true].Count(), cells[false].Count());
        if (words > 0 && numbers > words && (numbers > MostNumberedClasses || cells[true].Any(cell => cell.Text!.Contains('.'))))
        {
            problems.AddRange(cells[false].Select(cell => Problem
                .Error("not_a_number", $"'{cell.Text}' is not a number, and the other values of {column} are. Correct it.")
                .At(cell.Source, column)));
        }
        else if (words > 0 && numbers + words > MostClasses)
        {
            var message = $"A covariate with over {MostClasses} classes, as {column} has, is not supported. Merge them into fewer.";
            problems.Add(Problem.Error("unsupported_design", message).At(cells[false].First().Source, column));
        }

        return words > 0;
    }

    private CovariateTerm TermOf(string column, string? text) =>
        Classed.Contains(column) ? new(PlotCells.NameOf(column, text), 1) : new(column, PlotCells.NumberIn(text)!.Value);

    private IEnumerable<UnitCovariates> MeansOf(List<Visit> unit)
    {
        var size = unit.Sum(visit => visit.SampledShare ?? 1);
        var means = unit
            .SelectMany(_ => Columns, (visit, column) => (Term: TermOf(column, PlotCells.Of(visit, column)), Size: visit.SampledShare ?? 1))
            .GroupBy(each => each.Term.Name, (name, all) => new CovariateTerm(name, all.Sum(each => each.Term.Value * each.Size) / size))
            .ToList();
        return unit.Select(visit => new UnitCovariates(visit.Plot, visit.Campaign, means));
    }
}
