using ForestCarbon.Forestry.Estimates;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Vectors;

namespace ForestCarbon.Forestry.Tests.Uncertainty;

/// <summary>Every register width. One that the processor lacks runs as several narrower ones.</summary>
internal static class Kernels
{
    public static Kernel Of(int bits, long compilesAfterLanes = long.MaxValue / 2) => bits switch
    {
        128 => new VectorKernel<Lanes128> { CompilesAfterLanes = compilesAfterLanes },
        256 => new VectorKernel<Lanes256> { CompilesAfterLanes = compilesAfterLanes },
        _ => new VectorKernel<Lanes512> { CompilesAfterLanes = compilesAfterLanes },
    };

    public static EstimateResult Estimate(EstimateInputs inputs, int bits) => Estimate(inputs, Of(bits));

    public static EstimateResult Estimate(EstimateInputs inputs, Kernel kernel) =>
        Estimator.Estimate(inputs, (plan, shards) => shards.Select(shard => new ShardEstimator(plan, kernel).Estimate(shard)), default);

    /// <summary>The pool written plainly.</summary>
    public static double PooledNormal(RandomKey pool, RandomKey key, int draw) =>
        (key.Bits >> 63 == 1 ? -1 : 1) * ScalarNormal(pool, (int)(key.Bits % 65_536) + draw);

    /// <summary>The generator written plainly: one variate at a time, in double precision, with the runtime's own functions.</summary>
    public static double ScalarNormal(RandomKey key, int draw)
    {
        var pair = (uint)((draw / 32 * 16) + (draw % 16));
        var bits = (pair * 0x9e37_79b9) + (uint)key.Bits;
        bits = (bits ^ (bits >> 16)) * 0x7feb_352d;
        bits = (bits ^ (bits >> 15) ^ (uint)(key.Bits >> 32)) * 0x846c_a68b;
        bits ^= bits >> 16;
        var radius = Math.Sqrt(-2 * Math.Log(((bits >> 12) + 0.5) / (1 << 20))) * (bits % 2 == 0 ? 1 : -1);
        var angle = Math.PI * (((((bits >> 1) % 2048) + 0.5) / 2048) - 0.5);
        return radius * (draw % 32 < 16 ? Math.Cos(angle) : Math.Sin(angle));
    }
}
