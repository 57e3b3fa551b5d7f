using static ForestCarbon.FieldData.Shapes.FiadbVisit;

namespace ForestCarbon.FieldData.Shapes;

/// <summary>A plot's two visits, on the land that was sampled at both.</summary>
internal sealed class FiadbRemeasurement
{
    private const double Subplots = 4;

    private readonly List<(FiadbRow Was, FiadbRow Is, double Share)>? seenTwice;
    private readonly Dictionary<string, FiadbRow> earlierTrees;
    private readonly ILookup<string?, FiadbRow> successors;

    /// <param name="matrix">The plot's rows of SUBP_COND_CHNG_MTRX, if there are any.</param>
    public FiadbRemeasurement(FiadbVisit earlier, FiadbVisit later, IEnumerable<FiadbRow> matrix)
    {
        (Earlier, Later) = (earlier, later);
        earlierTrees = earlier.Trees.ToDictionary(tree => tree.Text("CN"));
        successors = later.Trees.ToLookup(tree => tree["PREV_TRE_CN"]);
        var pieces = matrix
            .Where(row => row["SUBPTYP"] == (IsOnMacroplots(later.ConditionOf(row)) ? "3" : "1"))
            .Select(row => (
                Was: earlier.ConditionOf(row, "PREVCOND"),
                Is: later.ConditionOf(row),
                Share: (row.Number("SUBPTYP_PROP_CHNG") ?? 0) / Subplots))
            .ToList();
        seenTwice = pieces.Count == 0 ? null : pieces.FindAll(piece => IsSampled(piece.Was) && IsSampled(piece.Is));
    }

    public FiadbVisit Earlier { get; }

    public FiadbVisit Later { get; }

    public bool HasMatrix => seenTwice is not null;

    /// <summary>Without the matrix, it is known which land was sampled twice only where as much was sampled at both visits.</summary>
    public bool IsComparable => HasMatrix || Math.Abs(Earlier.SampledShare - Later.SampledShare) < 1e-4;

    public double SampledShare => seenTwice?.Sum(piece => piece.Share) ?? Later.SampledShare;

    /// <summary>As shares of the whole plot. Without the matrix, only the net change is known.</summary>
    public (double Before, double After, double? Gained, double? Lost) Forest(Adjustment adjustment)
    {
        double ShareThat(bool was, bool isNow) => seenTwice!
            .Where(piece => IsForest(piece.Was) == was && IsForest(piece.Is) == isNow)
            .Sum(piece => piece.Share * AreaFactor(piece.Is, adjustment));

        if (!HasMatrix)
        {
            return (Earlier.ForestShare(adjustment), Later.ForestShare(adjustment), null, null);
        }

        var (kept, gained, lost) = (ShareThat(true, true), ShareThat(false, true), ShareThat(true, false));
        return (kept + lost, kept + gained, gained, lost);
    }

    public FiadbRow? PredecessorOf(FiadbRow tree) => tree["PREV_TRE_CN"] is { } key ? earlierTrees.GetValueOrDefault(key) : null;

    public bool IsSampledLater(FiadbRow earlierTree) => successors[earlierTree.Text("CN")].FirstOrDefault() is { } next
        ? IsSampled(Later.ConditionOf(next))
        : seenTwice?.Exists(piece => piece.Was == Earlier.ConditionOf(earlierTree)) ?? true;

    public bool WasSampledEarlier(FiadbRow laterTree)
    {
        var was = PredecessorOf(laterTree) is { } before
            ? Earlier.ConditionOf(before)
            : Earlier.Conditions.GetValueOrDefault(laterTree["PREVCOND"] ?? "");
        return was is not null ? IsSampled(was) : seenTwice?.Exists(piece => piece.Is == Later.ConditionOf(laterTree)) ?? true;
    }

    /// <summary>The status of a tree that has left the sample. One on land that is forest no more counts as removed.</summary>
    public string FateOf(FiadbRow laterTree) => laterTree["STATUSCD"] switch
    {
        _ when !IsForest(Later.ConditionOf(laterTree)) => "cut",
        "2" => "dead",
        "3" => "cut",
        _ => "not_found",
    };
}
