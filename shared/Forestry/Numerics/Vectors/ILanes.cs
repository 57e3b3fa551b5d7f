namespace ForestCarbon.Forestry.Vectors;

/// <summary>
/// One register of floats, each lane a draw. .NET has no public interface over its vector widths, and <c>Vector&lt;T&gt;</c>
/// stops at 256 bits.
/// </summary>
internal interface ILanes<T> : ILaneMath<T>
    where T : struct, ILanes<T>
{
    static abstract int Count { get; }

    /// <summary>The integers 0, 1, 2 and so on.</summary>
    static abstract T IndexBits { get; }

    static abstract T Load(ref float source, nuint index);

    void Store(ref float target, nuint index);

    float Sum();
}

/// <summary>What is done to each lane alone. The bit operators and the members named for bits take it as a 32-bit integer.</summary>
internal interface ILaneMath<T>
    where T : struct, ILaneMath<T>
{
    static abstract T Of(float value);

    static abstract T OfBits(uint bits);

    /// <summary>Fused where the processor can.</summary>
    static abstract T MultiplyAdd(T left, T right, T addend);

    /// <summary>A comparison with NaN gives <paramref name="otherwise"/>.</summary>
    static abstract T IfLess(T left, T right, T then, T otherwise);

    static abstract T operator +(T left, T right);

    static abstract T operator -(T left, T right);

    static abstract T operator *(T left, T right);

    static abstract T operator /(T left, T right);

    static abstract T operator &(T left, T right);

    static abstract T operator ^(T left, T right);

    static abstract T operator <<(T value, int places);

    static abstract T operator >>>(T value, int places);

    T Sqrt();

    T AddBits(T other);

    T MultiplyBits(T other);

    /// <summary>Each lane's signed integer, as a float.</summary>
    T BitsToNumber();
}
