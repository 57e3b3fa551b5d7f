namespace ForestCarbon.Forestry.Vectors;

internal enum LaneOperation
{
    Constant,
    Load,
    Add,
    Subtract,
    Multiply,
    Divide,
    MultiplyAdd,
    Sqrt,
    IfLess,
    And,
    Xor,
    ShiftLeft,
    ShiftRight,
    AddBits,
    MultiplyBits,
    BitsToNumber,
}

/// <summary>One instruction of the processor, on the results of earlier ones.</summary>
/// <param name="number">A constant's bits, the number of the row to load, or the places to shift.</param>
internal sealed class LaneValue(LaneOperation operation, int number, params LaneValue[] operands)
{
    public LaneOperation Operation { get; } = operation;

    public int Number { get; } = number;

    public LaneValue[] Operands { get; } = operands;

    /// <summary>The length of the longest chain of instructions that it waits for.</summary>
    public int Depth { get; } = operands.Length == 0 ? 0 : operands.Max(operand => operand.Depth) + 1;
}

/// <summary>
/// Lanes that write down what is done to them, and compute nothing. Run through <see cref="FastMath{T}"/>, they give the very
/// instructions that the kernel's own loops use, so that a loop compiled from them rounds alike.
/// </summary>
internal readonly record struct TracedLanes(LaneValue Value) : ILaneMath<TracedLanes>
{
    public static TracedLanes OfRow(int row) => new(new LaneValue(LaneOperation.Load, row));

    public static TracedLanes Of(float value) => OfBits(BitConverter.SingleToUInt32Bits(value));

    public static TracedLanes OfBits(uint bits) => new(new LaneValue(LaneOperation.Constant, (int)bits));

    public static TracedLanes MultiplyAdd(TracedLanes left, TracedLanes right, TracedLanes addend) =>
        After(LaneOperation.MultiplyAdd, left, right, addend);

    public static TracedLanes IfLess(TracedLanes left, TracedLanes right, TracedLanes then, TracedLanes otherwise) =>
        After(LaneOperation.IfLess, left, right, then, otherwise);

    public static TracedLanes operator +(TracedLanes left, TracedLanes right) => After(LaneOperation.Add, left, right);

    public static TracedLanes operator -(TracedLanes left, TracedLanes right) => After(LaneOperation.Subtract, left, right);

    public static TracedLanes operator *(TracedLanes left, TracedLanes right) => After(LaneOperation.Multiply, left, right);

    public static TracedLanes operator /(TracedLanes left, TracedLanes right) => After(LaneOperation.Divide, left, right);

    public static TracedLanes operator &(TracedLanes left, TracedLanes right) => After(LaneOperation.And, left, right);

    public static TracedLanes operator ^(TracedLanes left, TracedLanes right) => After(LaneOperation.Xor, left, right);

    public static TracedLanes operator <<(TracedLanes value, int places) =>
        new(new LaneValue(LaneOperation.ShiftLeft, places, value.Value));

    public static TracedLanes operator >>>(TracedLanes value, int places) =>
        new(new LaneValue(LaneOperation.ShiftRight, places, value.Value));

    public TracedLanes Sqrt() => After(LaneOperation.Sqrt, this);

    public TracedLanes AddBits(TracedLanes other) => After(LaneOperation.AddBits, this, other);

    public TracedLanes MultiplyBits(TracedLanes other) => After(LaneOperation.MultiplyBits, this, other);

    public TracedLanes BitsToNumber() => After(LaneOperation.BitsToNumber, this);

    private static TracedLanes After(LaneOperation operation, params TracedLanes[] operands) =>
        new(new LaneValue(operation, 0, Array.ConvertAll(operands, operand => operand.Value)));
}
