using System.Runtime.CompilerServices;
using ForestCarbon.Forestry.Uncertainty.ErrorModel;
using ForestCarbon.Forestry.Vectors;

namespace ForestCarbon.Forestry.Uncertainty.Programs;

/// <summary>
/// A tree model, ready to run. What is the same for every tree is worked out here, once. Its rows hold the draws and after them
/// the probes: one with every variate at zero, then one for each variate moved alone. The budget is read from those.
/// </summary>
internal sealed class TreeProgram
{
    /// <summary>In standard deviations. At a quarter, the slope of a lognormal residual gives about its true variance.</summary>
    public const float ProbeStep = 0.25f;

    private readonly Dictionary<Node, Row> fixedRows = [];
    private readonly Dictionary<Variate, int> probes;

    public TreeProgram(TreeModel model, DrawSettings settings)
        : this(model.Graph, model.Outputs, settings)
    {
    }

    public TreeProgram(Graph graph, IReadOnlyDictionary<TreeOutput, Node> results, DrawSettings settings)
    {
        Settings = settings;
        var outputs = results
            .Where(output => output.Value.Varies.HasFlag(Varies.ByDraw))
            .ToDictionary(output => output.Key, output => graph.SplitScale(output.Value));
        var outputNodes = outputs.Values.SelectMany(output => new[] { output.Core, output.Scale }).ToHashSet();
        var nodes = Needed(graph, outputNodes);
        NodeCount = graph.Nodes.Count;
        Variates = [.. nodes.Select(node => node.Variate).OfType<Variate>()];
        probes = Variates.Index().ToDictionary(each => each.Item, each => ProbeOf(each.Index));
        Lanes = Row.RoundUp(ProbeOf(Variates.Length), LoopCompiler.Stride);
        PerTree = [.. nodes.Where(node => node.Varies is Varies.Never or Varies.ByTree)];
        PerTreeAndDraw = [.. nodes.Where(node => node.Varies == Varies.ByBoth).OrderBy(node => node.Variate is null)];
        Hoist(nodes, kept: [.. PerTreeAndDraw.SelectMany(node => node.Operands), .. outputNodes]);
        Outputs = outputs.ToDictionary(output => output.Key, output => (output.Value.Core, ScaleOf(output.Value.Scale)));
    }

    public DrawSettings Settings { get; }

    /// <summary>Those that differ from draw to draw.</summary>
    public IReadOnlyDictionary<TreeOutput, (Node Core, double[] Scale)> Outputs { get; }

    /// <summary>The most draws in which a scale was not finite. Its value with no error stands in for those.</summary>
    public int ScalesNotFinite { get; private set; }

    public Variate[] Variates { get; }

    public int NodeCount { get; }

    /// <summary>Draws and probes.</summary>
    public int Lanes { get; }

    /// <summary>The constants, and what is worked out once for a tree.</summary>
    public Node[] PerTree { get; }

    /// <summary>The variates, and then the steps.</summary>
    public Node[] PerTreeAndDraw { get; }

    /// <summary>The rows that all trees and threads share.</summary>
    public IReadOnlyDictionary<Node, Row> FixedRows => fixedRows;

    /// <summary>The lane in which the variate at this index is moved.</summary>
    public int ProbeOf(int variateIndex) => Settings.PaddedDraws + 1 + variateIndex;

    public int ProbeOf(Variate variate) => probes[variate];

    /// <param name="firstLane">Those before it may be left as they are.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void FillNormal(Row row, Variate variate, RandomKey key, int probe, int firstLane = 0)
    {
        if (variate.Scope != VariateScope.AllTrees && Settings.Pool is { } pool)
        {
            pool.Fill(row, key, firstLane);
        }
        else
        {
            Settings.Kernel.FillNormal(row, key, Settings.PaddedDraws);
        }

        for (var start = Settings.PaddedDraws; start < Lanes; start += Row.Block)
        {
            row.FillBlock(start, 0);
        }

        row.Span[probe] = ProbeStep;
    }

    /// <summary>The draws and probes of a value that is the same for all trees.</summary>
    public double[] SharedLanes(Node node)
    {
        var lanes = fixedRows[node].Span.ToArray();
        var standIn = Kernel.FiniteOr(lanes[Settings.PaddedDraws], 0);
        return Array.ConvertAll(lanes, lane => (double)Kernel.FiniteOr(lane, standIn));
    }

    private static List<Node> Needed(Graph graph, IEnumerable<Node> outputs)
    {
        var needed = outputs.ToHashSet();
        foreach (var node in graph.Nodes.Reverse().Where(needed.Contains))
        {
            needed.UnionWith(node.Operands);
        }

        return [.. graph.Nodes.Where(needed.Contains)];
    }

    private double[] ScaleOf(Node node)
    {
        if (node.Constant is { } constant)
        {
            return [.. Enumerable.Repeat(constant, Lanes)];
        }

        var lanes = fixedRows[node].Span.ToArray();
        ScalesNotFinite = Math.Max(ScalesNotFinite, lanes.Take(Settings.PaddedDraws).Count(lane => !Kernel.IsFinite(lane)));
        return SharedLanes(node);
    }

    private void Hoist(List<Node> nodes, HashSet<Node> kept)
    {
        Node[] perDraw = [.. nodes.Where(node => node.Varies == Varies.ByDraw)];
        var rows = RowAllocation.Of(perDraw, kept, _ => new Row(Lanes));
        foreach (var node in nodes.Where(node => node.Varies == Varies.Never))
        {
            rows[node] = Row.Uniform((float)node.Constant!.Value);
        }

        foreach (var node in perDraw)
        {
            if (node.Variate is { } variate)
            {
                FillNormal(rows[node], variate, Settings.Seed.Then(variate.Name), ProbeOf(variate));
            }
            else
            {
                var operands = Array.ConvertAll(node.Operands, operand => rows[operand]);
                Settings.Kernel.Apply(node.Step!.Value, rows[node], operands[0], operands[operands.Length / 2], operands[^1], Lanes);
            }
        }

        foreach (var (node, row) in rows.Where(each => kept.Contains(each.Key)))
        {
            fixedRows[node] = row;
        }
    }
}
