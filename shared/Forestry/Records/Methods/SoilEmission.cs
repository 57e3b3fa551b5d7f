using System.Text.Json.Serialization;

namespace ForestCarbon.Forestry.Methods;

/// <summary>The carbon that a hectare of soil loses to the air in a year. There is no default, so it must name its source.</summary>
public sealed record SoilEmission
{
    /// <summary>As carbon, not as carbon dioxide. A loss is positive.</summary>
    [JsonPropertyName("emission_t_c_ha_yr")]
    public required double EmissionTCHaYr { get; init; }

    public double? Sd { get; init; }

    public required string Source { get; init; }

    internal bool IsSound() => EmissionTCHaYr is >= 0 and <= 50 && Sd is null or (>= 0 and <= 50) && !string.IsNullOrWhiteSpace(Source);
}
