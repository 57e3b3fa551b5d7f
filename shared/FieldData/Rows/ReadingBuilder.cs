using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Cells;
using ForestCarbon.FieldData.Doubts;
using ForestCarbon.FieldData.Mappings;
using ForestCarbon.FieldData.Parts;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.FieldData.Tables;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.FieldData.Rows;

/// <summary>What one reading has gathered so far.</summary>
internal sealed class ReadingBuilder(MappingRules rules, string? uploadId)
{
    private readonly StandRows stands = new();
    private readonly PointRows points = new();
    private readonly List<CarriedColumns> carried = [];
    private readonly List<HarvestTree> harvest = [];
    private readonly FellingRows felling = new();
    private readonly SpeciesRows species = new();
    private readonly CauseTally causes = new();
    private int rows;
    private int rowsWithErrors;
    private Problem? firstError;

    public MappingRules Rules => rules;

    public string? UploadId => uploadId;

    /// <summary>Those that belong to no visit.</summary>
    public ProblemList Problems { get; } = new();

    public List<TableDescription> Tables { get; } = [];

    public List<TableLayout> Layouts { get; } = [];

    public PartSet Parts { get; } = new(rules.Edition);

    public StratumRows Strata { get; } = new();

    /// <summary>What to call each time that the row has moved on.</summary>
    public Action ReaderOf(Row row, ColumnSurvey survey)
    {
        var dates = new RowDates(row);
        var others = new OtherCells(row, rules.Mapping);
        return row.Layout.Kind switch
        {
            TableKind.Strata => Reporting(row, () => Strata.Read(row, others)),
            TableKind.Points => Reporting(row, () => points.Read(row, others)),
            TableKind.Stands => Reporting(row, () => stands.Read(row, dates)),
            TableKind.Harvest => Reporting(row, () => HarvestRows.Read(row, harvest)),
            TableKind.Subsamples => Reporting(row, () => felling.ReadSubsample(row)),
            TableKind.Sections => Reporting(row, () => felling.ReadSection(row)),
            TableKind.Discs => Reporting(row, () => felling.ReadDisc(row)),
            TableKind.Species => Reporting(row, () => species.Read(row)),
            _ => new VisitRows(row, dates, this, survey, CarriedBy(row, others)).Read,
        };
    }

    /// <summary>The name that the species tables read so far give to a code, else the text itself.</summary>
    public string? SpeciesNameOf(string? written) => species.NameOf(written);

    public void CountRow(string file)
    {
        if (++rows > FieldLimits.MostRows)
        {
            throw FieldLimits.Exceeded(file, $"The tables have over {FieldLimits.MostRows:N0} rows together. Send them in parts.");
        }
    }

    public void CountRowWithErrors(Row row)
    {
        causes.Add(row);
        firstError ??= row.Problems.Find(problem => problem.Severity == Severity.Error);
        if (++rowsWithErrors > FieldLimits.MostRowsWithErrors)
        {
            throw FieldLimits.Exceeded(row.Source.File, $"Over {FieldLimits.MostRowsWithErrors:N0} rows have errors, so reading stopped. "
                + $"The first is on line {firstError?.Line} of {firstError?.File}: {firstError?.Message}");
        }
    }

    public FieldReading Build()
    {
        var strata = Strata.Build(Problems);
        carried.ForEach(columns => columns.Finish());
        var parts = Parts.Build(Problems);
        var hasTrees = Tables.Exists(table => table.Kind is TableKind.Trees or TableKind.Harvest or TableKind.Stands or TableKind.Logs);
        if (species.FaultIfAlone(hasTrees) is { } fault)
        {
            Problems.Add(fault);
        }

        return species.ApplyTo(new FieldReading
        {
            Edition = rules.Edition.Number,
            Strata = strata,
            CarriedStrata = Strata.CarriedOnly,
            Stands = stands.All,
            Points = points.All,
            Harvest = harvest,
            Felling = felling.With(harvest),
            Parts = parts,
            Tables = Tables,
            UnreadColumns = rules.Edition.Has(ReaderRule.UnreadColumnsJudged) ? [.. Layouts.SelectMany(UnreadColumnsOf)] : [],
            Causes = causes.Build(),
            Guesses = [.. Layouts.SelectMany(layout => layout.Guesses).Distinct()],
            Problems = Problems.Listed,
            ProblemCounts = Problems.Counts,
        });
    }

    // A column that a filter used has done its work.
    private IEnumerable<UnreadColumn> UnreadColumnsOf(TableLayout layout) =>
        from header in layout.Kind is null ? [] : layout.IgnoredHeaders.Distinct()
        where !rules.Mapping.Where.Any(rule => HeaderText.Same(rule.Header, header)) && !ExportHeaders.IsLink(header)
            && !FurtherColumns.IsOne(header)
        select new UnreadColumn(layout.Table.Source.Name, header);

    private CarriedColumns? CarriedBy(Row row, OtherCells others)
    {
        if (row.Layout.Kind is not (TableKind.Plots or TableKind.Trees) || others.Cells.Length == 0)
        {
            return null;
        }

        carried.Add(new CarriedColumns(others, isOfTrees: row.Layout.Kind == TableKind.Trees));
        return carried[^1];
    }

    private Action Reporting(Row row, Action read) => () =>
    {
        read();
        Problems.AddRange(row.Problems);
    };
}
