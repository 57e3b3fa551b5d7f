namespace ForestCarbon.Forestry.Formulas;

/// <summary>A <c>double?</c> in 8 bytes instead of 16. A million trees hold several of these each, and memory is most of their cost.</summary>
internal readonly record struct PackedDouble
{
    // Inverted, so that the default stands for a NaN that no arithmetic gives.
    private readonly long invertedBits;

    public PackedDouble(double? value) => invertedBits = value is { } known ? ~BitConverter.DoubleToInt64Bits(known) : 0;

    public double? Value => invertedBits == 0 ? null : BitConverter.Int64BitsToDouble(~invertedBits);
}
