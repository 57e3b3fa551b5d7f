using System.Runtime.CompilerServices;
using ForestCarbon.Forestry.Plots;
using ForestCarbon.Forestry.Uncertainty.ErrorModel;
using ForestCarbon.Forestry.Vectors;

namespace ForestCarbon.Forestry.Uncertainty.Programs;

/// <summary>The keys of one tree's own variates.</summary>
internal readonly record struct TreeKeys(RandomKey Tree, RandomKey AtVisit)
{
    /// <summary>A tagged tree is known by its tag at every visit. Another is known by its rank, at this visit only.</summary>
    public static TreeKeys Of(RandomKey plot, RandomKey campaign, string? tag, int rank)
    {
        var tree = tag is null ? plot.Then((long)campaign.Bits).Then(rank) : plot.Then(tag);
        return new TreeKeys(tree, tree.Then((long)campaign.Bits));
    }

    public RandomKey Of(Variate variate) => (variate.Scope == VariateScope.Tree ? Tree : AtVisit).Then(variate.Name);
}

/// <summary>A tree's output in each lane, as the product of its own part and one that all trees of its kind share.</summary>
internal sealed record ScaledRow(Row Core, double[] Scale);

/// <summary>Runs a program on one tree after another. It belongs to one thread.</summary>
internal sealed class TreeRunner
{
    private readonly double[] scalars;
    private readonly (Node Node, Row? Row)[] perTree;
    private readonly (Variate Variate, int Probe, Row Row)[] variates;
    private readonly RandomKey[] variateKeys;
    private readonly StepSequence steps;

    /// <summary>In these, the variates are read where they lie in the pool. The last draws share their turn with the probes.</summary>
    private readonly int borrowedLanes;
    private readonly ScaledRow?[] outputs;

    /// <param name="scratch">Gives the thread's numbered rows, which all of its runners share.</param>
    public TreeRunner(TreeProgram program, Func<int, Row> scratch)
    {
        Program = program;
        scalars = new double[program.NodeCount];
        var cores = program.Outputs.Values.Select(output => output.Core).ToHashSet();
        var drawn = program.PerTreeAndDraw.Where(node => node.Variate is not null).ToList();

        // No result may take a variate's row, which is borrowed. A variate that is itself a result has to be copied.
        var rows = RowAllocation.Of(program.PerTreeAndDraw, cores.Concat(drawn).ToHashSet(), scratch);
        var mayBorrow = program.Settings.Pool is not null && !cores.Overlaps(drawn);
        borrowedLanes = mayBorrow ? program.Settings.PaddedDraws / LoopCompiler.Stride * LoopCompiler.Stride : 0;
        Row RowOf(Node node) => program.FixedRows.GetValueOrDefault(node) ?? rows.GetValueOrDefault(node) ?? (rows[node] = Row.Uniform());
        RowStep Bind(Node node)
        {
            var operands = Array.ConvertAll(node.Operands, RowOf);
            return new RowStep(node.Step!.Value, rows[node], operands[0], operands[operands.Length / 2], operands[^1]);
        }

        variates = [.. drawn.Select(node => (node.Variate!, program.ProbeOf(node.Variate!), rows[node]))];
        variateKeys = new RandomKey[variates.Length];
        RowStep[] bound = [.. program.PerTreeAndDraw.Where(node => node.Variate is null).Select(Bind)];
        perTree = [.. program.PerTree.Where(node => node.Constant is null).Select(node => (node, rows.GetValueOrDefault(node)))];
        foreach (var node in program.PerTree)
        {
            scalars[node.Id] = node.Constant ?? 0;
        }

        outputs = Array.ConvertAll(
            Enum.GetValues<TreeOutput>(),
            output => program.Outputs.TryGetValue(output, out var parts) ? new ScaledRow(RowOf(parts.Core), parts.Scale) : null);
        var results = outputs.OfType<ScaledRow>().Select(output => output.Core).ToHashSet();
        steps = new StepSequence(program.Settings.Kernel, bound, results);
    }

    public TreeProgram Program { get; }

    /// <summary>The latest tree's draws, until the thread runs another. Null for what is not drawn.</summary>
    public ScaledRow? this[TreeOutput output] => outputs[(int)output];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(TreeEstimate tree, TreeKeys keys)
    {
        foreach (var (node, row) in perTree)
        {
            var value = scalars[node.Id] = node.Input is { } read
                ? read(tree)
                : Node.Evaluate(node.Step!.Value, scalars[node.Operands[0].Id], scalars[node.Operands[^1].Id]);
            row?.FillBlock(0, (float)value);
        }

        for (var index = 0; index < variates.Length; index++)
        {
            variateKeys[index] = keys.Of(variates[index].Variate);
        }

        if (borrowedLanes > 0)
        {
            for (var index = 0; index < variates.Length; index++)
            {
                Program.Settings.Pool!.Lend(variates[index].Row, variateKeys[index]);
            }

            steps.Run(borrowedLanes);
        }

        for (var index = 0; index < variates.Length; index++)
        {
            var (variate, probe, row) = variates[index];
            row.GiveBack();
            Program.FillNormal(row, variate, variateKeys[index], probe, borrowedLanes);
        }

        steps.Run(Program.Lanes, borrowedLanes);
    }
}
