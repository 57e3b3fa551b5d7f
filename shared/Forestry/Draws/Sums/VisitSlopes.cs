using System.Runtime.CompilerServices;
using ForestCarbon.Forestry.Uncertainty.ErrorModel;
using ForestCarbon.Forestry.Uncertainty.Programs;
using ForestCarbon.Forestry.Vectors;

namespace ForestCarbon.Forestry.Uncertainty;

/// <summary>
/// Works out the slopes of a visit's carbon, and of the change that ends at it, from its trees' probes: the extra lanes in which
/// one variate is moved alone (see <see cref="TreeProgram"/>).
/// </summary>
/// <param name="earlier">The plot's visit before.</param>
/// <param name="isRevisited">A later visit will ask what each tree's own variates did here.</param>
internal sealed class VisitSlopes(VisitSlopes? earlier, bool isRevisited)
{
    private readonly OrderedDictionary<TreeProgram, double[]> sharedByProgram = [];
    private readonly Dictionary<RandomKey, double>? lasting = isRevisited ? [] : null;
    private readonly Slopes own = new();
    private readonly Slopes covarianceWithEarlier = new();
    private (TreeProgram? Program, double[] Slopes) latest = (null, []);

    /// <summary>Null where lying wood was not sought.</summary>
    public Slopes? OfLogs { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(TreeRunner tree, TreeKeys keys, double weight)
    {
        var program = tree.Program;
        if (program != latest.Program)
        {
            sharedByProgram.TryAdd(program, new double[program.Variates.Length]);
            latest = (program, sharedByProgram[program]);
        }

        var shared = latest.Slopes;
        var aboveground = new Probes(tree[TreeOutput.AbovegroundCarbonKg], program);
        var roots = new Probes(tree[TreeOutput.RootsCarbonKg], program);
        var variates = program.Variates;
        var unmovedKg = aboveground[0] + roots[0];
        for (var index = 0; index < shared.Length; index++)
        {
            // A probe that is not finite tells nothing, and the draws have a warning of their own for that.
            var riseKg = aboveground[index + 1] + roots[index + 1] - unmovedKg;
            var slope = double.IsFinite(riseKg) ? riseKg * weight / TreeProgram.ProbeStep : 0;
            if (variates[index] is { Scope: not VariateScope.AllTrees } variate)
            {
                AddOwn(variate, keys, slope);
            }
            else
            {
                shared[index] += slope;
            }
        }
    }

    public Slopes OfStock(bool withLogs = true)
    {
        var stock = new Slopes();
        stock.Add(own, 1);
        if (withLogs && OfLogs is not null)
        {
            stock.Add(OfLogs, 1);
        }

        foreach (var (program, slopes) in sharedByProgram)
        {
            foreach (var (index, variate) in program.Variates.Index().Where(each => each.Item.Scope == VariateScope.AllTrees))
            {
                stock.Add(variate, slopes[index]);
            }
        }

        return stock;
    }

    public Slopes OfChange(double years)
    {
        var change = new Slopes();
        var bothHaveLogs = OfLogs is not null && earlier!.OfLogs is not null;
        change.Add(OfStock(bothHaveLogs), 1 / years);
        change.Add(earlier!.OfStock(bothHaveLogs), -1 / years);
        for (var source = 0; source < change.OwnVariances.Length; source++)
        {
            change.OwnVariances[source] -= 2 * covarianceWithEarlier.OwnVariances[source] / (years * years);
        }

        return change;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddOwn(Variate variate, TreeKeys keys, double slope)
    {
        own.OwnVariances[(int)variate.Source] += slope * slope;
        if (variate.Scope == VariateScope.Tree)
        {
            lasting?.Add(keys.Of(variate), slope);
            if (earlier is not null)
            {
                covarianceWithEarlier.OwnVariances[(int)variate.Source] += slope * earlier.lasting!.GetValueOrDefault(keys.Of(variate));
            }
        }
    }

    /// <summary>An output with no variate moved, and then with each in turn. All are zero if it is not drawn.</summary>
    private readonly ref struct Probes
    {
        private readonly ReadOnlySpan<float> cores;
        private readonly ReadOnlySpan<double> scales;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Probes(ScaledRow? output, TreeProgram program)
        {
            cores = output is null ? [] : output.Core.Span[program.Settings.PaddedDraws..];
            scales = output is null ? [] : output.Scale.AsSpan(program.Settings.PaddedDraws);
        }

        public double this[int probe] => cores.IsEmpty ? 0 : cores[probe] * scales[probe];
    }
}
