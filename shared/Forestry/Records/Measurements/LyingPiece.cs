namespace ForestCarbon.Forestry.Inventories;

/// <summary>A piece of lying dead wood: where a line crosses it, or as a whole log.</summary>
/// <param name="DiameterCm">At the crossing, or at the thick end.</param>
/// <param name="Decay">The decay class, in lower case: <c>sound</c>, <c>intermediate</c>, <c>rotten</c>, or the crew's own.</param>
public sealed record LyingPiece(double DiameterCm, string Decay)
{
    public string? Species { get; init; }

    public double? TopDiameterCm { get; init; }

    public double? LengthM { get; init; }

    public SourceLine? Source { get; init; }
}
