using System.Runtime.CompilerServices;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Cells;
using ForestCarbon.FieldData.Checks;
using ForestCarbon.FieldData.Doubts;
using ForestCarbon.FieldData.Mappings;
using ForestCarbon.FieldData.Parts;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.FieldData.Tables;

namespace ForestCarbon.FieldData.Rows;

/// <summary>Files the rows of a plots, trees, quadrats, soil, felled or logs table under their visits.</summary>
internal sealed class VisitRows
{
    // Plots are often numbered within one of these, and then the number alone names several plots.
    private static readonly string[] Groupings = ["cluster", "site", "stand", "block", "transect", "compartment"];

    private readonly Row row;
    private readonly RowDates dates;
    private readonly ReadingBuilder reading;
    private readonly PartKind kind;
    private readonly int[] visitCells;
    private readonly int groupCell;
    private readonly bool hasPlotColumns;
    private readonly bool hasPlotSizes;
    private readonly TreeRows trees;
    private readonly ColumnSurvey survey;
    private readonly CarriedColumns? carried;
    private readonly bool mayBeAbsent;
    private readonly RawRow previous = new();
    private PartBuilder? part;

    /// <summary>The part that takes the plot's columns. Null for a second crew's rows.</summary>
    private PartBuilder? holder;
    private CrewDay crew;

    public VisitRows(Row row, RowDates dates, ReadingBuilder reading, ColumnSurvey survey, CarriedColumns? carried)
    {
        (this.row, this.dates, this.reading) = (row, dates, reading);
        var layout = row.Layout;
        (trees, this.survey, this.carried) = (new TreeRows(row), survey, carried);
        mayBeAbsent = row.Notation is not null && layout.HasAny(Columns.Status);
        kind = layout.Kind == TableKind.Plots ? PartKind.Plot : Enum.Parse<PartKind>(layout.Kind.ToString()!);
        hasPlotColumns = layout.HasAny(TableSchema.AllPlotColumns);
        hasPlotSizes = layout.HasAny(TableSchema.PlotSizes);
        var isKeySettled = layout[Columns.Plot] is { Rule: not null } or { Cells.Length: > 1 };
        groupCell = isKeySettled ? -1 : Array.FindIndex(layout.Table.Headers, IsGrouping);
        Column[] visitColumns = [.. TableSchema.VisitKey, .. TableSchema.AllPlotColumns, Columns.Crew, Columns.CheckCrew];
        visitCells = [.. visitColumns.SelectMany(column => layout[column]?.Cells ?? []).Append(groupCell).Where(cell => cell >= 0)];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read()
    {
        var holdsNoTree = row.Raw.HoldsNoTree || (mayBeAbsent && FieldWords.IsAbsent(row.Cell(Columns.Status)));
        if (holdsNoTree && !NamesItsVisit())
        {
            return;
        }

        // Rows come plot by plot, so the visit's cells are read only when they change.
        if (part is null || kind == PartKind.Plot || !RepeatsVisit())
        {
            EnterVisit();
        }

        if (part is null)
        {
            reading.Problems.AddRange(row.Problems);
            return;
        }

        if (holder is not null)
        {
            carried?.Add(row.Raw, holder);
        }

        if (kind == PartKind.Trees && !holdsNoTree)
        {
            ReadTree(part);
            return;
        }

        if (!holdsNoTree)
        {
            survey.Add(row.Raw, part, tree: null);
        }

        switch (kind)
        {
            case PartKind.Quadrats:
                part.Add(row, MeasurementRows.QuadratOf(row), part.Quadrats);
                break;
            case PartKind.Soil:
                part.Add(row, MeasurementRows.LayerOf(row), part.Soil);
                break;
            case PartKind.Felled:
                part.Add(row, MeasurementRows.ComponentOf(row), part.Felled);
                break;
            case PartKind.Logs:
                part.Logs.AddRange(MeasurementRows.LogsOf(row));
                part.TakeProblems(row);
                break;
            default:
                part.TakeProblems(row);
                break;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadTree(PartBuilder own)
    {
        var tree = trees.Read(own);
        var forks = tree is not null && trees.HasForks ? trees.ForksOf(tree) : null;
        survey.Add(row.Raw, own, tree);
        if (trees.WasLeftOut)
        {
            own.TakeProblems(row);
            return;
        }

        if (row.HasErrors && tree is not null)
        {
            FoldedCells.AddTo(row, tree, forks ?? []);
        }

        own.AddTree(row, tree, crew);
        if (forks is not null && !row.HasErrors)
        {
            foreach (var fork in forks)
            {
                own.AddStem(fork, crew);
            }
        }
    }

    // A stem that is yet to be recruited often has no date, and must not make a visit that has none.
    private bool NamesItsVisit() => row.Cell(Columns.Plot) is not null
        && (!row.Layout.HasAny(Columns.Date, Columns.Campaign) || (row.Cell(Columns.Campaign) ?? row.Cell(Columns.Date)) is not null);

    private bool IsGrouping(string header) => !reading.Rules.Ignores(header) && !row.Layout.Table.Settled.Contains(header)
        && HeaderText.Squash(header) is var name
        && (row.Edition.SchemaOf(TableKind.Plots).Find(header)?.Column == Columns.Cluster
            || Groupings.Any(word => name.StartsWith(word, StringComparison.Ordinal)
                && name[word.Length..] is "" or "id" or "no" or "name" or "code"
                && !(kind == PartKind.Logs && word == "transect")));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool RepeatsVisit()
    {
        for (var index = 0; index < visitCells.Length; index++)
        {
            if (!row.Raw[visitCells[index]].SequenceEqual(previous[index]))
            {
                return false;
            }
        }

        return true;
    }

    private void EnterVisit()
    {
        previous.Start(row.Raw.Line);
        foreach (var cell in visitCells)
        {
            previous.Add(row.Raw[cell]);
        }

        (part, holder) = (null, null);
        if (row.RequiredText(Columns.Plot) is not { Length: > 0 } plot)
        {
            return;
        }

        var when = dates.Read();
        var isCheck = row.Code(Columns.CheckCrew, row.Edition.YesNo) == true;
        crew = new CrewDay(row.Text(Columns.Crew), when.Date);
        part = reading.Parts.Of(isCheck ? PartKind.CheckTrees : kind, plot, when, row);
        if (isCheck || (kind == PartKind.Plot && part.IsSecondCrew(crew.Name)))
        {
            return;
        }

        holder = part;
        part.AddDate(when);
        CheckGrouping(part);
        if (hasPlotColumns || kind == PartKind.Plot)
        {
            ReadPlotColumns(part, when);
        }
    }

    private void ReadPlotColumns(PartBuilder own, When when)
    {
        var details = PlotRows.DetailsOf(row);
        reading.Strata.ReadCarried(row, details.Stratum, reading.Problems);
        if (kind == PartKind.Plot)
        {
            own.AddPlotRow(row, details, when, isSubmission: ExportHeaders.IsForm(row.Layout.Table.Headers));
            return;
        }

        // With the plot's size, a flat table stands in for the plots table; a stratum alone must not replace a plot's row.
        holder = hasPlotSizes && details.HasSize ? reading.Parts.Of(PartKind.Plot, own.Plot, when, row) : own;
        holder.AddDate(when);
        holder.AddDetails(row, details);
    }

    private void CheckGrouping(PartBuilder own)
    {
        if (groupCell < 0 || KeyText.Clean(row.Raw[groupCell]) is not { Length: > 0 } group)
        {
            return;
        }

        own.Group ??= group;
        if (!own.Group.Equals(group, StringComparison.OrdinalIgnoreCase))
        {
            var (header, plotHeader) = (row.Layout.Table.Headers[groupCell], row.HeaderOf(Columns.Plot));
            var joined = row.Edition.Flag("column", $"plot={header}+{plotHeader}", wasQuoted: true);
            if (row.Layout.Guesses.TrueForAll(guess => !guess.Value.StartsWith("plot=", StringComparison.Ordinal)))
            {
                row.Layout.Guesses.Add(new Guess("column", $"plot={header}+{plotHeader}", $"Plots seem to be numbered within {header}."));
            }

            row.Error("plot_not_unique", Columns.Plot,
                $"Plot {own.Plot} is in {header} {HeaderText.Excerpt(own.Group)} and in {HeaderText.Excerpt(group)}. "
                + $"If these are two plots, give {joined}; if one, {row.Edition.Flag("ignore", header)}.");
        }
    }
}
