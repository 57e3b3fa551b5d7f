using System.Runtime.CompilerServices;

namespace ForestCarbon.Forestry.Vectors;

/// <summary>
/// Standard normal variates that are made once and read many times, which is four times quicker than making each anew. A key picks
/// where its run starts, and a sign. In any one draw, runs with different starts read different variates, so they are independent.
/// Two with the same start are as often opposed as alike, so that on average they add nothing to a variance.
/// </summary>
internal sealed class NormalPool
{
    /// <summary>Few enough that the pool stays in the processor's cache.</summary>
    public const int Starts = 1 << 16;

    private readonly Row normals;
    private readonly Row negated;
    private readonly int count;

    /// <param name="count">The length of a run.</param>
    public NormalPool(Kernel kernel, RandomKey key, int count)
    {
        this.count = count;
        normals = new Row(Starts + count);
        negated = new Row(Starts + count);
        var minusOne = Row.Uniform(-1);
        kernel.FillNormal(normals, key, Starts + count);
        kernel.Apply(Step.Multiply, negated, normals, minusOne, minusOne, negated.Length);
    }

    /// <summary>Copies the key's run, from a lane onward.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Fill(Row result, RandomKey key, int firstLane = 0) =>
        SignOf(key).Span.Slice(StartOf(key) + firstLane, count - firstLane).CopyTo(result.Span[firstLane..]);

    /// <summary>Has the row <see cref="Row.Borrow"/> the key's run.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Lend(Row row, RandomKey key) => row.Borrow(SignOf(key), StartOf(key));

    private static int StartOf(RandomKey key) => (int)(key.Bits % Starts);

    private Row SignOf(RandomKey key) => (long)key.Bits < 0 ? negated : normals;
}
