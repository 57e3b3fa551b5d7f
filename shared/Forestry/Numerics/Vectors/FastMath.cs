using System.Runtime.CompilerServices;

namespace ForestCarbon.Forestry.Vectors;

/// <summary>
/// Logarithms, exponentials and normal variates to within a few float roundings, and with no branch.
/// Each polynomial is a least-squares fit on Chebyshev nodes of the range that its comment gives.
/// </summary>
internal static class FastMath<T>
    where T : struct, ILaneMath<T>
{
    private const float Ln2 = 0.693147181f;
    private const int MantissaBits = 23;
    private const uint OneBits = 0x3f80_0000;

    /// <summary>Operands that the step does not take are ignored.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Apply(Step step, T first, T second, T third) => step switch
    {
        Step.Add => first + second,
        Step.Multiply => first * second,
        Step.MultiplyAdd => T.MultiplyAdd(first, second, third),
        Step.Divide => first / second,
        Step.AtLeast => T.IfLess(first, second, second, first),
        Step.AtMost => T.IfLess(second, first, second, first),
        Step.Log => Log(first),
        Step.Exp => Exp(first),
        _ => first.Sqrt(),
    };

    /// <summary>NaN unless the argument is positive and finite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Log(T x)
    {
        const float SmallestNormal = 1.17549435e-38f;
        var finiteOrNaN = T.MultiplyAdd(x, T.Of(0), LogOfPositive(x));
        return T.IfLess(x, T.Of(SmallestNormal), T.Of(float.NaN), finiteOrNaN);
    }

    /// <summary>Zero below -87 and infinite above 88. NaN stays NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Exp(T x)
    {
        // Adding 1.5 x 2^23 rounds to a whole number, and leaves it in the low bits.
        var rounder = T.Of(12_582_912f);
        var doublings = T.MultiplyAdd(x, T.Of(1 / Ln2), rounder);
        var rest = T.MultiplyAdd(doublings - rounder, T.Of(-Ln2), x);

        // exp(r) for r within ln(2) / 2 of zero.
        var series = T.MultiplyAdd(T.Of(0.008261531f), rest, T.Of(0.041898732f));
        series = T.MultiplyAdd(series, rest, T.Of(0.166681143f));
        series = T.MultiplyAdd(series, rest, T.Of(0.49999141f));
        series = T.MultiplyAdd(series, rest, T.Of(0.999999532f));
        series = T.MultiplyAdd(series, rest, T.Of(1));
        var result = series * (doublings << MantissaBits).AddBits(T.OfBits(OneBits));
        return T.IfLess(T.Of(88), x, T.Of(float.PositiveInfinity), T.IfLess(x, T.Of(-87), T.Of(0), result));
    }

    /// <summary>Wellons's public-domain lowbias32 hash, with the key's second half mixed in between its two rounds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Hash(T counter, T key)
    {
        var bits = (counter ^ (counter >>> 16)).MultiplyBits(T.OfBits(0x7feb_352d));
        bits = (bits ^ (bits >>> 15) ^ key).MultiplyBits(T.OfBits(0x846c_a68b));
        return bits ^ (bits >>> 16);
    }

    /// <summary>Of a Box-Muller pair, from the top 20 bits. The radius reaches 5.4.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T SquaredRadius(T bits)
    {
        const float Step = 1f / (1 << 20);
        return LogOfPositive(T.MultiplyAdd((bits >>> 12).BitsToNumber(), T.Of(Step), T.Of(Step / 2))) * T.Of(-2);
    }

    /// <summary>With a sign from the lowest bit, so that the angle need span only half the circle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Radius(T squared, T bits) => squared.Sqrt() ^ (bits << 31);

    /// <summary>The angle of a Box-Muller pair, within pi / 2 of zero, from the 11 bits that the radius leaves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Angle(T bits) =>
        T.MultiplyAdd((bits & T.OfBits(0xffe)).BitsToNumber(), T.Of(MathF.PI / 4096), T.Of(-2047 * MathF.PI / 4096));

    /// <summary>For an angle within pi / 2 of zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Sin(T angle, T squared)
    {
        var series = T.MultiplyAdd(T.Of(-0.000183627486f), squared, T.Of(0.00830628614f));
        series = T.MultiplyAdd(series, squared, T.Of(-0.166648236f));
        return T.MultiplyAdd(series, squared, T.Of(0.999996601f)) * angle;
    }

    /// <summary>For an angle within pi / 2 of zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Cos(T squared)
    {
        var series = T.MultiplyAdd(T.Of(2.31531742e-05f), squared, T.Of(-0.00138536669f));
        series = T.MultiplyAdd(series, squared, T.Of(0.0416635789f));
        series = T.MultiplyAdd(series, squared, T.Of(-0.499999051f));
        return T.MultiplyAdd(series, squared, T.Of(0.999999953f));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T LogOfPositive(T x)
    {
        // The offset splits x into a power of two and a mantissa between the roots of 1/2 and of 2.
        const uint RootHalfBits = 0x3f35_04f3;
        var shifted = x.AddBits(T.OfBits(OneBits - RootHalfBits));
        var doublings = (shifted >>> MantissaBits).BitsToNumber() - T.Of(127);
        var rest = (shifted & T.OfBits((1 << MantissaBits) - 1)).AddBits(T.OfBits(RootHalfBits)) - T.Of(1);

        // ln(1 + r) / r for such a mantissa 1 + r.
        var series = T.MultiplyAdd(T.Of(-0.0973146489f), rest, T.Of(0.16239445f));
        series = T.MultiplyAdd(series, rest, T.Of(-0.173890932f));
        series = T.MultiplyAdd(series, rest, T.Of(0.199029533f));
        series = T.MultiplyAdd(series, rest, T.Of(-0.249567739f));
        series = T.MultiplyAdd(series, rest, T.Of(0.333347268f));
        series = T.MultiplyAdd(series, rest, T.Of(-0.500007056f));
        series = T.MultiplyAdd(series, rest, T.Of(1));
        return T.MultiplyAdd(series, rest, doublings * T.Of(Ln2));
    }
}
