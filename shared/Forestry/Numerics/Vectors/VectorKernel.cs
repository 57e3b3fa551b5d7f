using System.Runtime.CompilerServices;

namespace ForestCarbon.Forestry.Vectors;

/// <summary>The kernel at one register width. Its loops skip tiered compilation, since they are hot from the first call.</summary>
internal sealed class VectorKernel<T> : Kernel
    where T : struct, ILanes<T>
{
    private const MethodImplOptions HotLoop = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;

    private interface IStep
    {
        static abstract T Of(T first, T second, T third);
    }

    public override int Width => T.Count;

    [MethodImpl(HotLoop)]
    public override void Apply(Step step, Row result, Row first, Row second, Row third, int count, int firstLane = 0)
    {
        var operands = new Operands(result, first, second, third, firstLane, count);
        switch (step)
        {
            case Step.Add:
                Loop<Add>(operands);
                break;
            case Step.Multiply:
                Loop<Multiply>(operands);
                break;
            case Step.MultiplyAdd:
                Loop<MultiplyAdd>(operands);
                break;
            case Step.Divide:
                Loop<Divide>(operands);
                break;
            case Step.AtLeast:
                Loop<AtLeast>(operands);
                break;
            case Step.AtMost:
                Loop<AtMost>(operands);
                break;
            case Step.Log:
                Loop<Log>(operands);
                break;
            case Step.Exp:
                Loop<Exp>(operands);
                break;
            default:
                Loop<Sqrt>(operands);
                break;
        }
    }

    // In three passes, because the processor overlaps many short chains of steps better than a few long ones.
    [MethodImpl(HotLoop)]
    public override void FillNormal(Row result, RandomKey key, int count)
    {
        const uint Stride = 0x9e37_79b9;
        ref var firsts = ref result.ToWrite(Row.RoundUp(count, NormalBlock));
        ref var seconds = ref Unsafe.Add(ref firsts, Row.Block);
        var pairs = (nuint)count / 2;
        var counters = T.IndexBits.MultiplyBits(T.OfBits(Stride)).AddBits(T.OfBits((uint)key.Bits));
        var secondHalf = T.OfBits((uint)(key.Bits >> 32));
        for (nuint pair = 0; pair < pairs; pair += (nuint)T.Count)
        {
            FastMath<T>.Hash(counters, secondHalf).Store(ref seconds, PlaceOf(pair));
            counters = counters.AddBits(T.OfBits(Stride * (uint)T.Count));
        }

        for (nuint pair = 0; pair < pairs; pair += (nuint)T.Count)
        {
            FastMath<T>.SquaredRadius(T.Load(ref seconds, PlaceOf(pair))).Store(ref firsts, PlaceOf(pair));
        }

        for (nuint pair = 0; pair < pairs; pair += (nuint)T.Count)
        {
            var bits = T.Load(ref seconds, PlaceOf(pair));
            var radius = FastMath<T>.Radius(T.Load(ref firsts, PlaceOf(pair)), bits);
            var angle = FastMath<T>.Angle(bits);
            var squared = angle * angle;
            (radius * FastMath<T>.Cos(squared)).Store(ref firsts, PlaceOf(pair));
            (radius * FastMath<T>.Sin(angle, squared)).Store(ref seconds, PlaceOf(pair));
        }
    }

    [MethodImpl(HotLoop)]
    public override int Gather(Row sums, Row drawn, float standIn, float weight, int count)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(count % NormalBlock, 0);
        ref var target = ref sums.ToWrite(count);
        ref var source = ref drawn.ToWrite(count);
        var (standIns, weights) = (T.Of(standIn), T.Of(weight));

        // Two counts, so that neither register waits for the other's.
        var (finite, otherFinite) = (T.Of(0), T.Of(0));
        for (nuint draw = 0; draw < (nuint)count; draw += 2 * (nuint)T.Count)
        {
            finite += GatherAt(ref target, ref source, draw, standIns, weights);
            otherFinite += GatherAt(ref target, ref source, draw + (nuint)T.Count, standIns, weights);
        }

        return count - (int)(finite + otherFinite).Sum();
    }

    /// <returns>One in each lane that was finite.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T GatherAt(ref float target, ref float source, nuint draw, T standIns, T weights)
    {
        var value = T.Load(ref source, draw);
        var size = value & T.OfBits(int.MaxValue);
        var taken = T.IfLess(size, T.Of(Largest), value, standIns);
        T.MultiplyAdd(taken, weights, T.Load(ref target, draw)).Store(ref target, draw);
        return T.IfLess(size, T.Of(Largest), T.Of(1), T.Of(0));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static nuint PlaceOf(nuint pair) => pair + (pair & ~(nuint)(Row.Block - 1));

    [MethodImpl(HotLoop)]
    private static void Loop<TStep>(in Operands operands)
        where TStep : struct, IStep
    {
        var count = operands.Count;
        ref var result = ref operands.Result.ToWrite(count);
        ref var first = ref operands.First.ToRead(count);
        ref var second = ref operands.Second.ToRead(count);
        ref var third = ref operands.Third.ToRead(count);
        var (firstMask, secondMask, thirdMask) = (operands.First.IndexMask, operands.Second.IndexMask, operands.Third.IndexMask);
        for (var draw = (nuint)operands.FirstLane; draw < (nuint)count; draw += (nuint)T.Count)
        {
            TStep.Of(T.Load(ref first, draw & firstMask), T.Load(ref second, draw & secondMask), T.Load(ref third, draw & thirdMask))
                .Store(ref result, draw);
        }
    }

    private readonly record struct Operands(Row Result, Row First, Row Second, Row Third, int FirstLane, int Count);

    private readonly struct Add : IStep
    {
        public static T Of(T first, T second, T third) => first + second;
    }

    private readonly struct Multiply : IStep
    {
        public static T Of(T first, T second, T third) => first * second;
    }

    private readonly struct MultiplyAdd : IStep
    {
        public static T Of(T first, T second, T third) => T.MultiplyAdd(first, second, third);
    }

    private readonly struct Divide : IStep
    {
        public static T Of(T first, T second, T third) => first / second;
    }

    private readonly struct AtLeast : IStep
    {
        public static T Of(T first, T second, T third) => T.IfLess(first, second, second, first);
    }

    private readonly struct AtMost : IStep
    {
        public static T Of(T first, T second, T third) => T.IfLess(second, first, second, first);
    }

    private readonly struct Log : IStep
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Of(T first, T second, T third) => FastMath<T>.Log(first);
    }

    private readonly struct Exp : IStep
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Of(T first, T second, T third) => FastMath<T>.Exp(first);
    }

    private readonly struct Sqrt : IStep
    {
        public static T Of(T first, T second, T third) => first.Sqrt();
    }
}
