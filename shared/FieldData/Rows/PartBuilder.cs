using System.Runtime.CompilerServices;
using ForestCarbon.Contracts.Uploads;
using ForestCarbon.FieldData.Checks;
using ForestCarbon.FieldData.Mappings;
using ForestCarbon.FieldData.Parts;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.FieldData.Tables;
using ForestCarbon.FieldData.Visits;
using ForestCarbon.Forestry.Inventories;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.FieldData.Rows;

/// <summary>A visit part while its rows are being read.</summary>
internal sealed class PartBuilder
{
    private readonly PartSet set;
    private VisitPart head;
    private List<Problem>? problems;
    private List<BadRow>? badRows;
    private SortedDictionary<string, int>? unlisted;
    private List<CrewDay>? crews;
    private (Problem Problem, BadRow Row)? blankTree;
    private (SourceLine Source, DateOnly? Date, string? Crew)? plotRow;
    private bool hasErrors;
    private int badRowsOmitted;

    public PartBuilder(PartKind kind, string plot, When when, Row row, PartSet set)
        : this(
            new VisitPart
            {
                Kind = kind,
                Plot = plot,
                Campaign = when.Campaign,
                CampaignIsYear = when.IsYearOfDate,
                LiveTreesOnly = kind == PartKind.Trees && set.ListsLiveTreesOnly(row.Layout) ? true : null,
                CameWithoutTrees = kind is PartKind.Soil or PartKind.Quadrats && set.HasOnlySamples ? true : null,
                Source = row.Source,
            },
            row.Layout,
            set)
    {
    }

    private PartBuilder(VisitPart head, TableLayout layout, PartSet set) => (this.head, Layout, this.set) = (head, layout, set);

    public PartKind Kind => head.Kind;

    public string Plot => head.Plot;

    public string? Campaign => head.Campaign;

    /// <summary>A sound row of a plots table that has no column for a date or a campaign.</summary>
    public bool IsTimeless => Kind == PartKind.Plot && problems is null && !Layout.HasAny(Columns.Date, Columns.Campaign)
        && Layout is { Kind: TableKind.Plots, Table.Kind: null };

    /// <summary>The table of its first row.</summary>
    public TableLayout Layout { get; }

    /// <summary>The cluster, site or stand of its first row.</summary>
    public string? Group { get; set; }

    public List<Tree> Trees { get; } = [];

    public List<Quadrat> Quadrats { get; } = [];

    public List<SoilLayer> Soil { get; } = [];

    public List<FelledComponent> Felled { get; } = [];

    public List<LyingPiece> Logs => field ??= [];

    /// <param name="areFirst">They come before those of the same name that the part already has.</param>
    public void AddColumns(OtherColumns? columns, bool areFirst) => head = head with
    {
        Columns = areFirst ? PlotDetailsMerge.Merge(columns, head.Columns) : PlotDetailsMerge.Merge(head.Columns, columns),
    };

    public void AddDate(When when) => head = head with
    {
        Date = when.Date < head.Date ? when.Date : head.Date ?? when.Date,
        LastDate = when.Date > head.LastDate ? when.Date : head.LastDate ?? when.Date,
        DateDoubt = head.DateDoubt ?? (when.Doubt is { } doubt ? Own(doubt) : null),
    };

    public bool IsSecondCrew(string? crew) =>
        crew is not null && plotRow?.Crew is { } first && !first.Equals(crew, StringComparison.OrdinalIgnoreCase);

    public void AddPlotRow(Row row, PlotDetails details, When when, bool isSubmission)
    {
        // A second plots table may bring only other columns, such as a map's values.
        if (plotRow is { } earlier && earlier.Source.File != row.Source.File && row.Edition.Has(ReaderRule.OtherColumnsKept)
            && ((details.IsBlank && when.Date is null) || (head.Details!.IsBlank && earlier.Date is null)))
        {
            plotRow = details.IsBlank && when.Date is null ? plotRow : (row.Source, when.Date, row.Cell(Columns.Crew));
            AddDetails(row, details);
            return;
        }

        if (plotRow is { } first && (isSubmission || first.Date != when.Date || head.Details != details))
        {
            row.Error("duplicate_plot", Columns.Plot,
                $"Plot {Plot} is also on line {first.Source.Line} of {first.Source.File} for this campaign. "
                + "Remove one row; give two visits in one year a campaign each; mark a second crew's visit with check_crew.");
            return;
        }

        plotRow ??= (row.Source, when.Date, row.Cell(Columns.Crew));
        AddDetails(row, details);
    }

    public void AddDetails(Row row, PlotDetails details)
    {
        if (head.Details is { } earlier)
        {
            foreach (var problem in PlotDetailsMerge.Disagreements(earlier, details, Plot, head.Source))
            {
                Add(WithNestedRemedy(problem, row).At(row.Source, problem.Column));
            }
        }

        head = head with { Details = head.Details is null ? details : PlotDetailsMerge.Merge(head.Details, details) };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTree(Row row, Tree? tree, CrewDay crew)
    {
        if (row.Problems.Count > 0)
        {
            TakeProblems(row);
        }

        if (tree is null)
        {
            NoteBlankTree(row);
        }
        else if (!row.HasErrors)
        {
            AddStem(tree, crew);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddStem(Tree tree, CrewDay crew)
    {
        if (crew.Name is not null || crews is not null)
        {
            crews ??= [.. Enumerable.Repeat(default(CrewDay), Trees.Count)];
            crews.Add(crew);
        }

        Trees.Add(tree);
    }

    public void Add<T>(Row row, T measured, List<T> list)
    {
        TakeProblems(row);
        if (!row.HasErrors)
        {
            list.Add(measured);
        }
    }

    public void TakeProblems(Row row)
    {
        row.Problems.ForEach(Add);
        if (row.HasErrors && set.HasRoomForBadRow())
        {
            (badRows ??= []).Add(new BadRow(row.Source, row.CellsToCorrect()));
        }
        else if (row.HasErrors)
        {
            badRowsOmitted++;
        }
    }

    /// <summary>Removes and returns the trees that a later crew measured again.</summary>
    public List<Tree> TakeSecondCrew() => crews is null || Layout.HasAny(Columns.CheckCrew) ? [] : SecondCrew.Separate(Trees, crews, Add);

    public PartBuilder NewPartForChecks() =>
        new(head with { Kind = PartKind.CheckTrees, Details = null, Columns = null, DateDoubt = null }, Layout, set);

    /// <summary>This undated row of a plots table, as the row of one visit.</summary>
    public PartBuilder CopyFor(PartBuilder trees) =>
        new(head with { Campaign = trees.Campaign, CampaignIsYear = trees.head.CampaignIsYear }, Layout, set);

    public VisitPart Build(bool hasPlotsTable)
    {
        if (blankTree is { } blank && Trees.Count > 0)
        {
            Add(blank.Problem);
            (badRows ??= []).Add(blank.Row);
        }

        return head with
        {
            ExpectsPlotRow = hasPlotsTable && Kind != PartKind.Plot,
            Trees = Trees,
            Quadrats = Quadrats,
            Soil = Soil,
            Felled = Felled,
            Logs = Kind == PartKind.Logs ? Logs : null,
            HasErrors = hasErrors,
            Problems = problems ?? [],
            UnlistedProblems = unlisted,
            BadRows = badRows ?? [],
            BadRowsOmitted = badRowsOmitted,
        };
    }

    // In a nested plot, each row often states the circle that its own tree was counted in.
    private static Problem WithNestedRemedy(Problem problem, Row row)
    {
        var size = new[] { Columns.AreaM2, Columns.RadiusM }.Select(column => row.Layout[column])
            .FirstOrDefault(binding => binding?.Spelling.Column.Name == problem.Column);
        if (size is not { Cells: [_] } || row.Layout.Kind != TableKind.Trees || !row.Edition.Has(ReaderRule.SafeAdvice))
        {
            return problem;
        }

        var guess = new Guess("column", $"counted_{size.Spelling.Name}={size.Header}", "It varies within a plot, as in nested circles.");
        if (!row.Layout.Guesses.Contains(guess))
        {
            row.Layout.Guesses.Add(guess);
        }

        return problem with { Message = $"{problem.Message} If each row gives the size that its own tree was counted in, give {guess}." };
    }

    // Alone, a blank row says that the plot is empty. Among other trees, and with a tag, it is a tree that was not measured.
    private void NoteBlankTree(Row row)
    {
        if (blankTree is null && !row.HasErrors && row.Cell(Columns.Tree) is { } tag && row.Cell(Columns.Count) != "0")
        {
            var message = $"Tree {tag} has no species and no diameter. Fill them in, mark it dead or cut, or remove the row.";
            blankTree = (row.Placed(Problem.Error("missing_value", message), Columns.DbhCm), new BadRow(row.Source, row.CellsToCorrect()));
        }
    }

    private void Add(Problem problem)
    {
        var isFirstError = problem.Severity == Severity.Error && !hasErrors;
        hasErrors |= isFirstError;
        if (set.HasRoomFor(problem) || isFirstError)
        {
            (problems ??= []).Add(Own(problem));
        }
        else
        {
            unlisted ??= new SortedDictionary<string, int>(StringComparer.Ordinal);
            unlisted[problem.Code] = unlisted.GetValueOrDefault(problem.Code) + 1;
        }
    }

    private Problem Own(Problem problem) => problem with { Plot = Plot, Campaign = Campaign };
}
