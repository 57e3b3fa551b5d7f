using ForestCarbon.Forestry.Vectors;
using MathNet.Numerics.Statistics;

namespace ForestCarbon.Forestry.Tests.Uncertainty;

public class NormalPoolTests
{
    private const int Draws = 1024;

    [Theory]
    [InlineData(128)]
    [InlineData(256)]
    [InlineData(512)]
    public void A_run_is_the_same_at_every_width_from_the_first_start_to_the_last(int bits)
    {
        var pool = new NormalPool(Kernels.Of(bits), RandomKey.Of(1), Draws);
        var row = new Row(Draws);
        foreach (var key in new[] { new RandomKey(0), new RandomKey(ulong.MaxValue), RandomKey.Of(5) })
        {
            pool.Fill(row, key);

            for (var draw = 0; draw < Draws; draw++)
            {
                Assert.Equal(Kernels.PooledNormal(RandomKey.Of(1), key, draw), row.Span[draw], 2e-5);
            }
        }
    }

    // With three trees to each start, a pool without signs would give four times the variance.
    [Theory]
    [InlineData(2, 400)]
    [InlineData(100, 400)]
    [InlineData(200_000, 2)]
    public void The_variances_of_trees_add_up_and_are_as_steady_as_with_variates_of_their_own(int trees, int plots)
    {
        var kernel = Kernel.Widest;
        var pool = new NormalPool(kernel, RandomKey.Of(1), Draws);
        var row = new Row(Draws);
        double VariancePerTree(int plot)
        {
            var sums = new Row(Draws);
            for (var tree = 0; tree < trees; tree++)
            {
                pool.Fill(row, RandomKey.Of(plot).Then(tree));
                kernel.Gather(sums, row, standIn: 0, weight: 1, Draws);
            }

            return sums.Span.ToArray().Variance() / trees;
        }

        double[] variances = [.. Enumerable.Range(0, plots).Select(VariancePerTree)];

        // Independent draws give a variance to within root(2 / draws), and the pool's own is known to root(2 / starts).
        var error = Math.Sqrt(2.0 / Draws);
        Assert.Equal(1, variances.Average(), 3 * Math.Sqrt((error * error / plots) + (2.0 / NormalPool.Starts)));
        Assert.InRange(variances.Select(variance => variance - 1).RootMeanSquare(), 0, (plots > 100 ? 1.15 : 3) * error);
    }
}
