using System.Runtime.Intrinsics;

namespace ForestCarbon.Forestry.Vectors;

internal enum Step
{
    Add,
    Multiply,
    MultiplyAdd,
    Divide,

    /// <summary>The first operand, or the second where that is greater.</summary>
    AtLeast,

    /// <summary>The first operand, or the second where that is less.</summary>
    AtMost,
    Log,
    Exp,
    Sqrt,
}

/// <summary>The loops over draws. A lane's result never depends on its neighbours, and so not on the width of the registers.</summary>
internal abstract class Kernel
{
    /// <summary>Normal variates come in pairs a block apart, so their count is a multiple of this.</summary>
    public const int NormalBlock = 2 * Row.Block;

    /// <summary>A draw past this counts as not finite, so that no sum of floats can overflow.</summary>
    protected const float Largest = 1e18f;

    public static Kernel Widest { get; } = Vector512.IsHardwareAccelerated ? new VectorKernel<Lanes512>()
        : Vector256.IsHardwareAccelerated ? new VectorKernel<Lanes256>()
        : new VectorKernel<Lanes128>();

    /// <summary>The lanes in one register.</summary>
    public abstract int Width { get; }

    /// <summary>Steps are compiled once they have been run on this many lanes, by when that is likely to pay for itself.</summary>
    public long CompilesAfterLanes { get; init; } = 5_000_000;

    public static bool IsFinite(float value) => Math.Abs(value) < Largest;

    public static float FiniteOr(float value, float standIn) => IsFinite(value) ? value : standIn;

    /// <summary>Operands that the step does not take are ignored. The result may be one of the operands.</summary>
    public abstract void Apply(Step step, Row result, Row first, Row second, Row third, int count, int firstLane = 0);

    /// <summary>Standard normal variates, each a function of the key and of its own place only.</summary>
    public abstract void FillNormal(Row result, RandomKey key, int count);

    /// <summary>Adds weight x drawn to the sums, and returns for how many draws that were not finite it took the stand-in.</summary>
    public abstract int Gather(Row sums, Row drawn, float standIn, float weight, int count);
}
