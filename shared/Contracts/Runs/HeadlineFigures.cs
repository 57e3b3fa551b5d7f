using System.Text.Json;
using ForestCarbon.Forestry.Problems;
using ForestCarbon.Forestry.Results;
using ForestCarbon.Forestry.Versions;

namespace ForestCarbon.Contracts.Runs;

/// <summary>The few figures of a run that are kept for ever. They show whether a remade result is the one that was reported.</summary>
public sealed record HeadlineFigures(IReadOnlyList<Figure> Figures)
{
    /// <summary>The code of the warning that a remade result carries if it differs.</summary>
    public const string DiffersCode = "remade_differs";

    /// <summary>Of each campaign's total: its area, its carbon density and change in each pool, and its whole stock and change.</summary>
    public static HeadlineFigures Of(EstimateResult result) => new([.. result.Figures.Where(figure => figure
        is { Scope: Scope.Total, Quantity: Quantity.NetArea or Quantity.CarbonDensity or Quantity.CarbonChange }
        or { Scope: Scope.Total, Quantity: Quantity.CarbonStock or Quantity.CarbonStockChange, Pool: Pool.All })]);

    public static HeadlineFigures Read(ReadOnlySpan<byte> json) => JsonSerializer.Deserialize<HeadlineFigures>(json, ForestJson.Canonical)!;

    public byte[] ToBytes() => ContentHash.CanonicalBytes(this);

    /// <summary>Words the first kept figure that a result lacks, or gives otherwise than <see cref="Tolerance"/> allows.</summary>
    public string? FirstDifferenceFrom(EstimateResult result)
    {
        var totals = result.Figures.Where(figure => figure.Scope == Scope.Total).ToLookup(KeyOf);
        double AreaHaOf(Figure figure) => totals[(figure.Campaign, Quantity.NetArea, null)].FirstOrDefault()?.Value ?? 0;
        foreach (var kept in Figures)
        {
            var again = totals[KeyOf(kept)].FirstOrDefault();
            if (again is null || !Agree(kept, again, Tolerance.OfDrawn(again, () => AreaHaOf(again))))
            {
                var pool = kept.Pool is { } named ? $" ({Wording.Word(named)})" : "";
                return $"The total {Wording.Word(kept.Quantity)}{pool} of {kept.Campaign} was {Shown(kept)}, and is now {Shown(again)}.";
            }
        }

        return null;
    }

    private static (string Campaign, Quantity Quantity, Pool? Pool) KeyOf(Figure figure) => (figure.Campaign, figure.Quantity, figure.Pool);

    private static bool Agree(Figure kept, Figure again, double? drawn) => kept.Plots == again.Plots
        && IsNear(kept.Value, again.Value)
        && IsNear(kept.SeSampling, again.SeSampling)
        && IsNear(kept.SeModel, again.SeModel, drawn)
        && IsNear(kept.Se, again.Se, drawn)
        && IsNear(kept.Low95, again.Low95, drawn)
        && IsNear(kept.High95, again.High95, drawn);

    private static bool IsNear(double? kept, double? again, double? allowed = null) =>
        kept == again || (again is { } number && kept is { } known && Math.Abs(known - number) <= (allowed ?? Tolerance.Of(number)));

    private static string Shown(Figure? figure) => figure switch
    {
        { Value: { } value, Se: { } se } => FormattableString.Invariant($"{value} {figure.Unit} with a standard error of {se}"),
        { Value: { } value } => FormattableString.Invariant($"{value} {figure.Unit}"),
        _ => "unknown",
    };
}
