using ForestCarbon.FieldData.Cells;
using ForestCarbon.FieldData.Parts;
using ForestCarbon.FieldData.Schema;
using ForestCarbon.FieldData.Tables;
using ForestCarbon.Forestry.Problems;

namespace ForestCarbon.FieldData.Rows;

/// <summary>The visit parts of one reading, and the room that they share for problems and bad rows.</summary>
internal sealed class PartSet(ReaderEdition edition)
{
    // A file in the wrong unit has a fault on each of its millions of rows. Past these they are counted, and the raw file has the rest.
    private const int MostProblemsPerCode = 10_000;
    private const int MostBadRows = 20_000;

    private const int MostTreesExpected = 256;

    private readonly OrderedDictionary<string, PartBuilder> parts = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, int> problemsKept = [];
    private readonly Dictionary<(TableLayout, TableLayout), Problem> overlaps = [];
    private readonly HashSet<string?> campaigns = new(StringComparer.OrdinalIgnoreCase);
    private int badRowsKept;

    public bool HasPlotsTable { get; set; }

    /// <summary>The files have soil or quadrats, and no tree table.</summary>
    public bool HasOnlySamples { get; set; }

    /// <summary>The tables of which a flag keeps no dead tree.</summary>
    public HashSet<TableLayout> KeptLive { get; } = [];

    public bool ListsLiveTreesOnly(TableLayout layout) =>
        edition.Has(ReaderRule.LiveTreesOnly) && (layout[Columns.Status] is null || KeptLive.Contains(layout));

    public PartBuilder Of(PartKind kind, string plot, When when, Row row)
    {
        var key = $"{(int)kind}\n{plot}\n{when.Campaign}";
        if (!parts.TryGetValue(key, out var part))
        {
            if (parts.Count == FieldLimits.MostVisitParts)
            {
                throw FieldLimits.Exceeded(row.Source.File, $"The tables name over {FieldLimits.MostVisitParts:N0} plot visits together. "
                    + "Check that the plot column is the right one, or send them in parts.");
            }

            if (campaigns.Add(when.Campaign) && campaigns.Count > FieldLimits.MostCampaigns)
            {
                throw FieldLimits.Exceeded(row.Source.File, $"The tables name over {FieldLimits.MostCampaigns:N0} campaigns. "
                    + "Check that the campaign column is the right one.");
            }

            // Plots are much alike, and a list that doubles its way up leaves twice its size in garbage.
            var treesBefore = kind == PartKind.Trees && parts.Count > 0 ? parts.GetAt(parts.Count - 1).Value.Trees.Count : 0;
            parts[key] = part = new PartBuilder(kind, plot, when, row, this);
            part.Trees.Capacity = Math.Min(treesBefore, MostTreesExpected);
        }
        else if (kind is PartKind.Trees or PartKind.Logs && part.Layout != row.Layout && !MayAddUp(part.Layout, row))
        {
            overlaps.TryAdd((part.Layout, row.Layout), Overlap(part, row));
        }

        return part;
    }

    public bool HasRoomFor(Problem problem) =>
        (problemsKept[problem.Code] = problemsKept.GetValueOrDefault(problem.Code) + 1) <= MostProblemsPerCode;

    public bool HasRoomForBadRow() => ++badRowsKept <= MostBadRows;

    public List<VisitPart> Build(ProblemList problems)
    {
        problems.AddRange(overlaps.Values);
        foreach (var part in parts.Values.Where(part => part.Kind == PartKind.Trees).ToList())
        {
            if (part.TakeSecondCrew() is { Count: > 0 } repeated)
            {
                var key = $"{(int)PartKind.CheckTrees}\n{part.Plot}\n{part.Campaign}";
                parts.TryAdd(key, part.NewPartForChecks());
                parts[key].Trees.AddRange(repeated);
            }
        }

        var all = edition.Has(ReaderRule.TableShapes) ? WithPlotRowForEachCensus() : parts.Values;
        return [.. all.Select(part => part.Build(HasPlotsTable) with { Edition = edition })];
    }

    // A plots table with no dates describes the plots themselves, at every census that has their trees.
    private IEnumerable<PartBuilder> WithPlotRowForEachCensus()
    {
        var censuses = parts.Values.Where(part => part is { Kind: PartKind.Trees, Campaign: not null })
            .ToLookup(part => part.Plot, StringComparer.OrdinalIgnoreCase);
        return parts.Values.SelectMany(part =>
            part.IsTimeless && censuses[part.Plot].Count() > 1 ? censuses[part.Plot].Select(part.CopyFor) : [part]);
    }

    // Without tags nothing shows whether the second table is a copy, or saplings counted on a smaller plot.
    private static bool MayAddUp(TableLayout first, Row row) =>
        (first.Evidence == Evidence.Stated && row.Layout.Evidence == Evidence.Stated)
        || (first.HasAny(Columns.Tree) && row.Cell(Columns.Tree) is not null);

    private static Problem Overlap(PartBuilder part, Row row)
    {
        var (first, second) = (part.Layout.Table.Source, row.Layout.Table.Source);
        string Saying(RawTable table, string kind) => row.Edition.Flag("table", $"{table.Name}={kind}", wasQuoted: true);
        var rows = TableSchema.NameOf(row.Layout.Kind!.Value);
        var message = $"Plot {part.Plot} also has {rows} in {first.Name}. If these are other {rows} of the same visit and plot area, "
            + $"give {Saying(first, rows)} {Saying(second, rows)}. If they are another visit's, give each table "
            + $"a date or campaign. Otherwise leave one out, with {Saying(second, "ignore")}.";
        return row.Placed(Problem.Error("overlapping_tables", message), null);
    }
}
