using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ForestCarbon.Forestry.Vectors;

/// <summary>One quantity in every draw. It starts on a cache line, because a load that straddles two takes twice as long.</summary>
internal sealed class Row
{
    /// <summary>The floats in a cache line, and in the widest register. Every length is a multiple of it.</summary>
    public const int Block = 16;

    private readonly (float[] Values, int Start, int Length) own;
    private float[] values;
    private int start;

    public Row(int length)
    {
        const int LineBytes = Block * sizeof(float);
        Length = RoundUp(length, Block);
        values = GC.AllocateArray<float>(Length + Block, pinned: true);
        start = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(values, 0) & (LineBytes - 1)) / sizeof(float);
        own = (values, start, Length);
    }

    public int Length { get; private set; }

    public Span<float> Span => new(values, start, Length);

    /// <summary>An index is masked with this, so that a <see cref="Uniform"/> row serves any length.</summary>
    public nuint IndexMask { get; private init; } = nuint.MaxValue;

    public bool IsUniform => IndexMask == 0;

    /// <summary>A row that has the same value in every draw. It stores one block.</summary>
    public static Row Uniform(float value = 0)
    {
        var row = new Row(Block) { IndexMask = 0 };
        row.Span.Fill(value);
        return row;
    }

    /// <summary>Shows another row's lanes from one onward, uncopied, until <see cref="GiveBack"/>. They are only to be read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Borrow(Row lender, int firstLane)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)firstLane, (uint)lender.Length);
        (values, start, Length) = (lender.values, lender.start + firstLane, lender.Length - firstLane);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void GiveBack() => (values, start, Length) = own;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void FillBlock(int firstLane, float value) => Vector512.Create(value).CopyTo(Span[firstLane..]);

    public static int RoundUp(int count, int multiple) => (count + multiple - 1) / multiple * multiple;

    /// <summary>The one bounds check of a loop that reads the first <paramref name="count"/> lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref float ToRead(int count) => ref ToWrite(count & (int)IndexMask);

    /// <summary>The one bounds check of a loop that writes the first <paramref name="count"/> lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref float ToWrite(int count)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, Length);
        return ref values[start];
    }
}
